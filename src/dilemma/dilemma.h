/* The Dilemma engine: k-assume over the whole problem, in rounds and in turns.
 *
 * A round sweeps the formula with windows, checks all that is known globally, and then splits on
 * the problem's own trail, where each case is again swept and checked. Every round sees further
 * and splits more than the one before. With enough depth the splits reach every case, so the
 * engine is complete on reals. On words it is not: the domains cannot express every leaf.
 */
#ifndef STALSAT_DILEMMA_DILEMMA_H
#define STALSAT_DILEMMA_DILEMMA_H

#include "dilemma/candidates.h"
#include "dilemma/global.h"
#include "dilemma/grounds.h"
#include "dilemma/micro.h"

typedef struct {
  problem *problem;
  reporter reporter;
  sweep sweep;
  global_rules global;
  micro_alpha micro;
  rng rng;
  uint64_t max_depth;
  bool surveying; /* it makes no guess at a model, and stops after this round */
  uint32_t floor; /* the level of the assumptions, which the comments below call the root */

  uint32_t tabulated; /* this many clauses have been searched for tables */
  unsigned round;
  const effort *effort; /* of this round's sweeps */
  bool round_begun, ranked, may_guess_again;
  lit_vec candidates;   /* what the root has yet to split on in this round */
  uint64_t patience;    /* of these, how many may still teach nothing */
  uint64_t splits_left; /* below the present one at the root */
  bool cut_short;       /* the round has left out splits that `max_depth` allows */
  bool exhausted;       /* no further round would help */
  uint32_t checked;     /* the length of the root's trail at its last global check */

  lit_vec ranking; /* the candidates below the root */
  lit_vec implied; /* a stack of what the first cases of the open dilemmas gave */
  grounds grounds;
} dilemma;

void dilemma_init(dilemma *d, problem *p, const tracer *trace);
void dilemma_free(dilemma *d);

/* Goes back to the first round, as new assertions or options require. Lemmas stay. */
void dilemma_restart(dilemma *d, uint64_t max_depth, uint64_t seed);

/* Works until the turn ends or the engine is exhausted. Starts and ends at the root. */
outcome dilemma_run(dilemma *d);

/* The same for one round, in which no dive cuts the learning short. */
outcome dilemma_survey(dilemma *d);

/* Only sweeps, for at most this many rounds, and goes on past any model. For a problem without
 * assumptions, after a restart. Returns false if it is refuted. */
bool dilemma_saturate(dilemma *d, unsigned rounds);

#endif
