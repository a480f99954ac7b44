/* Maps from terms to terms that respect negation. A zeroed map is empty. */
#ifndef STALSAT_REWRITE_TERM_MAP_H
#define STALSAT_REWRITE_TERM_MAP_H

#include "base/numbering.h"
#include "term/term.h"

typedef struct {
  numbering keys;
  term_vec values; /* by the key's number */
} term_map;

static inline bool term_map_has(const term_map *m, term key) {
  return numbering_has(&m->keys, term_index(key));
}

/* NO_TERM for a key that is absent, or was given that value. */
static inline term term_map_get(const term_map *m, term key) {
  uint32_t number = numbering_find(&m->keys, term_index(key));
  if (number == NO_ID || m->values.at[number] == NO_TERM)
    return NO_TERM;
  return term_not_if(m->values.at[number], term_negated(key));
}

static inline void term_map_set(term_map *m, term key, term value) {
  uint32_t number = numbering_add(&m->keys, term_index(key));
  if (number == m->values.size)
    vec_push(&m->values, NO_TERM);
  m->values.at[number] = value == NO_TERM ? value : term_not_if(value, term_negated(key));
}

/* It costs the number of keys. */
static inline void term_map_clear(term_map *m) {
  numbering_clear(&m->keys);
  m->values.size = 0;
}

static inline void term_map_free(term_map *m) {
  numbering_free(&m->keys);
  vec_free(&m->values);
}

#endif
