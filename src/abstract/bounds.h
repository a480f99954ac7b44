/* Bounds on chosen terms of the vocabulary, or on chosen sums of them. */
#ifndef STALSAT_ABSTRACT_BOUNDS_H
#define STALSAT_ABSTRACT_BOUNDS_H

#include "abstract/lattice.h"

typedef enum {
  OPTIMUM_UNKNOWN,
  OPTIMUM_ATTAINED,
  OPTIMUM_APPROACHED,
  OPTIMUM_UNBOUNDED
} attainment;

typedef struct {
  attainment kind;
  term value; /* a number, unless it is unknown or unbounded */
} optimum;

/* Each makes one factor, for the least or the greatest value of one term. Words are unsigned. */
void real_objective_factor(factor_vec *out, const vocabulary *v, term t, bool is_least);
void word_objective_factor(factor_vec *out, const vocabulary *v, term t, bool is_least);

/* For such a factor that is closed. */
optimum real_optimum(const factor *f);
optimum word_optimum(const factor *f);

/* Makes one factor, for the intervals and for both bounds on the sum of each shape. Those sums have
 * coprime integers as coefficients. */
void template_factor(factor_vec *out, const vocabulary *v, const constraint_vec *shapes);

#endif
