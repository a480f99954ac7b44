#include "dilemma/outer.h"

#include "dilemma/closure.h"

static verdict close_calls(dilemma *d) {
  problem *p = d->problem;
  uint64_t facts = p->stats->facts;
  bool consistent = closure_learn(&d->sweep.writer, trail_level(&p->trail) == d->floor);
  if (p->stats->facts > facts)
    budget_extend_turn(p->budget, d->effort->reward);
  sweep_update(&d->sweep);
  return consistent ? VERDICT_CONSISTENT : VERDICT_CONFLICT;
}

case_result outer_saturate(dilemma *d, uint64_t depth, uint32_t *checked) {
  problem *p = d->problem;
  uint64_t facts = p->stats->facts;
  verdict v = trail_propagate(&p->trail) ? VERDICT_CONSISTENT : VERDICT_CONFLICT;
  if (v == VERDICT_CONSISTENT && depth > 0)
    v = sweep_run(&d->sweep, d->effort, depth);
  if (v == VERDICT_CONSISTENT && *checked != p->trail.lits.size)
    v = close_calls(d);
  if (v == VERDICT_CONFLICT) {
    report_now(&d->reporter, TRACE_CONFLICT, NO_LIT);
    return CASE_BOTTOM;
  }
  if (v == VERDICT_UNFINISHED || budget_exhausted(p->budget))
    return CASE_INTERRUPTED;
  if (*checked == p->trail.lits.size)
    return CASE_OPEN;
  if (d->effort->reward && p->stats->facts > facts)
    budget_extend_turn(p->budget, (uint64_t)CHECK_REWARD * p->trail.lits.size);
  case_result result = global_check(&d->global);
  if (result == CASE_OPEN)
    *checked = p->trail.lits.size;
  return result;
}

/* k-assume over the whole formula. It goes on with the most promising literal for as long as that
 * teaches something. */
static case_result assume_globally(dilemma *d, uint64_t depth) {
  trail *t = &d->problem->trail;
  for (uint32_t checked = 0;;) {
    case_result result = outer_saturate(d, depth, &checked);
    if (result != CASE_OPEN || trail_level(t) == MAX_NESTING)
      return result;
    if (depth > 0 && !d->splits_left) {
      d->cut_short = true;
      return CASE_OPEN;
    }
    d->splits_left -= depth > 0;
    candidates_rank(&d->ranking, &d->sweep, &d->rng);
    if (d->ranking.size)
      result = outer_try_literal(d, vec_last(&d->ranking), depth);
    if (result != CASE_OPEN || checked == t->lits.size)
      return result;
  }
}

/* Leaves the case's level on the trail. */
static case_result enter_case(dilemma *d, lit l, uint64_t depth) {
  report_now(&d->reporter, TRACE_CASE, l);
  trail_decide(&d->problem->trail, l);
  case_result result = assume_globally(d, depth);
  report_now(&d->reporter, TRACE_END, NO_LIT);
  return result;
}

void outer_leave_case(dilemma *d) {
  trail *t = &d->problem->trail;
  worklist_rewind(&d->sweep.work, vec_last(&t->levels));
  trail_backtrack(t, trail_level(t) - 1);
}

/* The premises of a join over the whole formula are the assumptions and decisions above it. */
static void take_premises(dilemma *d) {
  const trail *t = &d->problem->trail;
  lemma_writer *lw = &d->sweep.writer;
  lw->premises.size = 0;
  vec_each(l, &d->problem->assumed)
    vec_push(&lw->premises, *l);
  for (uint32_t level = d->floor; level < trail_level(t); level++)
    vec_push(&lw->premises, t->lits.at[t->levels.at[level]]);
}

/* Once the premises are taken, and its grounds are cited. */
static void learn(dilemma *d, lit l) {
  lemmas_add(&d->sweep.writer, l);
  report(&d->reporter, TRACE_JOIN, l);
  report_now(&d->reporter, TRACE_LEMMA, l);
}

/* With the second case on the trail and the first in `implied` from `start` on, learns the
 * literals that they share, and at the root merges those that follow the split. */
