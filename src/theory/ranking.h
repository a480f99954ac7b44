/* Ranking: an order of the unknowns in which definitions stay local.
 *
 * The traversal is Prim's. Among the forms that touch a ranked unknown it takes one of the best
 * tier, within that one that brings the fewest new unknowns, and among those the oldest. Ranks
 * then grow along a chain, and a ring is cut at its worst form.
 */
#ifndef STALSAT_THEORY_RANKING_H
#define STALSAT_THEORY_RANKING_H

#include "theory/echelon.h"

/* Forms of the tiers from this one on are not followed. Their unknowns come last. */
enum { FOLLOWED_TIERS = 3 };

typedef struct {
  uint32_t form;
  uint32_t tier; /* the lower the better */
} tiered_form;

typedef VEC(tiered_form) tiered_forms;

/* Places every unknown of the forms, and reorders the forms by their highest unknown.
 * The traversal does not pass through unknowns that were placed before. */
void rank_unknowns(echelon *e, tiered_forms *forms, const atom_table *atoms);

#endif
