#include "dilemma/dilemma.h"

enum {
  MAX_NESTING = 1024,   /* bounds the recursion */
  TICKS_PER_LEAF = 400, /* a global check of new facts extends the turn by this much */
  LAST_GROWING_ROUND = 40
};

/* Later rounds than these only split more, with the first effort in each case. */
static const effort EFFORTS[] = {
    {{.bounds = false}, 0, 300000},
    {{.bounds = true}, 1, 100000},
    {{.bounds = true, .facts = true}, 1, 0},
    {{.bounds = true, .facts = true, .radius = 1}, 2, 0},
    {{.bounds = true, .facts = true, .radius = 2}, 2, 0},
};
enum { SWEEPING_ROUNDS = sizeof EFFORTS / sizeof *EFFORTS };

typedef enum { CASE_OPEN, CASE_BOTTOM, CASE_MODEL, CASE_INTERRUPTED } case_result;

void dilemma_init(dilemma *d, problem *p, term_table *terms, const tracer *trace,
                  const term_vec *assertions) {
  *d = (dilemma){.problem = p, .known.atoms = &p->circuit.atoms};
  d->reporter = (reporter){trace, assertions, .decoder = {terms, &p->circuit}};
  sweep_init(&d->sweep, p, &d->reporter);
}

void dilemma_free(dilemma *d) {
  reporter_free(&d->reporter);
  sweep_free(&d->sweep);
  vec_free(&d->candidates);
  vec_free(&d->known.leaves);
  vec_free(&d->conflict);
  vec_free(&d->ranking);
  vec_free(&d->implied);
}

void dilemma_restart(dilemma *d, uint64_t max_depth, uint64_t seed) {
  d->max_depth = max_depth;
  d->rng.state = seed;
  d->round = d->checked = 0;
  d->round_begun = d->exhausted = false;
}

static void tell(dilemma *d, trace_kind kind, lit l) {
  report(&d->reporter, kind, l);
  reporter_publish(&d->reporter);
}

/* Saturation under the present decisions */

static void collect_leaves(dilemma *d) {
  const problem *p = d->problem;
  d->known.leaves.size = 0;
  for (int facts = 0; facts < 2; facts++) {
    d->known.first_fact = d->known.leaves.size;
    vec_each(l, &p->trail.lits) {
      if (atoms_find(&p->circuit.atoms, *l) != NO_ID && p->is_fact.at[lit_var(*l)] == facts)
        vec_push(&d->known.leaves, *l);
    }
  }
  budget_spend(p->budget, p->trail.lits.size);
}

/* The leaf rules over all unknowns at once. Its solution may happen to be a model. */
static case_result check_globally(dilemma *d, bool has_new_facts) {
  problem *p = d->problem;
  collect_leaves(d);
  if (has_new_facts)
    budget_extend_turn(p->budget, (uint64_t)TICKS_PER_LEAF * d->known.leaves.size);
  p->stats->global_checks++;
  d->conflict.size = 0;
  switch (conjunction_check(&d->conflict, &p->point, &d->known, p->budget, p->stats)) {
  case VERDICT_CONSISTENT:
    return problem_try_point(p) ? CASE_MODEL : CASE_OPEN;
  case VERDICT_CONFLICT:
    reporter_cite_literals(&d->reporter, d->conflict.at, d->conflict.size);
    tell(d, TRACE_CONFLICT, NO_LIT);
    return CASE_BOTTOM;
  default:
    return CASE_INTERRUPTED;
  }
}

/* `checked` is the length of the trail at the last global check. */
static case_result saturate(dilemma *d, uint64_t depth, uint32_t *checked) {
  problem *p = d->problem;
  const effort *e = &EFFORTS[d->round < SWEEPING_ROUNDS ? d->round : 0];
  uint64_t facts = p->stats->facts;
  verdict v = trail_propagate(&p->trail) ? VERDICT_CONSISTENT : VERDICT_CONFLICT;
  if (v == VERDICT_CONSISTENT && depth > 0)
    v = sweep_run(&d->sweep, e, depth);
  if (v == VERDICT_UNFINISHED)
    return CASE_INTERRUPTED;
  if (v == VERDICT_CONFLICT) {
    tell(d, TRACE_CONFLICT, NO_LIT);
    return CASE_BOTTOM;
  }
  if (*checked == p->trail.lits.size)
    return CASE_OPEN;
  case_result result = check_globally(d, e->reward && p->stats->facts > facts);
  if (result == CASE_OPEN)
    *checked = p->trail.lits.size;
  return result;
}

/* Dilemmas on the problem's trail */

static case_result apply_dilemma(dilemma *d, lit split, uint64_t depth);

static case_result k_assume(dilemma *d, uint64_t depth) {
  trail *t = &d->problem->trail;
  for (uint32_t checked = 0;;) {
    case_result result = saturate(d, depth, &checked);
    if (result != CASE_OPEN || depth == 0)
      return result;
    if (!d->splits_left || trail_level(t) == MAX_NESTING) {
      d->cut_short |= !d->splits_left;
      return CASE_OPEN;
    }
    d->splits_left--;
    candidates_rank(&d->ranking, &d->sweep, &d->rng);
    if (!d->ranking.size)
      return CASE_OPEN;
    result = apply_dilemma(d, vec_last(&d->ranking), depth);
    if (result != CASE_OPEN || checked == t->lits.size)
      return result;
  }
}

