/* Branching: from a solution in reals to one in which every integer is whole. */
#ifndef STALSAT_SEARCH_BRANCHING_H
#define STALSAT_SEARCH_BRANCHING_H

#include "trail/leaves.h"
#include "trail/problem.h"

typedef enum {
  BRANCH_WHOLE,    /* the problem's point is whole, and satisfies the attached leaves */
  BRANCH_SPLIT,    /* both sides of `split` exclude the theory's solution */
  BRANCH_CONFLICT, /* the trail holds a conflict */
  BRANCH_UNFINISHED
} branch_result;

/* A zeroed one is ready. */
typedef struct {
  lit split; /* a leaf of the circuit that the trail may not have yet; this side is tried first */
  uint32_t next;
} branching;

/* When every attached leaf is assigned, and the problem's point is the theory's solution. */
branch_result branching_step(branching *b, problem *p, const leaf_rules *rules);

#endif
