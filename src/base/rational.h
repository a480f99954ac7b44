/* Exact rationals: FLINT's fmpq, with the one-word cases inlined.
 *
 * A value is always in lowest terms, with a positive denominator. It owns memory once it passes
 * 62 bits, so pair rat_clear with each RAT_ZERO, rat_of and rat_copy. Assigning the struct moves
 * the value. Results may alias operands.
 */
#ifndef STALSAT_BASE_RATIONAL_H
#define STALSAT_BASE_RATIONAL_H

#include "base/vec.h"

#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <stdbool.h>

typedef fmpq rat;
typedef VEC(rat) rat_vec;

#define RAT_ZERO ((rat){0, 1})

static inline bool word_is_small(slong n) { return n >= COEFF_MIN && n <= COEFF_MAX; }
static inline ulong word_abs(slong n) { return n < 0 ? -(ulong)n : (ulong)n; }
ulong word_gcd(ulong a, ulong b);

static inline bool rat_is_small(const rat *a) {
  return !COEFF_IS_MPZ(a->num) && !COEFF_IS_MPZ(a->den);
}
static inline bool rat_is_word(const rat *a) { return a->den == 1 && !COEFF_IS_MPZ(a->num); }
static inline bool rat_is_integer(const rat *a) { return a->den == 1; }
static inline bool rat_is_zero(const rat *a) { return a->num == 0; }
static inline bool rat_is_one(const rat *a) { return a->num == 1 && a->den == 1; }
static inline rat rat_of(int32_t n) { return (rat){n, 1}; }

/* An integer seen as a rational. It shares the integer's memory, so only read it. */
static inline rat rat_view(fmpz n) { return (rat){n, 1}; }

/* Frees the value and leaves zero. */
static inline void rat_clear(rat *a) {
  if (!rat_is_small(a))
    fmpq_clear(a);
  *a = RAT_ZERO;
}

static inline void rat_set(rat *r, const rat *a) {
  if (rat_is_small(r) && rat_is_small(a))
    *r = *a;
  else
    fmpq_set(r, a);
}

static inline rat rat_copy(const rat *a) {
  rat r = RAT_ZERO;
  rat_set(&r, a);
  return r;
}

static inline int rat_sign(const rat *a) {
  return COEFF_IS_MPZ(a->num) ? fmpz_sgn(&a->num) : (a->num > 0) - (a->num < 0);
}

static inline bool rat_equal(const rat *a, const rat *b) {
  return rat_is_small(a) ? a->num == b->num && a->den == b->den : fmpq_equal(a, b);
}

/* Negative, zero or positive, as a - b is. */
static inline int rat_compare(const rat *a, const rat *b) {
  slong left, right;
  if (rat_is_small(a) && rat_is_small(b) && !__builtin_mul_overflow(a->num, b->den, &left) &&
      !__builtin_mul_overflow(b->num, a->den, &right))
    return (left > right) - (left < right);
  return fmpq_cmp(a, b);
}

static inline void rat_neg(rat *r, const rat *a) {
  if (rat_is_small(r) && rat_is_small(a))
    *r = (rat){-a->num, a->den};
  else
    fmpq_neg(r, a);
}

/* What the inlined operations below fall back on. */
void rat_add_general(rat *r, const rat *a, const rat *b);
void rat_sub_general(rat *r, const rat *a, const rat *b);
void rat_mul_general(rat *r, const rat *a, const rat *b);
void rat_addmul_general(rat *r, const rat *a, const rat *b);
void rat_div_general(rat *r, const rat *a, const rat *b);

static inline void rat_add(rat *r, const rat *a, const rat *b) {
  if (rat_is_word(a) && rat_is_word(b) && rat_is_small(r) && word_is_small(a->num + b->num))
    *r = (rat){a->num + b->num, 1};
  else
    rat_add_general(r, a, b);
}

static inline void rat_sub(rat *r, const rat *a, const rat *b) {
  if (rat_is_word(a) && rat_is_word(b) && rat_is_small(r) && word_is_small(a->num - b->num))
    *r = (rat){a->num - b->num, 1};
  else
    rat_sub_general(r, a, b);
}

static inline void rat_mul(rat *r, const rat *a, const rat *b) {
  slong product;
  if (rat_is_word(a) && rat_is_word(b) && rat_is_small(r) &&
      !__builtin_mul_overflow(a->num, b->num, &product) && word_is_small(product))
    *r = (rat){product, 1};
  else
    rat_mul_general(r, a, b);
}

/* r += a * b */
static inline void rat_addmul(rat *r, const rat *a, const rat *b) {
  slong product;
  if (rat_is_word(a) && rat_is_word(b) && rat_is_word(r) &&
      !__builtin_mul_overflow(a->num, b->num, &product) && word_is_small(product) &&
      word_is_small(r->num + product))
    r->num += product;
  else
    rat_addmul_general(r, a, b);
}

/* `b` must not be zero. */
static inline void rat_div(rat *r, const rat *a, const rat *b) {
  if (rat_is_one(b))
    rat_set(r, a);
  else if (b->num == -1 && b->den == 1)
    rat_neg(r, a);
  else
    rat_div_general(r, a, b);
}

/* Exactly. The value must be finite. */
void rat_set_double(rat *r, double value);

/* The greatest integer that is at most `a`, or below it. */
void rat_round_down(rat *r, const rat *a, bool strictly);

uint32_t rat_hash(const rat *a);

/* The bits in the longer of numerator and denominator. */
static inline size_t rat_bits(const rat *a) { return fmpq_height_bits(a); }

/* Roughly a / b, also when both are too long for a double. It may guide, but never decide. */
double long_quotient(fmpz a, fmpz b);
static inline double integer_quotient(fmpz a, fmpz b) {
  return COEFF_IS_MPZ(a) || COEFF_IS_MPZ(b) ? long_quotient(a, b) : (double)a / (double)b;
}
static inline double rat_estimate(const rat *a) { return integer_quotient(a->num, a->den); }

/* The ticks that an operation on this value takes, which past one word is mostly a gcd. */
static inline uint64_t rat_ticks(const rat *a) {
  if (rat_is_small(a))
    return a->den == 1 ? 1 : 4;
  uint64_t words = (uint64_t)(fmpz_size(&a->num) + fmpz_size(&a->den));
  return words * (12 + words / 16);
}

/* Appends zeros until there are at least `size` values. */
void rat_vec_extend(rat_vec *v, uint32_t size);
void rat_vec_free(rat_vec *v);

#endif
