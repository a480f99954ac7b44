/* Relevance: a variable is not decided while every obligation that has it is satisfied.
 *
 * Its value would bound the theory for nothing, and cause conflicts that no model needs to avoid.
 */
#ifndef STALSAT_SEARCH_RELEVANCE_H
#define STALSAT_SEARCH_RELEVANCE_H

#include "search/order.h"
#include "trail/problem.h"

typedef struct {
  uint32_t var, level;
} skipped_variable;

/* To a zeroed one, every variable is relevant. */
typedef struct {
  u32_vec starts, clauses; /* the obligations of v are clauses[starts[v] .. starts[v + 1]) */
  VEC(skipped_variable) skipped;
} relevance;

void relevance_free(relevance *r);

/* Lists the circuit's obligations. It is due again whenever there are more. */
void relevance_list(relevance *r, const problem *p);

/* Whether an open variable that the assertions need can stay open above the present level. */
bool relevance_skips(relevance *r, const problem *p, uint32_t var);

/* Puts the variables back into the order that were skipped above this level. */
void relevance_backtrack(relevance *r, order *o, uint32_t level);

#endif
