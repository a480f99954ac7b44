/* Copies of a problem, for other threads. */
#ifndef STALSAT_TRAIL_COPY_H
#define STALSAT_TRAIL_COPY_H

#include "trail/problem.h"

/* Starts a problem that is the same as one whose trail is at the root, learned clauses included,
 * and shares no memory with it. `terms` is a copy of its terms. The new problem can be searched and
 * gives models, but takes no more formulas. */
void problem_copy(problem *p, const problem *other, term_table *terms, budget *b,
                  statistics *stats);

#endif
