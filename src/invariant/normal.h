/* Normal forms: sums are flat and in one order, so that equal atoms are mostly equal terms. */
#ifndef STALSAT_INVARIANT_NORMAL_H
#define STALSAT_INVARIANT_NORMAL_H

#include "base/constraint.h"
#include "rewrite/substitution.h"

/* Like substitute. */
term normalise(substitution *s, term t);

/* For a comparison of normal numeric terms: its sum, whose variables are terms, and its bound. */
void comparison_constraint(constraint *c, const term_table *tt, term comparison);

/* The term for such a sum and a constant, all of one sort. */
term sum_term(term_table *tt, const linear *sum, const rat *constant, sort s);

#endif
