/* Elimination of existential symbols by the conjuncts that define them. */
#ifndef STALSAT_INVARIANT_ELIMINATION_H
#define STALSAT_INVARIANT_ELIMINATION_H

#include "base/budget.h"
#include "invariant/system.h"

/* Set the first two and zero the rest. */
typedef struct {
  const horn_system *system;
  budget *budget;
  numbering kept; /* terms: the symbols that stay, beside the globals */
  substitution sub;
  fanin nodes;
  term_map definitions, sources; /* by symbol: its term, and the conjunct that says so */
  term_vec conjuncts;
} eliminator;

void eliminator_free(eliminator *e);

/* Replaces the symbols that stay. */
void eliminator_keep(eliminator *e, const term_vec *symbols);

/* The result is in normal form. With the terms, which are rewritten in place, it gives the same
 * values to those terms and to the symbols that stay. */
term eliminate(eliminator *e, term formula, term_vec *terms);

/* Whether the term has only symbols that stay. */
bool is_eliminated(eliminator *e, term t);

/* A consequence of the formula that has only those: its other atoms may be true or false. */
term forget_others(eliminator *e, term formula);

#endif
