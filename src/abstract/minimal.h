/* Minimal forms. Each is equivalent to what it is given, and longer if the budget stops. */
#ifndef STALSAT_ABSTRACT_MINIMAL_H
#define STALSAT_ABSTRACT_MINIMAL_H

#include "abstract/vocabulary.h"

/* Drops each formula that the others imply, from the last to the first. */
void minimal_conjunction(term_vec *formulas, const vocabulary *v);

/* For a Boolean combination of the predicates: a disjunction of prime cubes of which none is
 * redundant, and which depends only on the formula's meaning. */
term minimal_cover(const vocabulary *v, term formula);

#endif
