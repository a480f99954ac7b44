/* Reached cubes: cubes whose every point has a derivation.
 *
 * Each is a projection of what one clause makes of earlier ones. So they summarise a procedure from
 * below, and a reached goal unfolds into a counterexample.
 */
#ifndef STALSAT_INVARIANT_REACH_H
#define STALSAT_INVARIANT_REACH_H

#include "invariant/frames.h"

typedef struct {
  uint32_t clause;
  uint32_t first_premise; /* one for each predicate of the clause's body */
  term formula;
} reached_cube;

/* A zeroed one with `frames` set is empty. */
typedef struct {
  frames *frames;
  VEC(reached_cube) cubes;
  u32_vec premises;
  VEC(u32_vec) of_predicate;
  term_vec unions; /* by predicate */
} reach;

void reach_free(reach *r);

/* That the first `count` premises of the clause are in reached cubes. */
term reach_condition(reach *r, uint32_t clause, uint32_t count);

/* The reached cube that has the premise's values in the frames' model, or NO_ID. */
uint32_t reach_find(reach *r, uint32_t clause, uint32_t premise);

/* For a model in which the clause fires from reached cubes: adds a cube around the head's values.
 * Returns false if the budget stops first. */
bool reach_add(reach *r, uint32_t clause);

/* The same for any way in which the clause leads from reached cubes into this one. Returns false
 * also if there is none. */
bool reach_through(reach *r, uint32_t clause, const term_vec *cube);

/* For a latest cube that is the goal's. Returns false if the budget stops first. */
bool reach_unfold(derivation *d, reach *r);

#endif
