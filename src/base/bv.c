#include "base/bv.h"

static bool fits_machine(uint32_t width) { return width <= FLINT_BITS; }
static ulong machine_ones(uint32_t width) { return ~(ulong)0 >> (FLINT_BITS - width); }
static ulong machine_word(const fmpz *a) { return COEFF_IS_MPZ(*a) ? fmpz_get_ui(a) : (ulong)*a; }

static void set_machine_word(fmpz *r, ulong word, uint32_t width) {
  fmpz_set_ui(r, word & machine_ones(width));
}

void bv_reduce(fmpz *r, const fmpz *a, uint32_t width) {
  if (fits_machine(width) && !COEFF_IS_MPZ(*a))
    set_machine_word(r, (ulong)*a, width);
  else
    fmpz_fdiv_r_2exp(r, a, width);
}

void bv_signed(fmpz *r, const fmpz *a, uint32_t width) {
  if (fmpz_bits(a) < width) {
    fmpz_set(r, a);
    return;
  }
  bv_reduce(r, a, width);
  if (fmpz_tstbit(r, width - 1)) {
    bv_neg(r, r, width);
    fmpz_neg(r, r);
  }
}

/* By halves, so that a wide word costs little more than its length. */
void bv_random(fmpz *r, rng *source, uint32_t width) {
  if (width <= FLINT_BITS) {
    fmpz_set_ui(r, rng_next(source) >> (64 - width));
    return;
  }
  fmpz low = 0;
  bv_random(&low, source, width / 2);
  bv_random(r, source, width - width / 2);
  fmpz_mul_2exp(r, r, width / 2);
  fmpz_add(r, r, &low);
  fmpz_clear(&low);
}

void bv_ones(fmpz *r, uint32_t width) { bv_reduce(r, &(fmpz){-1}, width); }
bool bv_is_ones(const fmpz *a, uint32_t width) { return fmpz_popcnt(a) == width; }
int32_t bv_log(const fmpz *a) { return fmpz_popcnt(a) == 1 ? (int32_t)fmpz_val2(a) : -1; }

/* Newton's step x(2 - ax) doubles the bits that are right. */
void bv_inverse(fmpz *r, const fmpz *a, uint32_t width) {
  fmpz x = 1, step = 0;
  for (uint32_t right = 1; right < width; right *= 2) {
    fmpz_mul(&step, a, &x);
    fmpz_sub(&step, &(fmpz){2}, &step);
    fmpz_mul(&x, &x, &step);
    bv_reduce(&x, &x, 2 * right);
  }
  bv_reduce(r, &x, width);
  fmpz_clear(&x);
  fmpz_clear(&step);
}

int bv_compare_signed(const fmpz *a, const fmpz *b, uint32_t width) {
  int signs = fmpz_tstbit(b, width - 1) - fmpz_tstbit(a, width - 1);
  return signs ? signs : fmpz_cmp(a, b);
}

void bv_neg(fmpz *r, const fmpz *a, uint32_t width) {
  fmpz_neg(r, a);
  bv_reduce(r, r, width);
}

void bv_not(fmpz *r, const fmpz *a, uint32_t width) {
  fmpz_complement(r, a);
  bv_reduce(r, r, width);
}

/* An operation on integers, whose result is then cut to the width. */
#define WRAPPING(name, machine_operator, integer_function)                                         \
  void name(fmpz *r, const fmpz *a, const fmpz *b, uint32_t width) {                               \
    if (fits_machine(width)) {                                                                     \
      set_machine_word(r, machine_word(a) machine_operator machine_word(b), width);                \
    } else {                                                                                       \
      integer_function(r, a, b);                                                                   \
      bv_reduce(r, r, width);                                                                      \
    }                                                                                              \
  }

WRAPPING(bv_add, +, fmpz_add)
WRAPPING(bv_mul, *, fmpz_mul)
WRAPPING(bv_and, &, fmpz_and)
WRAPPING(bv_or, |, fmpz_or)
WRAPPING(bv_xor, ^, fmpz_xor)

void bv_udiv(fmpz *r, const fmpz *a, const fmpz *b, uint32_t width) {
  if (fmpz_is_zero(b))
    bv_ones(r, width);
  else if (fits_machine(width))
    fmpz_set_ui(r, machine_word(a) / machine_word(b));
  else
    fmpz_fdiv_q(r, a, b);
}

void bv_urem(fmpz *r, const fmpz *a, const fmpz *b, uint32_t width) {
  if (fmpz_is_zero(b))
    fmpz_set(r, a);
  else if (fits_machine(width))
    fmpz_set_ui(r, machine_word(a) % machine_word(b));
  else
    fmpz_fdiv_r(r, a, b);
}

static ulong shift_distance(const fmpz *b, uint32_t width) {
  return fmpz_cmp_ui(b, width) < 0 ? machine_word(b) : width;
}

void bv_shl(fmpz *r, const fmpz *a, const fmpz *b, uint32_t width) {
  fmpz_mul_2exp(r, a, shift_distance(b, width));
  bv_reduce(r, r, width);
}

void bv_lshr(fmpz *r, const fmpz *a, const fmpz *b, uint32_t width) {
  fmpz_fdiv_q_2exp(r, a, shift_distance(b, width));
}

void bv_ashr(fmpz *r, const fmpz *a, const fmpz *b, uint32_t width) {
  ulong distance = shift_distance(b, width);
  bv_signed(r, a, width);
  fmpz_fdiv_q_2exp(r, r, distance);
  bv_reduce(r, r, width);
}
