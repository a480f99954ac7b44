/* Data flow between branches, as the windows have seen it.
 *
 * A window's *conditions* are the leaves that matter with either value. It *governs* its other
 * unknowns. When one branch tests what another governs, a search that takes them in that order
 * runs the program forwards and meets no conflict; in any other it must guess the state.
 */
#ifndef STALSAT_DILEMMA_FLOW_H
#define STALSAT_DILEMMA_FLOW_H

#include "dilemma/window.h"

/* A zeroed flow is empty. */
typedef struct {
  lit_vec conditions; /* global, branch after branch */
  u32_vec ends;       /* by branch: where its conditions end */
  u32_vec governor;   /* by unknown: a branch plus one, or 0 */
  uint32_t ordered;   /* the branches that flow_order has seen */
} flow;

void flow_free(flow *f);

/* Records an open window as a branch, if it governs something new. */
void flow_record(flow *f, const window *w);

/* Fills the empty `vars` with those of the conditions, earliest first. It stays empty if most
 * branches depend on no other, or if few are new since the last call. */
void flow_order(u32_vec *vars, flow *f, const region *r);

#endif
