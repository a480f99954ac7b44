/* The encoder's rules for words that are not sums: orders, patterns and extensions.
 *
 * An order or a pattern speaks of single unknowns, so a sum in it is named first.
 */
#include "integrity/encoder.h"

/* The unknown that is the encoded word. */
static uint32_t unknown_of(encoder *e, term word) {
  const affine *a = encoder_sum(e, word);
  bool is_unknown = a->sum.size == 1 && rat_is_one(&a->sum.at[0].coeff) &&
                    rat_is_zero(&a->constant) &&
                    e->circuit->widths.at[a->sum.at[0].var] == term_width(e->terms, word);
  if (!is_unknown)
    encoder_name_sum(e, encoding_of(e, word)->result, word);
  return encoder_sum(e, word)->sum.at[0].var;
}

/* Consumes the constraint. */
static lit literal_for(encoder *e, constraint c) {
  lit l = circuit_constraint(e->circuit, &c);
  constraint_free(&c);
  return l;
}

static constraint blank(reading read, uint32_t width) {
  relation rel = reading_is_ordered(read) ? REL_LE : REL_EQ;
  return (constraint){.rel = rel, .bound = RAT_ZERO, .read = read, .width = width};
}

static void add_side(constraint *order, encoder *e, term side, int32_t sign) {
  const affine *a = encoder_sum(e, side);
  const rat factor = rat_of(sign);
  if (a->sum.size) {
    linear_push(&order->sum, unknown_of(e, side), &factor);
    return;
  }
  fmpz value = 0;
  (order->read == READ_SIGNED ? bv_signed : bv_reduce)(&value, &a->constant.num, order->width);
  fmpz_submul(&order->bound.num, &value, &factor.num);
  fmpz_clear(&value);
}

lit encode_order(encoder *e, term t) {
  term left = term_arg(e->terms, t, 0), right = term_arg(e->terms, t, 1);
  if (!encoder_has(e, right) || !encoder_has(e, left))
    return NO_LIT;
  reading read = term_kind_of(e->terms, t) == KIND_BV_SLE ? READ_SIGNED : READ_UNSIGNED;
  constraint order = blank(read, term_width(e->terms, left));
  add_side(&order, e, left, 1);
  add_side(&order, e, right, -1);
  linear_normalize(&order.sum);
  return literal_for(e, order);
}

static lit encode_pattern(encoder *e, term word, const rat *mask, const rat *bits) {
  if (!encoder_has(e, word))
    return NO_LIT;
  const affine *a = encoder_sum(e, word);
  constraint pattern = blank(READ_MASKED, term_width(e->terms, word));
  fmpz_and(&pattern.bound.num, a->sum.size ? &bits->num : &a->constant.num, &mask->num);
  bool possible = rat_equal(&pattern.bound, bits);
  if (!possible || !a->sum.size) {
    constraint_free(&pattern);
    return possible ? LIT_TRUE : LIT_FALSE;
  }
  linear_push(&pattern.sum, unknown_of(e, word), mask);
  return literal_for(e, pattern);
}

lit encode_word_equality(encoder *e, term t) {
  rat mask = RAT_ZERO, bits = RAT_ZERO;
  term word = shape_pattern(&mask.num, &bits.num, e->terms, t);
  lit l = word == NO_TERM ? encode_comparison(e, t) : encode_pattern(e, word, &mask, &bits);
  rat_clear(&mask);
  rat_clear(&bits);
  return l;
}

/* Asserts sign * unknown < 2^exponent, or with a negative sign at most that. */
static void assert_limit(encoder *e, constraint limit, uint32_t unknown, int32_t sign,
                         uint32_t exponent) {
  const rat factor = rat_of(sign);
  linear_push(&limit.sum, unknown, &factor);
  fmpz_setbit(&limit.bound.num, exponent);
  limit.rel = sign > 0 ? REL_LT : REL_LE;
  circuit_assert(e->circuit, (lit[]){literal_for(e, limit)}, 1);
}

/* Its low bits and its range define an extension. */
uint32_t encode_extension(encoder *e, term t, extension of) {
  if (!encoder_has(e, of.inner))
    return NO_ID;
  uint32_t result = encoder_add_unknown(e, t), unknown = e->sums.at[result].sum.at[0].var;
  encoder_assert_equal(e, unknown, encoder_sum(e, of.inner), of.bits);
  constraint limit = blank(of.is_signed ? READ_SIGNED : READ_UNSIGNED, term_width(e->terms, t));
  assert_limit(e, limit, unknown, 1, of.bits - of.is_signed);
  if (of.is_signed)
    assert_limit(e, limit, unknown, -1, of.bits - 1);
  return result;
}
