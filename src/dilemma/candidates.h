/* Choosing splits for dilemmas over the whole formula.
 *
 * These cost a global check in each case, so they go where windows had nothing to say: to hubs,
 * which guard many regions at once, and to clauses that no join has summarised.
 */
#ifndef STALSAT_DILEMMA_CANDIDATES_H
#define STALSAT_DILEMMA_CANDIDATES_H

#include "base/random.h"
#include "dilemma/sweep.h"

/* Overwrites `ranked` with the live leaves and a literal of each pending clause, the most promising
 * last. */
void candidates_rank(lit_vec *ranked, const sweep *s, rng *r);

#endif
