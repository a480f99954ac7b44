/* Dyadic fractions modulo 1: the coefficients of congruences of all widths at once.
 *
 * A sum is zero modulo 2^w when the sum over 2^w is an integer. In that form congruences of
 * different widths are added without scaling. A word with the coefficient odd / 2^k matters in its
 * low k bits, and one coefficient is a multiple of another just if its k is not greater.
 */
#ifndef STALSAT_THEORY_WORD_DYADIC_H
#define STALSAT_THEORY_WORD_DYADIC_H

#include "base/bv.h"

/* num / 2^bits, where num is odd and closest to zero; or zero, with both fields zero. */
typedef struct {
  fmpz num;
  uint32_t bits;
} dyadic;

static inline void dyadic_clear(dyadic *d) {
  fmpz_clear(&d->num);
  *d = (dyadic){0};
}

/* d += factor * a, where `a` need not be in lowest terms. */
void dyadic_addmul(dyadic *d, const dyadic *a, const fmpz *factor);

/* The factor with a + factor / 2^bits = 0. `a` must not have more bits. */
void dyadic_cancel(fmpz *factor, const dyadic *a, uint32_t bits);

/* An odd factor that turns the numerator of `a`, which is not zero, into 1. */
void dyadic_invert(fmpz *factor, const dyadic *a);

#endif
