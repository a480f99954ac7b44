/* Rules for the bitwise operators.
 *
 * An or becomes the complement of an and, and complements move out of an xor.
 */
#include "rewrite/rules.h"

enum { MAX_CUTS = THRESHOLD(16, 3) };

term rewrite_not(rewriter *rw, term t) {
  term inner = arg(rw, t, 0);
  if (is(rw, inner, KIND_BV_NOT))
    return arg(rw, inner, 0);
  if (!is(rw, inner, KIND_CONCAT))
    return NO_TERM;
  u32_vec cuts = {0};
  term_vec pieces = {0};
  rewrite_seams(&cuts, rw, inner);
  rewrite_piecewise(&pieces, rw, t, &cuts);
  term result = make(rw, KIND_CONCAT, &pieces);
  vec_free(&cuts);
  vec_free(&pieces);
  return result;
}

/* Operands */

typedef struct {
  term_kind kind;
  term_vec words; /* sorted, and no numbers */
  term number;
} operands;

static void add_operand(operands *o, rewriter *rw, term t) {
  if (o->kind == KIND_BV_XOR && is(rw, t, KIND_BV_NOT)) {
    o->number = term_bv1(rw->terms, KIND_BV_NOT, o->number);
    t = arg(rw, t, 0);
  }
  if (is_number(rw, t))
    o->number = term_bv2(rw->terms, o->kind, o->number, t);
  else
    vec_push(&o->words, t);
}

/* Whether a shared operand shrinks when it is flattened, as x ^ y does in (x ^ y) ^ y. */
static bool meets_sibling(const rewriter *rw, term t, term inner) {
  return is(rw, t, KIND_BV_XOR) && is(rw, inner, KIND_BV_XOR) && arity_of(rw, inner) == 2 &&
         (has_arg(rw, t, arg(rw, inner, 0)) || has_arg(rw, t, arg(rw, inner, 1)));
}

static operands gather(rewriter *rw, term t) {
  operands o = {.kind = term_kind_of(rw->terms, t)};
  o.number = number_like(rw, o.kind == KIND_BV_AND ? -1 : 0, t);
  for (uint32_t i = 0; i < arity_of(rw, t); i++) {
    term inner = arg(rw, t, i);
    if (!is_spare(rw, inner, o.kind) && !meets_sibling(rw, t, inner)) {
      add_operand(&o, rw, inner);
      continue;
    }
    for (uint32_t j = 0; j < arity_of(rw, inner); j++)
      add_operand(&o, rw, arg(rw, inner, j));
  }
  vec_sort(&o.words, u32_compare);

  /* Copies count once in an and, and cancel in an xor. */
  uint32_t kept = 0;
  vec_each(word, &o.words) {
    if (!kept || o.words.at[kept - 1] != *word)
      o.words.at[kept++] = *word;
    else if (o.kind == KIND_BV_XOR)
      kept--;
  }
  o.words.size = kept;
  return o;
}

static bool contains(const term_vec *sorted, term t) {
  return bsearch(&t, sorted->at, sorted->size, sizeof t, u32_compare) != NULL;
}

/* Whether a conjunction of the words has `t` as an operand, directly or one level down. */
static bool requires(const rewriter *rw, const term_vec *words, term t) {
  for (uint32_t i = 0; words->size <= MAX_CUTS && i < words->size; i++)
    if (is(rw, words->at[i], KIND_BV_AND) && has_arg(rw, words->at[i], t))
      return true;
  return contains(words, t);
}

static term complement(rewriter *rw, term t) {
  return is(rw, t, KIND_BV_NOT) ? arg(rw, t, 0) : term_bv1(rw->terms, KIND_BV_NOT, t);
}

/* What one word of a conjunction comes to, given the others: x & ~x is 0, x & (x | y) is x, and
 * x & (~x | y) is x & y. */
