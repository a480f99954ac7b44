/* Rules for quotients, remainders and shifts. */
#include "rewrite/rules.h"

static term shift_by(rewriter *rw, term_kind kind, term t, uint32_t distance) {
  uint32_t width = width_of(rw, t);
  if (kind == KIND_BV_ASHR) {
    distance = smaller(distance, width - 1);
    return make_sign_extend(rw, make_slice(rw, t, distance, width - distance), width);
  }
  if (!distance || distance >= width)
    return distance ? number_like(rw, 0, t) : t;
  if (kind == KIND_BV_LSHR)
    return make_resized(rw, make_slice(rw, t, distance, width - distance), width);
  term kept = make_slice(rw, t, 0, width - distance);
  return make2(rw, KIND_CONCAT, kept, term_small_word(rw->terms, 0, distance));
}

term rewrite_shift(rewriter *rw, term t) {
  term_kind kind = term_kind_of(rw->terms, t);
  term word = arg(rw, t, 0), distance = arg(rw, t, 1);
  uint32_t width = width_of(rw, t);
  if (is_number(rw, distance)) {
    const fmpz *value = bits_of(rw, distance);
    return shift_by(rw, kind, word, fmpz_cmp_ui(value, width) < 0 ? fmpz_get_ui(value) : width);
  }
  if (is_zero(rw, word) || (kind == KIND_BV_ASHR && shape_at(rw, word).signed_bits == 1))
    return word;
  if (kind == KIND_BV_LSHR && word == distance)
    return number_like(rw, 0, t);
  if (kind == KIND_BV_ASHR && shape_at(rw, word).bits < width)
    return make2(rw, KIND_BV_LSHR, word, distance);
  if (kind == KIND_BV_ASHR && is(rw, word, KIND_BV_NOT))
    return make_not(rw, make2(rw, kind, arg(rw, word, 0), distance));
  return kind == KIND_BV_SHL ? rewrite_left_shift(rw, t) : NO_TERM;
}

static term unless_zero(rewriter *rw, term divisor, term quotient) {
  term by_zero = make_equal(rw, divisor, number_like(rw, 0, divisor));
  return make_ite(rw, by_zero, number_like(rw, -1, divisor), quotient);
}

static term try_by_number(rewriter *rw, term t, term dividend, term divisor) {
  bool is_quotient = is(rw, t, KIND_BV_UDIV);
  uint32_t length = fmpz_bits(bits_of(rw, divisor));
  if (!length || length > shape_at(rw, dividend).bits)
    return is_quotient ? number_like(rw, length ? 0 : -1, t) : dividend;
  if (bv_log(bits_of(rw, divisor)) >= 0) {
    term mask = term_bv2(rw->terms, KIND_BV_ADD, divisor, number_like(rw, -1, t));
    return is_quotient ? shift_by(rw, KIND_BV_LSHR, dividend, length - 1)
                       : make2(rw, KIND_BV_AND, dividend, mask);
  }
  if (length < width_of(rw, t))
    return NO_TERM;

  /* The divisor fits at most once. */
  rewriter_share(rw, dividend);
  term fits = make2(rw, KIND_BV_ULE, divisor, dividend);
  if (is_quotient)
    return make_ite(rw, fits, number_like(rw, 1, t), number_like(rw, 0, t));
  term less = make2(rw, KIND_BV_ADD, dividend, term_bv1(rw->terms, KIND_BV_NEG, divisor));
  return make_ite(rw, fits, less, dividend);
}

/* A divider's size is the square of its width, so zeros on top are left out. */
static term try_narrowing(rewriter *rw, term t, term dividend, term divisor) {
  uint32_t bits = larger(shape_at(rw, dividend).bits, shape_at(rw, divisor).bits);
  if (!bits || bits == width_of(rw, t))
    return NO_TERM;
  rewriter_share(rw, dividend);
  rewriter_share(rw, divisor);
  dividend = make_slice(rw, dividend, 0, bits);
  term narrow = make2(rw, term_kind_of(rw->terms, t), dividend, make_slice(rw, divisor, 0, bits));
  term result = make_resized(rw, narrow, width_of(rw, t));
  return is(rw, t, KIND_BV_UDIV) ? unless_zero(rw, divisor, result) : result;
}

term rewrite_division(rewriter *rw, term t) {
  term dividend = arg(rw, t, 0), divisor = arg(rw, t, 1);
  bool is_quotient = is(rw, t, KIND_BV_UDIV);
  term result = is_number(rw, divisor) ? try_by_number(rw, t, dividend, divisor) : NO_TERM;
  if (result != NO_TERM)
    return result;
  if (dividend == divisor || is_zero(rw, dividend))
    return is_quotient ? unless_zero(rw, divisor, number_like(rw, dividend == divisor, t))
                       : number_like(rw, 0, t);
  if (is(rw, dividend, KIND_BV_UREM) && arg(rw, dividend, 1) == divisor)
    return is_quotient ? unless_zero(rw, divisor, number_like(rw, 0, t)) : dividend;
  return try_narrowing(rw, t, dividend, divisor);
}
