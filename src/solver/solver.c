#include "solver/solver.h"

#include "base/memory.h"
#include "dilemma/dilemma.h"
#include "integrity/encoder.h"
#include "search/search.h"

#include <assert.h>

enum {
  /* The search's first turn is meant to settle an easy problem. Its later ones double. */
  FIRST_TURN = 100000,
  FIRST_TURN_PER_CLAUSE = 50,
  /* The Dilemma engine's first turn is about one sweep. Its later ones are a share of the
   * search's, in these parts of WHOLE_SHARE. */
  WHOLE_SHARE = 64,
  FIRST_SHARE = 4 * WHOLE_SHARE,
  USEFUL_SHARE = WHOLE_SHARE / 4,
  LEAST_SHARE = 1,
  /* Facts are useful if they take part in one of this many conflicts. */
  USEFUL_FACT_RATE = 8
};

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
  s->encoder = (encoder){.terms = terms, .circuit = &s->problem.circuit};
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

static outcome run_search(solver *s, uint64_t ticks) {
  uint64_t start = s->budget.ticks;
  s->budget.turn_end = ticks < UINT64_MAX - start ? start + ticks : UINT64_MAX;
  outcome result = search_run(&s->search);
  s->problem.stats->search_ticks += s->budget.ticks - start;
  return result;
}

static outcome run_dilemma(solver *s, uint64_t ticks) {
  uint64_t start = s->budget.ticks;
  s->budget.turn_end = ticks < UINT64_MAX - start ? start + ticks : UINT64_MAX;
  outcome result = dilemma_run(&s->dilemma);
  s->problem.stats->dilemma_ticks += s->budget.ticks - start;
  return result;
}

static uint64_t next_share(uint64_t share, bool useful) {
  if (share > USEFUL_SHARE)
    return share / 4;
  if (useful)
    return share < USEFUL_SHARE ? 2 * share : share;
  return share > LEAST_SHARE ? share / 2 : share;
}

static outcome take_turns(solver *s) {
  uint64_t turn = FIRST_TURN + (uint64_t)FIRST_TURN_PER_CLAUSE * s->problem.circuit.clauses.size;
  /* Who listens wants to see dilemmas, also where the search alone would be quick. */
  outcome result = s->trace->event ? run_dilemma(s, turn) : OUTCOME_OPEN;
  for (uint64_t share = FIRST_SHARE; result == OUTCOME_OPEN && !budget_stopped(&s->budget);
       turn *= 2) {
    uint64_t conflicts = s->search.conflicts, fact_conflicts = s->search.fact_conflicts;
    result = run_search(s, s->dilemma.exhausted ? UINT64_MAX : turn);
    if (result == OUTCOME_OPEN)
      result = run_dilemma(s, turn / WHOLE_SHARE * share);
    conflicts = s->search.conflicts - conflicts;
    fact_conflicts = s->search.fact_conflicts - fact_conflicts;
    share = next_share(share, USEFUL_FACT_RATE * fact_conflicts > conflicts);
  }
  return result;
}

static outcome run_engines(solver *s) {
  switch (s->options->engine) {
  case ENGINE_SEARCH:
    return run_search(s, UINT64_MAX);
  case ENGINE_DILEMMA:
    return run_dilemma(s, UINT64_MAX);
  default:
    return take_turns(s);
  }
}

static void prepare_check(solver *s) {
  uint64_t megabytes = s->options->memory;
  s->budget = budget_start(s->options->timeout, megabytes > SIZE_MAX >> 20 ? 0 : megabytes << 20);
  s->budget.report = s->trace->progress;
  s->budget.listener = s->trace->listener;
  s->search.rng.state = s->options->seed;
  dilemma_restart(&s->dilemma, s->options->depth, s->options->seed);
  if (s->encoded < s->assertions.size)
    encoder_assert(&s->encoder, &s->assertions.at[s->encoded], s->assertions.size - s->encoded);
  s->encoded = s->assertions.size;
  problem_load(&s->problem);
}

solver_result solver_check(solver *s) {
  prepare_check(s);
  outcome result = run_engines(s);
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
