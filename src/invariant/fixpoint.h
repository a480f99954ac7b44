/* Fixpoints in any domain: chaotic iteration with the best Post.
 *
 * All the clauses of a predicate make one formula, whose symbolic abstraction is the next value
 * (Thakur, Lal, Lim and Reps, "PostHat and All That"). A clause with several premises makes no
 * difference, so a predicate on entry and exit states gets a procedure's summary.
 *
 * Where chains are long, the head of a component is widened after a few joins, up to thresholds
 * from the clauses. Each outermost component is narrowed once it is stable.
 */
#ifndef STALSAT_INVARIANT_FIXPOINT_H
#define STALSAT_INVARIANT_FIXPOINT_H

#include "abstract/abstraction.h"
#include "invariant/engine.h"
#include "invariant/ordering.h"
#include "invariant/partition.h"
#include "invariant/thinning.h"

#define NEVER_WIDEN UINT32_MAX

typedef struct {
  domain_set domains;
  uint32_t delay;      /* the joins before the first widening */
  uint64_t post_ticks; /* for one abstraction, which may then be weaker than the best */
  partition_style style;
} fixpoint_plan;

typedef struct {
  term key, value;
  uint32_t joins;
} fixpoint_cell;

typedef struct {
  domain_choice choice;
  VEC(fixpoint_cell) cells;
  term_vec thresholds;
  bool is_head, has_thresholds, is_stale;
} fixpoint_node;

typedef struct {
  horn_task *task;
  fixpoint_plan plan;
  formula_lists splits;
  clause_index index;
  weak_order order;
  VEC(fixpoint_node) nodes; /* by predicate */
  term_vec values;          /* by predicate */
  term_vec premises;
  thinner thinner;
  uint32_t settled;  /* the predicates before this position are inductive */
  uint32_t position; /* the next to look at */
  u32_vec heads;     /* the positions of the components that are open */
  bool is_best;
  bool has_thinned; /* from then on, integer hulls would be slow and gain nothing */
} fixpoint;

void fixpoint_init(fixpoint *f, horn_task *task, fixpoint_plan plan);
void fixpoint_free(fixpoint *f);

/* Returns false if the budget stops first. It may then be called again. */
bool fixpoint_run(fixpoint *f);

/* Makes `values` inductive after that, by giving up what is not settled. */
void fixpoint_abandon(fixpoint *f);

#endif
