/* Abstraction from below (Reps, Sagiv and Yorsh: Symbolic Implementation of the Best Transformer).
 *
 * It joins models until none lies outside the join. That is the best value, but nothing before the
 * last step is sound, and so it serves only for small formulas and domains without long chains.
 */
#ifndef STALSAT_DILEMMA_BELOW_H
#define STALSAT_DILEMMA_BELOW_H

#include "domain/domain.h"
#include "term/term.h"

/* Appends the strongest constraints of the domain that the formula implies, with variable i for
 * word i; one without variables if it has no model. Appends nothing past about `ticks`. */
void below_abstract(constraint_vec *out, const domain *d, term_table *terms, term formula,
                    const term_vec *words, budget *b, uint64_t ticks);

#endif
