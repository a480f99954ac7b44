/* Symmetry breaking, after Déharbe, Fontaine, Merz and Woltzenlogel Paleo, "Exploiting Symmetry in
 * SMT Problems".
 *
 * A *domain clause* says that a term equals one of some constants. If every permutation of those
 * leaves the assertions the same, the first such term may as well equal the first constant, the
 * second one of the first two, and so on.
 */
#ifndef STALSAT_SOLVER_SYMMETRY_H
#define STALSAT_SOLVER_SYMMETRY_H

#include "base/budget.h"
#include "term/term.h"

/* A formula that some model of the assertions satisfies, if they have any. It may be true. */
term symmetry_breaker(term_table *tt, const term_vec *assertions, budget *b);

#endif
