#include "formulas.h"
#include "search/order.h"

enum { VARS = 11, CLAUSES = 52 };

static unsigned satisfiable_seen, unsatisfiable_seen;

static void agrees_with_enumeration(rng *r) {
  workbench w;
  workbench_init(&w, ENGINE_SEARCH);
  term vars[VARS];
  uint32_t positive[CLAUSES] = {0}, negative[CLAUSES] = {0};
  for (int i = 0; i < VARS; i++)
    vars[i] = term_symbol(&w.terms, "v", SORT_BOOL);
  for (int i = 0; i < CLAUSES; i++) {
    term lits[3];
    for (int j = 0; j < 3; j++) {
      uint32_t var = rng_below(r, VARS), negate = rng_below(r, 2);
      (negate ? negative : positive)[i] |= 1U << var;
      lits[j] = term_not_if(vars[var], negate);
    }
    make_assertion(&w, term_or(&w.terms, lits, 3));
  }
  bool satisfiable = false;
  for (uint32_t bits = 0; bits < 1U << VARS && !satisfiable; bits++) {
    satisfiable = true;
    for (int i = 0; i < CLAUSES; i++)
      satisfiable &= (bits & positive[i]) || (~bits & negative[i]);
  }
  ++*(satisfiable ? &satisfiable_seen : &unsatisfiable_seen);
  CU_ASSERT_EQUAL(solver_check(w.solver, NULL, 0), satisfiable ? RESULT_SAT : RESULT_UNSAT);
  workbench_free(&w);
}

TEST(random_clauses_agree_with_enumeration) {
  for_seeds(300, agrees_with_enumeration);
  CU_ASSERT(satisfiable_seen > 30 && unsatisfiable_seen > 30);
}

/* Points that are pairwise at least 1 apart need an interval of length count - 1. Refuting a
 * shorter one takes enough conflicts for restarts and reductions. */
static solver_result spread_points(int count, int32_t length, int32_t weight, statistics *stats) {
  workbench w;
  workbench_init(&w, ENGINE_SEARCH);
  term points[8], next[8];
  for (int i = 0; i < count; i++) {
    const rat factor = rat_of(1 + i * weight);
    points[i] = term_scale(&w.terms, &factor, term_symbol(&w.terms, "x", SORT_REAL));
    next[i] = term_add(&w.terms, (term[]){points[i], make_number(&w, 1)}, 2);
    make_assertion(&w, term_le(&w.terms, make_number(&w, 0), points[i]));
    make_assertion(&w, term_le(&w.terms, points[i], make_number(&w, length)));
    for (int j = 0; j < i; j++)
      make_assertion(&w, make_or(&w, term_le(&w.terms, next[i], points[j]),
                                 term_le(&w.terms, next[j], points[i])));
  }
  solver_result result = solver_check(w.solver, NULL, 0);
  *stats = w.stats;
  workbench_free(&w);
  return result;
}

TEST(both_theories_survive_restarts_and_reductions) {
  for (int32_t weight = 0; weight < 2; weight++) {
    statistics stats;
    CU_ASSERT_EQUAL(spread_points(8, 7, weight, &stats), RESULT_SAT);
    CU_ASSERT_EQUAL(spread_points(8, 6, weight, &stats), RESULT_UNSAT);
    CU_ASSERT(stats.restarts > 0 && stats.conflicts > 2000);
    CU_ASSERT_EQUAL(stats.pivots > 0, weight > 0);
  }
}

static void pops_the_most_active_first(rng *r) {
  order o = {0};
  for (uint32_t var = 0; var < VARS; var++) {
    order_add(&o, 0);
    order_insert(&o, var);
  }
  for (int step = 0; step < 500; step++) {
    order_bump(&o, rng_below(r, VARS), 1);
    order_decay(&o, 0.5); /* fast enough to force rescaling */
    if (rng_below(r, 4) == 0)
      order_insert(&o, order_pop(&o));
  }
  CU_ASSERT_EQUAL(o.heap.size, VARS);
  for (uint32_t previous = order_pop(&o), next; o.heap.size; previous = next) {
    next = order_pop(&o);
    CU_ASSERT(o.activity.at[previous] >= o.activity.at[next]);
  }
  order_free(&o);
}

TEST(the_order_is_a_priority_queue) { for_seeds(50, pops_the_most_active_first); }
