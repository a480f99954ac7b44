/* Inquiries: single questions, each put to a new solver in a table of its own.
 *
 * So a question costs the size of its formula, leaves no terms behind, and is simplified in full.
 */
#ifndef STALSAT_INVARIANT_INQUIRY_H
#define STALSAT_INVARIANT_INQUIRY_H

#include "abstract/abstraction.h"
#include "rewrite/substitution.h"

/* It must not move once started. */
typedef struct {
  const solver_setting *outer;
  solver_setting setting;
  solver_options options;
  term_table scratch;
  substitution forth, back;
  model model; /* over the outer table, until the next question */
} inquiry;

void inquiry_init(inquiry *q, const solver_setting *setting);
void inquiry_free(inquiry *q);

/* Only the budget makes it give up. */
outcome inquire(inquiry *q, term formula);

static inline bool proves_empty(inquiry *q, term formula) {
  return inquire(q, formula) == OUTCOME_REFUTED;
}

/* For other solvers in the scratch table: empties it, and takes a model from there to an empty one.
 */
void inquiry_begin(inquiry *q);
void inquiry_return_model(model *m, inquiry *q, model *found);

/* Like abstraction_of and widening_of. */
abstraction inquire_abstraction(inquiry *q, const domain_choice *choice, term formula);
term inquire_widening(inquiry *q, const domain_choice *choice, term older, term newer);

#endif
