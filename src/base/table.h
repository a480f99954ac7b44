/* The one hash table: a set of indices into an array that the caller owns.
 *
 * The table keeps each index with its hash and never sees a key, so it serves every key type.
 * A zeroed table is empty.
 */
#ifndef STALSAT_BASE_TABLE_H
#define STALSAT_BASE_TABLE_H

#include "base/vec.h"

#include <stdbool.h>

typedef struct {
  uint32_t hash;
  uint32_t id; /* NO_ID in a free slot */
} table_slot;

typedef struct {
  table_slot *slots;
  uint32_t count, capacity; /* the capacity is zero or a power of two */
} table;

typedef bool table_match(const void *key, uint32_t id);

/* The index with this hash that `match` accepts, or NO_ID. */
static inline uint32_t table_find(const table *t, uint32_t hash, table_match *match,
                                  const void *key) {
  if (!t->capacity)
    return NO_ID;
  for (uint32_t i = hash;; i++) {
    table_slot slot = t->slots[i & (t->capacity - 1)];
    if (slot.id == NO_ID || (slot.hash == hash && match(key, slot.id)))
      return slot.id;
  }
}

void table_insert(table *t, uint32_t hash, uint32_t id);
void table_free(table *t);

/* Fills an empty table. */
void table_copy(table *t, const table *other);

/* Removes every index from `end` on. It costs the table's capacity. */
void table_truncate(table *t, uint32_t end);

static inline uint32_t hash_mix(uint32_t hash, uint64_t word) {
  uint64_t mixed = (word + hash * 0xff51afd7ed558ccdULL + 1) * 0x9e3779b97f4a7c15ULL;
  return (uint32_t)(((mixed ^ (mixed >> 32)) * 0x9e3779b97f4a7c15ULL) >> 32);
}

uint32_t hash_bytes(const char *bytes, size_t length);

#endif
