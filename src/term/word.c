#include "term/word.h"

static void first_step(fmpz *value, word_operator op, const fmpz *arg, uint32_t arg_width) {
  switch (op.kind) {
  case KIND_BV_NOT:
    bv_not(value, arg, arg_width);
    break;
  case KIND_BV_NEG:
    bv_neg(value, arg, arg_width);
    break;
  case KIND_EXTRACT:
    fmpz_fdiv_q_2exp(value, arg, op.low);
    bv_reduce(value, value, sort_width(op.result));
    break;
  case KIND_SIGN_EXTEND:
    bv_signed(value, arg, arg_width);
    bv_reduce(value, value, sort_width(op.result));
    break;
  default:
    fmpz_set(value, arg);
  }
}

void word_operator_step(fmpz *value, word_operator op, uint32_t index, const fmpz *arg,
                        uint32_t arg_width) {
  static bv_operation *const operations[] = {
      [KIND_BV_ADD] = bv_add,   [KIND_BV_MUL] = bv_mul, [KIND_BV_AND] = bv_and,
      [KIND_BV_OR] = bv_or,     [KIND_BV_XOR] = bv_xor, [KIND_BV_UDIV] = bv_udiv,
      [KIND_BV_UREM] = bv_urem, [KIND_BV_SHL] = bv_shl, [KIND_BV_LSHR] = bv_lshr,
      [KIND_BV_ASHR] = bv_ashr};
  if (index == 0) {
    first_step(value, op, arg, arg_width);
  } else if (op.kind == KIND_CONCAT) {
    fmpz_mul_2exp(value, value, arg_width);
    fmpz_add(value, value, arg);
  } else if (op.kind == KIND_BV_ULE) {
    fmpz_set_ui(value, fmpz_cmp(value, arg) <= 0);
  } else if (op.kind == KIND_BV_SLE) {
    fmpz_set_ui(value, bv_compare_signed(value, arg, arg_width) <= 0);
  } else {
    operations[op.kind](value, value, arg, arg_width);
  }
}

term term_word(term_table *tt, const fmpz *value, uint32_t width) {
  rat reduced = RAT_ZERO;
  bv_reduce(&reduced.num, value, width);
  term t = term_constant(tt, &reduced, word_sort(width));
  rat_clear(&reduced);
  return t;
}

term term_small_word(term_table *tt, int32_t value, uint32_t width) {
  return term_word(tt, &(fmpz){value}, width);
}

static term fold(term_table *tt, word_operator op, const term *args, uint32_t count) {
  fmpz value = 0;
  for (uint32_t i = 0; i < count; i++)
    word_operator_step(&value, op, i, term_bits(tt, args[i]), term_width(tt, args[i]));
  term t = op.result == SORT_BOOL ? term_not_if(TERM_TRUE, fmpz_is_zero(&value))
                                  : term_word(tt, &value, sort_width(op.result));
  fmpz_clear(&value);
  return t;
}

term term_apply(term_table *tt, word_operator op, const term *args, uint32_t count) {
  if (count == 1 && op.kind > KIND_BV_NEG && op.result == term_sort(tt, args[0]))
    return args[0];
  uint32_t numbers = 0;
  while (numbers < count && term_is_number(tt, args[numbers]))
    numbers++;
  if (numbers == count)
    return fold(tt, op, args, count);
  if (op.kind == KIND_EXTRACT)
    return term_intern(tt, op.kind, op.result, (term[]){args[0], op.low}, 1);
  return term_intern(tt, op.kind, op.result, args, count);
}

term term_bv(term_table *tt, term_kind kind, const term *args, uint32_t count) {
  uint32_t width = term_width(tt, args[0]);
  for (uint32_t i = 1; i < count && kind == KIND_CONCAT; i++)
    width += term_width(tt, args[i]);
  sort result = kind == KIND_BV_ULE || kind == KIND_BV_SLE ? SORT_BOOL : word_sort(width);
  return term_apply(tt, (word_operator){kind, result, 0}, args, count);
}

term term_extract(term_table *tt, term t, uint32_t low, uint32_t width) {
  return term_apply(tt, (word_operator){KIND_EXTRACT, word_sort(width), low}, &t, 1);
}

term term_sign_extend(term_table *tt, term t, uint32_t width) {
  return term_apply(tt, (word_operator){KIND_SIGN_EXTEND, word_sort(width), 0}, &t, 1);
}

term term_zero_extend(term_table *tt, term t, uint32_t width) {
  uint32_t zeros = width - term_width(tt, t);
  return zeros ? term_bv2(tt, KIND_CONCAT, term_small_word(tt, 0, zeros), t) : t;
}
