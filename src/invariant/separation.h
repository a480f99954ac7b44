/* Separation: the one inequality by which a conjunction of bounds misses a cell.
 *
 * By Farkas' lemma, some sum of the bounds and of the cell's rows is absurd. The bounds' part of it
 * is an interpolant: they imply it, and the cell denies it.
 */
#ifndef STALSAT_INVARIANT_SEPARATION_H
#define STALSAT_INVARIANT_SEPARATION_H

#include "abstract/cell.h"

/* The bounds are over the cell's variables. Overwrites `sum`, or returns false if they meet the
 * cell over the reals, or if the budget stops. */
bool separate(constraint *sum, const cell *c, const constraint_vec *bounds, statistics *stats);

#endif
