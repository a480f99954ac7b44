/* Occurrence lists: the clauses of each Boolean variable, and the forms of each unknown. */
#ifndef STALSAT_DILEMMA_OCCURRENCES_H
#define STALSAT_DILEMMA_OCCURRENCES_H

#include "base/tuning.h"
#include "integrity/circuit.h"

enum {
  /* A variable in more clauses is a hub: it joins a region, but does not bring them along. */
  HUB_CLAUSES = THRESHOLD(256, 12),
  /* The same for an unknown and its forms. */
  HUB_FORMS = THRESHOLD(48, 8)
};

typedef struct {
  uint32_t item, next;
} occurrence;

typedef struct {
  uint32_t first; /* 0 for an empty list */
  uint32_t count : 31;
  uint32_t is_hub : 1;
} occurrence_list;

/* Zeroed lists are empty. */
typedef struct {
  VEC(occurrence_list) of_var, of_unknown;
  VEC(occurrence_list) bounds_of_unknown; /* the first few forms that have no other unknown */
  u32_vec in_calls;                       /* by unknown: how often it is an argument or a result */
  VEC(occurrence) links;
  uint32_t clauses, forms, calls; /* how many of the circuit's are listed */
} occurrences;

/* Lists what the circuit has gained. */
void occurrences_update(occurrences *o, const circuit *c);
void occurrences_free(occurrences *o);

/* Runs `link` through a list, newest first; the item is `o->links.at[link].item`. */
#define occurrences_each(link, o, list)                                                            \
  for (uint32_t link = (list).first; link; link = (o)->links.at[link].next)

#endif
