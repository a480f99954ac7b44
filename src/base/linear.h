/* Sparse linear sums. */
#ifndef STALSAT_BASE_LINEAR_H
#define STALSAT_BASE_LINEAR_H

#include "base/rational.h"

typedef struct {
  rat coeff;
  uint32_t var;
} monomial;

/* A sum is normal when its variables increase and no coefficient is zero. */
typedef VEC(monomial) linear;

/* Both append, and leave it to linear_normalize to merge. */
void linear_push(linear *sum, uint32_t var, const rat *coeff);
void linear_push_scaled(linear *sum, const linear *other, const rat *factor);

linear linear_copy(const linear *sum);

void linear_normalize(linear *sum);

/* Scales a normal, non-empty sum to coprime integers with a positive first one.
 * `factor` receives what it was multiplied by. */
void linear_make_primitive(rat *factor, linear *sum);

/* Multiplies a sum of integers by `factor` modulo 2^width. Each coefficient becomes the residue
 * closest to zero, and zeros are dropped. */
void linear_wrap(linear *sum, const fmpz *factor, uint32_t width);

/* `point` is indexed by variable. */
void linear_evaluate(rat *value, const linear *sum, const rat *point);

bool linear_equal(const linear *a, const linear *b);
uint32_t linear_hash(const linear *sum);

/* Empties the sum and keeps its room. */
void linear_reset(linear *sum);
void linear_free(linear *sum);

#endif
