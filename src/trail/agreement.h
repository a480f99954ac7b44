/* Agreement: one point for arithmetic and for equality.
 *
 * Each has a solution of its own, and together they make a model unless a function gets two values
 * at one place. Numbers that are equal only by chance are first moved apart. Whatever clash is left
 * then names equalities that the search has yet to decide, as in de Moura and Bjørner, "Model-based
 * Theory Combination".
 */
#ifndef STALSAT_TRAIL_AGREEMENT_H
#define STALSAT_TRAIL_AGREEMENT_H

#include "theory/equality.h"
#include "trail/problem.h"

/* Completes the problem's point, which has the numbers, by the classes of a consistent theory of
 * equality. Appends pairs of numeric unknowns, and none if the functions are well defined. */
void agreement_seek(u32_vec *pairs, problem *p, const theory *equal);

#endif
