#include "solver/turns.h"

#include "base/tuning.h"

enum {
  FIRST_TURN = THRESHOLD(100000, 64),
  FIRST_TURN_PER_CLAUSE = THRESHOLD(50, 1),
  /* A large formula is not easy, and its first turn is cut to this. */
  LONGEST_FIRST_TURN = 1500000,
  /* Shares, in parts of WHOLE_SHARE. The first is about one sweep of the formula. */
  WHOLE_SHARE = 32,
  FIRST_SHARE = 4 * WHOLE_SHARE,
  USEFUL_SHARE = WHOLE_SHARE / 8,
  LEAST_SHARE = 1,
  /* While the search's turns are shorter than this, the engines get equal time. */
  SHORT_TURN = 2000000,
  /* A formula with many fruitful windows is made of branches, and each prolongs that. */
  SHORT_TURN_PER_WINDOW = 20000,
  /* Facts are useful if they take part in one of this many conflicts. */
  USEFUL_FACT_RATE = 8,
  /* Local search waits for this much of the search, and is then offered this part of its time. */
  TICKS_WITHOUT_LOCAL_SEARCH = THRESHOLD(3000000, 0),
  LOCAL_PART = THRESHOLD(2, 1)
};

void engines_init(engines *e, problem *p, const tracer *trace) {
  *e = (engines){.problem = p, .search.problem = p};
  dilemma_init(&e->dilemma, p, trace);
  e->bits = (bit_search){.problem = p, .decoder = &e->dilemma.reporter.decoder};
}

void engines_free(engines *e) {
  search_free(&e->search);
  bit_search_free(&e->bits);
  scout_free(&e->scout);
  dilemma_free(&e->dilemma);
}

void engines_diversify(engines *e, uint32_t style, uint64_t seed) {
  e->search.style = e->bits.style = style;
  e->search.rng.state = seed + style;
}

static uint64_t begin_turn(budget *b, uint64_t ticks) {
  b->turn_end = ticks < ENDLESS_TURN - b->ticks ? b->ticks + ticks : ENDLESS_TURN;
  return b->ticks;
}

static bool is_on_words(const engines *e) { return e->problem->theories & THEORY_WORDS; }

static outcome turn_of_search(engines *e, uint64_t ticks) {
  problem *p = e->problem;
  if (!is_on_words(e) && !problem_encode(p))
    return OUTCOME_OPEN;
  uint64_t start = begin_turn(p->budget, ticks);
  if (e->search.exchange)
    exchange_take(e->search.exchange);
  outcome result = is_on_words(e) ? bit_search_run(&e->bits) : search_run(&e->search);
  p->stats->search_ticks += p->budget->ticks - start;
  return result;
}

outcome turn_of_dilemma(engines *e, uint64_t ticks) {
  problem *p = e->problem;
  if (!problem_encode(p))
    return OUTCOME_OPEN;
  uint64_t start = begin_turn(p->budget, ticks);
  outcome result = dilemma_run(&e->dilemma);
  if (e->search.exchange)
    exchange_offer_facts(e->search.exchange);
  p->stats->dilemma_ticks += p->budget->ticks - start;
  return result;
}

/* Words are encoded only when the Dilemma engine gets a turn, so their terms stand in. */
static uint64_t first_turn(engines *e) {
  problem *p = e->problem;
  if (is_on_words(e))
    return FIRST_TURN + (uint64_t)FIRST_TURN_PER_CLAUSE * p->encoder.terms->nodes.size;
  problem_encode(p);
  return FIRST_TURN + (uint64_t)FIRST_TURN_PER_CLAUSE * p->circuit.clauses.size;
}

static uint64_t next_share(uint64_t share, bool useful) {
  uint64_t goal = useful ? USEFUL_SHARE : LEAST_SHARE;
  if (share <= goal)
    return share < goal ? 2 * share : share;
  return share / 4 > goal ? share / 4 : goal;
}

static void follow_data_flow(search *s, dilemma *d) {
  u32_vec vars = {0};
  flow_order(&vars, &d->sweep.flow, &d->sweep.window.region);
  search_prefer(s, &vars);
  vec_free(&vars);
}

void turns_restart(engines *e, bool with_dilemma) {
  scout_free(&e->scout);
  e->scout.rng = e->search.rng;
  e->schedule = (timetable){.turn = first_turn(e), .share = with_dilemma ? FIRST_SHARE : 0};
}

/* A dilemma that is interrupted starts again, so only a longer turn can finish it. */
static outcome give_share(engines *e) {
  timetable *plan = &e->schedule;
  plan->earned += plan->turn / WHOLE_SHARE * plan->share;
  if (plan->earned <= plan->longest || e->dilemma.exhausted)
    return OUTCOME_OPEN;
  outcome result = turn_of_dilemma(e, plan->earned);
  plan->longest = plan->earned;
  plan->earned = 0;
  follow_data_flow(&e->search, &e->dilemma);
  return result;
}

static outcome turn_of_local_search(engines *e, uint64_t searched) {
  problem *p = e->problem;
  uint64_t ticks = searched / LOCAL_PART;
  e->schedule.searched += searched;
  if (e->schedule.searched <= TICKS_WITHOUT_LOCAL_SEARCH || budget_stopped(p->budget))
    return OUTCOME_OPEN;
  bool is_found =
      is_on_words(e) ? bit_search_climb(&e->bits, ticks) : scout_run(&e->scout, p, ticks);
  return is_found ? OUTCOME_MODEL : OUTCOME_OPEN;
}

static outcome take_round(engines *e) {
  timetable *plan = &e->schedule;
  const search *s = &e->search;
  const uint64_t conflicts = s->conflicts, fact_conflicts = s->fact_conflicts;
  bool is_cut = !plan->rounds++ && plan->turn > LONGEST_FIRST_TURN;
  uint64_t start = e->problem->budget->ticks;
  outcome result = turn_of_search(e, is_cut ? LONGEST_FIRST_TURN : plan->turn);
  if (result == OUTCOME_OPEN)
    result = turn_of_local_search(e, e->problem->budget->ticks - start);
  if (result == OUTCOME_OPEN)
    result = give_share(e);
  plan->turn *= 2;
  bool useful = USEFUL_FACT_RATE * (s->fact_conflicts - fact_conflicts) > s->conflicts - conflicts;
  bool is_short = plan->turn < SHORT_TURN + SHORT_TURN_PER_WINDOW * e->dilemma.sweep.fruitful;
  if (plan->share)
    plan->share = is_short ? WHOLE_SHARE : next_share(plan->share, useful);
  return result;
}

outcome take_turns(engines *e, uint64_t pause) {
  budget *b = e->problem->budget;
  outcome result = OUTCOME_OPEN;
  /* Who listens wants to see dilemmas, also where the search alone would be quick. */
  if (!e->schedule.rounds && e->schedule.share && reporter_is_heard(&e->dilemma.reporter))
    result = turn_of_dilemma(e, e->schedule.turn);
  while (result == OUTCOME_OPEN && !budget_stopped(b) && (!e->schedule.rounds || b->ticks < pause))
    result = take_round(e);
  return result;
}
