/* Seeded pseudo-random numbers (SplitMix64). Any state is a good seed. */
#ifndef STALSAT_BASE_RANDOM_H
#define STALSAT_BASE_RANDOM_H

#include <stdint.h>

typedef struct {
  uint64_t state;
} rng;

static inline uint64_t rng_next(rng *r) {
  uint64_t z = r->state += 0x9e3779b97f4a7c15ULL;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9ULL;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebULL;
  return z ^ (z >> 31);
}

/* A number in [0, bound). */
static inline uint32_t rng_below(rng *r, uint32_t bound) {
  return (uint32_t)(((rng_next(r) >> 32) * bound) >> 32);
}

/* A number from `low` to `high`. */
static inline int32_t rng_between(rng *r, int32_t low, int32_t high) {
  return low + (int32_t)rng_below(r, (uint32_t)(high - low + 1));
}

#endif
