/* The global check: one large conjunction of leaves, decided from scratch.
 *
 * The Dilemma engine calls it once a round, on systems that are mostly long chains of facts. Its
 * time and memory on such a chain are close to linear.
 */
#ifndef STALSAT_THEORY_CONJUNCTION_H
#define STALSAT_THEORY_CONJUNCTION_H

#include "theory/theory.h"

typedef struct {
  const atom_table *atoms;
  lit_vec leaves;      /* in any order, and with any number of bounds on one form */
  uint32_t first_fact; /* leaves from this position on were learned from joins */
} conjunction;

/* Appends to `conflict` leaves that cannot all hold, or gives `point` a value for every unknown
 * that satisfies them all. Returns VERDICT_UNFINISHED if the turn ends first. */
verdict conjunction_check(lit_vec *conflict, rat_vec *point, const conjunction *c, budget *b,
                          statistics *stats);

#endif
