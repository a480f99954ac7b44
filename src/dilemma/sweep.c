#include "dilemma/sweep.h"

#include "base/tuning.h"
#include "domain/herbrand.h"

enum {
  MAX_WINDOW_DEPTH = 32,
  /* The clauses that a region has room for, at first and at most. */
  LEAST_ROOM = THRESHOLD(96, 3),
  MOST_ROOM = 16 * LEAST_ROOM,
  /* The ticks that a window may take for each clause, counting some spare ones. */
  BOOLEAN_TICKS = 40,
  NUMERIC_TICKS = 400,
  SPARE_CLAUSES = THRESHOLD(250, 5),
  /* A variable in fewer clauses is never declared a hub. */
  LEAST_HUB = THRESHOLD(24, 4)
};

void sweep_init(sweep *s, problem *p, reporter *rep) {
  *s = (sweep){.problem = p};
  s->work = (worklist){.problem = p, .occurrences = &s->occurrences};
  s->window.region = (region){.problem = p, .occurrences = &s->occurrences};
  s->assumer = (assumer){.window = &s->window, .reporter = rep, .stats = p->stats};
  s->assumer.splitter.window = &s->window;
  s->writer = (lemma_writer){.problem = p, .reporter = rep};
}

void sweep_free(sweep *s) {
  occurrences_free(&s->occurrences);
  window_free(&s->window);
  assumer_free(&s->assumer);
  lemma_writer_free(&s->writer);
  flow_free(&s->flow);
  worklist_free(&s->work);
}

void sweep_update(sweep *s) {
  occurrences_update(&s->occurrences, &s->problem->circuit);
  vec_extend(&s->work.status, s->problem->circuit.clauses.size);
}

typedef enum {
  SPLIT_ABANDONED,
  SPLIT_POSTPONED,
  SPLIT_JOINED,
  SPLIT_RESHAPED /* the join is bottom or fixes a Boolean, so the region is not what it was */
} split_result;

static uint64_t allowance(const sweep *s, uint64_t per_clause) {
  return per_clause * (s->window.region.clauses.size + SPARE_CLAUSES);
}

static bool reshapes_region(const sweep *s) {
  const join *j = &s->assumer.result;
  vec_each(l, &j->holds) {
    if (!region_form(&s->window.region, lit_var(*l)))
      return true;
  }
  return !j->reached;
}

static split_result split_booleans(sweep *s, unsigned max_depth) {
  for (unsigned depth = 1;; depth = 2 * depth < max_depth ? 2 * depth : max_depth) {
    reporter_withdraw(s->assumer.reporter);
    if (!assumer_run(&s->assumer, NULL, depth, allowance(s, BOOLEAN_TICKS)))
      return SPLIT_ABANDONED;
    if (reshapes_region(s))
      return SPLIT_RESHAPED;
    if (depth == max_depth || !s->assumer.cut_short || !s->assumer.splits_left)
      return SPLIT_JOINED;
  }
}

/* Gives the region more room until it is complete or a Boolean is fixed. Neighbouring regions
 * tend to be alike, so the next starts with the room that served. While Booleans are being fixed a
 * large region may yet fall apart, so it waits for the other clauses. */
static split_result grow_region(sweep *s, uint32_t seed, unsigned radius, unsigned depth) {
  region *r = &s->window.region;
  for (uint32_t room = s->room > LEAST_ROOM ? s->room : LEAST_ROOM;; room *= 4) {
    room = room < MOST_ROOM ? room : MOST_ROOM;
    region_build(r, seed, radius, room);
    split_result result = split_booleans(s, depth);
    if (result != SPLIT_RESHAPED && !r->complete && s->reshaping && s->work.stack.size)
      return SPLIT_POSTPONED;
    if (result == SPLIT_RESHAPED || r->complete || room == MOST_ROOM) {
      s->reshaping = result == SPLIT_RESHAPED;
      s->room = result == SPLIT_RESHAPED ? room - room / 8
                : r->complete            ? 3 * r->sources.members.size
                                         : 0;
      return result;
    }
  }
}

static split_result split_in_domain(sweep *s, const domain *d, unsigned depth) {
  reporter_withdraw(s->assumer.reporter);
  return assumer_run(&s->assumer, d, depth, allowance(s, NUMERIC_TICKS)) ? SPLIT_JOINED
                                                                         : SPLIT_ABANDONED;
}

