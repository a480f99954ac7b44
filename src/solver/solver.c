#include "solver/solver.h"

#include "base/memory.h"
#include "integrity/encoder.h"
#include "solver/turns.h"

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
  dilemma dilemma;
  model model;
};

solver *solver_new(term_table *terms, const solver_options *options, statistics *stats,
                   const tracer *trace) {
  solver *s = memory_new(1, sizeof *s);
  s->options = options;
  s->trace = trace;
  problem_init(&s->problem, &s->budget, stats);
  s->encoder = (encoder){.terms = terms, .circuit = &s->problem.circuit, .budget = &s->budget};
  s->search.problem = &s->problem;
  dilemma_init(&s->dilemma, &s->problem, terms, trace, &s->assertions);
  s->model.terms = terms;
  return s;
}

void solver_free(solver *s) {
  if (!s)
    return;
  model_free(&s->model);
  dilemma_free(&s->dilemma);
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

static outcome run_engines(solver *s) {
  switch (s->options->engine) {
  case ENGINE_SEARCH:
    return turn_of_search(&s->search, ENDLESS_TURN);
  case ENGINE_DILEMMA:
    return turn_of_dilemma(&s->dilemma, ENDLESS_TURN);
  default:
    return take_turns(&s->search, &s->dilemma);
  }
}

static void prepare_check(solver *s) {
  uint64_t megabytes = s->options->memory;
  s->budget = budget_start(s->options->timeout, megabytes > SIZE_MAX >> 20 ? 0 : megabytes << 20);
  s->budget.report = s->trace->progress;
  s->budget.listener = s->trace->listener;
  s->search.rng.state = s->options->seed;
  dilemma_restart(&s->dilemma, s->options->depth, s->options->seed);
}

/* Returns false if the budget stops first. */
static bool load_assertions(solver *s) {
  uint32_t count = s->assertions.size - s->encoded;
  const term *fresh = count ? &s->assertions.at[s->encoded] : NULL;
  s->encoded = s->assertions.size;
  if (!encoder_assert(&s->encoder, fresh, count))
    return false;
  problem_load(&s->problem);
  return true;
}

solver_result solver_check(solver *s) {
  prepare_check(s);
  outcome result = load_assertions(s) ? run_engines(s) : OUTCOME_OPEN;
  s->problem.stats->propagations = s->problem.trail.propagations;
  if (result == OUTCOME_REFUTED)
    return RESULT_UNSAT;
  if (result == OUTCOME_MODEL) {
    bool checked = model_satisfies_assertions(s);
    assert(checked);
    return checked ? RESULT_SAT : RESULT_INCOMPLETE;
  }
  if (s->budget.stop == STOP_NONE)
    return RESULT_INCOMPLETE;
  return s->budget.stop == STOP_MEMOUT ? RESULT_MEMOUT : RESULT_TIMEOUT;
}
