#include "rewrite/rules.h"

enum {
  MAX_DEPTH = THRESHOLD(32, 4),
  FIRST_FUEL = THRESHOLD(100000, 0),
  FUEL_PER_ARGUMENT = THRESHOLD(12, 3),
  TICKS_PER_STEP = 20
};

void rewriter_reset(rewriter *rw) {
  term_map_clear(&rw->results);
  numbering_clear(&rw->shared);
  polynomial_store_clear(&rw->polynomials);
  rw->all_shared = false;
  rw->steps = rw->fuel = rw->depth = 0;
}

void rewriter_free(rewriter *rw) {
  term_map_free(&rw->results);
  numbering_free(&rw->shared);
  polynomial_store_free(&rw->polynomials);
  vec_free(&rw->shapes);
}

/* Rules see through these, whether they are shared or not. */
static bool is_transparent(const rewriter *rw, term t) {
  return is(rw, t, KIND_BV_NOT) || is(rw, t, KIND_BV_NEG) ||
         term_kind_of(rw->terms, t) >= KIND_CONCAT;
}

void rewriter_share(rewriter *rw, term t) {
  uint32_t next = rw->shared.members.size;
  numbering_add(&rw->shared, term_index(t));
  while (next < rw->shared.members.size) {
    t = term_at(rw->shared.members.at[next++]);
    for (uint32_t i = 0; is_transparent(rw, t) && i < arity_of(rw, t); i++)
      numbering_add(&rw->shared, term_index(arg(rw, t, i)));
  }
}

static term apply_rules(rewriter *rw, term t) {
  static term (*const rules[])(rewriter *, term) = {[KIND_ITE] = rewrite_ite,
                                                    [KIND_EQUAL] = rewrite_equal,
                                                    [KIND_BV_NOT] = rewrite_not,
                                                    [KIND_BV_NEG] = rewrite_arithmetic,
                                                    [KIND_BV_ADD] = rewrite_arithmetic,
                                                    [KIND_BV_MUL] = rewrite_arithmetic,
                                                    [KIND_BV_AND] = rewrite_bitwise,
                                                    [KIND_BV_OR] = rewrite_bitwise,
                                                    [KIND_BV_XOR] = rewrite_bitwise,
                                                    [KIND_BV_UDIV] = rewrite_division,
                                                    [KIND_BV_UREM] = rewrite_division,
                                                    [KIND_BV_SHL] = rewrite_shift,
                                                    [KIND_BV_LSHR] = rewrite_shift,
                                                    [KIND_BV_ASHR] = rewrite_shift,
                                                    [KIND_BV_ULE] = rewrite_order,
                                                    [KIND_BV_SLE] = rewrite_order,
                                                    [KIND_CONCAT] = rewrite_concat,
                                                    [KIND_EXTRACT] = rewrite_extract,
                                                    [KIND_SIGN_EXTEND] = rewrite_sign_extend};
  if (is(rw, t, KIND_AND))
    return rewrite_and(rw, t);
  term result = rewrite_bit(rw, t);
  if (result == NO_TERM)
    result = rewrite_cases(rw, t);
  return result == NO_TERM ? rules[term_kind_of(rw->terms, t)](rw, t) : result;
}

term rewriter_apply(rewriter *rw, term t) {
  if (!arity_of(rw, t) || is(rw, t, KIND_XOR) || term_is_unwieldy(rw->terms, t))
    return t;
  if (!rw->depth)
    rw->fuel += (uint64_t)FUEL_PER_ARGUMENT * arity_of(rw, t);
  if (term_map_has(&rw->results, t))
    return term_map_get(&rw->results, t);
  if (rw->depth == MAX_DEPTH || rw->steps >= FIRST_FUEL + rw->fuel || budget_stopped(rw->budget))
    return t;
  uint32_t width = larger(width_of(rw, t), width_of(rw, arg(rw, t, 0)));
  budget_spend(rw->budget, TICKS_PER_STEP + arity_of(rw, t) + width / 64);
  rw->steps++;

  /* A rule that leads back to this node finds it done. */
  term node = term_at(term_index(t));
  term_map_set(&rw->results, node, node);
  rw->depth++;
  term result = apply_rules(rw, node);
  rw->depth--;
  if (result == NO_TERM)
    result = node;
  term_map_set(&rw->results, node, result);
  if (!term_map_has(&rw->results, result))
    term_map_set(&rw->results, result, result);
  return term_not_if(result, term_negated(t));
}
