/* What the parts of one solver share. */
#ifndef STALSAT_SOLVER_SETTING_H
#define STALSAT_SOLVER_SETTING_H

#include "base/budget.h"
#include "base/statistics.h"
#include "term/trace.h"

typedef enum { ENGINE_AUTO, ENGINE_DILEMMA, ENGINE_SEARCH } engine;

typedef enum { METHOD_AUTO, METHOD_DILEMMA, METHOD_BELOW, METHOD_BILATERAL } abstraction_method;
typedef enum { PRIORITY_LEX, PRIORITY_BOX } objective_priority;

#define ANY_DEPTH UINT64_MAX

typedef struct {
  engine engine;
  uint64_t depth;  /* the greatest nesting of dilemmas, or ANY_DEPTH */
  double timeout;  /* seconds for each check; 0 for no limit */
  uint64_t memory; /* megabytes; 0 for no limit */
  uint64_t seed;
  uint64_t threads; /* 0 counts as 1 */
  abstraction_method method;
  objective_priority priority;
} solver_options;

typedef struct {
  term_table *terms;
  const solver_options *options;
  statistics *stats;
  const tracer *trace;
  budget *budget;
  const term_table *outermost; /* if `terms` is a copy: the one with all declarations */
} solver_setting;

#endif
