/* The rules by topic, and the words that they are written in.
 *
 * A rule gets a node without negation. One named `try` or `rewrite` returns NO_TERM where it does
 * not apply. Functions named `make` build a term and rewrite it.
 */
#ifndef STALSAT_REWRITE_RULES_H
#define STALSAT_REWRITE_RULES_H

#include "rewrite/rewriter.h"
#include "term/word.h"

/* What is shared is copied into its parent only up to this many arguments. */
enum { MAX_FLAT = THRESHOLD(64, 3) };

term rewrite_arithmetic(rewriter *rw, term t); /* sums, products and negation */
term rewrite_low_slice(rewriter *rw, term t);  /* of one of those */
term rewrite_by_form(rewriter *rw, term t);    /* a left shift or a remainder, as a polynomial */
term rewrite_reciprocal(rewriter *rw, term t); /* a slice of a product that is a quotient */
term rewrite_difference(rewriter *rw, term t); /* an equality, by the difference of its sides */
term rewrite_and(rewriter *rw, term t);
term rewrite_not(rewriter *rw, term t);
term rewrite_bitwise(rewriter *rw, term t);
term rewrite_extract(rewriter *rw, term t);
term rewrite_concat(rewriter *rw, term t);
term rewrite_sign_extend(rewriter *rw, term t);
term rewrite_equal(rewriter *rw, term t);
term rewrite_order(rewriter *rw, term t);
term rewrite_division(rewriter *rw, term t);
term rewrite_shift(rewriter *rw, term t);
term rewrite_ite(rewriter *rw, term t);
term rewrite_cases(rewriter *rw, term t); /* any operator on an ite over numbers */
term rewrite_bit(rewriter *rw, term t);   /* any operator on words of one bit */

/* ite(c, x = a and p, x = b and q) is x = ite(c, a, b) and ite(c, p, q), which defines x. */
term rewrite_branches(rewriter *rw, term condition, term then, term otherwise);

/* Between formulas and words of one bit. Both always apply. */
term rewrite_as_formula(rewriter *rw, term bit);
term rewrite_as_bit(rewriter *rw, term formula);

/* Appends the positions at which the parts of a concatenation meet. */
void rewrite_seams(u32_vec *cuts, rewriter *rw, term t);

/* Cuts all arguments of `t` at the positions, which may repeat, and applies its operator to each
 * set of slices. `pieces` receives the results, the highest first. */
void rewrite_piecewise(term_vec *pieces, rewriter *rw, term t, u32_vec *cuts);

/* Reading terms */

static inline bool is(const rewriter *rw, term t, term_kind kind) {
  return term_kind_of(rw->terms, t) == kind;
}
static inline bool is_number(const rewriter *rw, term t) { return is(rw, t, KIND_NUMBER); }
static inline uint32_t width_of(const rewriter *rw, term t) { return term_width(rw->terms, t); }
static inline uint32_t arity_of(const rewriter *rw, term t) { return term_arity(rw->terms, t); }
static inline term arg(const rewriter *rw, term t, uint32_t i) { return term_arg(rw->terms, t, i); }
static inline const fmpz *bits_of(const rewriter *rw, term t) { return term_bits(rw->terms, t); }
static inline shape shape_at(rewriter *rw, term t) { return shape_of(&rw->shapes, rw->terms, t); }

static inline bool is_zero(const rewriter *rw, term t) {
  return is_number(rw, t) && fmpz_is_zero(bits_of(rw, t));
}
static inline bool is_one(const rewriter *rw, term t) {
  return is_number(rw, t) && fmpz_is_one(bits_of(rw, t));
}
static inline bool is_ones(const rewriter *rw, term t) {
  return is_number(rw, t) && bv_is_ones(bits_of(rw, t), width_of(rw, t));
}
static inline bool is_arithmetic(const rewriter *rw, term t) {
  return is(rw, t, KIND_BV_ADD) || is(rw, t, KIND_BV_MUL) || is(rw, t, KIND_BV_NEG);
}
static inline bool is_shared(const rewriter *rw, term t) {
  return rw->all_shared || numbering_has(&rw->shared, term_index(t));
}

/* Whether `t` is of this kind, and its parent may take over its arguments. */
static inline bool is_spare(const rewriter *rw, term t, term_kind kind) {
  return is(rw, t, kind) && !is_shared(rw, t) && arity_of(rw, t) <= MAX_FLAT;
}

/* It looks no further than MAX_FLAT arguments. */
static inline bool has_arg(const rewriter *rw, term t, term wanted) {
  for (uint32_t i = 0; i < arity_of(rw, t) && i < MAX_FLAT; i++)
    if (arg(rw, t, i) == wanted)
      return true;
  return false;
}

static inline void push_args(term_vec *out, const rewriter *rw, term t) {
  for (uint32_t i = 0; i < arity_of(rw, t); i++)
    vec_push(out, arg(rw, t, i));
}

static inline uint32_t larger(uint32_t a, uint32_t b) { return a > b ? a : b; }
static inline uint32_t smaller(uint32_t a, uint32_t b) { return a < b ? a : b; }

/* Making terms */

static inline term number_like(rewriter *rw, int32_t value, term t) {
  return term_small_word(rw->terms, value, width_of(rw, t));
}
static inline term make(rewriter *rw, term_kind kind, const term_vec *args) {
  return rewriter_apply(rw, term_bv(rw->terms, kind, args->at, args->size));
}
static inline term make2(rewriter *rw, term_kind kind, term a, term b) {
  return rewriter_apply(rw, term_bv2(rw->terms, kind, a, b));
}
static inline term make_not(rewriter *rw, term a) {
  return rewriter_apply(rw, term_bv1(rw->terms, KIND_BV_NOT, a));
}
static inline term make_slice(rewriter *rw, term t, uint32_t low, uint32_t width) {
  return rewriter_apply(rw, term_extract(rw->terms, t, low, width));
}
static inline term make_sign_extend(rewriter *rw, term t, uint32_t width) {
  return rewriter_apply(rw, term_sign_extend(rw->terms, t, width));
}

/* The low bits, or the extension by zeros. */
static inline term make_resized(rewriter *rw, term t, uint32_t width) {
  return width <= width_of(rw, t) ? make_slice(rw, t, 0, width)
                                  : rewriter_apply(rw, term_zero_extend(rw->terms, t, width));
}
static inline term make_equal(rewriter *rw, term a, term b) {
  return rewriter_apply(rw, term_equal(rw->terms, a, b));
}
static inline term make_ite(rewriter *rw, term condition, term then, term otherwise) {
  return rewriter_apply(rw, term_ite(rw->terms, condition, then, otherwise));
}
static inline term make_and(rewriter *rw, term a, term b) {
  return term_and(rw->terms, (term[]){a, b}, 2);
}
static inline term make_or(rewriter *rw, term a, term b) {
  return term_or(rw->terms, (term[]){a, b}, 2);
}

#endif
