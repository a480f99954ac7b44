/* Rationals with an infinitesimal part, which turn strict bounds into weak ones.
 *
 * Ownership and aliasing are those of rationals.
 */
#ifndef STALSAT_THEORY_PERTURBED_H
#define STALSAT_THEORY_PERTURBED_H

#include "base/rational.h"

/* real + tiny * delta, for every positive delta that is small enough. */
typedef struct {
  rat real, tiny;
} perturbed;

#define PERTURBED_ZERO ((perturbed){{0, 1}, {0, 1}})

static inline void perturbed_clear(perturbed *a) {
  rat_clear(&a->real);
  rat_clear(&a->tiny);
}

static inline void perturbed_set(perturbed *r, const perturbed *a) {
  rat_set(&r->real, &a->real);
  rat_set(&r->tiny, &a->tiny);
}

static inline int perturbed_sign(const perturbed *a) {
  return rat_is_zero(&a->real) ? rat_sign(&a->tiny) : rat_sign(&a->real);
}

static inline int perturbed_compare(const perturbed *a, const perturbed *b) {
  int order = rat_compare(&a->real, &b->real);
  return order ? order : rat_compare(&a->tiny, &b->tiny);
}

static inline void perturbed_sub(perturbed *r, const perturbed *a, const perturbed *b) {
  rat_sub(&r->real, &a->real, &b->real);
  rat_sub(&r->tiny, &a->tiny, &b->tiny);
}

static inline void perturbed_mul(perturbed *r, const perturbed *a, const rat *factor) {
  rat_mul(&r->real, &a->real, factor);
  rat_mul(&r->tiny, &a->tiny, factor);
}

static inline void perturbed_div(perturbed *r, const perturbed *a, const rat *divisor) {
  rat_div(&r->real, &a->real, divisor);
  rat_div(&r->tiny, &a->tiny, divisor);
}

/* r += a * factor */
static inline void perturbed_addmul(perturbed *r, const perturbed *a, const rat *factor) {
  if (!rat_is_zero(&a->real))
    rat_addmul(&r->real, &a->real, factor);
  if (!rat_is_zero(&a->tiny))
    rat_addmul(&r->tiny, &a->tiny, factor);
}

/* The ticks that an operation on this value takes. */
static inline uint64_t perturbed_ticks(const perturbed *a) {
  return rat_ticks(&a->real) + (rat_is_zero(&a->tiny) ? 0 : rat_ticks(&a->tiny));
}

#endif
