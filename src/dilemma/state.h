/* The state of one case in a window, and 0-assume on it (Thakur and Reps, Algorithm 2).
 *
 * A state lies in the product of two domains: the region's trail is its Cartesian half, and an
 * abstract value the other. The gate rules refine the first, and the leaf rules carry what is
 * known from each half to the other.
 */
#ifndef STALSAT_DILEMMA_STATE_H
#define STALSAT_DILEMMA_STATE_H

#include "dilemma/assume.h"

typedef struct {
  abstract *value;  /* NULL without a domain */
  uint32_t applied; /* the leaves on this much of the trail are in `value` */
} state;

static inline trail *trail_of(const assumer *a) { return &a->window->region.trail; }

/* Applies the rules until nothing changes. Returns false at bottom. */
bool zero_assume(assumer *a, state *s);

/* A new value for the window's context. */
abstract *context_value(const assumer *a);

/* Reports a literal of the region, or NO_LIT. */
static inline void tell(assumer *a, trace_kind kind, lit l) {
  report(a->reporter, kind, l == NO_LIT ? l : region_global(&a->window->region, l));
}

/* Reports the context and the pending clauses. */
void tell_context(assumer *a);

#endif
