/* Solving for one argument of an operator. */
#include "rewrite/state.h"
#include "term/word.h"

bool simplifier_is_invertible(const term_table *tt, term t, uint32_t index) {
  term_kind kind = term_kind_of(tt, t);
  if (kind == KIND_BV_MUL && term_arity(tt, t) == 2) {
    term other = term_arg(tt, t, 1 - index);
    return term_is_number(tt, other) && fmpz_is_odd(term_bits(tt, other));
  }
  return kind == KIND_XOR || kind == KIND_BV_NOT || kind == KIND_BV_NEG || kind == KIND_BV_ADD ||
         kind == KIND_BV_XOR;
}

static term divide(term_table *tt, term value, term odd) {
  fmpz inverse = 0;
  bv_inverse(&inverse, term_bits(tt, odd), term_width(tt, odd));
  term factor = term_word(tt, &inverse, term_width(tt, odd));
  fmpz_clear(&inverse);
  return term_bv2(tt, KIND_BV_MUL, value, factor);
}

static term other_operands(term_table *tt, term t, uint32_t index) {
  term_vec others = {0};
  for (uint32_t i = 0; i < term_arity(tt, t); i++)
    if (i != index)
      vec_push(&others, term_arg(tt, t, i));
  term result = term_bv(tt, term_kind_of(tt, t), others.at, others.size);
  vec_free(&others);
  return result;
}

term simplifier_invert(simplifier *s, term t, uint32_t index, term value) {
  term_table *tt = s->terms;
  term_kind kind = term_kind_of(tt, t);
  switch (kind) {
  case KIND_XOR:
    return term_xor(tt, term_not_if(value, term_negated(t)), term_arg(tt, t, 1 - index));
  case KIND_BV_MUL:
    budget_spend(s->budget, term_width(tt, t));
    return divide(tt, value, term_arg(tt, t, 1 - index));
  case KIND_BV_ADD:
    return term_bv2(tt, kind, value, term_bv1(tt, KIND_BV_NEG, other_operands(tt, t, index)));
  case KIND_BV_XOR:
    return term_bv2(tt, kind, value, other_operands(tt, t, index));
  default:
    return term_bv1(tt, kind, value);
  }
}
