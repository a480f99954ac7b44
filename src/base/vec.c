#include "base/vec.h"

#include <string.h>

void *vec_enlarge(void *items, uint32_t *capacity, size_t wanted, size_t item_size) {
  if (wanted >= NO_ID)
    memory_fail();
  size_t room = (size_t)*capacity + *capacity / 2 + 2;
  if (room < wanted || room >= NO_ID)
    room = wanted;
  items = memory_resize(items, room, item_size);
  *capacity = (uint32_t)room;
  return items;
}

void vec_zero_tail(void *items, uint32_t *size, size_t wanted, size_t item_size) {
  if (wanted <= *size)
    return;
  memset((char *)items + *size * item_size, 0, (wanted - *size) * item_size);
  *size = (uint32_t)wanted;
}

int u32_compare(const void *a, const void *b) {
  uint32_t x = *(const uint32_t *)a, y = *(const uint32_t *)b;
  return (x > y) - (x < y);
}

void u32_sort_distinct(u32_vec *v) {
  vec_sort(v, u32_compare);
  uint32_t kept = 0;
  vec_each(item, v) {
    if (!kept || v->at[kept - 1] != *item)
      v->at[kept++] = *item;
  }
  v->size = kept;
}
