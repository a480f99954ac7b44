#include "integrity/shapes.h"

/* Each part of a concatenation has a factor as wide as the whole, so its sum may take the square of
 * the width in memory. The domains track no wider word in any case. */
enum { MAX_LINEAR_CONCAT = 1 << 14 };

/* The number among two arguments, or NULL. `other` receives the other one. */
static const fmpz *number_beside(term *other, const term_table *tt, term t) {
  for (uint32_t side = 0; side < 2 && term_arity(tt, t) == 2; side++) {
    *other = term_arg(tt, t, !side);
    if (term_is_number(tt, term_arg(tt, t, side)))
      return term_bits(tt, term_arg(tt, t, side));
  }
  return NULL;
}

/* Extensions */

/* The low bits that the term keeps of `inner`, if it clears all others; else at most 0. */
static int32_t bits_kept(term *inner, const term_table *tt, term t) {
  term first = term_arg(tt, t, 0), second = term_arg(tt, t, 1);
  const fmpz *number = number_beside(inner, tt, t);
  if (!number)
    return 0;
  int32_t width = (int32_t)term_width(tt, t), length = (int32_t)fmpz_bits(number);
  switch (term_kind_of(tt, t)) {
  case KIND_CONCAT:
    return *inner == second && !length ? (int32_t)term_width(tt, second) : 0;
  case KIND_BV_AND:
    return length < width && bv_is_ones(number, (uint32_t)length) ? length : 0;
  case KIND_BV_UREM:
    return *inner == first ? bv_log(number) : 0;
  case KIND_BV_LSHR:
    if (term_kind_of(tt, first) != KIND_BV_SHL || term_arg(tt, first, 1) != second || !length ||
        fmpz_cmp_si(number, width) >= 0)
      return 0;
    *inner = term_arg(tt, first, 0);
    return width - (int32_t)fmpz_get_si(number);
  default:
    return 0;
  }
}

extension shape_extension(const term_table *tt, term t) {
  if (term_kind_of(tt, t) == KIND_SIGN_EXTEND)
    return (extension){term_arg(tt, t, 0), term_width(tt, term_arg(tt, t, 0)), true};
  term inner = NO_TERM;
  int32_t bits = term_width(tt, t) && term_arity(tt, t) == 2 ? bits_kept(&inner, tt, t) : 0;
  return (extension){inner, bits > 0 ? (uint32_t)bits : 0, false};
}

/* A number counts as an extension of either kind. */
static extension side_extension(const term_table *tt, term side, term other) {
  if (!term_is_number(tt, side))
    return shape_extension(tt, side);
  bool is_signed = shape_extension(tt, other).is_signed;
  fmpz value = 0;
  bv_signed(&value, term_bits(tt, side), term_width(tt, side) + !is_signed);
  uint32_t bits = (uint32_t)fmpz_bits(&value) + is_signed;
  fmpz_clear(&value);
  return (extension){side, bits ? bits : 1, is_signed};
}

term shape_narrowed(term_table *tt, term comparison) {
  term args[2] = {term_arg(tt, comparison, 0), term_arg(tt, comparison, 1)};
  if (!term_width(tt, args[0]))
    return NO_TERM;
  extension sides[2] = {side_extension(tt, args[0], args[1]), side_extension(tt, args[1], args[0])};
  uint32_t width = FLINT_MAX(sides[0].bits, sides[1].bits);
  bool is_signed = sides[0].is_signed;
  if (!sides[0].bits || !sides[1].bits || sides[1].is_signed != is_signed ||
      width >= term_width(tt, args[0]))
    return NO_TERM;
  for (int i = 0; i < 2; i++) {
    term low = term_extract(tt, sides[i].inner, 0, sides[i].bits);
    args[i] = is_signed ? term_sign_extend(tt, low, width) : term_zero_extend(tt, low, width);
  }
  if (term_kind_of(tt, comparison) == KIND_BV_SLE && !is_signed)
    return term_bv(tt, KIND_BV_ULE, args, 2);
  return term_rebuild(tt, comparison, args);
}

/* Flipped orders */

/* Flipping the highest bit turns one reading into the other, and flipping all reverses both. */
enum { FLIPS_SIGN = 1, FLIPS_ALL = 2 };

static unsigned flips_of(term *inner, const term_table *tt, term t) {
  term_kind kind = term_kind_of(tt, t);
  if (kind == KIND_BV_NOT) {
    *inner = term_arg(tt, t, 0);
    return FLIPS_ALL;
  }
  const fmpz *number =
      kind == KIND_BV_ADD || kind == KIND_BV_XOR ? number_beside(inner, tt, t) : NULL;
  return number && bv_log(number) + 1 == (int32_t)term_width(tt, t) ? FLIPS_SIGN : 0;
}

static term flipped_number(term_table *tt, term number, unsigned flips) {
  if (flips == FLIPS_ALL)
    return term_bv1(tt, KIND_BV_NOT, number);
  fmpz value = 0;
  fmpz_set(&value, term_bits(tt, number));
  fmpz_combit(&value, term_width(tt, number) - 1);
  term flipped = term_word(tt, &value, term_width(tt, number));
  fmpz_clear(&value);
  return flipped;
}

