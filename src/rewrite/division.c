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
  return kind == KIND_BV_SHL && !is_one(rw, word) ? rewrite_by_form(rw, t) : NO_TERM;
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
  result = try_narrowing(rw, t, dividend, divisor);
  if (result != NO_TERM)
    return result;

  /* A divider yields both, so a remainder that is computed from the quotient can be taken from it.
   */
  result = rewrite_by_form(rw, term_bv2(rw->terms, KIND_BV_UREM, dividend, divisor));
  return is_quotient ? NO_TERM : result;
}

/* Sets the d for which x * m / 2^shift is x / d for all x of that many bits, if there is one. See
 * Granlund and Montgomery, "Division by Invariant Integers using Multiplication". */
static bool find_divisor(fmpz *d, const fmpz *m, uint32_t shift, uint32_t bits) {
  fmpz unit = 0, error = 0;
  fmpz_setbit(&unit, shift);
  fmpz_cdiv_q(d, &unit, m);
  fmpz_mul(&error, d, m);
  fmpz_sub(&error, &error, &unit);
  fmpz_mul_2exp(&error, &error, bits);
  bool found = fmpz_cmp(&error, &unit) <= 0;
  fmpz_clear(&unit);
  fmpz_clear(&error);
  return found;
}

term rewrite_reciprocal(rewriter *rw, term t) {
  term product = arg(rw, t, 0);
  if (!is(rw, product, KIND_BV_MUL) || arity_of(rw, product) != 2 || is_shared(rw, product))
    return NO_TERM;
  term x = arg(rw, product, 0), m = arg(rw, product, 1);
  uint32_t bits = shape_at(rw, x).bits;
  if (!is_number(rw, m) || is_zero(rw, m) || bits + shape_at(rw, m).bits > width_of(rw, product))
    return NO_TERM;
  fmpz d = 0;
  term result = NO_TERM;
  if (find_divisor(&d, bits_of(rw, m), term_low_bit(rw->terms, t), bits) && fmpz_bits(&d) <= bits) {
    term divisor = term_word(rw->terms, &d, bits);
    term quotient = make2(rw, KIND_BV_UDIV, make_slice(rw, x, 0, bits), divisor);
    result = make_resized(rw, quotient, width_of(rw, t));
  }
  fmpz_clear(&d);
  return result;
}
