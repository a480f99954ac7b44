/* Abstraction from above (Thakur and Reps, "A Method for Symbolic Computation of Abstract
 * Operations").
 *
 * k-assume leaves a few cases, each a conjunction of linear literals, among them the joins of its
 * dilemmas. The value is the join of the abstractions of those cases.
 */
#ifndef STALSAT_ABSTRACT_ABOVE_H
#define STALSAT_ABSTRACT_ABOVE_H

#include "abstract/gap.h"

typedef struct {
  unsigned rounds; /* of sweeps */
  uint64_t splits; /* there are at most 2^splits cases */
  uint64_t ticks;  /* for each of the two steps */
} above_effort;

/* Closes the gap for the cases. Returns whether the lower values are then the best ones for the
 * formulas too. */
bool above_close(gap *g, const term_vec *formulas, above_effort effort);

#endif
