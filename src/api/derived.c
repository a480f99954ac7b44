#include "api/derived.h"

#include <assert.h>

/* Up to this width the overflow of a product is tested bit by bit, at some terms for each bit. */
enum { MAX_BITWISE_WIDTH = 1024 };

static term small_like(term_table *tt, int32_t value, term a) {
  return term_small_word(tt, value, term_width(tt, a));
}

static term has_value(term_table *tt, term a, int32_t value) {
  return term_equal(tt, a, small_like(tt, value, a));
}

static term greatest_signed_like(term_table *tt, term a) {
  return term_bv2(tt, KIND_BV_LSHR, small_like(tt, -1, a), small_like(tt, 1, a));
}

static term least_signed_like(term_table *tt, term a) {
  return term_bv1(tt, KIND_BV_NOT, greatest_signed_like(tt, a));
}

static term bit_is_set(term_table *tt, term a, uint32_t bit) {
  return has_value(tt, term_extract(tt, a, bit, 1), 1);
}

static term as_bit(term_table *tt, term condition) {
  term zero = term_small_word(tt, 0, 1);
  return term_ite(tt, condition, term_small_word(tt, 1, 1), zero);
}

/* Bits */

term derived_nand(term_table *tt, term a, term b) {
  return term_bv1(tt, KIND_BV_NOT, term_bv2(tt, KIND_BV_AND, a, b));
}

term derived_nor(term_table *tt, term a, term b) {
  return term_bv1(tt, KIND_BV_NOT, term_bv2(tt, KIND_BV_OR, a, b));
}

term derived_xnor(term_table *tt, term a, term b) {
  return term_bv1(tt, KIND_BV_NOT, term_bv2(tt, KIND_BV_XOR, a, b));
}

term derived_comp(term_table *tt, term a, term b) { return as_bit(tt, term_equal(tt, a, b)); }
term derived_redor(term_table *tt, term a) { return as_bit(tt, term_not(has_value(tt, a, 0))); }
term derived_redand(term_table *tt, term a) { return as_bit(tt, has_value(tt, a, -1)); }

/* By doubling, from the highest bit of the count down. */
term derived_repeat(term_table *tt, term a, uint32_t count) {
  if (term_width(tt, a) == 1)
    return term_sign_extend(tt, a, count);
  term copies = a;
  for (uint32_t bit = FLINT_BIT_COUNT(count) - 1; bit-- > 0;)
    copies = term_bv(tt, KIND_CONCAT, (term[]){copies, copies, a}, 2 + (count >> bit & 1));
  return copies;
}

term derived_rotate_right(term_table *tt, term a, uint32_t distance) {
  uint32_t width = term_width(tt, a), cut = distance % width;
  if (!cut)
    return a;
  term low = term_extract(tt, a, 0, cut);
  return term_bv2(tt, KIND_CONCAT, low, term_extract(tt, a, cut, width - cut));
}

term derived_rotate_left(term_table *tt, term a, uint32_t distance) {
  uint32_t width = term_width(tt, a);
  assert(width);
  return derived_rotate_right(tt, a, width - distance % width);
}

/* Comparisons */

term derived_uge(term_table *tt, term a, term b) { return term_bv2(tt, KIND_BV_ULE, b, a); }
term derived_ult(term_table *tt, term a, term b) { return term_not(derived_uge(tt, a, b)); }
term derived_ugt(term_table *tt, term a, term b) { return derived_ult(tt, b, a); }
term derived_sge(term_table *tt, term a, term b) { return term_bv2(tt, KIND_BV_SLE, b, a); }
term derived_slt(term_table *tt, term a, term b) { return term_not(derived_sge(tt, a, b)); }
term derived_sgt(term_table *tt, term a, term b) { return derived_slt(tt, b, a); }

/* Signed division. The quotient and both remainders share one divider. */

static term is_negative(term_table *tt, term a) { return derived_slt(tt, a, small_like(tt, 0, a)); }

static term signs_differ(term_table *tt, term a, term b) {
  term first = is_negative(tt, a);
  return term_xor(tt, first, is_negative(tt, b));
}

static term negate_if(term_table *tt, term condition, term a) {
  return term_ite(tt, condition, term_bv1(tt, KIND_BV_NEG, a), a);
}

static term magnitude(term_table *tt, term a) { return negate_if(tt, is_negative(tt, a), a); }

static term on_magnitudes(term_table *tt, term_kind kind, term a, term b) {
  term first = magnitude(tt, a);
  return term_bv2(tt, kind, first, magnitude(tt, b));
}

term derived_sdiv(term_table *tt, term a, term b) {
  term quotient = on_magnitudes(tt, KIND_BV_UDIV, a, b);
  return negate_if(tt, signs_differ(tt, a, b), quotient);
}

