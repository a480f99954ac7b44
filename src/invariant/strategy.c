#include "invariant/strategy.h"

#include "base/tuning.h"

enum { FIRST_TURN = THRESHOLD(50000, 2000), LAST_DOUBLING = 30 };

typedef struct {
  const horn_engine *engine;
  unsigned first_round;
  unsigned share; /* of each round */
} entrant;

static const entrant ENTRANTS[] = {
    {&unrolling_engine, 0, 4},           {&unification_engine, 0, 4},
    {&templates_engine, 0, 12},          {&logical_engine, 1, 8},
    {&simulation_engine, 1, 1},          {&induction_engine, 1, 3},
    {&blocking_engine, 1, 12},           {&templates_by_booleans_engine, 2, 4},
    {&templates_by_guards_engine, 2, 4}, {&numeric_engine, 3, 2},
    {&templates_by_atoms_engine, 4, 2},  {&numeric_by_guards_engine, 4, 2},
};
enum { ENTRANT_COUNT = sizeof ENTRANTS / sizeof *ENTRANTS };

typedef struct {
  void *state;
  enum { WAITING, RUNNING, RETIRED } stage;
} runner;

void task_init(horn_task *task, const horn_system *s, const solver_setting *setting) {
  *task = (horn_task){.setting = setting, .system = s, .sub.terms = s->terms};
  vec_extend(&task->invariants, s->predicates.size);
  vec_extend(&task->candidates, s->predicates.size);
  inquiry_init(&task->inquiry, setting);
}

void task_free(horn_task *task) {
  vec_each(list, &task->candidates)
    vec_free(list);
  vec_free(&task->candidates);
  vec_free(&task->invariants);
  derivation_free(&task->counterexample);
  inquiry_free(&task->inquiry);
  substitution_free(&task->sub);
}

static bool excludes_queries(horn_task *task) {
  vec_each(c, &task->system->clauses) {
    if (c->head == QUERY && !proves_empty(&task->inquiry, clause_premise(&task->sub, task->system,
                                                                         c, task->invariants.at)))
      return false;
  }
  return true;
}

static outcome take_turn(runner *r, const horn_engine *engine, horn_task *task, uint64_t ticks) {
  budget *b = task->setting->budget;
  if (r->stage == WAITING)
    *r = (runner){engine->start(task), RUNNING};
  const uint64_t end = b->ticks + ticks;
  for (turn_result result = TURN_ADVANCED; result == TURN_ADVANCED && b->ticks < end;) {
    budget_limits outer = budget_limit(b, end - b->ticks, 1);
    result = engine->run(r->state);
    budget_unlimit(b, outer);
    if (result == TURN_REFUTED)
      return OUTCOME_REFUTED;
    if (result == TURN_FINISHED) {
      engine->release(r->state);
      r->stage = RETIRED;
    }
    if (result != TURN_PAUSED && excludes_queries(task))
      return OUTCOME_MODEL;
  }
  return OUTCOME_OPEN;
}

outcome strategy_run(horn_task *task) {
  budget *b = task->setting->budget;
  runner runners[ENTRANT_COUNT] = {0};
  outcome result = OUTCOME_OPEN;
  bool has_runners = true;
  for (unsigned round = 0; has_runners; round += round < LAST_DOUBLING) {
    has_runners = false;
    for (size_t i = 0; i < ENTRANT_COUNT && result == OUTCOME_OPEN && !budget_stopped(b); i++) {
      const entrant *e = &ENTRANTS[i];
      if (runners[i].stage != RETIRED && round >= e->first_round)
        result =
            take_turn(&runners[i], e->engine, task, ((uint64_t)FIRST_TURN << round) * e->share);
      has_runners |= runners[i].stage != RETIRED;
    }
  }
  for (size_t i = 0; i < ENTRANT_COUNT; i++)
    if (runners[i].stage == RUNNING)
      ENTRANTS[i].engine->release(runners[i].state);
  return result;
}
