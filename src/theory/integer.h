/* The integer check: a conjunction of leaves, decided with every integer whole.
 *
 * It solves the equalities and tightens what remains, which falls into parts without a common
 * variable. Each part gets a cube test and a little branch and bound. If that is not enough, its
 * unbounded rows are set aside, and branch and bound goes on in a reduced basis. What is left is
 * bounded, so the check ends on every input, given the time.
 */
#ifndef STALSAT_THEORY_INTEGER_H
#define STALSAT_THEORY_INTEGER_H

#include "theory/theory.h"

typedef struct {
  const atom_table *atoms;
  const lit_vec *leaves; /* in any order, and with any number of bounds on one form */
  budget *budget;
  statistics *stats;
} integer_query;

/* `point` has a value for every unknown, best one that satisfies the leaves in reals. Either moves
 * it to a solution, or appends to `conflict` distinct leaves that have none. Returns
 * VERDICT_UNFINISHED if the turn ends first. Only a solution changes the point. */
verdict integer_check(lit_vec *conflict, rat_vec *point, const integer_query *q);

/* A conflict names every equality that was solved on the way to it. This drops those that it does
 * not need, where a check of `ticks` can show that. */
void integer_shrink(lit_vec *conflict, const rat_vec *point, const integer_query *q,
                    uint64_t ticks);

#endif
