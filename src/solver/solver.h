/* One solving context: scopes of assertions, checks under assumptions, models and cores.
 *
 * The engines take assertions for good, and simplify with them. They get those of the lower
 * scopes, which are *firm*. The upper scopes and the tracked assertions are only assumed, so what
 * is learned outlives them. The engines start afresh when that costs little beside the work that
 * is due anyway: when a firm scope is popped, when the upper scopes far outweigh the firm ones,
 * and when what was popped outweighs what is left. They also do so when something is withdrawn
 * from a check that ran out of memory, or was stopped on words: the blaster would first finish the
 * circuit, however large.
 */
#ifndef STALSAT_SOLVER_SOLVER_H
#define STALSAT_SOLVER_SOLVER_H

#include "solver/setting.h"
#include "term/model.h"

typedef enum {
  RESULT_SAT,
  RESULT_UNSAT,
  RESULT_INCOMPLETE, /* the engine ran out of things to try */
  RESULT_TIMEOUT,
  RESULT_MEMOUT,
  RESULT_INTERRUPTED
} solver_result;

typedef struct solver solver;

/* The solver borrows all four, and reads the options and the tracer anew at each check. */
solver *solver_new(term_table *terms, const solver_options *options, statistics *stats,
                   const tracer *trace);
void solver_free(solver *s);

void solver_assert(solver *s, term formula);
void solver_assert_tracked(solver *s, term formula);

void solver_push(solver *s);
void solver_pop(solver *s);

/* Whether it holds no term but those of its assertions and of the latest core. */
bool solver_is_bare(const solver *s);

solver_result solver_check(solver *s, const term *assumptions, uint32_t count);

/* Finds consequences of the untracked assertions that are likely to help another solver with such a
 * check. It leaves the engines, the model and the core as they are. */
void solver_learn(solver *s, const term *assumptions, uint32_t count);
const term_vec *solver_facts(const solver *s);

/* Likewise: up to `count` formulas of which exactly one holds, to share the work of a check. */
const term_vec *solver_split(solver *s, uint32_t count);

/* For other work than a check: starts the budget as a check would, and tells why it gave out. */
const solver_setting *solver_start_budget(solver *s);
solver_result solver_reason_to_stop(const solver *s);

/* The terms that such work leaves can be freed only when the engines start afresh, so they count as
 * popped. */
void solver_count_litter(solver *s, uint32_t nodes);

/* For a refutation that was found elsewhere: makes the core as large as it can be. */
solver_result solver_blame_all(solver *s, const term *assumptions, uint32_t count);

/* Appends those in force. */
void solver_list_assertions(term_vec *out, const solver *s);

/* From any thread or signal handler: stops the check that is running, if there is one. */
void solver_interrupt(solver *s);

/* After RESULT_SAT and until the next change: a model of all assertions and assumptions. */
model *solver_model(solver *s);

/* Works a term's value out in a model, unless the limit on time or memory stops it. */
stop_reason solver_evaluate(solver *s, model *m, term t);

/* After RESULT_UNSAT: tracked assertions and assumptions that the other assertions refute. */
const term_vec *solver_core(const solver *s);

#endif