static const domain *first_domain(const window *w) {
  if (circuit_has_words(&w->region.problem->circuit))
    return &words_domain;
  return w->has_identities || w->calls.size ? &herbrand_domain : &polyhedra_domain;
}

/* A region that is too much for one window may hang together by a guard. */
static void declare_hub(sweep *s) {
  occurrence_list *busiest = NULL;
  const u32_vec *vars = &s->window.region.vars.members;
  for (uint32_t i = 1; i < vars->size; i++) {
    occurrence_list *list = &s->occurrences.of_var.at[vars->at[i]];
    if (!list->is_hub && list->count > (busiest ? busiest->count : LEAST_HUB))
      busiest = list;
  }
  if (busiest)
    busiest->is_hub = true;
}

static unsigned domain_depth(const region *r, const effort *e, unsigned depth) {
  return !r->complete && e->partial_depth < depth ? e->partial_depth : depth;
}

static split_result split_window(sweep *s, uint32_t seed, const effort *e, unsigned depth) {
  const region *r = &s->window.region;
  split_result result = grow_region(s, seed, e->view.radius, depth);
  if (result == SPLIT_RESHAPED || result == SPLIT_POSTPONED)
    return result;
  depth = domain_depth(r, e, depth);
  if (depth > 0 && r->leaves.size > 0) {
    window_open(&s->window, e->view);
    result = split_in_domain(s, first_domain(&s->window), depth);
  }
  if (!r->complete || result == SPLIT_ABANDONED || !s->assumer.splits_left)
    declare_hub(s);
  else if (r->leaves.size > 0 && e->view.radius == 0)
    flow_record(&s->flow, &s->window);
  return result;
}

static harvest learn(sweep *s, const effort *e, split_result result) {
  harvest h = lemmas_from_join(&s->writer, &s->assumer, e->view.facts);
  sweep_update(s);
  if (!h.consistent)
    return h;
  if (s->writer.learned.size && (result == SPLIT_RESHAPED || s->window.region.complete)) {
    budget_extend_turn(s->problem->budget, e->reward);
    s->fruitful += e->reward > 0;
  }
  for (uint32_t i = 0; e->view.facts && i < s->writer.learned.size; i++)
    worklist_add_neighbours(&s->work, s->writer.learned.at[i]);
  return h;
}

/* A window with both calls and bounds is split a second time, for its inequalities. */
static harvest learn_in_each_domain(sweep *s, const effort *e, split_result result,
                                    unsigned depth) {
  harvest first = learn(s, e, result);
  if (!first.consistent || s->assumer.domain != &herbrand_domain || !s->window.has_arithmetic)
    return first;
  if (split_in_domain(s, &polyhedra_domain, depth) == SPLIT_ABANDONED) {
    reporter_withdraw(s->assumer.reporter);
    return first;
  }
  harvest second = learn(s, e, result);
  second.informative |= first.informative;
  return second;
}

/* Returns false at a conflict. */
static bool visit(sweep *s, uint32_t seed, const effort *e, unsigned depth) {
  const region *r = &s->window.region;
  split_result result = split_window(s, seed, e, depth);
  if (result == SPLIT_ABANDONED || result == SPLIT_POSTPONED) {
    reporter_withdraw(s->assumer.reporter);
    if (result == SPLIT_POSTPONED)
      worklist_postpone(&s->work, seed);
    else
      worklist_settle(&s->work, r, false);
    return true;
  }
  harvest h = learn_in_each_domain(s, e, result, domain_depth(r, e, depth));
  if (!h.consistent)
    return false;
  if (result == SPLIT_RESHAPED)
    worklist_add(&s->work, seed);
  worklist_add_reduced(&s->work);
  if (result == SPLIT_JOINED)
    worklist_settle(&s->work, r, h.informative && s->assumer.splits_left);
  return true;
}

verdict sweep_run(sweep *s, const effort *e, uint64_t depth) {
  worklist_add_reduced(&s->work);
  while (!budget_exhausted(s->problem->budget)) {
    uint32_t seed = worklist_pop(&s->work);
    if (seed == NO_ID)
      return VERDICT_CONSISTENT;
    if (!visit(s, seed, e, depth < MAX_WINDOW_DEPTH ? (unsigned)depth : MAX_WINDOW_DEPTH))
      return VERDICT_CONFLICT;
  }
  return VERDICT_UNFINISHED;
}
