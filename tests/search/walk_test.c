#include "formulas.h"
#include "search/walk.h"
#include "word_formulas.h"

static unsigned walks, arrivals;

/* The formulas are signed so that a hidden assignment satisfies them. */
static void walk_to_a_model(rng *r) {
  workbench bench;
  workbench_init(&bench, ENGINE_AUTO);
  word_source source;
  word_source_init(&source, &bench.terms, r, rng_below(r, 2) ? 1 + rng_below(r, 8) : 70);
  budget b = budget_start(0, 0);
  problem p;
  problem_init(&p, &bench.terms, &b, &bench.stats);
  random_word_assignment(&p.model, &source, r);
  for (int i = 0; i < 4; i++) {
    term formula = random_word_formula(&source, r, 2);
    problem_assert(&p, term_not_if(formula, !model_holds(&p.model, formula)));
  }
  random_word_assignment(&p.model, &source, r);
  bool is_lost = !model_satisfies(&p.model, &p.assertions);
  walk w = {0};
  CU_ASSERT_FALSE(walk_run(&w, &p, UINT32_MAX));
  walk_adopt(&w, &p);
  bool has_arrived = walk_run(&w, &p, UINT32_MAX);
  CU_ASSERT_EQUAL(has_arrived, model_satisfies(&p.model, &p.assertions));
  walks += is_lost;
  arrivals += is_lost && has_arrived;
  walk_free(&w);
  problem_free(&p);
  word_source_free(&source);
  workbench_free(&bench);
}

TEST(a_walk_mends_most_models_and_claims_no_other) {
  for_seeds(500, walk_to_a_model);
  CU_ASSERT(walks > 200 && 4 * arrivals > 3 * walks);
}
