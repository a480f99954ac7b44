/* Engines: the procedures that take turns at one system.
 *
 * An engine may strengthen the shared invariants, which are inductive at all times, or find a
 * counterexample. It works until the budget stops, and its next turn goes on from there.
 */
#ifndef STALSAT_INVARIANT_ENGINE_H
#define STALSAT_INVARIANT_ENGINE_H

#include "invariant/derivation.h"
#include "invariant/inquiry.h"

typedef struct {
  const solver_setting *setting;
  const horn_system *system;
  term_vec invariants;      /* by predicate, over its parameters and the globals */
  VEC(term_vec) candidates; /* by predicate: formulas that an invariant may be made of */
  derivation counterexample;
  inquiry inquiry; /* for any engine, as is the substitution */
  substitution sub;
} horn_task;

typedef enum {
  TURN_PAUSED,   /* the budget is stopped */
  TURN_ADVANCED, /* the invariants are stronger, and the engine has more to try */
  TURN_FINISHED, /* they may be stronger, and it has nothing more */
  TURN_REFUTED   /* the task has the counterexample */
} turn_result;

typedef struct {
  void *(*start)(horn_task *task); /* does little work */
  turn_result (*run)(void *state);
  void (*release)(void *state);
} horn_engine;

/* The conjunction of the old invariants and the new formulas must be inductive. */
static inline void task_strengthen(horn_task *task, const term *formulas) {
  for (uint32_t p = 0; p < task->invariants.size; p++)
    task->invariants.at[p] = term_both(task->system->terms, task->invariants.at[p], formulas[p]);
}

extern const horn_engine unification_engine, simulation_engine, unrolling_engine, induction_engine,
    blocking_engine;

/* sampling.c */
extern const horn_engine templates_engine, templates_by_booleans_engine, templates_by_guards_engine,
    templates_by_atoms_engine;

/* interpreters.c */
extern const horn_engine numeric_engine, numeric_by_guards_engine, logical_engine;

#endif
