#include "solver/solver.h"

#include "base/memory.h"
#include "integrity/encoder.h"
#include "search/search.h"

#include <assert.h>

struct solver {
  const solver_options *options;
  const tracer *trace;
  budget budget;
  term_vec assertions;
  uint32_t encoded; /* this many assertions are in the circuit */
  problem problem;
  encoder encoder;
  search search;
  model model;
};

solver *solver_new(term_table *terms, const solver_options *options, statistics *stats,
                   const tracer *trace) {
  solver *s = memory_new(1, sizeof *s);
  s->options = options;
  s->trace = trace;
  problem_init(&s->problem, &s->budget, stats);
  s->encoder = (encoder){.terms = terms, .circuit = &s->problem.circuit};
  s->search.problem = &s->problem;
  s->model.terms = terms;
  return s;
}

void solver_free(solver *s) {
  if (!s)
    return;
  model_free(&s->model);
  search_free(&s->search);
  encoder_free(&s->encoder);
  problem_free(&s->problem);
  vec_free(&s->assertions);
  free(s);
}

void solver_assert(solver *s, term formula) { vec_push(&s->assertions, formula); }

model *solver_model(solver *s) { return &s->model; }

static bool model_satisfies_assertions(solver *s) {
  model_reset(&s->model);
  encoder_fill_model(&s->model, &s->encoder, s->problem.values.at, s->problem.point.at);
  vec_each(formula, &s->assertions) {
    if (!model_holds(&s->model, *formula))
      return false;
  }
  return true;
}

solver_result solver_check(solver *s) {
  s->budget = budget_start(s->options->timeout, s->options->memory << 20);
  s->budget.report = s->trace->progress;
  s->budget.listener = s->trace->listener;
  s->search.rng.state = s->options->seed;
  if (s->encoded < s->assertions.size)
    encoder_assert(&s->encoder, &s->assertions.at[s->encoded], s->assertions.size - s->encoded);
  s->encoded = s->assertions.size;
  problem_load(&s->problem);

  outcome result = search_run(&s->search);
  s->problem.stats->search_ticks += s->budget.ticks;
  s->problem.stats->propagations = s->problem.trail.propagations;
  if (result == OUTCOME_REFUTED)
    return RESULT_UNSAT;
  if (result == OUTCOME_MODEL) {
    bool checked = model_satisfies_assertions(s);
    assert(checked);
    return checked ? RESULT_SAT : RESULT_INCOMPLETE;
  }
  return s->budget.stop == STOP_MEMOUT ? RESULT_MEMOUT : RESULT_TIMEOUT;
}
