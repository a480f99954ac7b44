/* Outer dilemmas: k-assume on the problem's own trail.
 *
 * Each case is swept with windows and checked globally, and may split again. Cases are joined in
 * the Cartesian domain only.
 */
#ifndef STALSAT_DILEMMA_OUTER_H
#define STALSAT_DILEMMA_OUTER_H

#include "dilemma/dilemma.h"

enum {
  MAX_NESTING = 1024, /* bounds the recursion */
  CHECK_REWARD = 400  /* ticks for each literal, for the global check after a fruitful sweep */
};

/* Sweeps and checks under the present decisions. `checked` is the length of the trail at the last
 * global check. */
case_result outer_saturate(dilemma *d, uint64_t depth, uint32_t *checked);

/* Splits on an open literal, or at depth 0 applies the leaf rule to it. */
case_result outer_try_literal(dilemma *d, lit l, uint64_t depth);

/* Undoes the latest decision. */
void outer_leave_case(dilemma *d);

/* Applies the leaf rule to many leaves on words at once. Only at the root. */
case_result outer_decide_words(dilemma *d);

#endif
