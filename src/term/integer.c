#include "term/integer.h"

#include "term/word.h"

term term_integer(term_table *tt, const fmpz *value) {
  const rat view = rat_view(*value);
  return term_constant(tt, &view, SORT_INT);
}

term term_to_real(term_table *tt, term t) {
  if (!term_is_integer(tt, t))
    return t;
  if (!term_is_number(tt, t))
    return term_intern(tt, KIND_TO_REAL, SORT_REAL, &t, 1);
  const rat view = *term_value(tt, t);
  return term_number(tt, &view);
}

typedef void integer_operation(fmpz *result, const fmpz *a, const fmpz *b);

static term fold(term_table *tt, integer_operation *operation, const fmpz *a, const fmpz *b) {
  fmpz value = 0;
  operation(&value, a, b);
  term result = term_integer(tt, &value);
  fmpz_clear(&value);
  return result;
}

term term_to_int(term_table *tt, term t) {
  if (term_is_integer(tt, t))
    return t;
  if (term_kind_of(tt, t) == KIND_TO_REAL)
    return term_arg(tt, t, 0);
  if (term_is_number(tt, t))
    return fold(tt, fmpz_fdiv_q, &term_value(tt, t)->num, &term_value(tt, t)->den);
  return term_intern(tt, KIND_TO_INT, SORT_INT, &t, 1);
}

static term negate(term_table *tt, term t) { return term_scale(tt, &(rat){-1, 1}, t); }

static bool is_negative(const term_table *tt, term number) {
  return rat_sign(term_value(tt, number)) < 0;
}

static term divide_by_positive(term_table *tt, term t, term divisor) {
  if (rat_is_one(term_value(tt, divisor)))
    return t;
  if (term_is_number(tt, t))
    return fold(tt, fmpz_fdiv_q, term_bits(tt, t), term_bits(tt, divisor));
  return term_intern(tt, KIND_DIV, SORT_INT, (term[]){t, divisor}, 2);
}

term term_div(term_table *tt, term t, term divisor) {
  return is_negative(tt, divisor) ? negate(tt, divide_by_positive(tt, t, negate(tt, divisor)))
                                  : divide_by_positive(tt, t, divisor);
}

term term_mod(term_table *tt, term t, term divisor) {
  if (is_negative(tt, divisor))
    divisor = negate(tt, divisor);
  if (rat_is_one(term_value(tt, divisor)))
    return term_integer(tt, &(fmpz){0});
  if (term_is_number(tt, t))
    return fold(tt, fmpz_fdiv_r, term_bits(tt, t), term_bits(tt, divisor));
  return term_intern(tt, KIND_MOD, SORT_INT, (term[]){t, divisor}, 2);
}
