/* Rules for equalities of words. One with a symbol for a side stays whole, as it may define it. */
#include "rewrite/rules.h"

static term equal_piecewise(rewriter *rw, term t) {
  u32_vec cuts = {0};
  term_vec pieces = {0};
  rewrite_seams(&cuts, rw, arg(rw, t, 0));
  rewrite_seams(&cuts, rw, arg(rw, t, 1));
  rewrite_piecewise(&pieces, rw, t, &cuts);
  term result = term_and(rw->terms, pieces.at, pieces.size);
  vec_free(&cuts);
  vec_free(&pieces);
  return result;
}

static term all_equal(rewriter *rw, term t, term number) {
  term_vec parts = {0};
  push_args(&parts, rw, t);
  vec_each(part, &parts)
    *part = make_equal(rw, *part, number);
  term result = term_and(rw->terms, parts.at, parts.size);
  vec_free(&parts);
  return result;
}

static bool fits(shape number, shape s) {
  return number.bits <= s.bits && number.not_bits <= s.not_bits &&
         number.signed_bits <= s.signed_bits && number.low_zeros >= s.low_zeros;
}

static term try_number(rewriter *rw, term a, term number) {
  if (!fits(shape_at(rw, number), shape_at(rw, a)))
    return TERM_FALSE;
  if (is(rw, a, KIND_SIGN_EXTEND))
    return make_equal(rw, arg(rw, a, 0), make_slice(rw, number, 0, width_of(rw, arg(rw, a, 0))));
  if (is(rw, a, KIND_BV_AND) && is_ones(rw, number))
    return all_equal(rw, a, number);
  if (is(rw, a, KIND_BV_XOR) && arity_of(rw, a) == 2 &&
      (is_zero(rw, number) || is_number(rw, arg(rw, a, 1))))
    return make_equal(rw, arg(rw, a, 0), make2(rw, KIND_BV_XOR, arg(rw, a, 1), number));
  if (is(rw, a, KIND_BV_UDIV) && is_zero(rw, number))
    return term_not(make2(rw, KIND_BV_ULE, arg(rw, a, 1), arg(rw, a, 0)));
  return NO_TERM;
}

static bool is_decided(const rewriter *rw, term a, term b) {
  return a == b || (is_number(rw, a) && is_number(rw, b));
}

static term try_choice(rewriter *rw, term a, term b) {
  term condition = arg(rw, a, 0), then = b, otherwise = b;
  if (is(rw, b, KIND_ITE) && arg(rw, b, 0) == condition) {
    then = arg(rw, b, 1);
    otherwise = arg(rw, b, 2);
  }
  if (!is_decided(rw, arg(rw, a, 1), then) && !is_decided(rw, arg(rw, a, 2), otherwise))
    return NO_TERM;
  if (is_number(rw, b) && is_shared(rw, a))
    return NO_TERM;
  then = make_equal(rw, arg(rw, a, 1), then);
  return make_ite(rw, condition, then, make_equal(rw, arg(rw, a, 2), otherwise));
}

/* a ^ x = x, and a ^ x = b ^ x. */
static term try_cancelling_xor(rewriter *rw, term a, term b) {
  if (arity_of(rw, a) != 2)
    return NO_TERM;
  for (uint32_t i = 0; i < 2; i++) {
    term common = arg(rw, a, i), rest = arg(rw, a, 1 - i);
    if (common == b)
      return make_equal(rw, rest, number_like(rw, 0, b));
    if (is(rw, b, KIND_BV_XOR) && arity_of(rw, b) == 2 && has_arg(rw, b, common))
      return make_equal(rw, rest, arg(rw, b, arg(rw, b, 0) == common));
  }
  return NO_TERM;
}

static term try_sides(rewriter *rw, term t, term a, term b) {
  term result = is_number(rw, b) ? try_number(rw, a, b) : NO_TERM;
  if (result != NO_TERM)
    return result;
  switch (term_kind_of(rw->terms, a)) {
  case KIND_BV_NOT:
    if (arg(rw, a, 0) == b)
      return TERM_FALSE;
    return is_number(rw, b) || is(rw, b, KIND_BV_NOT)
               ? make_equal(rw, arg(rw, a, 0), make_not(rw, b))
               : NO_TERM;
  case KIND_BV_XOR:
    return try_cancelling_xor(rw, a, b);
  case KIND_ITE:
    return try_choice(rw, a, b);
  case KIND_CONCAT:
    return is_number(rw, b) || is(rw, b, KIND_CONCAT) ? equal_piecewise(rw, t) : NO_TERM;
  case KIND_SIGN_EXTEND: {
    if (!is(rw, b, KIND_SIGN_EXTEND))
      return NO_TERM;
    uint32_t width = larger(width_of(rw, arg(rw, a, 0)), width_of(rw, arg(rw, b, 0)));
    a = make_slice(rw, a, 0, width);
    return make_equal(rw, a, make_slice(rw, b, 0, width));
  }
  default:
    return NO_TERM;
  }
}

term rewrite_equal(rewriter *rw, term t) {
  term a = arg(rw, t, 0), b = arg(rw, t, 1);
  term result = try_sides(rw, t, a, b);
  if (result == NO_TERM)
    result = try_sides(rw, t, b, a);
  return result == NO_TERM ? rewrite_difference(rw, t) : result;
}
