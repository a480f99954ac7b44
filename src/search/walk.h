/* The walk: local search on words, from the model of an earlier check.
 *
 * In a dialogue, each check differs little from the one before, and a few changes often mend the
 * old model. That is far cheaper than a turn of the blaster, whose cost is that of all the
 * formulas.
 */
#ifndef STALSAT_SEARCH_WALK_H
#define STALSAT_SEARCH_WALK_H

#include "base/random.h"
#include "rewrite/fanin.h"
#include "trail/problem.h"

/* A zeroed walk has no model to start from. */
typedef struct {
  model place; /* its `terms` are set once it has one */
  fanin nodes;
  term_vec conjuncts;
  u8_vec is_stale; /* by position among the nodes */
  rng rng;
} walk;

void walk_free(walk *w);

/* Starts later walks from the problem's model. */
void walk_adopt(walk *w, problem *p);

/* Returns whether it has given the problem a model within about this many ticks. */
bool walk_run(walk *w, problem *p, uint64_t ticks);

#endif
