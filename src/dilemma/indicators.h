/* Indicators: reals that are 1 where a Boolean is true, and 0 where it is false.
 *
 * Tables that share selectors hang together in a region that is too large for any window. With an
 * indicator for each selector, every table can be joined by itself: the join of its cases is one
 * equality. Together these give the simplex the linear relaxation of a 0-1 program, which the
 * formula had spelled out in cases.
 */
#ifndef STALSAT_DILEMMA_INDICATORS_H
#define STALSAT_DILEMMA_INDICATORS_H

#include "dilemma/reporter.h"

/* At the root: learns those equalities from the clauses from `first` on, if all unknowns are plain
 * reals. */
void indicators_join_tables(problem *p, reporter *rep, uint32_t first);

#endif
