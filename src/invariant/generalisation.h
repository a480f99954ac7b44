/* Generalisation: from a cube that no clause enters to a larger one, which makes a better lemma.
 *
 * Literals are dropped one by one. Then the bounds on numbers give way to sums of them, one for
 * each cell of the clauses' image that must be kept out.
 */
#ifndef STALSAT_INVARIANT_GENERALISATION_H
#define STALSAT_INVARIANT_GENERALISATION_H

#include "invariant/frames.h"

/* Appends a sorted cube around the frames' model: a projection of the formula, with equalities as
 * pairs of bounds, so that either may be dropped. The result is void if the budget stops. */
void cube_around(term_vec *cube, frames *f, term formula, const term_vec *kept);

/* The cube cannot be entered at its level, which is at least the one that is wanted. Both stay so,
 * even if the budget stops. */
void generalise(frames *f, uint32_t predicate, term_vec *cube, uint32_t wanted, uint32_t *level);

#endif
