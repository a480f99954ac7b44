#include "dilemma/dilemma.h"
#include "formulas.h"

/* A listener that keeps the lemmas and checks the nesting of the events. */
typedef struct {
  term_vec conclusions, premises;
  u32_vec ends; /* of each lemma's premises */
  int open, deepest;
} lemma_list;

static void listen(void *listener, const trace_event *event) {
  lemma_list *list = listener;
  list->open +=
      (event->kind == TRACE_SPLIT || event->kind == TRACE_CASE) - (event->kind == TRACE_END);
  list->deepest = list->open > list->deepest ? list->open : list->deepest;
  CU_ASSERT(list->open >= 0);
  if (event->kind != TRACE_LEMMA)
    return;
  vec_push(&list->conclusions, event->subject);
  for (uint32_t i = 0; i < event->premise_count; i++)
    vec_push(&list->premises, event->premises[i]);
  vec_push(&list->ends, list->premises.size);
}

static void start(workbench *w, lemma_list *list, uint64_t depth) {
  workbench_init(w, ENGINE_DILEMMA);
  w->options.depth = depth;
  *list = (lemma_list){0};
  w->trace = (tracer){.event = listen, .listener = list};
}

static void finish(workbench *w, lemma_list *list) {
  CU_ASSERT_EQUAL(list->open, 0);
  vec_free(&list->conclusions);
  vec_free(&list->premises);
  vec_free(&list->ends);
  workbench_free(w);
}

static bool has_learned(const lemma_list *list, term fact) {
  vec_each(conclusion, &list->conclusions) {
    if (*conclusion == fact)
      return true;
  }
  return false;
}

static term fresh_real(workbench *w) { return term_symbol(&w->terms, "x", SORT_REAL); }

/* Asserts one diamond under the guard, and returns its far corner. */
static term add_diamond(workbench *w, term guard, term a) {
  term b = fresh_real(w), c = fresh_real(w), next = fresh_real(w);
  term sides = make_and(w, make_less(w, a, b), make_less(w, a, c));
  term diamond = make_and(w, sides, make_or(w, make_less(w, b, next), make_less(w, c, next)));
  make_assertion(w, make_or(w, term_not(guard), diamond));
  return next;
}

static void add_ring(workbench *w, term guard, int diamonds) {
  term first = fresh_real(w), last = first;
  while (diamonds--)
    last = add_diamond(w, guard, last);
  make_assertion(w, make_or(w, term_not(guard), make_less(w, last, first)));
}

TEST(example_two_of_the_paper_takes_two_facts) {
  workbench w;
  lemma_list list;
  start(&w, &list, 1);
  term a0 = w.reals[0], a1 = add_diamond(&w, TERM_TRUE, a0), a2 = add_diamond(&w, TERM_TRUE, a1);
  make_assertion(&w, make_less(&w, a2, a0));
  CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), RESULT_UNSAT);
  CU_ASSERT_EQUAL(list.conclusions.size, 2);
  CU_ASSERT(has_learned(&list, make_less(&w, a0, a1)) && has_learned(&list, make_less(&w, a1, a2)));
  finish(&w, &list);
}

TEST(without_splits_diamonds_stay_open) {
  workbench w;
  lemma_list list;
  start(&w, &list, 0);
  add_ring(&w, TERM_TRUE, 3);
  CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), RESULT_INCOMPLETE);
  CU_ASSERT_EQUAL(w.stats.dilemmas, 0);
  w.options.depth = 1;
  CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), RESULT_UNSAT);
  finish(&w, &list);
}

TEST(zero_assume_moves_facts_from_the_domain_to_the_leaves) {
  workbench w;
  lemma_list list;
  start(&w, &list, 0);
  term x = w.reals[0], y = w.reals[1], z = w.reals[2], p = w.bools[0];
  make_assertion(&w, make_and(&w, make_less(&w, x, y), make_less(&w, y, z)));
  make_assertion(&w, make_or(&w, make_less(&w, z, x), p));
  make_assertion(&w, make_or(&w, term_equal(&w.terms, z, x), term_not(p)));
  CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), RESULT_UNSAT);
  CU_ASSERT_EQUAL(w.stats.dilemmas, 0);
  finish(&w, &list);
}

TEST(literals_that_are_equal_in_both_cases_are_merged) {
  workbench w;
  lemma_list list;
  start(&w, &list, 1);
  term p = w.bools[0], q = w.bools[1];
  make_assertion(&w, make_or(&w, p, q));
  make_assertion(&w, term_not(make_and(&w, p, q)));
  solver_check(w.solver, NULL, 0);
  CU_ASSERT(has_learned(&list, term_xor(&w.terms, p, q)));
  CU_ASSERT_EQUAL(w.stats.equivalences, 1);
  finish(&w, &list);
}