/* Leaves the case's level on the trail. */
static case_result enter_case(dilemma *d, lit l, uint64_t depth) {
  tell(d, TRACE_CASE, l);
  trail_decide(&d->problem->trail, l);
  case_result result = k_assume(d, depth);
  tell(d, TRACE_END, NO_LIT);
  return result;
}

static void leave_case(dilemma *d) {
  trail *t = &d->problem->trail;
  if (d->sweep.scanned > vec_last(&t->levels))
    d->sweep.scanned = vec_last(&t->levels);
  sweep_clear(&d->sweep);
  trail_backtrack(t, trail_level(t) - 1);
}

/* The premises of a join over the whole formula are the decisions above it. */
static void cite_decisions(dilemma *d) {
  const trail *t = &d->problem->trail;
  lit_vec *premises = &d->sweep.writer.premises;
  premises->size = 0;
  vec_each(start, &t->levels)
    vec_push(premises, t->lits.at[*start]);
  reporter_cite_assertions(&d->reporter);
  reporter_cite_literals(&d->reporter, premises->at, premises->size);
}

static void learn(dilemma *d, lit l) {
  lemmas_add(&d->sweep.writer, l);
  report(&d->reporter, TRACE_JOIN, l);
  report(&d->reporter, TRACE_LEMMA, l);
  d->problem->stats->facts++;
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
  cite_decisions(d);
  for (uint32_t i = start; i < shared; i++)
    learn(d, d->implied.at[i]);
}

static case_result apply_dilemma(dilemma *d, lit split, uint64_t depth) {
  problem *p = d->problem;
  trail *t = &p->trail;
  uint32_t start = d->implied.size, base = t->lits.size;
  p->stats->dilemmas++;
  tell(d, TRACE_SPLIT, split);
  lit tried = split;
  case_result result = enter_case(d, tried, depth - 1);
  for (uint32_t i = base; i < t->lits.size && result == CASE_OPEN; i++)
    vec_push(&d->implied, t->lits.at[i]);
  leave_case(d);

  /* A lemma of the first case may have settled the split. */
  if (result == CASE_OPEN && !trail_propagate(t)) {
    tell(d, TRACE_END, NO_LIT);
    d->implied.size = start;
    return CASE_BOTTOM;
  }
  if (result == CASE_OPEN && trail_value(t, split) == IS_OPEN) {
    tried = lit_not(split);
    result = enter_case(d, tried, depth - 1);
    if (result == CASE_OPEN)
      join_cases(d, split, start);
    else
      leave_case(d);
  }
  d->implied.size = start;

  /* The join of bottom and the other case is the other case, which the caller goes on with. */
  if (result == CASE_BOTTOM) {
    cite_decisions(d);
    learn(d, lit_not(tried));
    result = CASE_OPEN;
  }
  tell(d, TRACE_END, NO_LIT);
  bool consistent = problem_load(p) && trail_propagate(t);
  sweep_update(&d->sweep);
  return result == CASE_OPEN && !consistent ? CASE_BOTTOM : result;
}

/* Rounds */

static uint64_t round_scale(const dilemma *d) {
  return (uint64_t)1 << (d->round < LAST_GROWING_ROUND ? d->round : LAST_GROWING_ROUND);
}

static void begin_round(dilemma *d) {
  if (d->round < SWEEPING_ROUNDS && d->max_depth > 0)
    sweep_list_all(&d->sweep);
  d->patience = 2 + d->round + (d->max_depth < MAX_NESTING ? round_scale(d) - 1 : 0);
  d->round_begun = true;
  d->ranked = d->cut_short = false;
}

static void end_round(dilemma *d) {
  d->cut_short |= d->candidates.size > 0;
  d->exhausted = d->max_depth == 0 || (d->round + 1 >= SWEEPING_ROUNDS && !d->cut_short);
  d->round++;
  d->round_begun = false;
}

static case_result split_root(dilemma *d) {
  const trail *t = &d->problem->trail;
  if (!d->ranked && d->max_depth > 0)
    candidates_rank(&d->candidates, &d->sweep, &d->rng);
  d->ranked = true;
  while (d->candidates.size && trail_value(t, vec_last(&d->candidates)) != IS_OPEN)
    d->candidates.size--;
  if (!d->candidates.size || !d->patience || d->max_depth == 0) {
    end_round(d);
    return CASE_OPEN;
  }
  uint32_t known = t->lits.size;
  d->splits_left = round_scale(d);
  case_result result = apply_dilemma(d, vec_last(&d->candidates), d->max_depth);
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
  while (result == CASE_OPEN && !d->exhausted && !budget_exhausted(p->budget)) {
    if (!d->round_begun) {
      trail_propagate(&p->trail);
      begin_round(d);
    }
    result = saturate(d, d->max_depth, &d->checked);
    if (result == CASE_OPEN)
      result = split_root(d);
  }
  p->trail.refuted |= result == CASE_BOTTOM;
  return result == CASE_MODEL ? OUTCOME_MODEL : p->trail.refuted ? OUTCOME_REFUTED : OUTCOME_OPEN;
}
