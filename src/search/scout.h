/* The scout: local search on the inputs of a worksheet. It finds models, and refutes nothing.
 *
 * Where a few inputs drive long sums, as in a neural network or an unrolled controller, the simplex
 * tableau fills up with long numbers, while one run of the worksheet takes microseconds. The
 * scout changes some inputs, keeps the change unless the goals are missed by more, and starts
 * afresh when that leads nowhere. It leaves other formulas at once, and these after a while.
 */
#ifndef STALSAT_SEARCH_SCOUT_H
#define STALSAT_SEARCH_SCOUT_H

#include "base/random.h"
#include "search/worksheet.h"
#include "trail/problem.h"

/* A zeroed scout is ready for one check. */
typedef struct {
  bool has_started;
  worksheet sheet;
  rng rng;
  uint32_t samples_left;
  uint32_t patience; /* samples until it starts afresh */
  VEC(double) best;  /* by input, since then */
  double miss;       /* of these */
} scout;

/* Leaves it zeroed. */
void scout_free(scout *s);

/* Returns whether it has given the problem a model within about this many ticks. */
bool scout_run(scout *s, problem *p, uint64_t ticks);

#endif
