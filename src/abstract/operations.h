/* The operations of an abstract interpreter, each reduced to an abstraction or to a check, as in
 * sections 1 and 6 of Thakur and Reps. */
#ifndef STALSAT_ABSTRACT_OPERATIONS_H
#define STALSAT_ABSTRACT_OPERATIONS_H

#include "abstract/abstraction.h"

/* The symbols of a state before a transition, and in the same order after it. All are distinct. */
typedef struct {
  term_vec before, after;
} state_pair;

/* These give formulas whose abstractions are the results. Any symbol outside the states is the
 * same in both operands. */
term image_of(term_table *tt, const state_pair *states, term value, term transition);
term preimage_of(term_table *tt, const state_pair *states, term value, term transition);
term composition_of(term_table *tt, const state_pair *states, term first, term second);

/* False also if the budget stops first. */
bool is_implied(const solver_setting *setting, term premise, term conclusion);

/* A value above both, such that no sequence of widenings grows for ever. */
term widening_of(const solver_setting *setting, const domain_choice *choice, term older,
                 term newer);

#endif