static term try_absorbing(rewriter *rw, const term_vec *words, term t) {
  if (!is(rw, t, KIND_BV_NOT))
    return NO_TERM;
  term inner = arg(rw, t, 0);
  if (requires(rw, words, inner))
    return number_like(rw, 0, t);
  if (!is(rw, inner, KIND_BV_AND) || arity_of(rw, inner) > MAX_CUTS)
    return NO_TERM;
  for (uint32_t i = 0; i < arity_of(rw, inner); i++) {
    if (contains(words, complement(rw, arg(rw, inner, i))))
      return number_like(rw, -1, t);
    if (arity_of(rw, inner) == 2 && contains(words, arg(rw, inner, i)))
      return make_not(rw, arg(rw, inner, 1 - i));
  }
  return NO_TERM;
}

/* One word at a time, since two could each be dropped on the strength of the other. */
static bool absorb(operands *o, rewriter *rw) {
  vec_each(word, &o->words) {
    term simpler = try_absorbing(rw, &o->words, *word);
    if (simpler != NO_TERM) {
      *word = simpler;
      return true;
    }
  }
  return false;
}

/* Slices */

static void push_run_ends(u32_vec *cuts, rewriter *rw, term mask) {
  fmpz ends = 0;
  fmpz_mul_2exp(&ends, bits_of(rw, mask), 1);
  fmpz_xor(&ends, &ends, bits_of(rw, mask));
  fmpz_clrbit(&ends, 0);
  fmpz_clrbit(&ends, width_of(rw, mask));
  while (!fmpz_is_zero(&ends) && cuts->size <= MAX_CUTS) {
    vec_push(cuts, fmpz_val2(&ends));
    fmpz_clrbit(&ends, vec_last(cuts));
  }
  fmpz_clear(&ends);
}

static bool is_padded(const rewriter *rw, term t) {
  for (uint32_t i = 0; is(rw, t, KIND_CONCAT) && i < arity_of(rw, t); i++)
    if (is_zero(rw, arg(rw, t, i)) || is_ones(rw, arg(rw, t, i)))
      return true;
  return false;
}

/* A mask selects slices, and words that are padded where the others are not fit together. */
static term try_slicing(rewriter *rw, term t, term number) {
  u32_vec cuts = {0};
  if (is(rw, t, KIND_BV_AND))
    push_run_ends(&cuts, rw, number);
  bool is_masked = cuts.size;
  uint32_t padded = 0;
  for (uint32_t i = 0; i < arity_of(rw, t) && !is_masked; i++) {
    if (is_padded(rw, arg(rw, t, i))) {
      padded++;
      rewrite_seams(&cuts, rw, arg(rw, t, i));
    }
  }
  term result = NO_TERM;
  if ((is_masked || padded > 1) && cuts.size <= MAX_CUTS * larger(padded, 1) &&
      arity_of(rw, t) <= MAX_CUTS) {
    term_vec pieces = {0};
    rewrite_piecewise(&pieces, rw, t, &cuts);
    result = make(rw, KIND_CONCAT, &pieces);
    vec_free(&pieces);
  }
  vec_free(&cuts);
  return result;
}

static term assemble(operands *o, rewriter *rw) {
  bool is_and = o->kind == KIND_BV_AND;
  if (!o->words.size || (is_and && is_zero(rw, o->number)))
    return o->number;
  bool absorbed = is_and && absorb(o, rw), ones = is_ones(rw, o->number);
  if (!ones && !is_zero(rw, o->number))
    vec_push(&o->words, o->number);
  if (absorbed)
    return make(rw, o->kind, &o->words);
  term t = term_bv(rw->terms, o->kind, o->words.at, o->words.size);
  term sliced = o->words.size > 1 ? try_slicing(rw, t, o->number) : NO_TERM;
  if (sliced != NO_TERM)
    t = sliced;
  return ones && !is_and ? make_not(rw, t) : t;
}

static term disjunction(rewriter *rw, term t) {
  term_vec args = {0};
  push_args(&args, rw, t);
  vec_each(a, &args)
    *a = make_not(rw, *a);
  term result = make_not(rw, make(rw, KIND_BV_AND, &args));
  vec_free(&args);
  return result;
}

term rewrite_bitwise(rewriter *rw, term t) {
  if (is(rw, t, KIND_BV_OR))
    return disjunction(rw, t);
  operands o = gather(rw, t);
  term result = assemble(&o, rw);
  vec_free(&o.words);
  return result;
}
