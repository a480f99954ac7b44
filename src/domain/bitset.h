/* Sets of row numbers. Their fixed size is the size limit of a cone. A zeroed set is empty. */
#ifndef STALSAT_DOMAIN_BITSET_H
#define STALSAT_DOMAIN_BITSET_H

#include <stdbool.h>
#include <stdint.h>

enum { BITSET_WORDS = 4, BITSET_SIZE = 64 * BITSET_WORDS };

typedef struct {
  uint64_t word[BITSET_WORDS];
} bitset;

static inline void bitset_add(bitset *s, uint32_t i) { s->word[i / 64] |= 1ULL << (i % 64); }
static inline bool bitset_has(const bitset *s, uint32_t i) {
  return (s->word[i / 64] >> (i % 64)) & 1;
}

/* The numbers below `count`. */
static inline bitset bitset_below(uint32_t count) {
  bitset s = {0};
  for (uint32_t w = 0; 64 * w < count; w++)
    s.word[w] = count - 64 * w >= 64 ? UINT64_MAX : (1ULL << (count % 64)) - 1;
  return s;
}

static inline bitset bitset_or(bitset a, bitset b) {
  for (int w = 0; w < BITSET_WORDS; w++)
    a.word[w] |= b.word[w];
  return a;
}

static inline bitset bitset_and(bitset a, bitset b) {
  for (int w = 0; w < BITSET_WORDS; w++)
    a.word[w] &= b.word[w];
  return a;
}

static inline bitset bitset_minus(bitset a, bitset b) {
  for (int w = 0; w < BITSET_WORDS; w++)
    a.word[w] &= ~b.word[w];
  return a;
}

static inline bool bitset_is_empty(bitset s) {
  uint64_t any = 0;
  for (int w = 0; w < BITSET_WORDS; w++)
    any |= s.word[w];
  return !any;
}

static inline bool bitset_within(bitset a, bitset b) { return bitset_is_empty(bitset_minus(a, b)); }

static inline uint32_t bitset_count(bitset s) {
  uint32_t count = 0;
  for (int w = 0; w < BITSET_WORDS; w++)
    if (s.word[w])
      count += (uint32_t)__builtin_popcountll(s.word[w]);
  return count;
}

/* Removes the least member and stores it in `i`. Returns false if there is none. */
static inline bool bitset_take(bitset *s, uint32_t *i) {
  for (uint32_t w = 0; w < BITSET_WORDS; w++)
    if (s->word[w]) {
      *i = 64 * w + (uint32_t)__builtin_ctzll(s->word[w]);
      s->word[w] &= s->word[w] - 1;
      return true;
    }
  return false;
}

/* Adds `offset` to each member. The results must fit. */
static inline bitset bitset_shift(bitset s, uint32_t offset) {
  bitset shifted = {0};
  for (uint32_t i; bitset_take(&s, &i);)
    bitset_add(&shifted, i + offset);
  return shifted;
}

#endif
