/* Lemmas: what a join adds to the problem.
 *
 * Each is stored as the clause `premises => conclusion`, where the premises are the literals
 * above the root that the join relied on. So it stays valid when their decisions are undone.
 */
#ifndef STALSAT_DILEMMA_LEMMAS_H
#define STALSAT_DILEMMA_LEMMAS_H

#include "dilemma/assume.h"

typedef struct {
  problem *problem;
  reporter *reporter;
  lit_vec premises;       /* global, true */
  lit_vec clause;         /* scratch */
  lit_vec representative; /* by variable: a literal that it was merged with, or itself */
  lit_vec learned;        /* the conclusions of the last lemmas_from_join */
} lemma_writer;

typedef struct {
  bool consistent;  /* false if the problem's trail has reached a conflict */
  bool informative; /* the join is stronger than the context, though perhaps known already */
} harvest;

void lemma_writer_free(lemma_writer *lw);

/* Adds `premises => conclusion` to the circuit. problem_load then puts it on the trail. */
void lemmas_add(lemma_writer *lw, lit conclusion);

/* Merges two literals that are equal at the root. */
void lemmas_merge(lemma_writer *lw, lit a, lit b);

/* Learns what the assumer's result has and the problem lacks, ends its report, and
 * propagates. Intervals follow from the other facts, but a neighbour can use them without seeing
 * the rest. */
harvest lemmas_from_join(lemma_writer *lw, const assumer *a, bool with_intervals);

#endif
