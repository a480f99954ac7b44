/* Rules for ite, and for words of one bit, which are formulas in disguise. */
#include "rewrite/rules.h"

/* Words of one bit */

term rewrite_as_formula(rewriter *rw, term bit) {
  bool negate = is(rw, bit, KIND_BV_NOT);
  if (negate)
    bit = arg(rw, bit, 0);
  if (is(rw, bit, KIND_ITE) && is_number(rw, arg(rw, bit, 1)) && is_number(rw, arg(rw, bit, 2)))
    return term_not_if(arg(rw, bit, 0), is_zero(rw, arg(rw, bit, 1)) != negate);
  return term_not_if(term_equal(rw->terms, bit, number_like(rw, 1, bit)), negate);
}

term rewrite_as_bit(rewriter *rw, term formula) {
  term_table *tt = rw->terms;
  term one = term_small_word(tt, 1, 1);
  if (!is(rw, formula, KIND_EQUAL) || !has_arg(rw, formula, one))
    return term_ite(tt, formula, one, term_small_word(tt, 0, 1));
  term bit = arg(rw, formula, arg(rw, formula, 0) == one);
  return term_negated(formula) ? term_bv1(tt, KIND_BV_NOT, bit) : bit;
}

static term connect(rewriter *rw, term_kind kind, const term *p, uint32_t count) {
  term_table *tt = rw->terms;
  term parity = TERM_FALSE;
  switch (kind) {
  case KIND_ITE:
    return term_ite(tt, p[0], p[1], p[2]);
  case KIND_EQUAL:
    return term_equal(tt, p[0], p[1]);
  case KIND_BV_NOT:
    return term_not(p[0]);
  case KIND_BV_ADD:
  case KIND_BV_XOR:
    for (uint32_t i = 0; i < count; i++)
      parity = term_xor(tt, parity, p[i]);
    return parity;
  case KIND_BV_MUL:
  case KIND_BV_AND:
    return term_and(tt, p, count);
  case KIND_BV_OR:
    return term_or(tt, p, count);
  case KIND_BV_UDIV:
  case KIND_BV_SLE:
    return make_or(rw, p[0], term_not(p[1]));
  case KIND_BV_ULE:
    return make_or(rw, term_not(p[0]), p[1]);
  case KIND_BV_UREM:
  case KIND_BV_SHL:
  case KIND_BV_LSHR:
    return make_and(rw, p[0], term_not(p[1]));
  default: /* negation and the arithmetic shift */
    return p[0];
  }
}

term rewrite_bit(rewriter *rw, term t) {
  term_kind kind = term_kind_of(rw->terms, t);
  if (kind >= KIND_CONCAT || width_of(rw, arg(rw, t, arity_of(rw, t) - 1)) != 1)
    return NO_TERM;
  term_vec formulas = {0};
  push_args(&formulas, rw, t);
  vec_each(p, &formulas)
    if (width_of(rw, *p))
      *p = rewrite_as_formula(rw, *p);
  term result = rewriter_apply(rw, connect(rw, kind, formulas.at, formulas.size));
  vec_free(&formulas);
  return width_of(rw, t) ? rewrite_as_bit(rw, result) : result;
}

/* Operators on an ite over numbers */

static term with_arg(rewriter *rw, term t, uint32_t index, term value) {
  term_vec args = {0};
  push_args(&args, rw, t);
  args.at[index] = value;
  term result = rewriter_apply(rw, term_rebuild(rw->terms, t, args.at));
  vec_free(&args);
  return result;
}

