/* Both engines on frames, on systems whose facts are few. Each answer carries its own proof, so it
 * is enough to check that. */
#include "invariant/workshop.h"

enum { PREDICATES = 2, RULES = 4, ARITY = 3, LARGEST = 3, SHORT_TURN = 3000, LONG_TURN = 300000 };

/* Keeps a number among a few whole values. */
static term is_small(workshop *w, term t) {
  sort s = term_sort(&w->terms, t);
  term any = sort_is_numeric(s) ? TERM_FALSE : TERM_TRUE;
  for (int32_t n = 0; n <= LARGEST; n++)
    any = term_either(&w->terms, any, term_equal(&w->terms, t, workshop_constant(w, s, n)));
  return any;
}

static void add_clause(workshop *w, uint32_t head, uint32_t premises, sort s) {
  horn_clause c = {.head = head};
  for (uint32_t i = 0; i < premises; i++)
    clause_add_premise(&c, &w->system, rng_below(w->random, PREDICATES));
  term_vec symbols = {0};
  terms_append(&symbols, c.inputs.at, c.inputs.size);
  terms_append(&symbols, w->system.globals.members.at, w->system.globals.members.size);
  c.guard = TERM_TRUE;
  if (!premises || rng_below(w->random, 3) == 0) {
    vec_push(&symbols, term_symbol(&w->terms, "", s));
    c.guard = is_small(w, vec_last(&symbols));
  }
  for (int i = 0; i < (head == QUERY ? 3 : 1); i++)
    c.guard = term_both(&w->terms, c.guard, workshop_formula(w, &symbols, 1));
  for (uint32_t i = 0; head != QUERY && i < ARITY; i++) {
    vec_push(&c.args, workshop_term(w, &symbols, i ? s : SORT_BOOL, premises > 0));
    c.guard = term_both(&w->terms, c.guard, is_small(w, vec_last(&c.args)));
  }
  vec_push(&w->system.clauses, c);
  vec_free(&symbols);
}

static void make_system(workshop *w, uint32_t max_premises) {
  const sort sorts[] = {SORT_INT, SORT_INT, SORT_REAL, word_sort(2)};
  sort s = sorts[rng_below(w->random, sizeof sorts / sizeof *sorts)];
  if (rng_below(w->random, 4) == 0)
    numbering_add(&w->system.globals, term_symbol(&w->terms, "", word_sort(1)));
  for (uint32_t p = 0; p < PREDICATES; p++) {
    predicate fresh = {0};
    for (uint32_t i = 0; i < ARITY; i++)
      vec_push(&fresh.params, term_symbol(&w->terms, "", i ? s : SORT_BOOL));
    vec_push(&w->system.predicates, fresh);
    vec_push(&w->task.invariants, TERM_TRUE);
  }
  vec_extend(&w->task.candidates, PREDICATES);
  add_clause(w, 0, 0, s);
  for (uint32_t i = 0; i < RULES; i++)
    add_clause(w, i % PREDICATES, 1 + rng_below(w->random, max_premises), s);
  add_clause(w, QUERY, 1 + rng_below(w->random, max_premises), s);
}

static bool is_valid(workshop *w, const horn_clause *c) {
  return proves_empty(&w->task.inquiry,
                      clause_violation(&w->task.sub, &w->system, c, w->task.invariants.at));
}

static term step_formula(workshop *w, const derivation *d, const derivation_step *step) {
  const horn_clause *c = &w->system.clauses.at[step->clause];
  term_vec parts = {0};
  vec_push(&parts, c->guard);
  for (uint32_t i = 0; i < c->args.size; i++)
    vec_push(&parts, term_equal(&w->terms, c->args.at[i], d->values.at[step->first_value + i]));
  for (size_t i = 0; i < c->body.size; i++) {
    uint32_t arity = c->inputs.size / c->body.size;
    const derivation_step *premise = &d->steps.at[d->premises.at[step->first_premise + i]];
    CU_ASSERT(premise < step && w->system.clauses.at[premise->clause].head == c->body.at[i]);
    terms_equate(&parts, &w->terms, &c->inputs.at[i * arity], &d->values.at[premise->first_value],
                 arity);
  }
  substitution_clear(&w->task.sub);
  term formula = instantiate(&w->task.sub, &w->system, term_and(&w->terms, parts.at, parts.size));
  vec_free(&parts);
  return formula;
}

