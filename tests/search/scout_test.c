#include "search/scout.h"

#include "formulas.h"
#include "term/integer.h"

static unsigned programs, hits;

/* Small whole numbers keep floating point exact. */
static void compare_with_exact_values(rng *r) {
  workbench bench;
  workbench_init(&bench, ENGINE_AUTO);
  assert_random(&bench, r, 1 + rng_below(r, 3));
  budget b = budget_start(0, 0);
  worksheet w;
  bool is_program = worksheet_init(&w, &bench.terms, &bench.assertions);
  for (int i = 0; is_program && i < 10; i++) {
    vec_each(in, &w.inputs)
      w.values.at[in->position] =
          in->sort == SORT_BOOL ? 2.0 * rng_below(r, 2) - 1 : rng_between(r, -2, 2);
    bool seems_right = worksheet_run(&w) == 0;
    CU_ASSERT(worksheet_run_exactly(&bench.point, &w, &b));
    CU_ASSERT_EQUAL(seems_right, model_satisfies(&bench.point, &bench.assertions));
    hits += seems_right;
  }
  programs += is_program;
  worksheet_free(&w);
  workbench_free(&bench);
}

TEST(a_worksheet_agrees_with_exact_evaluation) {
  for_seeds(1000, compare_with_exact_values);
  CU_ASSERT(programs > 600 && hits > programs && hits < 9 * programs);
}

enum { WIDTH = 12, DEPTH = 3 };

static term fraction(workbench *w, int32_t numerator) {
  rat value = rat_of(numerator);
  rat_div(&value, &value, &(rat){7, 1});
  return term_number(&w->terms, &value);
}

/* A rectified sum of the layer below. `point` gets the value of its symbol. */
static term add_neuron(workbench *w, rng *r, const term *below, uint32_t count) {
  term_table *tt = &w->terms;
  term parts[WIDTH];
  for (uint32_t i = 0; i < count; i++) {
    term weight = fraction(w, rng_between(r, -5, 6));
    rat factor = *term_value(tt, weight);
    parts[i] = term_scale(tt, &factor, below[i]);
  }
  term sum = term_add(tt, parts, count), zero = make_number(w, 0);
  term value = term_ite(tt, term_le(tt, zero, sum), sum, zero);
  term neuron = term_symbol(tt, "n", SORT_REAL);
  vec_push(&w->assertions, term_equal(tt, neuron, value));
  term number = model_value(tt, &w->point, value);
  model_set_number(&w->point, neuron, term_value(tt, number));
  return neuron;
}

/* Its inputs are bounded by sevenths, which no double equals. Returns the output. */
static term add_network(workbench *w, rng *r) {
  term layers[DEPTH + 1][WIDTH];
  for (int i = 0; i < REALS; i++) {
    term x = layers[0][i] = w->reals[i], hidden = fraction(w, rng_between(r, -3, 5));
    vec_push(&w->assertions, term_le(&w->terms, fraction(w, -3), x));
    vec_push(&w->assertions, term_le(&w->terms, x, fraction(w, 5)));
    model_set_number(&w->point, x, term_value(&w->terms, hidden));
  }
  for (int depth = 1; depth <= DEPTH; depth++)
    for (int i = 0; i < WIDTH; i++)
      layers[depth][i] = add_neuron(w, r, layers[depth - 1], depth == 1 ? REALS : WIDTH);
  return term_add(&w->terms, layers[DEPTH], WIDTH);
}

/* The output is to come within a seventh of its value at a hidden point, or else below zero. */
static void scout_a_network(rng *r) {
  workbench bench;
  workbench_init(&bench, ENGINE_AUTO);
  term_table *tt = &bench.terms;
  term output = add_network(&bench, r), reached = model_value(tt, &bench.point, output);
  bool is_planted = rng_below(r, 10);
  term goal = is_planted
                  ? term_le(tt, reached, term_add(tt, (term[]){output, fraction(&bench, 1)}, 2))
                  : make_less(&bench, output, make_number(&bench, 0));
  budget b = budget_start(0, 0);
  problem p;
  problem_init(&p, tt, &b, &bench.stats);
  vec_each(formula, &bench.assertions)
    problem_assert(&p, *formula);
  problem_set_assumptions(&p, &goal, 1);
  scout s = {.rng = *r};
  CU_ASSERT_EQUAL(scout_run(&s, &p, 1000000), is_planted);
  if (is_planted)
    CU_ASSERT(model_satisfies(&p.model, &bench.assertions) && model_holds(&p.model, goal));
  scout_free(&s);
  problem_free(&p);
  workbench_free(&bench);
}

TEST(the_scout_finds_planted_models_and_claims_no_other) { for_seeds(60, scout_a_network); }

/* In floating point, 2^60 + 1 is no more than 2^60. */
TEST(a_model_of_floating_point_alone_is_refused) {
  workbench bench;
  workbench_init(&bench, ENGINE_AUTO);
  term_table *tt = &bench.terms;
  term parts[200], x = bench.reals[0];
  for (int i = 0; i < 200; i++)
    parts[i] = x;
  term huge = term_scale(tt, &(rat){(slong)1 << 60, 1}, term_add(tt, parts, 200));
  budget b = budget_start(0, 0);
  problem p;
  problem_init(&p, tt, &b, &bench.stats);
  problem_assert(&p, term_le(tt, term_add(tt, (term[]){huge, make_number(&bench, 1)}, 2), huge));
  scout s = {0};
  CU_ASSERT_FALSE(scout_run(&s, &p, 100000));
  CU_ASSERT(bench.stats.moves > 0 && worksheet_run(&s.sheet) == 0);
  scout_free(&s);
  problem_free(&p);
  workbench_free(&bench);
}

TEST(an_integer_stays_whole_between_fractions) {
  workbench bench;
  workbench_init(&bench, ENGINE_AUTO);
  term_table *tt = &bench.terms;
  term n = term_to_real(tt, term_symbol(tt, "n", SORT_INT));
  make_assertion(&bench, term_le(tt, fraction(&bench, -10), n));
  make_assertion(&bench, term_le(tt, n, fraction(&bench, 20)));
  worksheet w;
  CU_ASSERT_FATAL(worksheet_init(&w, tt, &bench.assertions) && w.inputs.size == 1);
  CU_ASSERT(w.inputs.at[0].low == -1 && w.inputs.at[0].high == 2);
  w.values.at[w.inputs.at[0].position] = 2;
  budget b = budget_start(0, 0);
  CU_ASSERT(worksheet_run_exactly(&bench.point, &w, &b));
  CU_ASSERT(rat_equal(model_number(&bench.point, n), &(rat){2, 1}));
  worksheet_free(&w);
  workbench_free(&bench);
}
