#include "dilemma/assume.h"

#include "base/tuning.h"
#include "dilemma/hints.h"
#include "dilemma/state.h"
#include "domain/herbrand.h"

/* A run may split this often, and once more for every two clauses of a complete region. */
enum { LEAST_SPLITS = THRESHOLD(32, 4) };

static void release(const assumer *a, abstract **value) {
  if (*value)
    a->domain->release(*value);
  *value = NULL;
}

static void join_free(const assumer *a, join *j) {
  release(a, &j->value);
  vec_free(&j->holds);
  vec_free(&j->follows);
}

void assumer_free(assumer *a) {
  release(a, &a->context);
  join_free(a, &a->result);
  splitter_free(&a->splitter);
  vec_free(&a->cases);
}

void assumer_news(constraint_vec *news, const assumer *a, abstract *value, abstract *known) {
  constraint_vec all = {0};
  a->domain->constraints(&all, value);
  vec_each(c, &all) {
    if (a->domain->entails(known, c))
      continue;
    window_export(c, a->window);
    vec_push(news, *c);
    *c = CONSTRAINT_EMPTY;
  }
  constraint_vec_free(&all);
}

/* Joins */

static void keep_with_value(lit_vec *lits, const trail *t, truth value) {
  uint32_t kept = 0;
  vec_each(l, lits) {
    if (trail_value(t, *l) == value)
      lits->at[kept++] = *l;
  }
  lits->size = kept;
}

static void join_literals(assumer *a, join *into) {
  const trail *t = trail_of(a);
  if (a->domain && reporter_is_heard(a->reporter))
    hints_note_case(&a->cases, a->window);
  truth side = into->split == NO_LIT ? IS_OPEN : trail_value(t, into->split);
  for (uint32_t i = into->base; i < t->lits.size && !into->reached; i++) {
    vec_push(&into->holds, t->lits.at[i]);
    if (side != IS_OPEN)
      vec_push(&into->follows, lit_not_if(t->lits.at[i], side == IS_FALSE));
  }
  keep_with_value(&into->holds, t, IS_TRUE);
  keep_with_value(&into->follows, t, side);
  into->reached = true;
}

static void join_state(assumer *a, join *into, state *s) {
  join_literals(a, into);
  if (!s->value)
    return;
  uint8_t drop[MAX_DIMS];
  for (uint32_t dim = 0; dim < a->window->dims.members.size; dim++)
    drop[dim] =
        (a->window->local[dim] || (a->domain == &herbrand_domain && a->window->inner[dim])) &&
        !a->awaited[dim];
  a->domain->project(s->value, drop);
  if (into->value) {
    a->domain->join(into->value, s->value);
    a->stats->joins++;
  } else {
    into->value = s->value;
    s->value = NULL;
  }
}

/* Only what the run is after is worth further splits: the domain's value, or else Booleans. */
static bool is_covered(const assumer *a, const join *by, const state *s) {
  if (!by->reached)
    return false;
  if (s->value)
    return a->domain->leq(s->value, by->value);
  vec_each(l, &by->holds) {
    if (trail_value(trail_of(a), *l) != IS_TRUE && !region_form(&a->window->region, lit_var(*l)))
      return false;
  }
  return true;
}

/* The Dilemma rule */

static void k_assume(assumer *a, join *into, state *s, scope within, unsigned depth);

static void explore(assumer *a, join *into, const state *from, lit l, scope within,
                    unsigned depth) {
  trail *t = trail_of(a);
  uint32_t level = trail_level(t);
  state s = {from->value ? a->domain->copy(from->value) : NULL, from->applied};
  tell(a, TRACE_CASE, l);
  trail_decide(t, l);
  k_assume(a, into, &s, within, depth);
  trail_backtrack(t, level);
  tell(a, TRACE_END, NO_LIT);
  release(a, &s.value);
}

static void apply_dilemma(assumer *a, join *into, const state *s, split on, scope within,
                          unsigned depth) {
  a->stats->dilemmas++;
  a->splits_left -= a->splits_left > 0;
  explore(a, into, s, on.first, within, depth - 1);
  explore(a, into, s, lit_not(on.first), within, on.goes_on ? depth : depth - 1);
}

static void tell_join(assumer *a, const join *j, const state *before) {
  if (!j->reached)
    tell(a, TRACE_JOIN, LIT_FALSE);
  if (!j->value || !reporter_is_heard(a->reporter))
    return;
  uint64_t ticks = trail_of(a)->budget->ticks;
  constraint_vec news = {0};
  assumer_news(&news, a, j->value, before->value);
  vec_each(c, &news)
    report_constraint(a->reporter, TRACE_JOIN, c);
  constraint_vec_free(&news);
  trail_of(a)->budget->ticks = ticks; /* listening must not change whose turn it is */
}

