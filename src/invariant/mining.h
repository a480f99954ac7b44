/* Mining: formulas over each predicate's parameters that the clauses suggest.
 *
 * They are the atoms that a clause tests or establishes, and the denials of the queries, carried a
 * few clauses backwards and forwards.
 */
#ifndef STALSAT_INVARIANT_MINING_H
#define STALSAT_INVARIANT_MINING_H

#include "invariant/elimination.h"

typedef enum {
  MINE_GUARDS = 1,  /* what the clauses that lead on to a predicate test */
  MINE_QUERIES = 2, /* what the queries test */
  MINE_RESULTS = 4, /* what holds after a clause */
  MINE_ALL = 7
} mine_sources;

typedef VEC(term_vec) formula_lists; /* by predicate */

/* No formula is negated, or twice in its list. */
formula_lists mine(const horn_system *s, unsigned sources, unsigned rounds, budget *b);
void formula_lists_free(formula_lists *lists);

/* Appends the formula and its negation, and for a comparison the others between its sides. */
void add_variants(term_vec *out, term_table *tt, term formula);

#endif
