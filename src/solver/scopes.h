/* The stack of assertions, and what its scopes weigh.
 *
 * Level 0 lies outside every scope. The *weight* up to an assertion is the number of term nodes
 * that it and those before it reach.
 */
#ifndef STALSAT_SOLVER_SCOPES_H
#define STALSAT_SOLVER_SCOPES_H

#include "base/numbering.h"
#include "term/term.h"

typedef struct {
  term formula;
  uint32_t weight;  /* up to it */
  uint8_t theories; /* likewise */
  bool tracked;     /* it may be named in a core */
} assertion;

/* A zeroed stack with `terms` set is empty. */
typedef struct {
  const term_table *terms;
  VEC(assertion) assertions;
  u32_vec starts; /* by open scope: its first assertion */
  numbering reached;
  term_vec stack;
} scopes;

void scopes_free(scopes *s);

void scopes_push(scopes *s);
void scopes_pop(scopes *s);
void scopes_assert(scopes *s, term formula, bool tracked);

/* How many assertions the levels up to this one have, and what they weigh. */
uint32_t scopes_end(const scopes *s, uint32_t level);
uint32_t scopes_weight(const scopes *s, uint32_t level);

/* What a formula would add to the weight. */
uint32_t scopes_excess(scopes *s, term formula);

static inline uint32_t scopes_depth(const scopes *s) { return s->starts.size; }
static inline uint32_t scopes_total(const scopes *s) { return s->reached.members.size; }

static inline unsigned scopes_theories(const scopes *s) {
  return s->assertions.size ? vec_last(&s->assertions).theories : 0;
}

#endif
