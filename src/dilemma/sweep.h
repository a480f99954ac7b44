/* Sweeps: a windowed dilemma for each clause on the work list.
 *
 * A region is first split in the Cartesian domain alone. That is cheap, and when it fixes a
 * Boolean (the block after a branch is reached either way), a chain falls apart into regions that
 * are small enough for polyhedra, for equalities between terms, or for the domains on words.
 */
#ifndef STALSAT_DILEMMA_SWEEP_H
#define STALSAT_DILEMMA_SWEEP_H

#include "dilemma/flow.h"
#include "dilemma/lemmas.h"
#include "dilemma/worklist.h"
#include "theory/theory.h"

/* The effort that a sweep spends on each window. */
typedef struct {
  horizon view;
  unsigned partial_depth; /* of the dilemmas with a domain in a region that is not complete */
  uint64_t reward;        /* a window that learns something extends the turn to this many ticks */
} effort;

typedef struct {
  problem *problem;
  occurrences occurrences;
  window window;
  assumer assumer;
  lemma_writer writer;

  flow flow;
  worklist work;
  uint32_t room;     /* for the next region */
  bool reshaping;    /* a Boolean was fixed since the last complete region */
  uint64_t fruitful; /* windows that have earned a reward */
} sweep;

void sweep_init(sweep *s, problem *p, reporter *rep);
void sweep_free(sweep *s);

/* Catches up with the circuit's new clauses and forms. */
void sweep_update(sweep *s);

/* Works off the list with dilemmas nested at most `depth` deep, unless the turn ends first.
 * The trail must be propagated. */
verdict sweep_run(sweep *s, const effort *e, uint64_t depth);

#endif
