/* k-assume within a window (Thakur and Reps: A Method for Symbolic Computation of Abstract
 * Operations, Algorithm 3).
 *
 * Three things keep the work small:
 * - a case splits only the clauses that it leaves pending;
 * - a case that already lies within the join of the earlier ones is not split at all;
 * - dimensions that are local to the window are projected out before each join.
 */
#ifndef STALSAT_DILEMMA_ASSUME_H
#define STALSAT_DILEMMA_ASSUME_H

#include "dilemma/reporter.h"
#include "dilemma/splitter.h"
#include "domain/domain.h"

/* The join of the cases so far. Literals are the region's. */
typedef struct {
  bool reached;    /* false while the join is bottom */
  uint32_t base;   /* the length of the trail before the split */
  lit split;       /* NO_LIT if there was nothing to split */
  lit_vec holds;   /* true in every case */
  lit_vec follows; /* equal to `split` in every case: Stålmarck's own rule */
  abstract *value;
} join;

typedef struct {
  window *window;
  reporter *reporter;
  statistics *stats;
  splitter splitter;

  const domain *domain; /* NULL to work in the Cartesian domain alone */
  abstract *context;
  uint32_t awaited[MAX_DIMS]; /* by dimension: its mentions in parts that are yet to be split */
  join result;
  lit_vec cases; /* for a listener: the global congruences of each case, and NO_LIT after them */
  uint32_t splits_left;
  uint64_t last_tick; /* past this the run is abandoned */
  bool abandoned;
  bool cut_short; /* some case kept a pending clause */
} assumer;

void assumer_free(assumer *a);

/* Computes `result` by dilemmas nested `depth` deep, at least 1. With a domain the window must be
 * open. The report of the outermost dilemma is left for the caller to end.
 * Returns false if that took more than `ticks`. The result and the report are then void. */
bool assumer_run(assumer *a, const domain *d, unsigned depth, uint64_t ticks);

/* Appends the constraints of `value` that `known` lacks, over the circuit's unknowns. */
void assumer_news(constraint_vec *news, const assumer *a, abstract *value, abstract *known);

#endif
