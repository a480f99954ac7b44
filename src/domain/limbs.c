#include "domain/limbs.h"

#include "base/bv.h"

void limbs_shift_up_long(limb *r, const limb *a, uint32_t distance, uint32_t n) {
  uint32_t whole = FLINT_MIN(distance / LIMB_BITS, n);
  memmove(r + whole, a, (n - whole) * sizeof *r);
  memset(r, 0, whole * sizeof *r);
  if (distance % LIMB_BITS)
    mpn_lshift(r, r, n, distance % LIMB_BITS);
}

void limbs_shift_down_long(limb *r, const limb *a, uint32_t distance, uint32_t n) {
  uint32_t whole = FLINT_MIN(distance / LIMB_BITS, n);
  memmove(r, a + whole, (n - whole) * sizeof *r);
  memset(r + n - whole, 0, whole * sizeof *r);
  if (distance % LIMB_BITS)
    mpn_rshift(r, r, n, distance % LIMB_BITS);
}

void limbs_load_long(limb *r, const fmpz *a, uint32_t n) {
  if (COEFF_IS_MPZ(*a)) {
    for (uint32_t i = 0; i < n; i++)
      r[i] = mpz_getlimbn(COEFF_TO_PTR(*a), i);
  } else {
    limbs_set_small(r, (limb)FLINT_ABS(*a), n);
  }
  if (fmpz_sgn(a) < 0)
    limbs_negate(r, r, n);
}

void limbs_store(fmpz *r, const limb *a, uint32_t n) { fmpz_set_ui_array(r, a, n); }

bool limbs_magnitude(limb *r, const limb *a, uint32_t n) {
  bool negative = limbs_test(a, n * LIMB_BITS - 1);
  if (negative)
    limbs_negate(r, a, n);
  else
    limbs_copy(r, a, n);
  return negative;
}

void limbs_add_product(limb *r, const limb *a, const limb *b, uint32_t n) {
  number magnitude;
  bool negative = limbs_magnitude(magnitude, b, n);
  for (uint32_t i = 0; i < n; i++)
    if (magnitude[i] && negative)
      mpn_submul_1(r + i, a, n - i, magnitude[i]);
    else if (magnitude[i])
      mpn_addmul_1(r + i, a, n - i, magnitude[i]);
}

/* An odd number is its own inverse modulo 8, and Newton's step doubles the bits that are right. */
static limb invert_odd(limb odd) {
  limb inverse = odd;
  while (inverse * odd != 1)
    inverse *= 2 - inverse * odd;
  return inverse;
}

void limbs_normalizer(limb *r, const limb *a, uint32_t n) {
  bool negative = limbs_magnitude(r, a, n);
  limbs_shift_down(r, r, limbs_low_zeros(r, n), n);
  if (n == 1) {
    r[0] = invert_odd(r[0]);
  } else if (limbs_length(r, n) > 1) {
    fmpz odd = 0;
    limbs_store(&odd, r, n);
    bv_inverse(&odd, &odd, n * LIMB_BITS);
    limbs_load(r, &odd, n);
    fmpz_clear(&odd);
  }
  if (negative)
    limbs_negate(r, r, n);
}
