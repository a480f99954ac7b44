#include "formulas.h"

/* Each constructor, on arguments that invite its simplifications, against its definition. */
static void connectives_mean_what_they_say(rng *r) {
  workbench w;
  workbench_init(&w, ENGINE_AUTO);
  term pool[] = {TERM_TRUE, w.bools[0], w.bools[1], random_formula(&w, r, 2)}, args[3];
  bool holds[3];
  random_point(&w, r);
  for (int i = 0; i < 3; i++) {
    term chosen = pool[rng_below(r, 4)];
    args[i] = term_not_if(chosen, rng_below(r, 2));
    holds[i] = model_holds(&w.point, args[i]);
  }
  term_table *tt = &w.terms;
  CU_ASSERT_EQUAL(model_holds(&w.point, term_and(tt, args, 3)), holds[0] && holds[1] && holds[2]);
  CU_ASSERT_EQUAL(model_holds(&w.point, term_or(tt, args, 3)), holds[0] || holds[1] || holds[2]);
  CU_ASSERT_EQUAL(model_holds(&w.point, term_xor(tt, args[0], args[1])), holds[0] != holds[1]);
  CU_ASSERT_EQUAL(model_holds(&w.point, term_equal(tt, args[0], args[1])), holds[0] == holds[1]);
  CU_ASSERT_EQUAL(model_holds(&w.point, term_ite(tt, args[0], args[1], args[2])),
                  holds[0] ? holds[1] : holds[2]);
  workbench_free(&w);
}

TEST(connectives_follow_their_truth_tables) { for_seeds(1000, connectives_mean_what_they_say); }

static slong value_at(workbench *w, term t) { return model_number(&w->point, t)->num; }

static void arithmetic_matches_machine_words(rng *r) {
  workbench w;
  workbench_init(&w, ENGINE_AUTO);
  term_table *tt = &w.terms;
  const rat two = rat_of(2), factor = rat_of(rng_between(r, -2, 2));
  term pool[] = {w.reals[0], w.reals[1], make_number(&w, 0), make_number(&w, 1),
                 term_scale(tt, &two, w.reals[0])};
  term a = pool[rng_below(r, 5)], b = pool[rng_below(r, 5)], p = term_not(w.bools[0]);
  random_point(&w, r);
  slong x = value_at(&w, a), y = value_at(&w, b);
  CU_ASSERT_EQUAL(value_at(&w, term_add(tt, (term[]){a, b, a}, 3)), x + y + x);
  CU_ASSERT_EQUAL(value_at(&w, term_scale(tt, &factor, a)), factor.num * x);
  CU_ASSERT_EQUAL(value_at(&w, term_ite(tt, p, a, b)), model_holds(&w.point, p) ? x : y);
  CU_ASSERT_EQUAL(model_holds(&w.point, term_le(tt, a, b)), x <= y);
  CU_ASSERT_EQUAL(model_holds(&w.point, term_equal(tt, a, b)), x == y);
  workbench_free(&w);
}

TEST(arithmetic_follows_the_integers) { for_seeds(500, arithmetic_matches_machine_words); }

static void rebuilding_changes_nothing(rng *r) {
  workbench w;
  workbench_init(&w, ENGINE_AUTO);
  random_formula(&w, r, 3);
  for (uint32_t i = 0, count = w.terms.nodes.size; i < count; i++) {
    term t = term_at(i), args[3];
    for (uint32_t j = 0; j < term_arity(&w.terms, t); j++)
      args[j] = term_arg(&w.terms, t, j);
    if (term_arity(&w.terms, t))
      CU_ASSERT_EQUAL(term_rebuild(&w.terms, t, args), t);
  }
  workbench_free(&w);
}

TEST(equal_terms_are_one_node) { for_seeds(100, rebuilding_changes_nothing); }
