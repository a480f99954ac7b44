#include "theory/word_dyadic.h"

#include <assert.h>

/* With the binary point above the top bit, the machine's wrapping is the modulus. */
static ulong fixed_point(const dyadic *d) {
  return d->bits ? (ulong)d->num << (FLINT_BITS - d->bits) : 0;
}

static void set_fixed_point(dyadic *d, ulong word) {
  int zeros = word ? __builtin_ctzl(word) : 0;
  d->bits = word ? (uint32_t)(FLINT_BITS - zeros) : 0;
  fmpz_set_si(&d->num, (slong)word >> zeros);
}

static bool is_small(const dyadic *d) { return d->bits <= FLINT_BITS && !COEFF_IS_MPZ(d->num); }

void dyadic_addmul(dyadic *d, const dyadic *a, const fmpz *factor) {
  if (!a->bits || fmpz_is_zero(factor))
    return;
  if (is_small(d) && is_small(a) && !COEFF_IS_MPZ(*factor)) {
    set_fixed_point(d, fixed_point(d) + fixed_point(a) * (ulong)*factor);
    return;
  }
  uint32_t bits = FLINT_MAX(d->bits, a->bits);
  fmpz product = 0;
  fmpz_mul(&product, &a->num, factor);
  fmpz_mul_2exp(&product, &product, bits - a->bits);
  fmpz_mul_2exp(&d->num, &d->num, bits - d->bits);
  fmpz_add(&d->num, &d->num, &product);
  fmpz_clear(&product);
  bv_signed(&d->num, &d->num, bits);
  d->bits = fmpz_is_zero(&d->num) ? 0 : bits - (uint32_t)fmpz_val2(&d->num);
  fmpz_fdiv_q_2exp(&d->num, &d->num, bits - d->bits);
}

void dyadic_cancel(fmpz *factor, const dyadic *a, uint32_t bits) {
  assert(a->bits <= bits);
  fmpz_mul_2exp(factor, &a->num, bits - a->bits);
  fmpz_neg(factor, factor);
}

void dyadic_invert(fmpz *factor, const dyadic *a) {
  if (fmpz_is_pm1(&a->num))
    fmpz_set(factor, &a->num);
  else
    bv_inverse(factor, &a->num, a->bits);
}
