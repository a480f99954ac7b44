/* Assumptions on the trail.
 *
 * They are assigned together, on level 1, the *floor* of both engines. Clauses and lemmas name the
 * literals of that level that they rely on, so all that is learned outlives the assumptions.
 */
#ifndef STALSAT_TRAIL_ASSUMPTIONS_H
#define STALSAT_TRAIL_ASSUMPTIONS_H

#include "trail/leaves.h"
#include "trail/problem.h"

/* At the propagated root. The trail stays there if it has all assumptions already. Returns false,
 * with the core set, if one of them is false. */
bool assumptions_enter(problem *p);

/* Sets the core from the trail's conflict, which has no literal above the floor. The rules
 * explain the literals that they have implied, and may be NULL if there are none. */
void assumptions_blame(problem *p, const leaf_rules *rules);

#endif
