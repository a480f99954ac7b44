/* Numbers of a fixed count of machine words, least significant first.
 *
 * They own no memory, so a table of them is copied in one piece, and a number of 64 bits costs no
 * more than one of 8. Arithmetic wraps around at `n` limbs. Results may alias operands, unless a
 * function says otherwise.
 */
#ifndef STALSAT_DOMAIN_LIMBS_H
#define STALSAT_DOMAIN_LIMBS_H

#include <gmp.h>

#include <flint/fmpz.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef mp_limb_t limb;

enum { LIMB_BITS = FLINT_BITS, MAX_LIMBS = 256 };

/* Room for any one number. */
typedef limb number[MAX_LIMBS];

/* Limb `i` of 2^count - 1. */
static inline limb limb_of_ones(uint32_t count, uint32_t i) {
  if (count <= i * LIMB_BITS)
    return 0;
  return count >= (i + 1) * LIMB_BITS ? ~(limb)0 : ((limb)1 << count % LIMB_BITS) - 1;
}

/* Limb `i` of 2^bit. */
static inline limb limb_of_power(uint32_t bit, uint32_t i) {
  return (limb)(bit / LIMB_BITS == i) << bit % LIMB_BITS;
}

static inline void limbs_set_small(limb *r, limb a, uint32_t n) {
  r[0] = a;
  if (n > 1)
    memset(r + 1, 0, (n - 1) * sizeof *r);
}

static inline void limbs_copy(limb *r, const limb *a, uint32_t n) {
  r[0] = a[0];
  if (n > 1)
    memmove(r, a, n * sizeof *r);
}

static inline void limbs_ones(limb *r, uint32_t count, uint32_t n) {
  r[0] = limb_of_ones(count, 0);
  for (uint32_t i = 1; i < n; i++)
    r[i] = limb_of_ones(count, i);
}

static inline bool limbs_test(const limb *a, uint32_t bit) {
  return a[bit / LIMB_BITS] >> bit % LIMB_BITS & 1;
}

static inline void limbs_flip(limb *a, uint32_t bit) {
  a[bit / LIMB_BITS] ^= (limb)1 << bit % LIMB_BITS;
}

static inline bool limbs_is_zero(const limb *a, uint32_t n) {
  return !a[0] && (n == 1 || mpn_zero_p(a, n));
}

/* Negative, zero or positive, as a - b is. */
static inline int limbs_compare(const limb *a, const limb *b, uint32_t n) {
  return n == 1 ? (a[0] > b[0]) - (a[0] < b[0]) : mpn_cmp(a, b, n);
}

/* The position of the lowest bit that differs from those of `filler`, or the count of all bits. */
static inline uint32_t limbs_run(const limb *a, limb filler, uint32_t n) {
  for (uint32_t i = 0; i < n; i++)
    if (a[i] != filler)
      return i * LIMB_BITS + (uint32_t)__builtin_ctzl(a[i] ^ filler);
  return n * LIMB_BITS;
}

static inline uint32_t limbs_low_zeros(const limb *a, uint32_t n) { return limbs_run(a, 0, n); }
static inline uint32_t limbs_low_ones(const limb *a, uint32_t n) {
  return limbs_run(a, ~(limb)0, n);
}

/* The position above the highest set bit. */
static inline uint32_t limbs_length(const limb *a, uint32_t n) {
  while (n && !a[n - 1])
    n--;
  return n ? n * LIMB_BITS - (uint32_t)__builtin_clzl(a[n - 1]) : 0;
}

/* Both return whether the result wrapped around. */
static inline bool limbs_add(limb *r, const limb *a, const limb *b, uint32_t n) {
  if (n > 1)
    return mpn_add_n(r, a, b, n);
  bool wraps = a[0] > ~b[0];
  r[0] = a[0] + b[0];
  return wraps;
}

static inline bool limbs_subtract(limb *r, const limb *a, const limb *b, uint32_t n) {
  if (n > 1)
    return mpn_sub_n(r, a, b, n);
  bool wraps = a[0] < b[0];
  r[0] = a[0] - b[0];
  return wraps;
}

static inline void limbs_negate(limb *r, const limb *a, uint32_t n) {
  if (n > 1)
    mpn_neg(r, a, n);
  else
    r[0] = -a[0];
}

/* What the inlined operations below fall back on. */
void limbs_shift_up_long(limb *r, const limb *a, uint32_t distance, uint32_t n);
void limbs_shift_down_long(limb *r, const limb *a, uint32_t distance, uint32_t n);
void limbs_load_long(limb *r, const fmpz *a, uint32_t n);

static inline void limbs_shift_up(limb *r, const limb *a, uint32_t distance, uint32_t n) {
  if (n == 1)
    r[0] = distance < LIMB_BITS ? a[0] << distance : 0;
  else
    limbs_shift_up_long(r, a, distance, n);
}

static inline void limbs_shift_down(limb *r, const limb *a, uint32_t distance, uint32_t n) {
  if (n == 1)
    r[0] = distance < LIMB_BITS ? a[0] >> distance : 0;
  else
    limbs_shift_down_long(r, a, distance, n);
}

/* The residue of any integer. */
static inline void limbs_load(limb *r, const fmpz *a, uint32_t n) {
  if (n == 1 && !COEFF_IS_MPZ(*a))
    r[0] = (limb)*a;
  else
    limbs_load_long(r, a, n);
}

void limbs_store(fmpz *r, const limb *a, uint32_t n);

/* The absolute value in two's complement. Returns whether `a` is negative. */
bool limbs_magnitude(limb *r, const limb *a, uint32_t n);

/* r += a * b, where `r` is neither of the two. It is quick if `b` is near zero on either side. */
void limbs_add_product(limb *r, const limb *a, const limb *b, uint32_t n);

/* An odd factor that turns `a`, which is not zero, into a power of two. */
void limbs_normalizer(limb *r, const limb *a, uint32_t n);

#endif
