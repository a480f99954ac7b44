/* The learner: runs the Dilemma engine for its facts, and not for an answer.
 *
 * It works on a problem of its own, which asserts the untracked assertions and assumes the rest.
 * So every lemma follows from the former alone. Reals and words are taken one after the other, and
 * a conjunct that has both is left out.
 */
#ifndef STALSAT_SOLVER_LEARNER_H
#define STALSAT_SOLVER_LEARNER_H

#include "solver/facts.h"
#include "solver/scopes.h"
#include "solver/setting.h"

/* A zeroed learner is ready. Between runs it holds only the facts and the cubes. */
typedef struct {
  term_vec facts, cubes;
  problem problem;
  dilemma dilemma;
  term_vec conjuncts;
  numbering seen; /* terms, with their sign */
} learner;

void learner_free(learner *l);

/* Replaces the facts. */
void learner_run(learner *l, const solver_setting *setting, const scopes *stack,
                 const term *assumptions, uint32_t count);

/* Replaces the cubes, as in lookahead.h. It looks at the numbers, or without any at the words. */
void learner_split(learner *l, const solver_setting *setting, const scopes *stack, uint32_t count);

#endif
