/* One solving context: the assertions, the turns of the engines, and the checked model. */
#ifndef STALSAT_SOLVER_SOLVER_H
#define STALSAT_SOLVER_SOLVER_H

#include "base/statistics.h"
#include "term/model.h"
#include "term/trace.h"

typedef enum { ENGINE_AUTO, ENGINE_DILEMMA, ENGINE_SEARCH } engine;

#define ANY_DEPTH UINT64_MAX

typedef struct {
  engine engine;
  uint64_t depth;  /* the greatest nesting of dilemmas, or ANY_DEPTH */
  double timeout;  /* seconds for each check; 0 for no limit */
  uint64_t memory; /* megabytes; 0 for no limit */
  uint64_t seed;
} solver_options;

typedef enum {
  RESULT_SAT,
  RESULT_UNSAT,
  RESULT_INCOMPLETE, /* the engine ran out of things to try */
  RESULT_TIMEOUT,
  RESULT_MEMOUT
} solver_result;

typedef struct solver solver;

/* The solver borrows all four, and reads the options and the tracer anew at each check. */
solver *solver_new(term_table *terms, const solver_options *options, statistics *stats,
                   const tracer *trace);
void solver_free(solver *s);

/* Returns false, and has no effect, if that would mix reals and words. */
bool solver_assert(solver *s, term formula);
solver_result solver_check(solver *s);

/* After RESULT_SAT and until the next assertion: a model that satisfies every assertion. */
model *solver_model(solver *s);

#endif