static split choose(assumer *a, scope part, unsigned depth) {
  if (depth > 0 && a->splits_left > 0)
    return splitter_choose(&a->splitter, part);
  a->cut_short = true;
  return (split){NO_LIT, false};
}

/* Replaces the state by the join of one dilemma. Returns false at bottom. */
static bool refine(assumer *a, state *s, scope part, unsigned depth) {
  trail *t = trail_of(a);
  split on = choose(a, part, depth);
  if (on.first == NO_LIT)
    return true;
  join j = {.base = t->lits.size, .split = NO_LIT};
  tell(a, TRACE_SPLIT, on.first);
  apply_dilemma(a, &j, s, on, part, depth);
  tell_join(a, &j, s);
  tell(a, TRACE_END, NO_LIT);
  abstract *before = s->value;
  s->value = j.value;
  j.value = before;
  vec_each(l, &j.holds)
    trail_assign(t, *l, BY_FIAT, 0);
  join_free(a, &j);
  return j.reached && !a->abandoned && zero_assume(a, s);
}

/* The cases of the last dilemma join `into` directly, since joins associate. */
static void conclude(assumer *a, join *into, state *s, scope part, unsigned depth) {
  split on = choose(a, part, depth);
  if (on.first == NO_LIT) {
    join_state(a, into, s);
    return;
  }
  tell(a, TRACE_SPLIT, on.first);
  apply_dilemma(a, into, s, on, part, depth);
  tell(a, TRACE_END, NO_LIT);
}

/* Keeps the part's dimensions from being projected out, or with -1 lets them go again. */
static void await(assumer *a, scope part, int change) {
  const window *w = a->window;
  for (uint32_t i = part.start; i < part.end && a->domain; i++) {
    const region_clause *c = splitter_clause(&a->splitter, i);
    for (uint32_t j = 0; j < c->size; j++)
      vec_each(m, &w->meanings.at[w->region.literals.at[c->start + j]].sum)
        a->awaited[m->var] += (uint32_t)change;
  }
}

/* Independent parts are split one after the other, not inside each other. */
static void split_parts(assumer *a, join *into, state *s, uint32_t first, unsigned depth) {
  const splitter *sp = &a->splitter;
  uint32_t last = sp->parts.size - 1;
  bool consistent = true;
  for (uint32_t i = first + 1; i <= last; i++)
    await(a, sp->parts.at[i], 1);
  for (uint32_t i = first; i < last; i++) {
    consistent = consistent && refine(a, s, sp->parts.at[i], depth);
    await(a, sp->parts.at[i + 1], -1);
  }
  if (consistent)
    conclude(a, into, s, sp->parts.at[last], depth);
}

static void k_assume(assumer *a, join *into, state *s, scope within, unsigned depth) {
  budget *b = trail_of(a)->budget;
  a->abandoned |= b->ticks > a->last_tick || budget_stopped(b);
  if (a->abandoned || !zero_assume(a, s))
    return;
  if (is_covered(a, into, s)) {
    tell(a, TRACE_COVERED, NO_LIT);
    join_literals(a, into);
    return;
  }
  splitter *sp = &a->splitter;
  uint32_t parts = sp->parts.size, listed = sp->listed.size;
  splitter_divide(sp, within);
  if (sp->parts.size > parts)
    split_parts(a, into, s, parts, depth);
  else
    join_state(a, into, s);
  sp->parts.size = parts;
  sp->listed.size = listed;
}

bool assumer_run(assumer *a, const domain *d, unsigned depth, uint64_t ticks) {
  const region *r = &a->window->region;
  release(a, &a->context);
  release(a, &a->result.value);
  a->result.holds.size = a->result.follows.size = a->cases.size = 0;
  a->result = (join){.base = 1, /* past the constant */
                     .split = NO_LIT,
                     .holds = a->result.holds,
                     .follows = a->result.follows};
  a->domain = d;
  a->splits_left = LEAST_SPLITS + (r->complete ? r->core / 2 : 0);
  a->last_tick = r->trail.budget->ticks + ticks;
  a->cut_short = a->abandoned = false;
  a->context = d ? context_value(a) : NULL;

  state s = {d ? d->copy(a->context) : NULL, 0};
  scope all = splitter_start(&a->splitter);
  if (zero_assume(a, &s)) {
    split on = splitter_choose(&a->splitter, all);
    a->result.split = on.first;
    if (on.first == NO_LIT) {
      join_state(a, &a->result, &s);
    } else {
      tell(a, TRACE_SPLIT, on.first);
      tell_context(a);
      apply_dilemma(a, &a->result, &s, on, all, depth);
    }
  }
  release(a, &s.value);
  return !a->abandoned;
}
