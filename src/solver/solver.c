#include "solver/solver.h"

#include "base/memory.h"
#include "solver/turns.h"

#include <assert.h>

struct solver {
  const solver_options *options;
  const tracer *trace;
  budget budget;
  problem problem;
  engines engines;
};

solver *solver_new(term_table *terms, const solver_options *options, statistics *stats,
                   const tracer *trace) {
  solver *s = memory_new(1, sizeof *s);
  s->options = options;
  s->trace = trace;
  problem_init(&s->problem, terms, &s->budget, stats);
  engines_init(&s->engines, &s->problem, trace);
  return s;
}

void solver_free(solver *s) {
  if (!s)
    return;
  engines_free(&s->engines);
  problem_free(&s->problem);
  free(s);
}

bool solver_assert(solver *s, term formula) { return problem_assert(&s->problem, formula); }

model *solver_model(solver *s) { return &s->problem.model; }

static outcome run_engines(solver *s) {
  switch (s->options->engine) {
  case ENGINE_SEARCH:
    return turn_of_search(&s->engines, ENDLESS_TURN);
  case ENGINE_DILEMMA:
    return turn_of_dilemma(&s->engines, ENDLESS_TURN);
  default:
    return take_turns(&s->engines);
  }
}

static void prepare_check(solver *s) {
  uint64_t megabytes = s->options->memory;
  s->budget = budget_start(s->options->timeout, megabytes > SIZE_MAX >> 20 ? 0 : megabytes << 20);
  s->budget.report = s->trace->progress;
  s->budget.listener = s->trace->listener;
  s->engines.search.rng.state = s->options->seed;
  dilemma_restart(&s->engines.dilemma, s->options->depth, s->options->seed);
}

solver_result solver_check(solver *s) {
  prepare_check(s);
  outcome result = run_engines(s);
  s->problem.stats->propagations += s->problem.trail.propagations;
  s->problem.trail.propagations = 0;
  if (result == OUTCOME_REFUTED)
    return RESULT_UNSAT;
  if (result == OUTCOME_MODEL) {
    bool checked = problem_model_holds(&s->problem);
    assert(checked);
    return checked ? RESULT_SAT : RESULT_INCOMPLETE;
  }
  if (s->budget.stop == STOP_NONE)
    return RESULT_INCOMPLETE;
  return s->budget.stop == STOP_MEMOUT ? RESULT_MEMOUT : RESULT_TIMEOUT;
}
