/* Choosing splits within a region.
 *
 * Only pending clauses are split: a case without any is a conjunction of its leaves.
 */
#ifndef STALSAT_DILEMMA_SPLITTER_H
#define STALSAT_DILEMMA_SPLITTER_H

#include "dilemma/window.h"

/* Some clauses of the region: a range of the splitter's `listed`. */
typedef struct {
  uint32_t start, end;
} scope;

typedef struct {
  lit first;    /* the case to take first, or NO_LIT if no clause is pending */
  bool goes_on; /* the other case continues a many-way split, and so is no deeper */
} split;

typedef struct {
  uint32_t position, leader, next;
} part_link;

typedef struct {
  window *window;
  u32_vec listed;
  VEC(scope) parts;
  u32_vec leaders; /* a union-find forest over the region's variables */
  u32_vec heads;   /* by leader: its first link plus one, or 0 */
  VEC(part_link) links;
} splitter;

void splitter_free(splitter *s);

/* Starts on a new region, and returns all of its clauses. */
scope splitter_start(splitter *s);

static inline const region_clause *splitter_clause(const splitter *s, uint32_t position) {
  return &s->window->region.clauses.at[s->listed.at[position]];
}

split splitter_choose(splitter *s, scope within);

/* Appends to `parts` the groups of unsatisfied clauses that share no open variable with each
 * other and have a pending clause. */
void splitter_divide(splitter *s, scope whole);

#endif
