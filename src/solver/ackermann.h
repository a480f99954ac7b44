/* Functions beside words: Ackermann's reduction, with its lemmas on demand.
 *
 * The engines on words know no calls, so each call gives way to a new symbol, its *stand-in*. If a
 * model then gives a function two values at one place, those two calls get a lemma: equal arguments
 * give equal results. A symbol of a declared sort that only occurs as an argument gets an element
 * of its own, and so needs no lemma.
 */
#ifndef STALSAT_SOLVER_ACKERMANN_H
#define STALSAT_SOLVER_ACKERMANN_H

#include "rewrite/substitution.h"
#include "term/model.h"

typedef struct {
  substitution stripped, originals;
  term_map stand_ins; /* by call, whose arguments have no calls */
  term_vec elements;  /* the symbols of declared sorts */
} ackermann;

void ackermann_init(ackermann *a, term_table *terms);
void ackermann_free(ackermann *a);

term ackermann_strip(ackermann *a, term formula);

/* For a model of stripped formulas, which may constrain the elements that are among the `known`
 * nodes. Gives it the other elements and the functions, or appends lemmas that it breaks. */
void ackermann_complete(term_vec *lemmas, ackermann *a, model *m, const numbering *known);

#endif
