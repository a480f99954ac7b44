/* An instance: the two engines at work on assertions in one theory, which only ever grow. */
#ifndef STALSAT_SOLVER_INSTANCE_H
#define STALSAT_SOLVER_INSTANCE_H

#include "search/walk.h"
#include "solver/setting.h"
#include "solver/turns.h"

/* Assertions go to the problem, which also holds the model or the core after a check. It must not
 * move once started. A zeroed one may be freed. */
typedef struct {
  const solver_options *options;
  problem problem;
  engines engines;
  walk walk;
  uint64_t effort; /* the ticks of the latest model that the engines found */
} instance;

void instance_init(instance *in, const solver_setting *setting);
void instance_free(instance *in);

/* Until there is an outcome, the chosen engine gives up, or the budget is stopped. */
outcome instance_check(instance *in, const term_vec *assumptions);

#endif
