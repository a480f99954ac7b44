/* Micro-alpha for leaves with opaque words (Thakur and Reps, section 4).
 *
 * A linear leaf is its own abstraction. Any other is abstracted from below, in KS, over the words
 * that its operators apply to, and each relation found is asserted as `leaf => relation`. So
 * y = (x ^ k) + 2 * (x & k) comes to imply y = x + k. Leaves that differ only in those words have
 * the same *skeleton*, which is abstracted once.
 */
#ifndef STALSAT_DILEMMA_MICRO_H
#define STALSAT_DILEMMA_MICRO_H

#include "base/numbering.h"
#include "dilemma/reporter.h"
#include "trail/problem.h"

typedef struct {
  problem *problem;
  reporter *reporter;
  lit next;          /* the literals before this one are done */
  term_vec operands; /* of the present leaf */
  term_vec holes;    /* what stands for each of them in its skeleton */
  term_vec spares;   /* by position and width: every hole made so far */
  u32_vec positions; /* of the spares */

  numbering skeletons;
  u32_vec ends; /* by skeleton: where its relations end */
  constraint_vec relations;
} micro_alpha;

void micro_alpha_free(micro_alpha *m);

/* Goes on with the leaves for about `ticks`, not counting those that turn out to be linear.
 * Only at the root. */
void micro_alpha_run(micro_alpha *m, uint64_t ticks);

#endif
