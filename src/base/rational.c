#include "base/rational.h"

#include "base/table.h"

#include <gmp.h>
#include <math.h>

static const double WORD_RANGE = 2.0 * (double)((ulong)1 << (FLINT_BITS - 1));

/* One division evens out the lengths, and Stein's algorithm does the rest. */
ulong word_gcd(ulong a, ulong b) {
  ulong low = a < b ? a : b, high = a < b ? b : a;
  if (low <= 1)
    return low ? 1 : high;
  high %= low;
  if (!high)
    return low;
  int twos = __builtin_ctzl(low | high);
  low >>= __builtin_ctzl(low);
  do {
    high >>= __builtin_ctzl(high);
    ulong difference = high > low ? high - low : low - high;
    low = high < low ? high : low;
    high = difference;
  } while (high);
  return low << twos;
}

/* The next three take one-word operands. They leave `r` alone and return false on overflow. */
static bool store_small(rat *r, slong num, slong den) {
  if (!word_is_small(num) || !word_is_small(den))
    return false;
  rat_clear(r);
  *r = (rat){num, den};
  return true;
}

static bool add_small(rat *r, rat a, rat b) {
  slong shared = (slong)word_gcd((ulong)a.den, (ulong)b.den), left, right, num, den;
  slong a_rest = shared == 1 ? a.den : a.den / shared;
  slong b_rest = shared == 1 ? b.den : b.den / shared;
  if (__builtin_mul_overflow(a.num, b_rest, &left) ||
      __builtin_mul_overflow(b.num, a_rest, &right) || __builtin_add_overflow(left, right, &num) ||
      __builtin_mul_overflow(a_rest, b.den, &den))
    return false;
  slong common = (slong)word_gcd(word_abs(num), (ulong)shared);
  return common == 1 ? store_small(r, num, den) : store_small(r, num / common, den / common);
}

static void cancel(slong *num, slong *den) {
  slong common = *den == 1 ? 1 : (slong)word_gcd(word_abs(*num), (ulong)*den);
  if (common > 1) {
    *num /= common;
    *den /= common;
  }
}

static bool mul_small(rat *r, rat a, rat b) {
  slong num, den;
  cancel(&a.num, &b.den);
  cancel(&b.num, &a.den);
  return !__builtin_mul_overflow(a.num, b.num, &num) &&
         !__builtin_mul_overflow(a.den, b.den, &den) && store_small(r, num, den);
}

void rat_add_general(rat *r, const rat *a, const rat *b) {
  if (!rat_is_small(a) || !rat_is_small(b) || !add_small(r, *a, *b))
    fmpq_add(r, a, b);
}

void rat_sub_general(rat *r, const rat *a, const rat *b) {
  if (!rat_is_small(a) || !rat_is_small(b) || !add_small(r, *a, (rat){-b->num, b->den}))
    fmpq_sub(r, a, b);
}

void rat_mul_general(rat *r, const rat *a, const rat *b) {
  if (!rat_is_small(a) || !rat_is_small(b) || !mul_small(r, *a, *b))
    fmpq_mul(r, a, b);
}

void rat_addmul_general(rat *r, const rat *a, const rat *b) {
  if (r->den == 1 && a->den == 1 && b->den == 1) {
    fmpz_addmul(&r->num, &a->num, &b->num);
    return;
  }
  rat product = RAT_ZERO;
  rat_mul_general(&product, a, b);
  rat_add_general(r, r, &product);
  rat_clear(&product);
}

void rat_div_general(rat *r, const rat *a, const rat *b) {
  if (!rat_is_small(a) || !rat_is_small(b) ||
      !mul_small(r, *a, b->num < 0 ? (rat){-b->den, -b->num} : (rat){b->den, b->num}))
    fmpq_div(r, a, b);
}

/* The leading two words of n, and how many words follow them. */
static double leading_words(long *skipped, fmpz n) {
  *skipped = 0;
  if (!COEFF_IS_MPZ(n))
    return (double)n;
  mpz_srcptr z = COEFF_TO_PTR(n);
  long size = (long)mpz_size(z);
  double lead = (double)mpz_getlimbn(z, size - 1);
  if (size > 1) {
    *skipped = size - 2;
    lead = lead * WORD_RANGE + (double)mpz_getlimbn(z, size - 2);
  }
  return mpz_sgn(z) * lead;
}

double long_quotient(fmpz a, fmpz b) {
  long a_skipped, b_skipped;
  double quotient = leading_words(&a_skipped, a) / leading_words(&b_skipped, b);
  return a_skipped == b_skipped ? quotient
                                : scalbln(quotient, FLINT_BITS * (a_skipped - b_skipped));
}

static uint64_t integer_hash(const fmpz *n) {
  const ulong prime = 2147483647;
  return COEFF_IS_MPZ(*n) ? fmpz_fdiv_ui(n, prime) : (uint64_t)*n;
}

void rat_set_double(rat *r, double value) {
  mpq_t exact;
  mpq_init(exact);
  mpq_set_d(exact, value);
  fmpq_set_mpq(r, exact);
  mpq_clear(exact);
}

void rat_round_down(rat *r, const rat *a, bool strictly) {
  if (rat_is_integer(a))
    fmpz_sub_ui(&r->num, &a->num, strictly);
  else
    fmpz_fdiv_q(&r->num, &a->num, &a->den);
  fmpz_one(&r->den);
}

uint32_t rat_hash(const rat *a) {
  return hash_mix(hash_mix(0, integer_hash(&a->num)), integer_hash(&a->den));
}

void rat_vec_extend(rat_vec *v, uint32_t size) {
  while (v->size < size)
    vec_push(v, RAT_ZERO);
}

void rat_vec_free(rat_vec *v) {
  vec_each(value, v)
    rat_clear(value);
  vec_free(v);
}
