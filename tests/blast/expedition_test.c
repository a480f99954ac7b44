#include "blast/expedition.h"

#include "word_formulas.h"

static unsigned arrivals;

/* The formulas are signed so that a hidden assignment satisfies them. */
static void seek_a_model(rng *r) {
  term_table terms;
  term_table_init(&terms);
  word_source source;
  word_source_init(&source, &terms, r, 1 + rng_below(r, 12));
  model m = {.terms = &terms};
  random_word_assignment(&m, &source, r);
  term_vec formulas = {0};
  for (int i = 0; i < 4; i++) {
    term formula = random_word_formula(&source, r, 2);
    vec_push(&formulas, term_not_if(formula, !model_holds(&m, formula)));
  }
  budget b = budget_start(0, 0);
  statistics stats = {0};
  expedition *x = expedition_new(&terms, &formulas, &b, &stats, rng_next(r), rng_below(r, 2));
  bool has_arrived = false;
  for (int turn = 0; turn < 20 && !has_arrived; turn++)
    has_arrived = expedition_run(x, &m, 50000);
  CU_ASSERT(!has_arrived || model_satisfies(&m, &formulas));
  arrivals += has_arrived;
  expedition_free(x);
  vec_free(&formulas);
  model_free(&m);
  word_source_free(&source);
  term_table_free(&terms);
}

TEST(an_expedition_finds_most_models_and_claims_no_other) {
  for_seeds(300, seek_a_model);
  CU_ASSERT(arrivals > 280);
}

TEST(a_huge_circuit_is_not_climbed) {
  term_table terms;
  term_table_init(&terms);
  term x = term_symbol(&terms, "x", word_sort(4000)), y = term_symbol(&terms, "y", word_sort(4000));
  term_vec formulas = {0};
  vec_push(&formulas, term_equal(&terms, term_bv2(&terms, KIND_BV_MUL, x, y), x));
  budget b = budget_start(0, 0);
  statistics stats = {0};
  expedition *climb = expedition_new(&terms, &formulas, &b, &stats, 0, true);
  CU_ASSERT_FALSE(expedition_run(climb, NULL, UINT32_MAX));
  CU_ASSERT(b.ticks < 1000);
  expedition_free(climb);
  vec_free(&formulas);
  term_table_free(&terms);
}
