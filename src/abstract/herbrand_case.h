/* Cases: the world of a model, which has only the equalities that the formulas need there.
 *
 * A model equates much by chance. Its case keeps the equalities among the literals that make the
 * formulas true, and fixes what it cannot express at the model's value: Booleans, words, remainders
 * and the slack of inequalities. So all but a negligible part of the case satisfies the formulas,
 * and an equality that the case lacks is false in some model.
 */
#ifndef STALSAT_ABSTRACT_HERBRAND_CASE_H
#define STALSAT_ABSTRACT_HERBRAND_CASE_H

#include "abstract/sample.h"
#include "domain/world.h"

static inline bool sort_is_finite(sort s) { return s == SORT_BOOL || sort_width(s); }

/* Initialises `w`, with the vocabulary's terms as dimensions. `nodes` has those below them and
 * below the sample's formulas. */
void case_of_sample(world *w, sample *s, const fanin *nodes);

#endif
