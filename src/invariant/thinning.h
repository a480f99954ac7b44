/* Thinning: a polyhedron that gains a facet at every branch is cut back to a few.
 *
 * It keeps the directions that were met first. A relation that every branch preserves is among
 * those, since it is there from the start.
 */
#ifndef STALSAT_INVARIANT_THINNING_H
#define STALSAT_INVARIANT_THINNING_H

#include "base/table.h"
#include "term/term.h"

/* A zeroed thinner has met no direction. */
typedef struct {
  table ages; /* by the hash of a direction's coefficients */
} thinner;

/* A consequence of the conjunction, with at most this many inequalities. */
term thin_out(thinner *t, term_table *tt, term value, uint32_t room);

#endif
