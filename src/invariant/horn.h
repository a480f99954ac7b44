/* The answers for a program of Horn clauses. */
#ifndef STALSAT_INVARIANT_HORN_H
#define STALSAT_INVARIANT_HORN_H

#include "abstract/catalog.h"
#include "base/outcome.h"
#include "invariant/derivation.h"
#include "invariant/program.h"

/* A zeroed answer is empty. */
typedef struct {
  term_vec invariants;       /* by predicate, over the parameters of its pattern */
  derivation counterexample; /* its clauses are the program's rules */
  bool is_best;
} horn_answer;

void horn_answer_free(horn_answer *a);

/* Invariants give OUTCOME_MODEL. They, or the counterexample, have been checked. */
outcome horn_check(horn_answer *a, const horn_program *p, const solver_setting *setting);

/* The invariants are inductive whenever the budget stops, and are checked as far as it allows. */
void horn_abstract(horn_answer *a, const horn_program *p, const solver_setting *setting,
                   domain_set domains);

#endif