/* Whether the operator needs next to no gates when this number is its second argument. */
static bool is_easy(const rewriter *rw, term t, term number) {
  switch (term_kind_of(rw->terms, t)) {
  case KIND_BV_MUL:
  case KIND_BV_UDIV:
  case KIND_BV_UREM:
    return fmpz_popcnt(bits_of(rw, number)) <= 1 || (is_ones(rw, number) && is(rw, t, KIND_BV_MUL));
  case KIND_BV_AND:
  case KIND_BV_OR:
    return is_zero(rw, number) || is_ones(rw, number);
  default:
    return is(rw, t, KIND_BV_SHL) || is(rw, t, KIND_BV_LSHR) || is(rw, t, KIND_BV_ASHR);
  }
}

static bool pays_to_split(rewriter *rw, term t, uint32_t index, uint32_t unknowns) {
  term choice = arg(rw, t, index);
  uint32_t cases = shape_at(rw, choice).cases;
  if (cases < 2)
    return false;
  if (unknowns == 1)
    return cases == 2 || !width_of(rw, t) || !is_shared(rw, choice);
  return cases == 2 && arity_of(rw, t) == 2 &&
         (index == 1 || term_kind_of(rw->terms, t) < KIND_BV_UDIV) &&
         is_easy(rw, t, arg(rw, choice, 1)) && is_easy(rw, t, arg(rw, choice, 2));
}

term rewrite_cases(rewriter *rw, term t) {
  if (is(rw, t, KIND_ITE))
    return NO_TERM;
  uint32_t unknowns = 0;
  for (uint32_t i = 0; i < arity_of(rw, t); i++)
    unknowns += !is_number(rw, arg(rw, t, i));
  for (uint32_t i = 0; i < arity_of(rw, t); i++) {
    term choice = arg(rw, t, i);
    if (!is(rw, choice, KIND_ITE) || !pays_to_split(rw, t, i, unknowns))
      continue;
    if (unknowns > 1)
      rewriter_share(rw, arg(rw, t, 1 - i));
    term then = with_arg(rw, t, i, arg(rw, choice, 1));
    return make_ite(rw, arg(rw, choice, 0), then, with_arg(rw, t, i, arg(rw, choice, 2)));
  }
  return NO_TERM;
}

/* Ite */

/* Whether the first formula plainly implies the second. */
static bool implies(const rewriter *rw, term a, term b) {
  return a == b || (is(rw, a, KIND_AND) && !term_negated(a) && has_arg(rw, a, b)) ||
         (is(rw, b, KIND_AND) && term_negated(b) && has_arg(rw, b, term_not(a)));
}

/* For ite(condition, inner, other), where the inner term is an ite too. */
static term try_nested(rewriter *rw, term condition, term inner, term other) {
  if (!is(rw, inner, KIND_ITE))
    return NO_TERM;
  for (uint32_t branch = 1; branch <= 2; branch++) {
    term taken = term_not_if(arg(rw, inner, 0), branch == 2);
    term value = term_not_if(arg(rw, inner, branch), term_negated(inner));
    term rest = term_not_if(arg(rw, inner, 3 - branch), term_negated(inner));
    if (implies(rw, condition, taken))
      return make_ite(rw, condition, value, other);
    if (rest == other && !is_shared(rw, inner))
      return make_ite(rw, make_and(rw, condition, taken), value, other);
  }
  return NO_TERM;
}

term rewrite_ite(rewriter *rw, term t) {
  term condition = arg(rw, t, 0), then = arg(rw, t, 1), otherwise = arg(rw, t, 2);
  if (is(rw, condition, KIND_EQUAL) && has_arg(rw, condition, then) &&
      has_arg(rw, condition, otherwise))
    return otherwise;
  if (is(rw, then, KIND_BV_NOT) && is(rw, otherwise, KIND_BV_NOT))
    return make_not(rw, make_ite(rw, condition, arg(rw, then, 0), arg(rw, otherwise, 0)));
  term result = try_nested(rw, condition, then, otherwise);
  if (result == NO_TERM)
    result = try_nested(rw, term_not(condition), otherwise, then);
  if (result == NO_TERM && !width_of(rw, t))
    result = rewrite_branches(rw, condition, then, otherwise);
  return result;
}
