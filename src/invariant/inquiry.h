/* Inquiries: single questions, each put to a new solver in a table of its own.
 *
 * So a question costs the size of its formula, leaves no terms behind, and is simplified in full.
 */
#ifndef STALSAT_INVARIANT_INQUIRY_H
#define STALSAT_INVARIANT_INQUIRY_H

#include "abstract/oracle.h"
#include "rewrite/substitution.h"

/* It must not move once started. */
typedef struct {
  const solver_setting *outer;
  solver_setting setting;
  term_table scratch;
  substitution forth;
  term_map functions; /* from the scratch table back */
  model model;        /* over the outer table, until the next question */
} inquiry;

void inquiry_init(inquiry *q, const solver_setting *setting);
void inquiry_free(inquiry *q);

/* Only the budget makes it give up. */
outcome inquire(inquiry *q, term formula);

static inline bool proves_empty(inquiry *q, term formula) {
  return inquire(q, formula) == OUTCOME_REFUTED;
}

/* For dialogues: empties the scratch table, and carries a model of its terms to the outer one. */
void inquiry_begin(inquiry *q);
void inquiry_return_model(model *m, inquiry *q, model *found);

#endif
