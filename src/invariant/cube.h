/* Cubes: conjunctions of literals in increasing order, many of which bound a sum of numbers. */
#ifndef STALSAT_INVARIANT_CUBE_H
#define STALSAT_INVARIANT_CUBE_H

#include "base/constraint.h"
#include "invariant/system.h"
#include "term/model.h"

static inline term cube_formula(term_table *tt, const term_vec *cube) {
  return term_and(tt, cube->at, cube->size);
}

bool cube_has(const term_vec *cube, term literal);
bool cube_has_all(const term_vec *cube, const term_vec *literals);

/* Makes a cube of literals that the model satisfies. An equality becomes two bounds, so that either
 * may be dropped, and a disequality of numbers takes the model's side. It clears the substitution.
 */
void cube_split(term_vec *literals, substitution *sub, model *m);

/* Sorts the literals, and drops each that a parallel one implies. */
void cube_tidy(term_vec *literals, term_table *tt);

static inline bool is_bound(const term_table *tt, term literal) {
  return term_kind_of(tt, literal) == KIND_LE;
}

/* Its variables are terms, and its coefficients coprime integers. The caller frees it. */
constraint bound_constraint(const term_table *tt, term literal);

/* The normal literal for such a constraint, with any coefficients. It uses up the constraint, and
 * clears the substitution. */
term bound_literal(substitution *sub, constraint *c);

/* For two cubes that differ only in the constants of some bounds: appends a cube that has the newer
 * one and all that would follow if the constants went on like that. Returns false for others, and
 * if that is nothing new. See Krishnan, Chen, Shoham and Gurfinkel, "Global Guidance for Local
 * Generalization in Model Checking". */
bool cube_extrapolate(term_vec *out, substitution *sub, const term_vec *older,
                      const term_vec *newer);

#endif
