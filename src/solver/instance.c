#include "solver/instance.h"

#include "base/tuning.h"
#include "solver/crew.h"
#include "solver/symmetry.h"

/* The walk may spend this part of what the engines last took. */
enum { SHARE_OF_THE_WALK = 4 };

/* Most checks end within these ticks, and never start a thread. */
enum { TICKS_ALONE = THRESHOLD(2000000, 0) };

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
  const solver_options *options = in->options;
  budget *b = in->problem.budget;
  if (options->engine == ENGINE_DILEMMA)
    return turn_of_dilemma(&in->engines, ENDLESS_TURN);
  turns_restart(&in->engines, options->engine == ENGINE_AUTO);
  outcome result =
      take_turns(&in->engines, options->threads > 1 ? b->ticks + TICKS_ALONE : NO_LIMIT);
  if (result != OUTCOME_OPEN || budget_stopped(b))
    return result;
  uint32_t threads = options->threads < MAX_THREADS ? (uint32_t)options->threads : MAX_THREADS;
  return crew_take_turns(&in->engines, threads, options->seed);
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
