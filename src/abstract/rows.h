/* Constraints in the order in which people read them: equalities first, and then by the terms. */
#ifndef STALSAT_ABSTRACT_ROWS_H
#define STALSAT_ABSTRACT_ROWS_H

#include "base/constraint.h"
#include "term/term.h"

/* Sorts the rows, and appends their formulas. Their variables stand for the `names`. */
void describe_rows(term_vec *out, term_table *tt, constraint_vec *rows, const term *names);

#endif
