#include "dilemma/sweep.h"

enum { UNLISTED, ROUTINE, URGENT };
enum {
  MAX_WINDOW_DEPTH = 32,
  MAX_VISITS = 4,
  MAX_LISTED_ATOMS = 32,
  LEAST_HUB = 24,
  BOOLEAN_TICKS = 40,
  NUMERIC_TICKS = 400,
  SPARE_CLAUSES = 250,
  LEAST_ROOM = 96,
  MOST_ROOM = 16 * LEAST_ROOM,
  /* In a region that is not complete, only this many clauses lie close enough to the seed to
   * count as tried. */
  NEAR_SEED = 16
};

void sweep_init(sweep *s, problem *p, reporter *rep) {
  *s = (sweep){.problem = p};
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
  vec_free(&s->status);
  vec_free(&s->work);
}

void sweep_update(sweep *s) {
  occurrences_update(&s->occurrences, &s->problem->circuit);
  vec_extend(&s->status, s->problem->circuit.clauses.size);
}

/* The work list */

static void list_clause(sweep *s, uint32_t id, uint8_t priority) {
  const circuit_clause *c = &s->problem->circuit.clauses.at[id];
  budget_spend(s->problem->budget, 2);
  if (c->trigger == NEVER_OBLIGES || c->size > MAX_CLAUSE_SIZE || problem_satisfies(s->problem, c))
    return;
  s->status.at[id].priority = priority;
  vec_push(&s->work, id);
}

static void list_reduced_clauses(sweep *s) {
  const occurrences *o = &s->occurrences;
  const trail *t = &s->problem->trail;
  for (; s->scanned < t->lits.size; s->scanned++)
    occurrences_each(link, o, o->of_var.at[lit_var(t->lits.at[s->scanned])])
      list_clause(s, o->links.at[link].item, URGENT);
}

void sweep_clear(sweep *s) {
  while (s->work.size)
    s->status.at[vec_pop(&s->work)].priority = UNLISTED;
}

/* A clause with an idle literal forces nothing, so it is left to the regions of others. */
static uint8_t first_priority(const problem *p, const circuit_clause *c) {
  bool idle = c->trigger != LIT_TRUE;
  for (uint32_t i = 0; i < c->size; i++) {
    lit l = circuit_literals(&p->circuit, c)[i];
    if (trail_value(&p->trail, l) == IS_FALSE)
      return URGENT;
    idle |= p->circuit.idle.at[l];
  }
  return idle ? UNLISTED : ROUTINE;
}

/* The list is a stack, so it is filled from the back: clauses are taken in the input's order,
 * those that have lost a literal first. */
void sweep_list_all(sweep *s) {
  const problem *p = s->problem;
  sweep_clear(s);
  for (int priority = ROUTINE; priority <= URGENT; priority++) {
    for (uint32_t id = p->circuit.clauses.size; id-- > 0;) {
      s->status.at[id].visits = 0;
      if (first_priority(p, &p->circuit.clauses.at[id]) == priority)
        list_clause(s, id, (uint8_t)priority);
    }
  }
  s->scanned = p->trail.lits.size;
}

static void list_form(sweep *s, const form *f) {
  const occurrences *o = &s->occurrences;
  for (uint32_t i = 0; i < f->atoms.size && i < MAX_LISTED_ATOMS; i++) {
    lit leaf = s->problem->circuit.atoms.atoms.at[f->atoms.at[i]].leaf;
    if (!leaf_is_live(s->problem, leaf) || o->of_var.at[lit_var(leaf)].is_hub)
      continue;
    occurrences_each(link, o, o->of_var.at[lit_var(leaf)]) {
      if (s->status.at[o->links.at[link].item].visits < MAX_VISITS)
        list_clause(s, o->links.at[link].item, ROUTINE);
    }
  }
}

/* Lists the clauses whose windows see the fact. */
static void list_neighbours(sweep *s, lit fact) {
  const occurrences *o = &s->occurrences;
  const atom_table *at = &s->problem->circuit.atoms;
  if (atoms_find(at, fact) == NO_ID)
    return;
  vec_each(m, &at->forms.at[at->atoms.at[atoms_find(at, fact)].form].sum) {
    if (!o->of_unknown.at[m->var].is_hub)
      occurrences_each(link, o, o->of_unknown.at[m->var])
        list_form(s, &at->forms.at[o->links.at[link].item]);
  }
}

