/* Vivification: a learned clause loses the literals that it does not need.
 *
 * Its literals are made false one by one. If propagation ends in a conflict or makes another of
 * them true, those that led there are a clause already (Luo, Li, Xiao, Manyà and Lü: An Effective
 * Learnt Clause Minimization Approach for CDCL SAT Solvers).
 */
#ifndef STALSAT_SEARCH_VIVIFY_H
#define STALSAT_SEARCH_VIVIFY_H

#include "search/order.h"
#include "trail/leaves.h"

/* At the propagated root, where it also ends: tries the good clauses that have not had their turn,
 * for about this many ticks. Those that it replaces are marked as garbage. */
void vivify_clauses(trail *t, leaf_rules *rules, const order *o, uint64_t ticks);

#endif