static uint64_t ticks_to_refute(int diamonds, bool guarded) {
  workbench w;
  workbench_init(&w, ENGINE_DILEMMA);
  add_ring(&w, guarded ? w.bools[0] : TERM_TRUE, diamonds);
  add_ring(&w, w.bools[1], diamonds);
  make_assertion(&w, make_or(&w, w.bools[0], w.bools[1]));
  CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), RESULT_UNSAT);
  uint64_t ticks = w.stats.dilemma_ticks;
  workbench_free(&w);
  return ticks;
}

TEST(a_dilemma_costs_the_same_in_a_formula_of_any_size) {
  for (int guarded = 0; guarded < 2; guarded++)
    CU_ASSERT(ticks_to_refute(2400, guarded) < 10 * ticks_to_refute(300, guarded));
}

static term shifted(workbench *w, term t, int32_t by) {
  return term_add(&w->terms, (term[]){t, make_number(w, by)}, 2);
}

TEST(a_dive_finds_the_model_of_a_chain_at_once) {
  workbench w;
  workbench_init(&w, ENGINE_DILEMMA);
  w.options.depth = 1;
  term last = w.reals[0];
  for (int i = 0; i < 200; i++)
    last = add_diamond(&w, TERM_TRUE, last);
  make_assertion(&w, make_less(&w, last, shifted(&w, w.reals[0], 1)));
  CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), RESULT_SAT);
  CU_ASSERT(w.stats.global_checks <= 2);
  workbench_free(&w);
}

/* x' = ite(x <= i, x + 1, x - 1) at each step i, asserted in a random order. */
static void conditions_come_in_program_order(rng *r) {
  enum { STEPS = 12 };
  workbench w;
  workbench_init(&w, ENGINE_DILEMMA);
  term x[STEPS + 1], steps[STEPS];
  for (int i = 0; i <= STEPS; i++)
    x[i] = fresh_real(&w);
  for (int i = 0; i < STEPS; i++) {
    uint32_t place = rng_below(r, (uint32_t)i + 1);
    term next = term_ite(&w.terms, term_le(&w.terms, x[i], make_number(&w, i)),
                         shifted(&w, x[i], 1), shifted(&w, x[i], -1));
    steps[i] = place < (uint32_t)i ? steps[place] : NO_TERM;
    steps[place] = term_equal(&w.terms, x[i + 1], next);
  }
  budget b = budget_start(0, 0);
  problem p;
  dilemma d;
  problem_init(&p, &w.terms, &b, &w.stats);
  CU_ASSERT(problem_encode_formulas(&p, steps, STEPS));
  dilemma_init(&d, &p, &w.trace);
  dilemma_restart(&d, 1, 0);
  dilemma_run(&d);

  u32_vec order = {0};
  flow_order(&order, &d.sweep.flow, &d.sweep.window.region);
  CU_ASSERT_EQUAL(order.size, STEPS);
  const atom_table *at = &p.circuit.atoms;
  for (uint32_t i = 0; i < order.size; i++)
    CU_ASSERT_EQUAL(at->atoms.at[atoms_find(at, lit_of(order.at[i]))].bound.num, (slong)i);
  vec_free(&order);
  dilemma_free(&d);
  problem_free(&p);
  workbench_free(&w);
}

TEST(data_flow_orders_the_conditions) { for_seeds(20, conditions_come_in_program_order); }

static unsigned lemmas_seen, implications_tried;

static void lemmas_hold_at_every_point(rng *r) {
  workbench w;
  lemma_list list;
  start(&w, &list, 1 + rng_below(r, 3));
  assert_random(&w, r, 4);
  solver_check(w.solver, NULL, 0);
  lemmas_seen += list.conclusions.size;
  for (int trial = 0; trial < 60; trial++) {
    random_point(&w, r);
    for (uint32_t i = 0, from = 0; i < list.conclusions.size; from = list.ends.at[i++]) {
      uint32_t count = list.ends.at[i] - from;
      if (count && !all_hold(&w.point, &list.premises.at[from], count))
        continue;
      implications_tried++;
      CU_ASSERT(model_holds(&w.point, list.conclusions.at[i]));
    }
  }
  finish(&w, &list);
}

TEST(premises_imply_their_lemma) {
  for_seeds(600, lemmas_hold_at_every_point);
  CU_ASSERT(lemmas_seen > 500 && implications_tried > 2000);
}
