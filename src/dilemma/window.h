/* Windows: the part of a formula that one dilemma looks at.
 *
 * A window adds arithmetic to a region. It numbers a few unknowns as dimensions, with the arguments
 * of those that are calls, and takes as
 * context the known constraints around them. Leaving a constraint out loses precision, never
 * soundness.
 */
#ifndef STALSAT_DILEMMA_WINDOW_H
#define STALSAT_DILEMMA_WINDOW_H

#include "base/tuning.h"
#include "dilemma/region.h"

enum { MAX_DIMS = THRESHOLD(256, 6) };

/* How much a window sees. The less it sees, the fewer and shorter are the facts of its join. */
typedef struct {
  bool bounds;     /* bounds on unknowns that also occur outside it */
  bool facts;      /* what other windows have learned */
  unsigned radius; /* steps past the neighbouring constraints */
} horizon;

/* An unknown that the search for context has met. */
typedef struct {
  uint32_t distance; /* from the region's leaves */
  uint32_t uses;     /* candidate forms that contain it */
  bool enclosed;     /* it occurs in no live leaf outside the region */
} nearby_unknown;

/* A form with known bounds, which may become context. */
typedef struct {
  const form *form;
  lit bounds[2]; /* global: the tightest from above and from below, or NO_LIT */
} nearby_form;

typedef struct {
  region region;
  numbering dims;            /* unknowns */
  uint32_t leaf_dims;        /* the first dimensions, which the region's leaves mention */
  uint32_t term_dims;        /* those and the arguments below them */
  constraint_vec meanings;   /* by literal of the region; an empty sum if it has none here */
  lit_vec context;           /* global: true leaves */
  uint32_t widths[MAX_DIMS]; /* by dimension */
  sort sorts[MAX_DIMS];      /* the same */
  bool local[MAX_DIMS];      /* by dimension: nothing outside the window constrains it */
  bool inner[MAX_DIMS]; /* the same for a domain that knows the window's calls, which have it */
  u32_vec calls;        /* the dimensions that are calls on others */
  bool has_identities, has_arithmetic; /* among the region's leaves */

  numbering met_unknowns, met_forms;
  VEC(nearby_unknown) unknowns;
  VEC(nearby_form) candidates;
} window;

void window_free(window *w);

/* Chooses the dimensions and the context for the region that was built last. */
void window_open(window *w, horizon view);

/* Overwrites `c` with a global leaf's constraint, over the dimensions. */
void window_constraint(constraint *c, const window *w, lit global);

/* Renames the dimensions of `c` to the circuit's unknowns. */
void window_export(constraint *c, const window *w);

/* The call that a dimension is the result of, or NULL. */
static inline const call *window_call(const window *w, uint32_t dim) {
  return call_of(&w->region.problem->circuit.calls, w->dims.members.at[dim]);
}

static inline const constraint *window_meaning(const window *w, lit l) {
  return w->meanings.at[l].sum.size ? &w->meanings.at[l] : NULL;
}

#endif
