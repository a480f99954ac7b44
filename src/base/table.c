#include "base/table.h"

#include "base/memory.h"

#include <string.h>

static void place(table *t, table_slot slot) {
  uint32_t mask = t->capacity - 1, i = slot.hash & mask;
  while (t->slots[i].id != NO_ID)
    i = (i + 1) & mask;
  t->slots[i] = slot;
}

static void enlarge(table *t) {
  table old = *t;
  if (old.capacity > UINT32_MAX / 2)
    memory_fail();
  uint32_t capacity = old.capacity ? 2 * old.capacity : 16;
  t->slots = memory_resize(NULL, capacity, sizeof(table_slot));
  t->capacity = capacity;
  memset(t->slots, 0xff, capacity * sizeof(table_slot));
  for (uint32_t i = 0; i < old.capacity; i++)
    if (old.slots[i].id != NO_ID)
      place(t, old.slots[i]);
  memory_free(old.slots);
}

void table_insert(table *t, uint32_t hash, uint32_t id) {
  if (t->count >= t->capacity / 2 + t->capacity / 8)
    enlarge(t);
  place(t, (table_slot){hash, id});
  t->count++;
}

/* Starting after a free slot, each entry moves only over slots that are already done. */
void table_truncate(table *t, uint32_t end) {
  uint32_t start = 0;
  while (start < t->capacity && t->slots[start].id != NO_ID)
    start++;
  for (uint32_t i = 0; i < t->capacity; i++) {
    table_slot *home = &t->slots[(start + i) & (t->capacity - 1)], slot = *home;
    home->id = NO_ID;
    if (slot.id < end)
      place(t, slot);
    else
      t->count -= slot.id != NO_ID;
  }
}

void table_free(table *t) {
  memory_free(t->slots);
  *t = (table){0};
}

uint32_t hash_bytes(const char *bytes, size_t length) {
  uint32_t hash = (uint32_t)length;
  uint64_t word = 0;
  for (; length >= sizeof word; bytes += sizeof word, length -= sizeof word) {
    memcpy(&word, bytes, sizeof word);
    hash = hash_mix(hash, word);
  }
  for (word = 0; length; length--)
    word = word << 8 | (uint8_t)*bytes++;
  return hash_mix(hash, word);
}

void table_copy(table *t, const table *other) {
  if (!other->capacity)
    return;
  *t = (table){memory_resize(NULL, other->capacity, sizeof(table_slot)), other->count,
               other->capacity};
  memcpy(t->slots, other->slots, t->capacity * sizeof(table_slot));
}
