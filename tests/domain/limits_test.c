/* Polyhedra too large for an exact oracle: known points must stay inside, and work bounded. */
#include "unit.h"

#include "domain/domain.h"

enum { MAX_DIMS = 120, MAX_TICKS_PER_OPERATION = 10000000 };

static const domain *const poly = &polyhedra_domain;

/* Assumes sign * (x - y) <= bound; `y` may be NO_ID. Or only asks whether that is entailed. */
static bool difference(abstract *a, bool assume, int32_t sign, uint32_t x, uint32_t y,
                       int32_t bound) {
  constraint c = {.rel = REL_LE, .bound = rat_of(bound)};
  vec_push(&c.sum, (monomial){rat_of(sign), x});
  if (y != NO_ID)
    vec_push(&c.sum, (monomial){rat_of(-sign), y});
  linear_normalize(&c.sum);
  if (assume)
    poly->assume(a, &c);
  bool entailed = poly->entails(a, &c);
  constraint_free(&c);
  return entailed;
}

static void assume_between(abstract *a, uint32_t x, uint32_t y, int32_t low, int32_t high) {
  CU_ASSERT(difference(a, true, 1, x, y, high) && difference(a, true, -1, x, y, -low));
}

static bool has_range(abstract *a, uint32_t x, uint32_t y, int32_t low, int32_t high) {
  return difference(a, false, 1, x, y, high) && !difference(a, false, 1, x, y, high - 1) &&
         difference(a, false, -1, x, y, -low) && !difference(a, false, -1, x, y, -low - 1);
}

TEST(common_blocks_factor_out_of_a_join) {
  budget work = budget_start(0, 0);
  abstract *a = poly->top(64, NULL, &work), *b = poly->top(64, NULL, &work);
  for (uint32_t d = 0; d < 64; d++) {
    assume_between(a, d, NO_ID, 0, d < 2 ? 0 : 9);
    assume_between(b, d, NO_ID, d < 2 ? 5 : 0, d < 2 ? 5 : 9);
  }
  poly->join(a, b);
  CU_ASSERT(has_range(a, 0, 1, 0, 0) && has_range(a, 0, NO_ID, 0, 5));
  CU_ASSERT(has_range(a, 63, NO_ID, 0, 9));
  poly->release(a);
  poly->release(b);
}

TEST(a_join_of_translations_relates_all_variables) {
  budget work = budget_start(0, 0);
  abstract *a = poly->top(60, NULL, &work), *b = poly->top(60, NULL, &work);
  for (int32_t i = 0; i < 30; i++) {
    assume_between(a, (uint32_t)i + 30, (uint32_t)i, i, i);
    assume_between(b, (uint32_t)i + 30, (uint32_t)i, 2 * i + 1, 2 * i + 1);
  }
  poly->join(a, b);
  constraint_vec list = {0};
  poly->constraints(&list, a);
  CU_ASSERT_EQUAL(list.size, 29 + 2);
  vec_each(c, &list)
    CU_ASSERT_EQUAL(c->sum.size, c->rel == REL_EQ ? 4 : 2);
  constraint_vec_free(&list);
  poly->release(a);
  poly->release(b);
}

/* The operands chain the variables differently, so there is one group with 2^20 vertices. */
TEST(the_weak_join_keeps_the_bounds_that_hold_in_both) {
  budget work = budget_start(0, 0);
  abstract *a = poly->top(40, NULL, &work), *b = poly->top(40, NULL, &work);
  for (uint32_t d = 0; d < 40; d += 2) {
    assume_between(a, d, NO_ID, 0, 1);
    assume_between(a, d + 1, d, 0, 0);
    assume_between(b, d, NO_ID, 2, 3);
    assume_between(b, (d + 39) % 40, d, 0, 0);
  }
  poly->join(a, b);
  CU_ASSERT(has_range(a, 0, NO_ID, 0, 3) && has_range(a, 1, 0, -1, 1));
  poly->release(a);
  poly->release(b);
}

static void check_work(budget *work) {
  CU_ASSERT(work->ticks < MAX_TICKS_PER_OPERATION);
  work->ticks = 0;
}

/* Draws a point, and assumes constraints that it satisfies, some of them barely. */
static abstract *around_point(rat *point, uint32_t dims, rng *r, budget *work) {
  abstract *a = poly->top(dims, NULL, work);
  for (uint32_t d = 0; d < dims; d++)
    point[d] = rat_of(rng_between(r, -3, 3));
  uint32_t terms = 2 + rng_below(r, 4);
  for (uint32_t count = dims + rng_below(r, 60); count > 0; count--) {
    constraint c = CONSTRAINT_EMPTY;
    for (uint32_t i = 0; i < terms; i++)
      vec_push(&c.sum, (monomial){rat_of(rng_between(r, -3, 3)), rng_below(r, dims)});
    linear_normalize(&c.sum);
    linear_evaluate(&c.bound, &c.sum, point);
    rat room = rat_of(rng_below(r, 8) ? rng_between(r, 1, 9) : 0);
    rat_add(&c.bound, &c.bound, &room);
    c.rel = rng_below(r, 2) ? REL_LE : rat_is_zero(&room) ? REL_EQ : REL_LT;
    poly->assume(a, &c);
    check_work(work);
    constraint_free(&c);
  }
  return a;
}

static void check_contains(abstract *a, const rat *point, budget *work) {
  check_work(work);
  CU_ASSERT_FALSE(poly->is_bottom(a));
  constraint_vec list = {0};
  if (!poly->is_bottom(a))
    poly->constraints(&list, a);
  check_work(work);
  vec_each(c, &list)
    CU_ASSERT(constraint_holds(c, point));
  constraint_vec_free(&list);
}

static void keeps_known_points(rng *r) {
  uint32_t dims = 4 + rng_below(r, rng_below(r, 8) ? 10 : MAX_DIMS - 4);
  budget work = budget_start(0, 0);
  rat p[MAX_DIMS], q[MAX_DIMS];
  abstract *a = around_point(p, dims, r, &work), *b = around_point(q, dims, r, &work);
  abstract *joined = poly->copy(a);
  if (rng_below(r, 8) == 0)
    work.stop = STOP_TIMEOUT;
  poly->join(joined, b);
  check_contains(joined, p, &work);
  check_contains(joined, q, &work);
  poly->meet(joined, a);
  check_contains(joined, p, &work);
  uint8_t drop[MAX_DIMS];
  for (uint32_t d = 0; d < dims; d++) {
    drop[d] = rng_below(r, 4) == 0;
    if (drop[d])
      q[d] = rat_of(1000000);
  }
  poly->project(b, drop);
  check_contains(b, q, &work);
  poly->release(a);
  poly->release(b);
  poly->release(joined);
}

TEST(operations_are_sound_and_bounded_past_the_size_limit) { for_seeds(20, keeps_known_points); }
