/* Generalisation: from a cube that no clause enters to a larger one, which makes a better lemma.
 *
 * Literals are dropped one by one. Then the bounds on numbers give way to sums of them, one for
 * each cell of the clauses' image that must be kept out.
 */
#ifndef STALSAT_INVARIANT_GENERALISATION_H
#define STALSAT_INVARIANT_GENERALISATION_H

#include "invariant/frames.h"

/* A zeroed generaliser with `frames` set is ready. */
typedef struct {
  frames *frames;
  u32_vec uses;       /* by literal: the lemmas that have had it */
  uint32_t vain_sums; /* the attempts at sums since the last that changed a cube */
  uint32_t sums_to_skip;
} generaliser;

static inline void generaliser_free(generaliser *g) { vec_free(&g->uses); }

/* A cube that no clause enters at `level`, which is at least the one that is wanted. */
typedef struct {
  uint32_t predicate, wanted, level;
  term_vec cube;
} blockage;

/* It stays a blockage even if the budget stops. */
void generalise(blockage *b, generaliser *g);

#endif
