/* The strategy: engines in turns that double, the cheap ones first. */
#ifndef STALSAT_INVARIANT_STRATEGY_H
#define STALSAT_INVARIANT_STRATEGY_H

#include "invariant/engine.h"

/* All invariants are true at first, and the task has no candidates. It must not move. */
void task_init(horn_task *task, const horn_system *s, const solver_setting *setting);
void task_free(horn_task *task);

/* OUTCOME_MODEL if the task's invariants now exclude every query. */
outcome strategy_run(horn_task *task);

#endif
