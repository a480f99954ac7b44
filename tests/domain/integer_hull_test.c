/* Integer hulls against the join of the slices at every whole point of a box. */
#include "unit.h"

#include "domain/integer_hull.h"

enum { DIMS = 3, REACH = 3, SIDE = 2 * REACH + 1, POINTS = SIDE * SIDE * SIDE };

static const domain *const poly = &polyhedra_domain;

static void restrict_to(abstract *a, uint32_t x, int32_t sign, relation rel, int32_t bound) {
  poly->assume(a, &(constraint){{&(monomial){rat_of(sign), x}, 1, 1}, rel, .bound = rat_of(bound)});
}

/* It holds at the point. */
static void cut_at_random(abstract *a, rng *r, const rat *point) {
  constraint c = {.rel = (relation)(rng_below(r, 8) ? rng_below(r, 2) : REL_EQ), .bound = RAT_ZERO};
  for (uint32_t x = 0; x < DIMS; x++)
    linear_push(&c.sum, x, &(rat){rng_between(r, -5, 5), 1});
  linear_normalize(&c.sum);
  linear_evaluate(&c.bound, &c.sum, point);
  rat_add(&c.bound, &c.bound, &(rat){c.rel == REL_EQ ? 0 : rng_between(r, 1, 9), 1});
  poly->assume(a, &c);
  constraint_free(&c);
}

static abstract *join_slices(abstract *a, const uint8_t *is_integer, budget *work) {
  abstract *all = poly->bottom(DIMS, NULL, work);
  for (int32_t code = 0; code < POINTS; code++) {
    abstract *slice = poly->copy(a);
    bool is_new = true;
    for (int32_t x = 0, rest = code; x < DIMS; x++, rest /= SIDE) {
      is_new &= is_integer[x] || rest % SIDE == 0;
      if (is_new && is_integer[x])
        restrict_to(slice, (uint32_t)x, 1, REL_EQ, rest % SIDE - REACH);
    }
    if (is_new)
      poly->join(all, slice);
    poly->release(slice);
  }
  return all;
}

static void compare_with_slices(rng *r) {
  budget work = budget_start(0, 0);
  abstract *a = poly->top(DIMS, NULL, &work);
  rat point[DIMS];
  uint8_t is_integer[DIMS];
  for (uint32_t x = 0; x < DIMS; x++) {
    point[x] = rat_of(rng_between(r, -REACH, REACH));
    is_integer[x] = rng_below(r, 4) > 0;
    restrict_to(a, x, 1, REL_LE, REACH);
    restrict_to(a, x, -1, REL_LE, REACH);
  }
  for (int32_t cuts = rng_between(r, 1, 3); cuts > 0; cuts--)
    cut_at_random(a, r, point);
  abstract *expected = join_slices(a, is_integer, &work);
  polyhedra_integer_hull(a, is_integer, point);
#ifndef STALSAT_STRESS
  CU_ASSERT_FALSE(poly->is_relaxed(a) || poly->is_relaxed(expected));
#endif
  constraint_vec found = {0}, wanted = {0};
  poly->constraints(&found, a);
  poly->constraints(&wanted, expected);
  vec_each(c, &found)
    CU_ASSERT(poly->is_relaxed(expected) || poly->entails(expected, c));
  vec_each(c, &wanted)
    CU_ASSERT(poly->is_relaxed(a) || poly->entails(a, c));
  constraint_vec_free(&found);
  constraint_vec_free(&wanted);
  poly->release(a);
  poly->release(expected);
}

TEST(an_integer_hull_is_the_join_of_its_slices) { for_seeds(150, compare_with_slices); }
