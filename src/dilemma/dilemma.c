#include "dilemma/dilemma.h"

#include "dilemma/dive.h"
#include "dilemma/indicators.h"
#include "dilemma/outer.h"
#include "trail/assumptions.h"

enum {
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
  *d = (dilemma){.problem = p, .global.writer = &d->sweep.writer, .grounds.global = &d->global};
  d->reporter = (reporter){.tracer = trace,
                           .budget = p->budget,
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
  grounds_free(&d->grounds);
}

void dilemma_restart(dilemma *d, uint64_t max_depth, uint64_t seed) {
  d->max_depth = max_depth;
  d->rng.state = seed;
  d->round = d->checked = 0;
  d->sweep.fruitful = 0;
  d->round_begun = d->exhausted = false;
}

static uint64_t doubled(unsigned times, unsigned most) {
  return (uint64_t)1 << (times < most ? times : most);
}

static void abstract_leaves(dilemma *d) {
  micro_alpha_run(&d->micro, MICRO_TICKS * doubled(2 * d->round, GROWING_ROUNDS));
  sweep_update(&d->sweep);
}

/* On reals the search has applied the leaf rules before the first round. On words it knows nothing
 * of them, so a round starts with micro-alpha, and the first also with a check and a guess,
 * unless someone waits to see dilemmas. */
static case_result survey_words(dilemma *d) {
  problem *p = d->problem;
  abstract_leaves(d);
  if (d->round > 0 || d->surveying || reporter_is_heard(&d->reporter))
    return CASE_OPEN;
  budget_extend_turn(p->budget, (uint64_t)CHECK_REWARD * p->trail.vars.size);
  case_result result = outer_saturate(d, 0, &d->checked);
  if (result == CASE_OPEN && d->max_depth > 0 && dive(&d->global))
    return CASE_MODEL;
  return result == CASE_INTERRUPTED ? CASE_OPEN : result;
}

/* Without a limit on depth, later rounds split deeper. With one, they try more splits. */
static case_result begin_round(dilemma *d) {
  d->effort = &EFFORTS[d->round < SWEEPING_ROUNDS ? d->round : 0];
  case_result result = circuit_has_words(&d->problem->circuit) ? survey_words(d) : CASE_OPEN;
  if (d->round < SWEEPING_ROUNDS && d->max_depth > 0)
    worklist_fill(&d->sweep.work, d->round > 0);
  d->patience = 1 + (d->max_depth < MAX_NESTING ? doubled(d->round, PATIENT_ROUNDS) : 1);
  d->round_begun = true;
  d->may_guess_again = d->problem->circuit.calls.all.size > 0;
  d->ranked = d->cut_short = false;
  return result;
}

static void end_round(dilemma *d) {
  d->round++;
  d->round_begun = false;
  unsigned last = d->candidates.size ? PATIENT_ROUNDS : SWEEPING_ROUNDS;
  d->exhausted = d->surveying || (!d->cut_short && d->round > last);
}

static case_result advance_round(dilemma *d) {
  const trail *t = &d->problem->trail;
  if (!d->ranked) {
    if (circuit_has_words(&d->problem->circuit) && outer_decide_words(d) == CASE_BOTTOM)
      return CASE_BOTTOM;
    candidates_rank(&d->candidates, &d->sweep, &d->rng);
    d->ranked = true;
    if (d->max_depth > 0 && !d->surveying && dive(&d->global))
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
  case_result result = outer_try_literal(d, vec_last(&d->candidates), d->max_depth);
  if (result == CASE_OPEN) {
    d->candidates.size--;
    d->patience -= t->lits.size == known;
    d->cut_short |= t->lits.size > known;
  }
  /* On a chain of calls a guess goes wrong as a whole, often just where the first split is made. */
  if (result == CASE_OPEN && t->lits.size > known && d->may_guess_again) {
    d->may_guess_again = d->ranked = false;
    if (d->effort->reward)
      budget_extend_turn(d->problem->budget, (uint64_t)CHECK_REWARD * t->vars.size);
  }
  return result;
}

static case_result run_rounds(dilemma *d) {
  trail *t = &d->problem->trail;
  case_result result = CASE_OPEN;
  while (result == CASE_OPEN && !d->exhausted) {
    if (!d->round_begun)
      result = begin_round(d);
    if (result == CASE_OPEN)
      result = outer_saturate(d, d->max_depth, &d->checked);
    if (result == CASE_OPEN)
      result = advance_round(d);
  }
  t->refuted |= result == CASE_BOTTOM && d->floor == 0;
  return result;
}

/* The work list has seen the assumptions in the turn that began the round. */
static bool enter_floor(dilemma *d) {
  problem *p = d->problem;
  bool consistent = trail_propagate(&p->trail);
  if (consistent && !assumptions_enter(p))
    return false;
  d->floor = trail_level(&p->trail);
  if (!consistent || !trail_propagate(&p->trail)) {
    assumptions_blame(p, NULL);
    return false;
  }
  if (d->floor > 0)
    d->sweep.work.scanned = p->trail.lits.size;
  return true;
}

/* A search for tables costs the whole circuit, so it waits until that has doubled. */
static void join_tables(dilemma *d) {
  const circuit *c = &d->problem->circuit;
  if (d->round_begun || d->round > 0 || d->max_depth == 0 || c->clauses.size / 2 < d->tabulated)
    return;
  indicators_join_tables(d->problem, &d->reporter, d->tabulated);
  d->tabulated = c->clauses.size;
}

outcome dilemma_run(dilemma *d) {
  problem *p = d->problem;
  report_definitions(&d->reporter, p);
  join_tables(d);
  sweep_update(&d->sweep);
  case_result result = CASE_BOTTOM;
  if (!enter_floor(d))
    report_now(&d->reporter, TRACE_CONFLICT, NO_LIT);
  else if ((result = run_rounds(d)) == CASE_BOTTOM)
    assumptions_blame(p, NULL);
  trail_backtrack(&p->trail, 0);
  if (d->floor > 0)
    d->sweep.work.scanned = p->trail.lits.size;
  return result == CASE_MODEL    ? OUTCOME_MODEL
         : result == CASE_BOTTOM ? OUTCOME_REFUTED
                                 : OUTCOME_OPEN;
}

outcome dilemma_survey(dilemma *d) {
  d->surveying = true;
  outcome result = dilemma_run(d);
  d->surveying = d->exhausted = false;
  return result;
}

bool dilemma_saturate(dilemma *d, unsigned rounds) {
  problem *p = d->problem;
  sweep_update(&d->sweep);
  report_definitions(&d->reporter, p);
  bool consistent = trail_propagate(&p->trail);
  for (; consistent && d->round < rounds && d->round < SWEEPING_ROUNDS; d->round++) {
    d->effort = &EFFORTS[d->round];
    if (circuit_has_words(&p->circuit))
      abstract_leaves(d);
    if (d->max_depth > 0)
      worklist_fill(&d->sweep.work, d->round > 0);
    consistent = outer_saturate(d, d->max_depth, &d->checked) != CASE_BOTTOM;
  }
  d->effort = &EFFORTS[0];
  return consistent;
}
