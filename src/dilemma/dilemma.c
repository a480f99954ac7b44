#include "dilemma/dilemma.h"

#include "dilemma/dive.h"

enum {
  MAX_NESTING = 1024,   /* bounds the recursion */
  CHECK_REWARD = 400,   /* ticks for each literal, for the global check after a fruitful sweep */
  MICRO_TICKS = 100000, /* for micro-alpha in the first round */
  PATIENT_ROUNDS = 7,   /* under a depth limit, the root tries more splits for this many rounds */
  GROWING_ROUNDS = 40
};

/* Later rounds than these only split more, with the first effort in each case. */
static const effort EFFORTS[] = {
    {.view = {.bounds = false}, .reward = 300000},
    {.view = {.bounds = true}, .partial_depth = 1, .reward = 100000},
    {.view = {.bounds = true, .facts = true}, .partial_depth = 1},
    {.view = {.radius = 1}, .partial_depth = 1},
    {.view = {.bounds = true, .facts = true, .radius = 1}, .partial_depth = 2},
    {.view = {.bounds = true, .facts = true, .radius = 2}, .partial_depth = 2},
};
enum { SWEEPING_ROUNDS = sizeof EFFORTS / sizeof *EFFORTS };

void dilemma_init(dilemma *d, problem *p, const tracer *trace) {
  *d = (dilemma){.problem = p, .global.writer = &d->sweep.writer};
  d->reporter = (reporter){.tracer = trace,
                           .assertions = &p->assertions,
                           .decoder = {.terms = p->encoder.terms, .circuit = &p->circuit}};
  d->micro = (micro_alpha){.problem = p, .reporter = &d->reporter};
  sweep_init(&d->sweep, p, &d->reporter);
}

void dilemma_free(dilemma *d) {
  reporter_free(&d->reporter);
  sweep_free(&d->sweep);
  global_rules_free(&d->global);
  micro_alpha_free(&d->micro);
  vec_free(&d->candidates);
  vec_free(&d->ranking);
  vec_free(&d->implied);
}

void dilemma_restart(dilemma *d, uint64_t max_depth, uint64_t seed) {
  d->max_depth = max_depth;
  d->rng.state = seed;
  d->round = d->checked = 0;
  d->sweep.fruitful = 0;
  d->round_begun = d->exhausted = false;
}

/* Sweeps and checks under the present decisions. `checked` is the length of the trail at the last
 * global check. */
static case_result saturate(dilemma *d, uint64_t depth, uint32_t *checked) {
  problem *p = d->problem;
  const effort *e = &EFFORTS[d->round < SWEEPING_ROUNDS ? d->round : 0];
  uint64_t facts = p->stats->facts;
  verdict v = trail_propagate(&p->trail) ? VERDICT_CONSISTENT : VERDICT_CONFLICT;
  if (v == VERDICT_CONSISTENT && depth > 0)
    v = sweep_run(&d->sweep, e, depth);
  if (v == VERDICT_CONFLICT) {
    report_now(&d->reporter, TRACE_CONFLICT, NO_LIT);
    return CASE_BOTTOM;
  }
  if (v == VERDICT_UNFINISHED || budget_exhausted(p->budget))
    return CASE_INTERRUPTED;
  if (*checked == p->trail.lits.size)
    return CASE_OPEN;
  if (e->reward && p->stats->facts > facts)
    budget_extend_turn(p->budget, (uint64_t)CHECK_REWARD * p->trail.lits.size);
  case_result result = global_check(&d->global);
  if (result == CASE_OPEN)
    *checked = p->trail.lits.size;
  return result;
}

/* Dilemmas on the problem's trail */

static case_result try_literal(dilemma *d, lit l, uint64_t depth);

/* k-assume over the whole formula. It goes on with the most promising literal for as long as that
 * teaches something. */