static void check_counterexample(workshop *w) {
  const derivation *d = &w->task.counterexample;
  term all = TERM_TRUE;
  vec_each(step, &d->steps)
    all = term_both(&w->terms, all, step_formula(w, d, step));
  CU_ASSERT(w->system.clauses.at[vec_last(&d->steps).clause].head == QUERY);
  CU_ASSERT(inquire(&w->task.inquiry, all) == OUTCOME_MODEL);
}

/* The turns are short, so that the engine is stopped at any stage. Returns whether it decides. */
static bool decides(workshop *w, const horn_engine *e, uint64_t last_turn) {
  void *state = e->start(&w->task);
  turn_result result = TURN_PAUSED;
  for (uint64_t turn = SHORT_TURN; result < TURN_FINISHED && turn < last_turn; turn += turn / 8) {
    budget_limits outer = budget_limit(&w->budget, turn, 1);
    result = e->run(state);
    budget_unlimit(&w->budget, outer);
  }
  e->release(state);
  vec_each(c, &w->system.clauses)
    CU_ASSERT(c->head == QUERY || is_valid(w, c));
  if (result == TURN_REFUTED)
    check_counterexample(w);
  return result == TURN_REFUTED || is_valid(w, &vec_last(&w->system.clauses));
}

static void blocking_decides(rng *r) {
  workshop w;
  workshop_init(&w, r);
  make_system(&w, 2);
  CU_ASSERT(decides(&w, &blocking_engine, NO_LIMIT));
  workshop_free(&w);
}

TEST(blocking_decides_finite_systems) { for_seeds(200, blocking_decides); }

static void induction_is_sound(rng *r) {
  workshop w;
  workshop_init(&w, r);
  make_system(&w, 1);
  decides(&w, &induction_engine, LONG_TURN);
  workshop_free(&w);
}

TEST(induction_proves_what_it_claims) { for_seeds(40, induction_is_sound); }

/* The values go round, so the first is not negative only after as many steps as there are. */
static bool decides_rotation(uint32_t count, int32_t last_value) {
  workshop w;
  workshop_init(&w, NULL);
  predicate ring = {0};
  horn_clause first = {.guard = TERM_TRUE}, turn = {.guard = TERM_TRUE}, query = {.head = QUERY};
  for (uint32_t i = 0; i < count; i++)
    vec_push(&ring.params, term_symbol(&w.terms, "", SORT_INT));
  for (uint32_t i = 0; i < count; i++) {
    vec_push(&first.args, workshop_constant(&w, SORT_INT, i + 1 < count ? 1 : last_value));
    vec_push(&turn.args, ring.params.at[(i + 1) % count]);
  }
  query.guard = term_le(&w.terms, ring.params.at[0], workshop_constant(&w, SORT_INT, -1));
  vec_push(&w.system.predicates, ring);
  vec_push(&w.task.invariants, TERM_TRUE);
  clause_add_premise(&turn, &w.system, 0);
  clause_add_premise(&query, &w.system, 0);
  vec_push(&w.system.clauses, first);
  vec_push(&w.system.clauses, turn);
  vec_push(&w.system.clauses, query);
  bool is_decided = decides(&w, &induction_engine, LONG_TURN);
  CU_ASSERT((w.task.counterexample.steps.size > 0) == (last_value < 0));
  workshop_free(&w);
  return is_decided;
}

TEST(induction_turns_k_steps_into_an_invariant) { CU_ASSERT(decides_rotation(5, 0)); }
TEST(induction_finds_a_failing_base_case) { CU_ASSERT(decides_rotation(5, -1)); }
