/* Symbolic abstraction: the strongest consequence of some formulas that a domain can express.
 *
 * An abstract value is the formula that describes it. Whenever the budget stops, the result is
 * still a consequence.
 */
#ifndef STALSAT_ABSTRACT_ABSTRACTION_H
#define STALSAT_ABSTRACT_ABSTRACTION_H

#include "abstract/catalog.h"
#include "abstract/gap.h"

/* A domain, and what its values speak of. */
typedef struct {
  domain_set domains;
  term_vec terms, predicates;
  bool has_predicates; /* if not, the atoms of the formulas serve */
  bool is_rough;       /* polyhedra spare the integer hull, and so are not the best */
} domain_choice;

typedef struct {
  term formula;
  bool is_best;
} abstraction;

abstraction abstraction_of(const solver_setting *setting, const domain_choice *choice,
                           const term_vec *formulas);

/* A copy with lists of its own. */
domain_choice domain_choice_copy(const domain_choice *choice);
void domain_choice_free(domain_choice *choice);

/* Closes the gap by the method of the options. Returns whether the lower values are the best. */
bool abstraction_close(gap *g, oracle *o);

#endif
