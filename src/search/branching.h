/* Branching: from a solution in reals to one in which every integer is whole.
 *
 * Two methods share the time. A split on a fractional unknown is a new leaf, about which the
 * search learns clauses as about any other; but splits alone need not end. The integer check
 * ignores the splits and always ends, but starts from scratch, with twice the ticks after each
 * failure.
 */
#ifndef STALSAT_SEARCH_BRANCHING_H
#define STALSAT_SEARCH_BRANCHING_H

#include "trail/leaves.h"
#include "trail/problem.h"

typedef enum {
  BRANCH_WHOLE,   /* the problem's point is whole, and satisfies the leaves that are no splits */
  BRANCH_SPLIT,   /* both sides of `split` exclude the theory's solution */
  BRANCH_CONFLICT /* the trail holds a conflict */
} branch_result;

/* A zeroed one is ready. */
typedef struct {
  lit split; /* a leaf of the circuit that the trail may not have yet; this side is tried first */
  uint32_t unknown;   /* of that leaf */
  uint64_t allowance; /* ticks for the next integer check, beyond those for reading its input */
  uint64_t debt;      /* ticks that other work must take before it */
  uint64_t seen;      /* the budget's ticks at the end of the last step */
} branching;

/* When every attached leaf is assigned, and the problem's point is the theory's solution. */
branch_result branching_step(branching *b, problem *p, const leaf_rules *rules);

#endif
