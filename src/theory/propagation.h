/* Bound propagation: the atoms that one short row and the bounds of its other variables imply.
 *
 * Pivots rewrite the row, so the reasons of a literal are copied when it is found. Only the
 * tightest implied atom of a form is reported, since clauses lead from it to the others.
 */
#ifndef STALSAT_THEORY_PROPAGATION_H
#define STALSAT_THEORY_PROPAGATION_H

#include "theory/lp.h"

/* The attached atoms of one variable. */
typedef struct {
  u32_vec atoms;
  bool sorted; /* from the tightest upper bound to the loosest */
} atom_list;

typedef struct {
  uint32_t first, count; /* in `reasons` */
} implication;

/* Zeroed but for the first two members, a propagator is empty. */
typedef struct {
  lp *lp;
  const atom_table *atoms;
  VEC(atom_list) lists;         /* by variable */
  VEC(implication) implication; /* by atom */
  lit_vec reasons;              /* a stack, which the owner cuts back when it backtracks */
  uint32_t next_bound;          /* the bounds from here on are new */
  u32_vec rows;                 /* those to look at in this round */
  u8_vec row_listed;
  u32_vec found; /* the atoms implied in this round */
  u8_vec atom_found;
} bound_propagator;

void propagation_free(bound_propagator *bp);

/* Lets an atom on the form that `var` stands for be implied. */
void propagation_watch(bound_propagator *bp, uint32_t var, uint32_t atom);

/* These two are a theory's `propagate` and `explain`. */
void propagation_run(lit_vec *implied, bound_propagator *bp, const truth *values);
void propagation_explain(lit_vec *reasons, const bound_propagator *bp, lit l);

#endif
