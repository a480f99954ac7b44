/* The oracle: a solver of its own for some formulas, which answers many small questions. */
#ifndef STALSAT_ABSTRACT_ORACLE_H
#define STALSAT_ABSTRACT_ORACLE_H

#include "solver/combination.h"

/* It must not move once started. */
typedef struct {
  solver_options options;
  solver_setting setting;
  combination engines;
  term_vec formulas, question;
} oracle;

/* `theories` are those of all the formulas and questions to come. */
void oracle_init(oracle *o, const solver_setting *setting, unsigned theories);

/* For questions that are not about the user's formulas, and of which no listener should hear. */
void oracle_init_silent(oracle *o, const solver_setting *setting, unsigned theories);
void oracle_free(oracle *o);

void oracle_assert(oracle *o, term formula);

/* Whether these can hold along with the formulas. Only the budget makes it give up. */
outcome oracle_ask(oracle *o, const term *assumptions, uint32_t count);

/* After OUTCOME_MODEL and until the next question. It has been checked. */
static inline model *oracle_model(oracle *o) { return &o->engines.leader.instance.problem.model; }

unsigned theories_of(const term_table *tt, const term_vec *terms);

#endif
