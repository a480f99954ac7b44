/* Difference logic on long chains, with the work counted in ticks. */
#include "unit.h"

#include "theory/difference_bench.h"

enum { CHAIN = 20000, TICKS_PER_EDGE = 300 };

static void shuffle(lit_vec *lits, rng *r) {
  for (uint32_t i = lits->size; i > 1; i--) {
    uint32_t j = rng_below(r, i);
    lit l = lits->at[j];
    lits->at[j] = lits->at[i - 1];
    lits->at[i - 1] = l;
  }
}

/* Bounds on every variable make each edge, taken alone, move the whole chain before it. */
static void check_chain(bool closed, bool bounded, bool descending, rng *shuffler) {
  bench b;
  bench_start(&b, CHAIN);
  lit_vec lits = {0};
  for (uint32_t v = 0; bounded && v < CHAIN; v++)
    vec_push(&lits, bench_literal(&b, CHAIN, v, REL_LE, rat_of(0)));
  for (uint32_t i = 0, edges = closed ? CHAIN : CHAIN - 1; i < edges; i++) {
    uint32_t v = descending ? edges - 1 - i : i;
    vec_push(&lits, bench_literal(&b, v, (v + 1) % CHAIN, REL_LT, rat_of(0)));
  }
  if (shuffler)
    shuffle(&lits, shuffler);
  bench_push(&b);
  vec_each(l, &lits)
    bench_assume(&b, *l);
  CU_ASSERT_EQUAL(bench_finish(&b, 1000), closed ? VERDICT_CONFLICT : VERDICT_CONSISTENT);
  CU_ASSERT(b.work.ticks < (uint64_t)TICKS_PER_EDGE * lits.size);
  if (closed)
    CU_ASSERT_EQUAL(b.conflict.size, CHAIN)
  else
    bench_check_solution(&b);
  vec_free(&lits);
  bench_free(&b);
}

TEST(a_batch_along_a_chain_costs_nearly_linear_work) {
  for (int kind = 0; kind < 12; kind++)
    check_chain(kind & 1, kind & 2, kind & 4, kind & 8 ? &(rng){(uint64_t)kind} : NULL);
}

/* Diamond i has the variables 3i to 3i + 3. The order is ascending, descending or shuffled. */
static void walk_diamonds(int order) {
  const uint32_t diamonds = CHAIN / 4;
  bench b;
  bench_start(&b, 3 * diamonds + 1);
  lit_vec choices = {0};
  for (uint32_t i = 0; i < diamonds; i++) {
    uint32_t a = 3 * (order == 1 ? diamonds - 1 - i : i);
    bench_assume(&b, bench_literal(&b, a, a + 1, REL_LT, rat_of(0)));
    bench_assume(&b, bench_literal(&b, a, a + 2, REL_LT, rat_of(0)));
    vec_push(&choices, bench_literal(&b, a + 1 + i % 2, a + 3, REL_LT, rat_of(0)));
  }
  if (order == 2)
    shuffle(&choices, &(rng){1});
  lit_vec implied = {0};
  VEC(truth) values = {0};
  vec_extend(&values, lit_of(b.atoms.atoms.size + 1));
  vec_each(l, &b.assumed)
    set_true(values.at, *l);
  vec_each(l, &choices) {
    bench_push(&b);
    bench_assume(&b, *l);
    set_true(values.at, *l);
    CU_ASSERT_EQUAL(bench_finish(&b, 1000), VERDICT_CONSISTENT);
    b.th->methods->propagate(b.th, &implied, values.at);
  }
  CU_ASSERT_EQUAL(implied.size, 0);
  vec_free(&implied);
  vec_free(&values);
  CU_ASSERT(b.work.ticks < (uint64_t)TICKS_PER_EDGE * b.assumed.size);
  bench_check_solution(&b);
  vec_free(&choices);
  bench_free(&b);
}

TEST(decisions_along_a_chain_repair_only_the_smaller_part) {
  for (int order = 0; order < 3; order++)
    walk_diamonds(order);
}
