#include "formulas.h"

static unsigned answers_seen[2];

/* A model is checked by evaluation, and `unsat` by a search for one among random points. */
static solver_result check_answer(workbench *w, rng *r) {
  solver_result result = solver_check(w->solver, NULL, 0);
  CU_ASSERT(result == RESULT_SAT || result == RESULT_UNSAT);
  answers_seen[result == RESULT_SAT]++;
  if (result == RESULT_SAT)
    CU_ASSERT(all_hold(solver_model(w->solver), w->assertions.at, w->assertions.size));
  for (int trial = 0; result == RESULT_UNSAT && trial < 100; trial++) {
    random_point(w, r);
    CU_ASSERT_FALSE(all_hold(&w->point, w->assertions.at, w->assertions.size));
  }
  return result;
}

/* The Dilemma engine alone must decide too: with enough depth, k-assume is complete. */
static void engines_agree(rng *r) {
  solver_result results[3][2];
  for (engine e = ENGINE_AUTO; e <= ENGINE_SEARCH; e++) {
    workbench w;
    workbench_init(&w, e);
    rng formulas = *r, points = {e};
    for (int check = 0; check < 2; check++) {
      assert_random(&w, &formulas, 3);
      results[e][check] = check_answer(&w, &points);
      CU_ASSERT_EQUAL(results[e][check], results[0][check]);
    }
    workbench_free(&w);
  }
}

TEST(every_engine_decides_and_they_agree) {
  for_seeds(400, engines_agree);
  CU_ASSERT(answers_seen[0] > 300 && answers_seen[1] > 300);
}

static void engines_share_a_context(rng *r) {
  workbench w;
  workbench_init(&w, ENGINE_AUTO);
  for (int check = 0; check < 5; check++) {
    w.options.engine = (engine)rng_below(r, 3);
    assert_random(&w, r, 1);
    check_answer(&w, r);
  }
  workbench_free(&w);
}

TEST(the_engine_may_change_between_checks) { for_seeds(300, engines_share_a_context); }

TEST(a_limit_stops_a_check_and_the_next_goes_on) {
  for (engine e = ENGINE_AUTO; e <= ENGINE_SEARCH; e++) {
    workbench w;
    workbench_init(&w, e);
    make_assertion(&w, term_xor(&w.terms, w.bools[0], make_less(&w, w.reals[0], w.reals[1])));
    make_assertion(&w, make_or(&w, w.bools[1], make_less(&w, w.reals[2], w.reals[1])));
    w.options.memory = 1;
    CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), RESULT_MEMOUT);
    w.options.memory = 0;
    CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), RESULT_SAT);
    workbench_free(&w);
  }
}

TEST(a_lone_element_keeps_its_number) {
  for (engine e = ENGINE_AUTO; e <= ENGINE_SEARCH; e++) {
    workbench w;
    workbench_init(&w, e);
    term symbol = term_symbol(&w.terms, "c", FIRST_DECLARED_SORT);
    term element = term_constant(&w.terms, &(rat){2, 1}, FIRST_DECLARED_SORT);
    make_assertion(&w, term_equal(&w.terms, symbol, element));
    CU_ASSERT_EQUAL_FATAL(solver_check(w.solver, NULL, 0), RESULT_SAT);
    CU_ASSERT_EQUAL(model_value(&w.terms, solver_model(w.solver), symbol), element);
    workbench_free(&w);
  }
}