static case_result assume_globally(dilemma *d, uint64_t depth) {
  trail *t = &d->problem->trail;
  for (uint32_t checked = 0;;) {
    case_result result = saturate(d, depth, &checked);
    if (result != CASE_OPEN || trail_level(t) == MAX_NESTING)
      return result;
    if (depth > 0 && !d->splits_left) {
      d->cut_short = true;
      return CASE_OPEN;
    }
    d->splits_left -= depth > 0;
    candidates_rank(&d->ranking, &d->sweep, &d->rng);
    if (d->ranking.size)
      result = try_literal(d, vec_last(&d->ranking), depth);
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

static void leave_case(dilemma *d) {
  trail *t = &d->problem->trail;
  worklist_rewind(&d->sweep.work, vec_last(&t->levels));
  trail_backtrack(t, trail_level(t) - 1);
}

/* The premises of a join over the whole formula are the decisions above it. */
static void learn(dilemma *d, const lit *lits, uint32_t count) {
  const trail *t = &d->problem->trail;
  lemma_writer *lw = &d->sweep.writer;
  lw->premises.size = 0;
  vec_each(start, &t->levels)
    vec_push(&lw->premises, t->lits.at[*start]);
  reporter_cite_assertions(&d->reporter);
  reporter_cite_literals(&d->reporter, lw->premises.at, lw->premises.size);
  for (uint32_t i = 0; i < count; i++) {
    lemmas_add(lw, lits[i]);
    report(&d->reporter, TRACE_JOIN, lits[i]);
    report(&d->reporter, TRACE_LEMMA, lits[i]);
  }
}

/* With the second case on the trail and the first in `implied` from `start` on, learns the
 * literals that they share, and at the root merges those that follow the split. */
static void join_cases(dilemma *d, lit split, uint32_t start) {
  trail *t = &d->problem->trail;
  uint32_t shared = start;
  for (uint32_t i = start; i < d->implied.size; i++) {
    lit l = d->implied.at[i];
    if (trail_value(t, l) == IS_TRUE && trail_level_of(t, l) == trail_level(t))
      d->implied.at[shared++] = l;
    else if (trail_value(t, l) == IS_FALSE && trail_level(t) == 1)
      lemmas_merge(&d->sweep.writer, l, split);
  }
  leave_case(d);
  learn(d, &d->implied.at[start], shared - start);
}

/* The join of bottom and another case is that case, so the caller goes on with it. */
static case_result drop_case(dilemma *d, lit l, case_result result) {
  leave_case(d);
  if (result != CASE_BOTTOM)
    return result;
  learn(d, (lit[]){lit_not(l)}, 1);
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
  leave_case(d);

  /* Lemmas of the first case may have settled the split. */
  if (!trail_propagate(t))
    return CASE_BOTTOM;
  if (trail_value(t, split) != IS_OPEN)
    return CASE_OPEN;
  result = enter_case(d, lit_not(split), depth - 1);
  if (result != CASE_OPEN)
    return drop_case(d, lit_not(split), result);
  join_cases(d, split, start);
  return CASE_OPEN;
}

static case_result split_globally(dilemma *d, lit split, uint64_t depth) {
  uint32_t start = d->implied.size;
  d->problem->stats->dilemmas++;
  report_now(&d->reporter, TRACE_SPLIT, split);
  case_result result = explore_cases(d, split, depth);
  report_now(&d->reporter, TRACE_END, NO_LIT);
  d->implied.size = start;
  return result;
}

/* Splits on an open literal, or at depth 0 applies the leaf rule to it. */
static case_result try_literal(dilemma *d, lit l, uint64_t depth) {
  problem *p = d->problem;
  case_result result = CASE_OPEN;
  if (depth > 0)
    result = split_globally(d, l, depth);
  else if (atoms_find(&p->circuit.atoms, l) != NO_ID)
    result = global_decide_leaf(&d->global, l);
  bool consistent = problem_load(p) && trail_propagate(&p->trail);
  sweep_update(&d->sweep);
  if (result != CASE_OPEN || consistent)
    return result;
  report_now(&d->reporter, TRACE_CONFLICT, NO_LIT);
  return CASE_BOTTOM;
}

/* Rounds */

static uint64_t doubled(unsigned times, unsigned most) {
  return (uint64_t)1 << (times < most ? times : most);
}

/* On reals the search has applied the leaf rules before the first round. On words it knows nothing
 * of them, so a round starts with micro-alpha, and the first also with a check and a guess,
 * unless someone waits to see dilemmas. */
static case_result survey_words(dilemma *d) {
  problem *p = d->problem;
  micro_alpha_run(&d->micro, MICRO_TICKS * doubled(2 * d->round, GROWING_ROUNDS));
  sweep_update(&d->sweep);
  if (d->round > 0 || reporter_is_heard(&d->reporter))
    return CASE_OPEN;
  budget_extend_turn(p->budget, (uint64_t)CHECK_REWARD * p->trail.vars.size);
  case_result result = saturate(d, 0, &d->checked);
  if (result == CASE_OPEN && d->max_depth > 0 && dive(&d->global))
    return CASE_MODEL;
  return result == CASE_INTERRUPTED ? CASE_OPEN : result;
}

/* Without a limit on depth, later rounds split deeper. With one, they try more splits. */
static case_result begin_round(dilemma *d) {
  case_result result = circuit_has_words(&d->problem->circuit) ? survey_words(d) : CASE_OPEN;
  if (d->round < SWEEPING_ROUNDS && d->max_depth > 0)
    worklist_fill(&d->sweep.work);
  d->patience = 1 + (d->max_depth < MAX_NESTING ? doubled(d->round, PATIENT_ROUNDS) : 1);
  d->round_begun = true;
  d->ranked = d->cut_short = false;
  return result;
}

static void end_round(dilemma *d) {
  d->round++;
  d->round_begun = false;
  d->exhausted =
      !d->cut_short && d->round > (d->candidates.size ? PATIENT_ROUNDS : SWEEPING_ROUNDS);
}

static case_result advance_round(dilemma *d) {
  const trail *t = &d->problem->trail;
  if (!d->ranked) {
    candidates_rank(&d->candidates, &d->sweep, &d->rng);
    d->ranked = true;
    if (d->max_depth > 0 && dive(&d->global))
      return CASE_MODEL;
  }
  while (d->candidates.size && trail_value(t, vec_last(&d->candidates)) != IS_OPEN)
    d->candidates.size--;
  if (!d->candidates.size || !d->patience) {
    end_round(d);
    return CASE_OPEN;
  }
  uint32_t known = t->lits.size;
  d->splits_left = doubled(d->round, GROWING_ROUNDS);
  case_result result = try_literal(d, vec_last(&d->candidates), d->max_depth);
  if (result == CASE_OPEN) {
    d->candidates.size--;
    d->patience -= t->lits.size == known;
    d->cut_short |= t->lits.size > known;
  }
  return result;
}

outcome dilemma_run(dilemma *d) {
  problem *p = d->problem;
  case_result result = CASE_OPEN;
  sweep_update(&d->sweep);
  report_definitions(&d->reporter, p);
  while (result == CASE_OPEN && !d->exhausted) {
    if (!d->round_begun && trail_propagate(&p->trail))
      result = begin_round(d);
    if (result == CASE_OPEN)
      result = saturate(d, d->max_depth, &d->checked);
    if (result == CASE_OPEN)
      result = advance_round(d);
  }
  p->trail.refuted |= result == CASE_BOTTOM;
  return result == CASE_MODEL ? OUTCOME_MODEL : p->trail.refuted ? OUTCOME_REFUTED : OUTCOME_OPEN;
}
