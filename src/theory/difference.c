/* Difference logic: a conjunction is consistent exactly if its graph has no negative cycle.
 *
 * The potential always satisfies the edges before `checked`, so backtracking only unlinks edges.
 * A check takes the new edges one at a time, which keeps repairs local. Once that has cost as much
 * as a few passes over the whole graph, it takes the rest as one batch.
 */
#include "base/memory.h"
#include "base/tuning.h"
#include "theory/difference_batch.h"
#include "theory/difference_hub.h"
#include "theory/difference_paths.h"

#include <assert.h>

enum { PASSES_BEFORE_BATCH = THRESHOLD(8, 0), MIN_BATCH = THRESHOLD(8, 2) };

typedef struct {
  uint32_t assumed;
  hub_mark hub;
} level_start;

typedef struct {
  theory base;
  difference_graph graph;
  VEC(level_start) levels;
  uint32_t checked;      /* a position */
  uint64_t repair_ticks; /* since the last check that finished */
  frontier sides[2];
  hub hub;

  batch batch;
  uint32_t batch_end; /* the position up to which a running batch has linked edges, or zero */
} difference;

static difference *state_of(theory *th) { return (difference *)th; }

static void release(theory *th) {
  difference *d = state_of(th);
  graph_free(&d->graph);
  vec_free(&d->levels);
  frontier_free(&d->sides[FORWARD]);
  frontier_free(&d->sides[BACKWARD]);
  batch_free(&d->batch);
  hub_free(&d->hub);
  memory_free(d);
}

static void abandon_batch(difference *d) {
  graph_unlink_from(&d->graph, d->checked);
  d->batch_end = 0;
}

static void attach(theory *th, uint32_t index) {
  difference *d = state_of(th);
  assert(difference_accepts(th->atoms, index));
  abandon_batch(d);
  graph_attach(&d->graph, th->atoms, index);
  budget_spend(th->budget, 10);
}

static void push(theory *th) {
  difference *d = state_of(th);
  vec_push(&d->levels, (level_start){d->graph.assumed.size, hub_save(&d->hub)});
}

static void backtrack(theory *th, uint32_t level) {
  difference *d = state_of(th);
  if (level >= d->levels.size)
    return;
  level_start start = d->levels.at[level];
  d->levels.size = level;
  budget_spend(th->budget, d->graph.assumed.size - start.assumed);
  if (d->checked > start.assumed)
    d->checked = start.assumed;
  if (!d->batch_end || d->batch_end > start.assumed)
    abandon_batch(d);
  d->graph.assumed.size = start.assumed;
  hub_restore(&d->hub, start.hub);
}

static void assume(theory *th, lit l) {
  vec_push(&state_of(th)->graph.assumed, 2 * atoms_find(th->atoms, l) + lit_negated(l));
}

/* An edge that older ones imply needs no arcs. */
static bool is_redundant(const difference *d, uint32_t position) {
  const edge *e = graph_assumed(&d->graph, position);
  return hub_implies(&d->hub, e->literal) || graph_dominates(&d->graph, e);
}

static verdict check_next_edge(difference *d, lit_vec *conflict) {
  difference_graph *g = &d->graph;
  graph_spend(g, 2);
  if (!is_redundant(d, d->checked)) {
    const edge *e = graph_assumed(g, d->checked);
    uint64_t start = g->budget->ticks;
    if (paths_close_cycle(conflict, g, d->sides, e)) {
      vec_push(conflict, e->literal);
      return VERDICT_CONFLICT;
    }
    d->repair_ticks += g->budget->ticks - start;
    graph_link_edge(g, d->checked);
  }
  d->checked++;
  return VERDICT_CONSISTENT;
}

static bool batch_pays(const difference *d) {
  const difference_graph *g = &d->graph;
  uint64_t size = (uint64_t)g->vertices[FORWARD].size + g->assumed.size;
  return d->repair_ticks > PASSES_BEFORE_BATCH * size && g->assumed.size - d->checked >= MIN_BATCH;
}

static verdict check_batch(difference *d, lit_vec *conflict) {
  difference_graph *g = &d->graph;
  if (!d->batch_end) {
    for (d->batch_end = d->checked; d->batch_end < g->assumed.size; d->batch_end++)
      if (!is_redundant(d, d->batch_end))
        graph_link_edge(g, d->batch_end);
    graph_spend(g, 2 * (uint64_t)(d->batch_end - d->checked));
    batch_start(&d->batch, g);
  }
  verdict v = batch_run(conflict, &d->batch, g);
  if (v == VERDICT_CONSISTENT)
    d->checked = d->batch_end;
  if (v != VERDICT_UNFINISHED)
    abandon_batch(d);
  return v;
}

/* Each call does at least one step, so that even the shortest turns make progress. */
static verdict check(theory *th, lit_vec *conflict) {
  difference *d = state_of(th);
  difference_graph *g = &d->graph;
  if (g->weighed < g->atoms.size && !graph_weigh(g, th->atoms))
    return VERDICT_UNFINISHED;
  verdict v = VERDICT_CONSISTENT;
  while (v == VERDICT_CONSISTENT && d->checked < g->assumed.size) {
    v = d->batch_end || batch_pays(d) ? check_batch(d, conflict) : check_next_edge(d, conflict);
    if (v == VERDICT_CONSISTENT && d->checked < g->assumed.size && budget_exhausted(th->budget))
      v = VERDICT_UNFINISHED;
  }
  if (v != VERDICT_UNFINISHED)
    d->repair_ticks = 0;
  return v;
}

static void propagate(theory *th, lit_vec *implied, const truth *values) {
  difference *d = state_of(th);
  hub_propagate(implied, &d->hub, &d->graph, values);
}

static void explain(theory *th, lit_vec *reasons, lit l) {
  const difference *d = state_of(th);
  assert(hub_implies(&d->hub, l));
  hub_explain(reasons, &d->hub, &d->graph, l);
}

static bool satisfies(theory *th, uint32_t index) {
  const difference_graph *g = &state_of(th)->graph;
  fmpz violation = 0;
  graph_violation(&violation, g, &g->edges.at[2 * index]);
  bool satisfied = !weight_less(0, violation);
  fmpz_clear(&violation);
  return satisfied;
}

static void solution(theory *th, rat_vec *point) {
  rat_vec_extend(point, th->atoms->unknowns);
  graph_solution(point, &state_of(th)->graph);
}

static const theory_methods methods = {.release = release,
                                       .attach = attach,
                                       .push = push,
                                       .backtrack = backtrack,
                                       .assume = assume,
                                       .check = check,
                                       .propagate = propagate,
                                       .explain = explain,
                                       .satisfies = satisfies,
                                       .solution = solution};

theory *difference_new(const atom_table *atoms, budget *b, statistics *stats) {
  difference *d = memory_new(1, sizeof *d);
  d->base = (theory){&methods, atoms, b, stats};
  d->graph = (difference_graph){.budget = b, .denominator = 1};
  return &d->base;
}

bool difference_accepts(const atom_table *atoms, uint32_t index) {
  const linear *sum = &atoms->forms.at[atoms->atoms.at[index].form].sum;
  if (atoms->integers.size && !atoms->atoms.at[index].integral)
    return false;
  rat minus_one = rat_of(-1);
  return sum->size == 1 || (sum->size == 2 && rat_is_one(&sum->at[0].coeff) &&
                            rat_equal(&sum->at[1].coeff, &minus_one));
}