term shape_unflipped(term_table *tt, term comparison) {
  term_kind kind = term_kind_of(tt, comparison);
  if (kind != KIND_BV_ULE && kind != KIND_BV_SLE)
    return NO_TERM;
  term sides[2] = {term_arg(tt, comparison, 0), term_arg(tt, comparison, 1)}, inner[2];
  uint32_t first = term_is_number(tt, sides[0]), other = !first;
  unsigned flips = flips_of(&inner[first], tt, sides[first]);
  if (flips && term_is_number(tt, sides[other]))
    inner[other] = flipped_number(tt, sides[other], flips);
  else if (!flips || flips_of(&inner[other], tt, sides[other]) != flips)
    return NO_TERM;
  if (flips == FLIPS_ALL)
    return term_bv2(tt, kind, inner[1], inner[0]);
  return term_bv(tt, kind == KIND_BV_ULE ? KIND_BV_SLE : KIND_BV_ULE, inner, 2);
}

/* Linear terms */

static uint32_t variable_arguments(const term_table *tt, term t) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < term_arity(tt, t); i++)
    count += !term_is_number(tt, term_arg(tt, t, i));
  return count;
}

bool shape_is_linear(const term_table *tt, term t) {
  switch (term_kind_of(tt, t)) {
  case KIND_BV_NOT:
  case KIND_BV_NEG:
  case KIND_BV_ADD:
    return !term_is_unwieldy(tt, t);
  case KIND_BV_MUL:
    return !term_is_unwieldy(tt, t) && variable_arguments(tt, t) == 1;
  case KIND_BV_SHL:
    return term_is_number(tt, term_arg(tt, t, 1));
  case KIND_EXTRACT:
    return term_low_bit(tt, t) == 0;
  case KIND_CONCAT:
    return term_width(tt, t) <= MAX_LINEAR_CONCAT && !shape_extension(tt, t).bits;
  default:
    return false;
  }
}

static operand product_part(const term_table *tt, term t) {
  operand part = {NO_TERM, rat_of(1)};
  bv_operation *scale = term_kind_of(tt, t) == KIND_BV_MUL ? bv_mul : bv_shl;
  for (uint32_t i = 0; i < term_arity(tt, t); i++) {
    term arg = term_arg(tt, t, i);
    if (term_is_number(tt, arg))
      scale(&part.factor.num, &part.factor.num, term_bits(tt, arg), term_width(tt, t));
    else
      part.t = arg;
  }
  return part;
}

static void concatenation_parts(operand_vec *parts, term_table *tt, term t) {
  uint32_t width = term_width(tt, t), offset = 0;
  for (uint32_t i = term_arity(tt, t); i-- > 0;) {
    operand part = {term_zero_extend(tt, term_arg(tt, t, i), width - offset), RAT_ZERO};
    fmpz_setbit(&part.factor.num, offset);
    vec_push(parts, part);
    offset += term_width(tt, term_arg(tt, t, i));
  }
}

void shape_linear_parts(operand_vec *parts, term_table *tt, term t) {
  term_kind kind = term_kind_of(tt, t);
  if (kind == KIND_CONCAT) {
    concatenation_parts(parts, tt, t);
  } else if (kind == KIND_BV_MUL || kind == KIND_BV_SHL) {
    vec_push(parts, product_part(tt, t));
  } else {
    int32_t sign = kind == KIND_BV_NOT || kind == KIND_BV_NEG ? -1 : 1;
    for (uint32_t i = 0; i < term_arity(tt, t); i++)
      vec_push(parts, (operand){term_arg(tt, t, i), rat_of(sign)});
    if (kind == KIND_BV_NOT)
      vec_push(parts, (operand){term_small_word(tt, 1, term_width(tt, t)), rat_of(-1)});
  }
}

bool shape_is_opaque(const term_table *tt, term t) {
  return term_kind_of(tt, t) >= KIND_BV_NOT && !shape_is_linear(tt, t) &&
         !shape_extension(tt, t).bits;
}

term shape_pattern(fmpz *mask, fmpz *bits, const term_table *tt, term equality) {
  term selection = NO_TERM, word = NO_TERM;
  const fmpz *value = number_beside(&selection, tt, equality);
  if (!value || !shape_is_opaque(tt, selection))
    return NO_TERM;
  if (term_kind_of(tt, selection) == KIND_EXTRACT) {
    bv_ones(mask, term_width(tt, selection));
    fmpz_mul_2exp(mask, mask, term_low_bit(tt, selection));
    fmpz_mul_2exp(bits, value, term_low_bit(tt, selection));
    return term_arg(tt, selection, 0);
  }
  const fmpz *selected = number_beside(&word, tt, selection);
  if (term_kind_of(tt, selection) != KIND_BV_AND || !selected || fmpz_is_zero(selected))
    return NO_TERM;
  fmpz_set(mask, selected);
  fmpz_set(bits, value);
  return word;
}
