/* The choice of facts: which of the Dilemma engine's lemmas another solver should get, and how.
 *
 * After a refutation all lemmas may be needed. Otherwise only those of the first round are kept,
 * which are few and short, and of them not the equivalences, which any search finds. A literal of
 * the input is spelled as the input spells it, so that the other solver knows it again.
 */
#ifndef STALSAT_SOLVER_FACTS_H
#define STALSAT_SOLVER_FACTS_H

#include "dilemma/dilemma.h"

typedef struct {
  dilemma *dilemma;     /* at the root; it is fit only to be freed afterwards */
  uint32_t input_nodes; /* how many terms there were before the encoder made any */
  uint32_t first_round; /* how many clauses there were after it */
  bool refuted;
} findings;

/* Appends formulas that the problem's assertions imply. None is a constant, or appended twice. */
void facts_choose(term_vec *facts, const findings *found);

#endif
