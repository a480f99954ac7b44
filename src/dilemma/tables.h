/* Tables: reals whose value the assertions fix by cases on a few Booleans.
 *
 * A *pin* is an equality of one unknown with a number. The asserted clauses that have the pins of
 * just one unknown are its definition. If they depend on at most six other variables, all cases of
 * these are the bits of one word, and are evaluated at once.
 */
#ifndef STALSAT_DILEMMA_TABLES_H
#define STALSAT_DILEMMA_TABLES_H

#include "base/budget.h"
#include "integrity/circuit.h"

enum { MAX_SELECTORS = 6 };

/* In every model, the unknown is `base` plus the weights of the selectors that are true. */
typedef struct {
  uint32_t unknown;
  uint32_t count, selectors[MAX_SELECTORS]; /* variables */
  rat base, weights[MAX_SELECTORS];
  u32_vec clauses; /* the definition */
} case_table;

typedef VEC(case_table) case_tables;

/* Appends the tables of that form among the clauses from `first` on. */
void tables_find(case_tables *found, const circuit *c, uint32_t first, budget *b);
void tables_free(case_tables *tables);

#endif
