/* The one growable array. A zeroed vector is empty.
 *
 * The macros take a pointer to the vector and may evaluate it more than once. Growing moves the
 * items, so neither keep pointers to them across a push nor push one of the vector's own items.
 */
#ifndef STALSAT_BASE_VEC_H
#define STALSAT_BASE_VEC_H

#include "base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define VEC(type)                                                                                  \
  struct {                                                                                         \
    type *at;                                                                                      \
    uint32_t size, capacity;                                                                       \
  }

typedef VEC(uint8_t) u8_vec;
typedef VEC(uint32_t) u32_vec;
typedef VEC(char) char_vec;

/* The absent index. */
#define NO_ID UINT32_MAX

void *vec_enlarge(void *items, uint32_t *capacity, size_t wanted, size_t item_size);
void vec_zero_tail(void *items, uint32_t *size, size_t wanted, size_t item_size);

#define vec_item_size(v) sizeof(__typeof__(*(v)->at))

#define vec_reserve(v, n)                                                                          \
  ((size_t)(n) > (v)->capacity                                                                     \
       ? (void)((v)->at = vec_enlarge((v)->at, &(v)->capacity, (n), vec_item_size(v)))             \
       : (void)0)

/* The item may be a compound literal, but must not read the vector's size. */
#define vec_push(v, ...)                                                                           \
  (vec_reserve((v), (size_t)(v)->size + 1), (void)((v)->at[(v)->size++] = (__VA_ARGS__)))

/* Appends zeroed items until there are at least `n`. */
#define vec_extend(v, n)                                                                           \
  (vec_reserve((v), (n)), vec_zero_tail((v)->at, &(v)->size, (n), vec_item_size(v)))

/* Overwrites the vector with the bytes of another's items. */
#define vec_copy(v, other)                                                                         \
  (vec_reserve((v), (other)->size), (v)->size = (other)->size,                                     \
   (v)->size ? (void)memcpy((v)->at, (other)->at, (v)->size * vec_item_size(v)) : (void)0)

#define vec_pop(v) ((v)->at[--(v)->size])
#define vec_last(v) ((v)->at[(v)->size - 1])
#define vec_free(v) (memory_free((v)->at), (v)->at = NULL, (void)((v)->size = (v)->capacity = 0))

#define vec_sort(v, compare)                                                                       \
  ((v)->size > 1 ? qsort((v)->at, (v)->size, vec_item_size(v), (compare)) : (void)0)

/* Points `item` at each item in turn. The loop must not grow the vector. */
#define vec_each(item, v)                                                                          \
  for (__typeof__(&*(v)->at) item = (v)->at, item##_end = (v)->size ? item + (v)->size : item;     \
       item != item##_end; item++)

/* Increasing order, for vec_sort. */
int u32_compare(const void *a, const void *b);

/* Sorts the items, and drops repeats. */
void u32_sort_distinct(u32_vec *v);

#endif
