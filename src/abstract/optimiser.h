/* Optimisation: an objective is an abstraction with a single bound. */
#ifndef STALSAT_ABSTRACT_OPTIMISER_H
#define STALSAT_ABSTRACT_OPTIMISER_H

#include "abstract/bounds.h"
#include "base/outcome.h"

typedef struct {
  term subject; /* a number or a word */
  bool is_least;
  optimum result;
} objective;

typedef VEC(objective) objective_vec;

/* Sets each result, by the priority of the options. Under PRIORITY_LEX, those after one that is not
 * attained stay unknown. With OUTCOME_MODEL, `m` is a model of the formulas that attains the first
 * optimum, and under PRIORITY_LEX the others, where they are attained. */
outcome optimise(objective_vec *objectives, model *m, const solver_setting *setting,
                 const term_vec *formulas);

#endif