static void unlist_region(sweep *s, bool summarised) {
  const region *r = &s->window.region;
  for (uint32_t i = 0; i < r->core; i++) {
    clause_status *status = &s->status.at[r->sources.members.at[i]];
    if (r->complete || i < NEAR_SEED || status->priority == ROUTINE)
      status->priority = UNLISTED;
    status->visits += status->visits < MAX_VISITS;
    status->summarised |= summarised && r->complete;
  }
}

/* One window */

typedef enum {
  SPLIT_ABANDONED,
  SPLIT_JOINED,
  SPLIT_RESHAPED /* the join fixes a Boolean, so the region is not what it was */
} split_result;

static uint64_t allowance(const sweep *s, uint64_t per_clause) {
  return per_clause * (s->window.region.clauses.size + SPARE_CLAUSES);
}

static bool fixes_a_boolean(const sweep *s) {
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
    if (fixes_a_boolean(s))
      return SPLIT_RESHAPED;
    if (depth == max_depth || !s->assumer.cut_short || !s->assumer.splits_left)
      return SPLIT_JOINED;
  }
}

/* Gives the region more room until it is complete or a Boolean is fixed. Neighbouring regions
 * tend to be alike, so the next starts with the room that served. */
static split_result grow_region(sweep *s, uint32_t seed, unsigned radius, unsigned depth) {
  region *r = &s->window.region;
  for (uint32_t room = s->room > LEAST_ROOM ? s->room : LEAST_ROOM;; room *= 4) {
    room = room < MOST_ROOM ? room : MOST_ROOM;
    region_build(r, seed, radius, room);
    split_result result = split_booleans(s, depth);
    if (result == SPLIT_RESHAPED || r->complete || room == MOST_ROOM) {
      s->room = result == SPLIT_RESHAPED ? room - room / 8
                : r->complete            ? 3 * r->sources.members.size
                                         : 0;
      return result;
    }
  }
}

static split_result split_with_polyhedra(sweep *s, horizon view, unsigned depth) {
  reporter_withdraw(s->assumer.reporter);
  window_open(&s->window, view);
  return assumer_run(&s->assumer, &polyhedra_domain, depth, allowance(s, NUMERIC_TICKS))
             ? SPLIT_JOINED
             : SPLIT_ABANDONED;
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

static split_result split_window(sweep *s, uint32_t seed, const effort *e, unsigned depth) {
  const region *r = &s->window.region;
  split_result result = grow_region(s, seed, e->view.radius, depth);
  if (result == SPLIT_RESHAPED)
    return result;
  if (!r->complete && e->partial_depth < depth)
    depth = e->partial_depth;
  if (depth > 0 && r->leaves.size > 0)
    result = split_with_polyhedra(s, e->view, depth);
  if (!r->complete || result == SPLIT_ABANDONED || !s->assumer.splits_left)
    declare_hub(s);
  return result;
}

/* Returns false at a conflict. */
static bool visit(sweep *s, uint32_t seed, const effort *e, unsigned depth) {
  split_result result = split_window(s, seed, e, depth);
  if (result == SPLIT_ABANDONED) {
    reporter_withdraw(s->assumer.reporter);
    unlist_region(s, false);
    return true;
  }
  harvest h = lemmas_from_join(&s->writer, &s->assumer);
  sweep_update(s);
  if (!h.consistent)
    return false;
  if (s->writer.learned.size && (result == SPLIT_RESHAPED || s->window.region.complete))
    budget_extend_turn(s->problem->budget, e->reward);
  for (uint32_t i = 0; e->view.facts && i < s->writer.learned.size; i++)
    list_neighbours(s, s->writer.learned.at[i]);
  if (result == SPLIT_RESHAPED)
    list_clause(s, seed, URGENT);
  list_reduced_clauses(s);
  if (result == SPLIT_JOINED)
    unlist_region(s, h.informative && s->assumer.splits_left);
  return true;
}

verdict sweep_run(sweep *s, const effort *e, uint64_t depth) {
  problem *p = s->problem;
  list_reduced_clauses(s);
  while (s->work.size) {
    if (budget_exhausted(p->budget))
      return VERDICT_UNFINISHED;
    uint32_t seed = vec_pop(&s->work);
    bool listed = s->status.at[seed].priority != UNLISTED;
    s->status.at[seed].priority = UNLISTED;
    if (listed && !problem_satisfies(p, &p->circuit.clauses.at[seed]) &&
        !visit(s, seed, e, depth < MAX_WINDOW_DEPTH ? (unsigned)depth : MAX_WINDOW_DEPTH))
      return VERDICT_CONFLICT;
  }
  return VERDICT_CONSISTENT;
}
