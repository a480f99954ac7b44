#include "solver/instance.h"

#include "solver/symmetry.h"

/* The walk may spend this part of what the engines last took. */
enum { SHARE_OF_THE_WALK = 4 };

void instance_init(instance *in, const solver_setting *setting) {
  in->options = setting->options;
  problem_init(&in->problem, setting->terms, setting->budget, setting->stats);
  engines_init(&in->engines, &in->problem, setting->trace);
}

void instance_free(instance *in) {
  walk_free(&in->walk);
  engines_free(&in->engines);
  problem_free(&in->problem);
}

static outcome run_engines(instance *in) {
  switch (in->options->engine) {
  case ENGINE_SEARCH:
    return turn_of_search(&in->engines, ENDLESS_TURN);
  case ENGINE_DILEMMA:
    return turn_of_dilemma(&in->engines, ENDLESS_TURN);
  default:
    return take_turns(&in->engines);
  }
}

static bool may_walk(const instance *in) {
  return in->problem.theories == THEORY_WORDS && in->options->engine != ENGINE_DILEMMA &&
         !reporter_is_heard(&in->engines.dilemma.reporter);
}

/* The breaker is only assumed, since later assertions may spoil the symmetry. */
static void break_symmetry(instance *in) {
  problem *p = &in->problem;
  if (p->theories != THEORY_NUMBERS || reporter_is_heard(&in->engines.dilemma.reporter) ||
      !problem_encode(p) || !p->circuit.calls.has_identities)
    return;
  term breaker = symmetry_breaker(p->encoder.terms, &p->assertions, p->budget);
  problem_set_assumptions(p, &breaker, breaker != TERM_TRUE);
}

outcome instance_check(instance *in, const term_vec *assumptions) {
  problem *p = &in->problem;
  problem_set_assumptions(p, assumptions->at, assumptions->size);
  if (may_walk(in) && walk_run(&in->walk, p, in->effort / SHARE_OF_THE_WALK))
    return OUTCOME_MODEL;
  uint64_t start = p->budget->ticks;
  in->engines.search.rng.state = in->options->seed;
  in->engines.bits.is_current = false;
  dilemma_restart(&in->engines.dilemma, in->options->depth, in->options->seed);
  if (!assumptions->size)
    break_symmetry(in);
  outcome result = run_engines(in);
  if (!assumptions->size)
    p->core.size = 0;
  p->stats->propagations += p->trail.propagations;
  p->trail.propagations = 0;
  if (result == OUTCOME_MODEL && may_walk(in)) {
    walk_adopt(&in->walk, p);
    in->effort = p->budget->ticks - start;
  }
  return result;
}
