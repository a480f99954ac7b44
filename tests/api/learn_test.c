#include "stalsat.h"
#include "unit.h"

static stalsat_term less(stalsat_context *ctx, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, STALSAT_OP_LT, 2, (stalsat_term[]){a, b});
}

/* Returns what either arm of the diamond implies. */
static stalsat_term add_diamond(stalsat_context *ctx,
                                stalsat_status (*add)(stalsat_context *, stalsat_term)) {
  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term low = stalsat_declare(ctx, real, "low"), high = stalsat_declare(ctx, real, "high");
  stalsat_term edges[2];
  for (int side = 0; side < 2; side++) {
    stalsat_term middle = stalsat_declare(ctx, real, "middle");
    stalsat_assert(ctx, less(ctx, low, middle));
    edges[side] = less(ctx, middle, high);
  }
  CU_ASSERT_EQUAL(add(ctx, stalsat_apply(ctx, STALSAT_OP_OR, 2, edges)), STALSAT_OK);
  /* A join forgets the constants that occur nowhere else. */
  stalsat_term sum[] = {low, stalsat_number(ctx, real, "1")};
  stalsat_assert(ctx, less(ctx, high, stalsat_apply(ctx, STALSAT_OP_ADD, 2, sum)));
  return less(ctx, low, high);
}

TEST(learning_gives_the_join_and_keeps_the_model) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term join = add_diamond(ctx, stalsat_assert);
  const stalsat_term *facts;
  size_t count;
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_SAT);
  CU_ASSERT_EQUAL(stalsat_learn(ctx, 0, NULL, &facts, &count), STALSAT_OK);
  CU_ASSERT(count == 1 && facts[0] == join);
  CU_ASSERT_EQUAL(stalsat_term_op(ctx, stalsat_value(ctx, join)), STALSAT_OP_TRUE);
  stalsat_free(ctx);
}

TEST(a_fact_does_not_take_a_tracked_assertion_for_granted) {
  stalsat_context *ctx = stalsat_new();
  stalsat_push(ctx);
  stalsat_term join = add_diamond(ctx, stalsat_assert_tracked);
  const stalsat_term *facts;
  size_t count;
  CU_ASSERT_EQUAL(stalsat_learn(ctx, 0, NULL, &facts, &count), STALSAT_OK);
  CU_ASSERT_FATAL(count == 1);
  stalsat_assert(ctx, facts[0]);
  stalsat_assert(ctx, stalsat_apply(ctx, STALSAT_OP_NOT, 1, &join));
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_UNSAT);
  CU_ASSERT_EQUAL(stalsat_core(ctx, &facts, &count), STALSAT_OK);
  CU_ASSERT_EQUAL(count, 1);

  stalsat_pop(ctx);
  CU_ASSERT_EQUAL(stalsat_learn(ctx, 0, NULL, &facts, &count), STALSAT_OK);
  CU_ASSERT_EQUAL(count, 0);
  stalsat_free(ctx);
}

TEST(learning_checks_its_arguments) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term x = stalsat_declare(ctx, stalsat_real_sort(ctx), "x");
  const stalsat_term *facts;
  size_t count;
  CU_ASSERT_EQUAL(stalsat_learn(ctx, 1, &x, &facts, &count), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_learn(ctx, 1, NULL, &facts, &count), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_learn(ctx, 0, NULL, NULL, &count), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_learn(ctx, 0, NULL, &facts, NULL), STALSAT_INVALID);
  stalsat_free(ctx);
}