term derived_srem(term_table *tt, term a, term b) {
  term remainder = on_magnitudes(tt, KIND_BV_UREM, a, b);
  return negate_if(tt, is_negative(tt, a), remainder);
}

term derived_smod(term_table *tt, term a, term b) {
  term inexact = term_not(has_value(tt, on_magnitudes(tt, KIND_BV_UREM, a, b), 0));
  term wrong_sign = term_both(tt, inexact, signs_differ(tt, a, b));
  term remainder = derived_srem(tt, a, b);
  return term_ite(tt, wrong_sign, term_bv2(tt, KIND_BV_ADD, remainder, b), remainder);
}

/* Overflow */

term derived_nego(term_table *tt, term a) { return term_equal(tt, a, least_signed_like(tt, a)); }

term derived_uaddo(term_table *tt, term a, term b) {
  return derived_ugt(tt, a, term_bv1(tt, KIND_BV_NOT, b));
}

term derived_saddo(term_table *tt, term a, term b) {
  term sign_changes = signs_differ(tt, a, term_bv2(tt, KIND_BV_ADD, a, b));
  return term_both(tt, term_not(signs_differ(tt, a, b)), sign_changes);
}

term derived_ssubo(term_table *tt, term a, term b) {
  term difference = term_bv2(tt, KIND_BV_ADD, a, term_bv1(tt, KIND_BV_NEG, b));
  term sign_changes = signs_differ(tt, a, difference);
  return term_both(tt, signs_differ(tt, a, b), sign_changes);
}

term derived_sdivo(term_table *tt, term a, term b) {
  term least = derived_nego(tt, a);
  return term_both(tt, least, has_value(tt, b, -1));
}

/* Whether a * b > limit over the naturals. With a number for a factor, this is one comparison. */
static term product_exceeds(term_table *tt, term a, term b, term limit) {
  bool swap = term_is_number(tt, a);
  return derived_ugt(tt, swap ? b : a, term_bv2(tt, KIND_BV_UDIV, limit, swap ? a : b));
}

static bool prefers_division(const term_table *tt, term a, term b) {
  return term_is_number(tt, a) || term_is_number(tt, b) || term_width(tt, a) > MAX_BITWISE_WIDTH;
}

/* Whether bits i of `a` and j of `b`, both below n, are set with i + j >= n. If not, one more bit
 * holds the product. See Gok, Schulte and Arnold, "Integer Multipliers with Overflow Detection". */
static term has_few_leading_zeros(term_table *tt, term a, term b, uint32_t n) {
  term found = TERM_FALSE, b_reaches = TERM_FALSE;
  for (uint32_t i = 1; i < n; i++) {
    b_reaches = term_either(tt, b_reaches, bit_is_set(tt, b, n - i));
    found = term_either(tt, found, term_both(tt, bit_is_set(tt, a, i), b_reaches));
  }
  return found;
}

term derived_umulo(term_table *tt, term a, term b) {
  if (prefers_division(tt, a, b))
    return product_exceeds(tt, a, b, small_like(tt, -1, a));
  uint32_t width = term_width(tt, a);
  term factor = term_zero_extend(tt, a, width + 1);
  term product = term_bv2(tt, KIND_BV_MUL, factor, term_zero_extend(tt, b, width + 1));
  term carries = bit_is_set(tt, product, width);
  return term_either(tt, carries, has_few_leading_zeros(tt, a, b, width));
}

static term smulo_by_division(term_table *tt, term a, term b) {
  term x = magnitude(tt, a), y = magnitude(tt, b);
  term too_low = product_exceeds(tt, x, y, least_signed_like(tt, a));
  term too_high = product_exceeds(tt, x, y, greatest_signed_like(tt, a));
  return term_ite(tt, signs_differ(tt, a, b), too_low, too_high);
}

/* Turns the leading copies of the sign into zeros. */
static term clear_sign(term_table *tt, term a) {
  term negative = is_negative(tt, a);
  return term_ite(tt, negative, term_bv1(tt, KIND_BV_NOT, a), a);
}

term derived_smulo(term_table *tt, term a, term b) {
  if (prefers_division(tt, a, b))
    return smulo_by_division(tt, a, b);
  uint32_t width = term_width(tt, a);
  term factor = term_sign_extend(tt, a, width + 1);
  term product = term_bv2(tt, KIND_BV_MUL, factor, term_sign_extend(tt, b, width + 1));
  term sign = bit_is_set(tt, product, width);
  term sign_is_lost = term_xor(tt, sign, bit_is_set(tt, product, width - 1));
  term x = clear_sign(tt, a), y = clear_sign(tt, b);
  return term_either(tt, sign_is_lost, has_few_leading_zeros(tt, x, y, width - 1));
}
