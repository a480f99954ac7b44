/* Sweeps: a work list of clauses, and a windowed dilemma for each.
 *
 * A region is first split in the Cartesian domain alone. That is cheap, and when it fixes a
 * Boolean (the block after a branch is reached either way), a chain falls apart into regions that
 * are small enough for polyhedra. A clause returns to the list when it loses a literal, or when
 * its window gains a fact.
 */
#ifndef STALSAT_DILEMMA_SWEEP_H
#define STALSAT_DILEMMA_SWEEP_H

#include "dilemma/lemmas.h"
#include "theory/theory.h"

/* The effort that a sweep spends on each window. */
typedef struct {
  horizon view;
  unsigned partial_depth; /* of the dilemmas with polyhedra in a region that is not complete */
  uint64_t reward;        /* a window that learns something extends the turn to this many ticks */
} effort;

typedef struct {
  uint8_t priority; /* 0 if it is not on the work list */
  uint8_t visits;   /* since sweep_list_all */
  bool summarised;  /* a join has said something about its whole region */
} clause_status;

typedef struct {
  problem *problem;
  occurrences occurrences;
  window window;
  assumer assumer;
  lemma_writer writer;

  VEC(clause_status) status; /* by clause of the circuit */
  u32_vec work;
  uint32_t room;    /* for the next region */
  uint32_t scanned; /* the clauses that this much of the trail has reduced are listed */
} sweep;

void sweep_init(sweep *s, problem *p, reporter *rep);
void sweep_free(sweep *s);

/* Catches up with the circuit's new clauses and forms. */
void sweep_update(sweep *s);

/* Puts every clause on the work list. Only at the root. */
void sweep_list_all(sweep *s);
void sweep_clear(sweep *s);

/* Works off the list with dilemmas nested at most `depth` deep, unless the turn ends first.
 * The trail must be propagated. */
verdict sweep_run(sweep *s, const effort *e, uint64_t depth);

#endif
