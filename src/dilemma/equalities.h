/* The global check's part for equality: congruence closure over every link on the trail. */
#ifndef STALSAT_DILEMMA_EQUALITIES_H
#define STALSAT_DILEMMA_EQUALITIES_H

#include "trail/problem.h"

/* With one more literal, unless that is NO_LIT. Appends literals that cannot all hold, or completes
 * the problem's point, which has the numbers. */
bool equalities_check(lit_vec *conflict, problem *p, lit extra);

#endif
