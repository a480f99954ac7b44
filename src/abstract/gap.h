/* The gap between the join of some models and what is proved, and how it is closed.
 *
 * From below (Reps, Sagiv and Yorsh, "Symbolic Implementation of the Best Transformer"), each
 * question is for a model outside the whole lower value. Bilaterally (Thakur, Lal, Lim and Reps,
 * "PostHat and All That"), it is for a model outside one consequence, so that facts come one by
 * one, and a hard one can wait. Many bounds at once are first tried by asking for models outside
 * the regions so far, of which a small formula has few.
 */
#ifndef STALSAT_ABSTRACT_GAP_H
#define STALSAT_ABSTRACT_GAP_H

#include "abstract/lattice.h"
#include "abstract/oracle.h"

/* A zeroed gap with `vocabulary` set has no factors. */
typedef struct {
  const vocabulary *vocabulary;
  factor_vec factors;
  numbering proved;
  bool is_bottom;
} gap;

void gap_free(gap *g);

/* Starts the lower values afresh, for the oracle's formulas. What was proved stays, so those of
 * every call must follow from the formulas to abstract. Returns false if the budget stops first. */
bool gap_close(gap *g, oracle *o, bool is_bilateral);

#endif
