#include "base/budget.h"
#include "base/constraint.h"
#include "base/memory.h"
#include "base/numbering.h"
#include "base/table.h"
#include "unit.h"

enum { RANGE = 300 };

static bool same_id(const void *key, uint32_t id) { return *(const uint32_t *)key == id; }

static void sets_match_an_array(rng *r) {
  table t = {0};
  numbering n = {0};
  bool present[RANGE] = {false};
  for (int step = 0; step < 400; step++) {
    uint32_t id = rng_below(r, RANGE), hash = id % 7; /* many collisions */
    CU_ASSERT_EQUAL(table_find(&t, hash, same_id, &id), present[id] ? id : NO_ID);
    CU_ASSERT_EQUAL(numbering_has(&n, id), present[id]);
    if (!present[id])
      table_insert(&t, hash, id);
    present[id] = true;
    uint32_t number = numbering_add(&n, id);
    CU_ASSERT_EQUAL(n.members.at[number], id);
    CU_ASSERT_EQUAL(n.members.size, t.count);
  }
  numbering_clear(&n);
  for (uint32_t id = 0; id < RANGE; id++)
    CU_ASSERT_FALSE(numbering_has(&n, id));
  numbering_free(&n);
  table_free(&t);
}

TEST(tables_and_numberings_are_sets) { for_seeds(20, sets_match_an_array); }

static void normal_forms_keep_the_value(rng *r) {
  enum { VARS = 12 };
  rat point[VARS], before = RAT_ZERO, after = RAT_ZERO, factor = rat_of(1);
  linear sum = {0};
  for (int i = 0; i < VARS; i++)
    point[i] = rat_of(rng_between(r, -9, 9));
  for (uint32_t count = rng_below(r, 30); count > 0; count--) {
    rat coeff = RAT_ZERO;
    slong numerator = rng_between(r, -3, 3);
    fmpq_set_si(&coeff, numerator, 1 + rng_below(r, 3));
    linear_push(&sum, rng_below(r, VARS), &coeff);
  }
  linear_evaluate(&before, &sum, point);
  linear_normalize(&sum);
  if (sum.size)
    linear_make_primitive(&factor, &sum);
  linear_evaluate(&after, &sum, point);
  rat_mul(&before, &before, &factor);
  CU_ASSERT(rat_equal(&before, &after));
  for (uint32_t i = 0; i < sum.size; i++) {
    CU_ASSERT(rat_is_word(&sum.at[i].coeff) && !rat_is_zero(&sum.at[i].coeff));
    CU_ASSERT(i ? sum.at[i - 1].var < sum.at[i].var : rat_sign(&sum.at[i].coeff) > 0);
  }
  linear_free(&sum);
}

TEST(linear_normal_forms_keep_the_value) { for_seeds(300, normal_forms_keep_the_value); }

TEST(an_impossible_allocation_jumps_to_the_guard) {
  memory_guard guard;
  memory_guard_enter(&guard);
  if (setjmp(guard.target) == 0) {
    memory_free(memory_resize(NULL, SIZE_MAX / 2, 4));
    memory_guard_leave(&guard);
    CU_FAIL("the allocation returned");
  }
}

TEST(a_budget_ends_turns_and_checks) {
  budget b = budget_start(0, 0);
  b.turn_end = 10;
  budget_spend(&b, 10);
  CU_ASSERT(budget_exhausted(&b) && !budget_stopped(&b));
  budget_extend_turn(&b, 5);
  CU_ASSERT_FALSE(budget_exhausted(&b));
  b = budget_start(0, 1);
  CU_ASSERT(budget_exhausted(&b) && b.stop == STOP_MEMOUT);
}
