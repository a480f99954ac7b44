/* Forgetting learned clauses. */
#ifndef STALSAT_SEARCH_REDUCE_H
#define STALSAT_SEARCH_REDUCE_H

#include "trail/trail.h"

/* Deletes the worst three quarters of the clauses that were not used lately. Only at the root,
 * after propagation. */
void reduce_clauses(trail *t);

#endif
