/* The echelon form: how forms over the unknowns get into a linear program.
 *
 * An unknown without bounds is free. It never enters the tableau: the first form in which it is
 * the highest free variable is solved for it, and becomes its definition. A definition mentions
 * only lower free variables and is never rewritten, so a chain of n differences takes n short
 * definitions where a tableau would take n^2 entries. Forms in which all free variables cancel
 * become rows or goals.
 */
#ifndef STALSAT_THEORY_ECHELON_H
#define STALSAT_THEORY_ECHELON_H

#include "theory/lp.h"

typedef struct {
  uint32_t first, count; /* its definition in `definitions`; the count is zero if it has none */
  bool free;
} echelon_var;

/* Zeroed but for the program, an echelon form is empty. */
typedef struct {
  lp *lp;
  bool lazy;              /* whether rows start dormant, and may be so again */
  u32_vec var_of_unknown; /* NO_ID for one that is not placed */
  VEC(echelon_var) vars;  /* by variable of the program */
  linear definitions;
  u32_vec heap; /* the free variables of the form in hand, highest first */
  linear reduced;
} echelon;

void echelon_free(echelon *e);

/* The variable of an unknown, or NO_ID. */
static inline uint32_t echelon_var_of(const echelon *e, uint32_t unknown) {
  return unknown < e->var_of_unknown.size ? e->var_of_unknown.at[unknown] : NO_ID;
}

/* Gives an unknown a free variable, higher than all earlier ones, unless it has a variable. */
uint32_t echelon_place(echelon *e, uint32_t unknown);

/* Returns the variable of an unknown, which may then get bounds; or NO_ID if it is defined. */
uint32_t echelon_bind(echelon *e, uint32_t unknown);

/* A new variable, for a form. */
uint32_t echelon_add_slack(echelon *e);

/* States that a slack equals a sum of placed unknowns. Returns false, with nothing changed, if
 * that takes substituting more than `effort` monomials. */
bool echelon_admit(echelon *e, uint32_t slack, const linear *sum, uint64_t effort);

/* Gives the defined variables the values that follow from the program's assignment. */
void echelon_evaluate(echelon *e);

/* After echelon_evaluate: the value of a sum of placed unknowns. */
void echelon_value(perturbed *value, const echelon *e, const linear *sum);

/* After echelon_evaluate: a rational value for each of the first `unknowns` unknowns. */
void echelon_solution(rat_vec *point, const echelon *e, uint32_t unknowns);

#endif
