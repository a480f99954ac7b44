/* Spreading: moves numbers apart that are equal only by chance.
 *
 * Unknowns that are in one class, or at a fixed distance, form a *group*. Each group in turn is
 * shifted at random, as far as the leaves allow.
 */
#ifndef STALSAT_TRAIL_SPREAD_H
#define STALSAT_TRAIL_SPREAD_H

#include "theory/equality.h"
#include "trail/problem.h"

/* The problem's point keeps every leaf of the trail that it satisfies, and its integers whole. */
void spread_point(problem *p, const theory *equal);

#endif
