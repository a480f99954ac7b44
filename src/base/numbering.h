/* Numberings: a few members of a large range, numbered densely in the order of their arrival.
 *
 * Clearing costs the number of members, not the range. A zeroed numbering is empty.
 */
#ifndef STALSAT_BASE_NUMBERING_H
#define STALSAT_BASE_NUMBERING_H

#include "base/vec.h"

#include <stdbool.h>

typedef struct {
  u32_vec members; /* by number */
  u32_vec numbers; /* by member: its number plus one, or 0 */
} numbering;

/* The member's number, or NO_ID. */
static inline uint32_t numbering_find(const numbering *n, uint32_t member) {
  return member < n->numbers.size ? n->numbers.at[member] - 1 : NO_ID;
}

static inline bool numbering_has(const numbering *n, uint32_t member) {
  return numbering_find(n, member) != NO_ID;
}

/* The member's number, which is a new one if it had none. */
static inline uint32_t numbering_add(numbering *n, uint32_t member) {
  if (!numbering_has(n, member)) {
    vec_extend(&n->numbers, (size_t)member + 1);
    vec_push(&n->members, member);
    n->numbers.at[member] = n->members.size;
  }
  return n->numbers.at[member] - 1;
}

/* Keeps the first `size` members. */
static inline void numbering_truncate(numbering *n, uint32_t size) {
  while (n->members.size > size)
    n->numbers.at[vec_pop(&n->members)] = 0;
}

static inline void numbering_clear(numbering *n) { numbering_truncate(n, 0); }

static inline void numbering_free(numbering *n) {
  vec_free(&n->members);
  vec_free(&n->numbers);
}

#endif
