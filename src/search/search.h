/* The search: conflict-driven clause learning modulo theories, run in turns.
 *
 * The theories take integers for reals, and tell each other nothing but what the trail holds. So
 * once every variable is assigned, their solution may still be no model. The search then gets new
 * literals to decide: see branching.h and agreement.h.
 */
#ifndef STALSAT_SEARCH_SEARCH_H
#define STALSAT_SEARCH_SEARCH_H

#include "base/random.h"
#include "search/analysis.h"
#include "search/binary.h"
#include "search/branching.h"
#include "search/order.h"
#include "search/relevance.h"
#include "trail/exchange.h"

typedef struct {
  problem *problem;
  leaf_rules leaves;
  bool differences_only; /* the theory is difference logic */
  order order;
  relevance relevance;
  u8_vec phases; /* by variable: whether it was last true */
  u8_vec extra;  /* by variable: it is decided, although the assertions do not need it */
  branching branching;
  binary_program binary;
  u32_vec pairs; /* of unknowns, whose equality is to be decided */
  analysis analysis;
  rng rng;
  uint32_t style;     /* searches that work side by side differ in this */
  exchange *exchange; /* with those, or NULL */
  uint32_t floor;     /* the level of the assumptions */

  double fast_glue, slow_glue; /* moving averages over learned clauses */
  uint64_t conflicts, last_restart, next_reduction, reductions;
  uint64_t fact_conflicts;     /* conflicts in which a learned fact took part */
  uint64_t ticks, vivified_at; /* of its turns so far, and until the last vivification */
  uint64_t turn_start;         /* on the budget */
} search;

/* A zeroed search with `problem` set is ready. */
void search_free(search *s);

/* Decides these variables first, in this order, until conflicts point elsewhere. */
void search_prefer(search *s, const u32_vec *vars);

/* Searches until the turn ends. Starts and ends at the root. */
outcome search_run(search *s);

#endif
