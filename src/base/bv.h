/* Bit-vector values: the arithmetic of SMT-LIB's words, at any width.
 *
 * A value of width w is an integer in [0, 2^w). Up to 64 bits an operation is done in one machine
 * word. Results may alias operands.
 */
#ifndef STALSAT_BASE_BV_H
#define STALSAT_BASE_BV_H

#include "base/random.h"

#include <flint/fmpz.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_WIDTH = 1 << 20 };

/* Roughly the ticks that an operation takes beyond those of one on a machine word. */
static inline uint64_t bv_extra_ticks(uint32_t width) { return width > FLINT_BITS ? width / 8 : 0; }

/* The value that is congruent to any integer `a`. */
void bv_reduce(fmpz *r, const fmpz *a, uint32_t width);

/* The integer in [-2^(w-1), 2^(w-1)) that is congruent to any integer `a`. */
void bv_signed(fmpz *r, const fmpz *a, uint32_t width);

void bv_random(fmpz *r, rng *source, uint32_t width);

void bv_ones(fmpz *r, uint32_t width);
bool bv_is_ones(const fmpz *a, uint32_t width);

/* The n with a = 2^n, or -1. */
int32_t bv_log(const fmpz *a);

/* The inverse of any odd integer. */
void bv_inverse(fmpz *r, const fmpz *a, uint32_t width);

/* Negative, zero or positive, as a - b is in two's complement. */
int bv_compare_signed(const fmpz *a, const fmpz *b, uint32_t width);

void bv_neg(fmpz *r, const fmpz *a, uint32_t width);
void bv_not(fmpz *r, const fmpz *a, uint32_t width);

typedef void bv_operation(fmpz *r, const fmpz *a, const fmpz *b, uint32_t width);

/* A quotient by zero is all ones, and the remainder is the dividend. */
bv_operation bv_add, bv_mul, bv_udiv, bv_urem, bv_and, bv_or, bv_xor, bv_shl, bv_lshr, bv_ashr;

#endif
