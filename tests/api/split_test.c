#include "stalsat.h"
#include "unit.h"

enum { FLAGS = 6 };

static stalsat_term negate_if(stalsat_context *ctx, stalsat_term t, unsigned negate) {
  return negate ? stalsat_apply(ctx, STALSAT_OP_NOT, 1, &t) : t;
}

static void assert_clauses(stalsat_term *flags, stalsat_context *ctx, rng *r) {
  for (int i = 0; i < FLAGS; i++)
    flags[i] = stalsat_declare(ctx, stalsat_bool_sort(ctx), "p");
  for (uint32_t n = rng_below(r, 5 * FLAGS); n--;) {
    stalsat_term lits[3];
    for (int i = 0; i < 3; i++) {
      stalsat_term flag = flags[rng_below(r, FLAGS)];
      lits[i] = negate_if(ctx, flag, rng_below(r, 2));
    }
    stalsat_term clause = stalsat_apply(ctx, STALSAT_OP_OR, 3, lits);
    (rng_below(r, 8) ? stalsat_assert : stalsat_assert_tracked)(ctx, clause);
  }
}

static unsigned full_splits;

/* That is so also where the assertions are false. */
static void exactly_one_cube_holds(rng *r) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term flags[FLAGS];
  stalsat_push(ctx);
  assert_clauses(flags, ctx, r);
  const stalsat_term *cubes;
  size_t wanted = 1 + rng_below(r, 12), count;
  CU_ASSERT_EQUAL_FATAL(stalsat_split(ctx, wanted, &cubes, &count), STALSAT_OK);
  CU_ASSERT_FATAL(count >= 1 && count <= wanted);
  full_splits += count == wanted;
  stalsat_term kept[12];
  for (size_t i = 0; i < count; i++)
    kept[i] = cubes[i];
  stalsat_pop(ctx);
  for (unsigned row = 0; row < 1U << FLAGS; row++) {
    stalsat_term values[FLAGS];
    for (int i = 0; i < FLAGS; i++)
      values[i] = negate_if(ctx, flags[i], row >> i & 1);
    CU_ASSERT_EQUAL_FATAL(stalsat_check_assuming(ctx, FLAGS, values), STALSAT_SAT);
    unsigned holding = 0;
    for (size_t i = 0; i < count; i++)
      holding += stalsat_term_op(ctx, stalsat_value(ctx, kept[i])) == STALSAT_OP_TRUE;
    CU_ASSERT_EQUAL(holding, 1);
  }
  stalsat_free(ctx);
}

TEST(cubes_are_a_partition) {
  for_seeds(60, exactly_one_cube_holds);
  CU_ASSERT(full_splits > 30);
}

TEST(without_assertions_the_only_cube_is_true) {
  stalsat_context *ctx = stalsat_new();
  const stalsat_term *cubes;
  size_t count;
  CU_ASSERT_EQUAL_FATAL(stalsat_split(ctx, 65536, &cubes, &count), STALSAT_OK);
  CU_ASSERT(count == 1 && stalsat_term_op(ctx, cubes[0]) == STALSAT_OP_TRUE);
  stalsat_free(ctx);
}

TEST(splitting_checks_its_arguments_and_keeps_the_model) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term p = stalsat_declare(ctx, stalsat_bool_sort(ctx), "p");
  stalsat_assert(ctx, p);
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_SAT);
  const stalsat_term *cubes;
  size_t count;
  CU_ASSERT_EQUAL(stalsat_split(ctx, 0, &cubes, &count), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_split(ctx, 65537, &cubes, &count), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_split(ctx, SIZE_MAX, &cubes, &count), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_split(ctx, 2, NULL, &count), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_split(ctx, 2, &cubes, NULL), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_split(ctx, 2, &cubes, &count), STALSAT_OK);
  CU_ASSERT_EQUAL(stalsat_term_op(ctx, stalsat_value(ctx, p)), STALSAT_OP_TRUE);
  stalsat_free(ctx);
}