static void join_cases(dilemma *d, case_record first, uint32_t start) {
  trail *t = &d->problem->trail;
  const case_record cases[] = {first, grounds_record(&d->grounds)};
  uint32_t shared = start;
  for (uint32_t i = start; i < d->implied.size; i++) {
    lit l = d->implied.at[i];
    if (trail_value(t, l) == IS_TRUE && trail_level_of(t, l) == trail_level(t)) {
      d->implied.at[shared++] = l;
    } else if (trail_value(t, l) == IS_FALSE && trail_level(t) == 1) {
      grounds_cite_join(&d->grounds, cases, l, lit_not(l));
      lemmas_merge(&d->sweep.writer, l, first.decision);
      reporter_publish(&d->reporter);
    }
  }
  outer_leave_case(d);
  take_premises(d);
  for (uint32_t i = start; i < shared; i++) {
    grounds_cite_join(&d->grounds, cases, d->implied.at[i], d->implied.at[i]);
    learn(d, d->implied.at[i]);
  }
}

/* The join of bottom and another case is that case, so the caller goes on with it. */
static case_result drop_case(dilemma *d, lit l, case_result result) {
  if (result == CASE_BOTTOM)
    grounds_cite_conflict(&d->grounds);
  outer_leave_case(d);
  if (result != CASE_BOTTOM)
    return result;
  take_premises(d);
  learn(d, lit_not(l));
  return CASE_OPEN;
}

static case_result explore_cases(dilemma *d, lit split, uint64_t depth) {
  trail *t = &d->problem->trail;
  uint32_t start = d->implied.size, base = t->lits.size;
  case_result result = enter_case(d, split, depth - 1);
  if (result != CASE_OPEN)
    return drop_case(d, split, result);
  for (uint32_t i = base; i < t->lits.size; i++)
    vec_push(&d->implied, t->lits.at[i]);
  case_record first = grounds_record(&d->grounds);
  outer_leave_case(d);

  /* Lemmas of the first case may have settled the split. */
  if (!trail_propagate(t))
    return CASE_BOTTOM;
  if (trail_value(t, split) != IS_OPEN)
    return CASE_OPEN;
  result = enter_case(d, lit_not(split), depth - 1);
  if (result != CASE_OPEN)
    return drop_case(d, lit_not(split), result);
  join_cases(d, first, start);
  return CASE_OPEN;
}

static case_result split_globally(dilemma *d, lit split, uint64_t depth) {
  uint32_t start = d->implied.size, steps = d->grounds.steps.size;
  d->problem->stats->dilemmas++;
  report_now(&d->reporter, TRACE_SPLIT, split);
  case_result result = explore_cases(d, split, depth);
  report_now(&d->reporter, TRACE_END, NO_LIT);
  d->implied.size = start;
  d->grounds.steps.size = steps;
  return result;
}

/* Puts what was learned on the trail. */
static case_result absorb(dilemma *d, case_result result) {
  problem *p = d->problem;
  bool consistent = problem_load(p) && trail_propagate(&p->trail);
  sweep_update(&d->sweep);
  if (result != CASE_OPEN || consistent)
    return result;
  report_now(&d->reporter, TRACE_CONFLICT, NO_LIT);
  return CASE_BOTTOM;
}

case_result outer_try_literal(dilemma *d, lit l, uint64_t depth) {
  if (depth > 0)
    return absorb(d, split_globally(d, l, depth));
  bool is_leaf = atoms_find(&d->problem->circuit.atoms, l) != NO_ID;
  return absorb(d, is_leaf ? global_decide_leaf(&d->global, l) : CASE_OPEN);
}

case_result outer_decide_words(dilemma *d) {
  global_decide_words(&d->implied, &d->global);
  take_premises(d);
  for (uint32_t i = 0; i < d->implied.size && !budget_stopped(d->problem->budget); i++) {
    global_cite_reasons(&d->global, d->implied.at[i]);
    learn(d, d->implied.at[i]);
  }
  d->implied.size = 0;
  return absorb(d, CASE_OPEN);
}
