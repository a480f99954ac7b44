/* The Herbrand domain, against all interpretations of three dimensions and one function on a few
 * values. Those see that an equality is wrong; tests/herbrand_test.py sees that none is missing. */
#include "domain/herbrand.h"
#include "unit.h"

enum { DIMS = 3, VALUES = 3, INTERPRETATIONS = 27 * 27, F = 2, MAX_NODES = 64 };

static const sort SORTS[DIMS] = {FIRST_DECLARED_SORT, FIRST_DECLARED_SORT, FIRST_DECLARED_SORT};
static const domain *const d = &herbrand_domain;

/* The digits of an interpretation are the dimensions, and then the function's table. */
static unsigned digit(unsigned number, unsigned position) {
  while (position--)
    number /= VALUES;
  return number % VALUES;
}

static bool satisfies(unsigned interpretation, abstract *solved) {
  const world *w = herbrand_world(solved);
  unsigned values[MAX_NODES] = {0};
  for (unsigned dim = 0; dim < DIMS; dim++)
    values[dim + 1] = digit(interpretation, dim);
  vec_each(c, &w->calls)
    values[c->result] = digit(interpretation, DIMS + values[*world_args(w, c)]);
  for (uint32_t node = 1; node < w->nodes.size; node++)
    if (world_has_equality(w, node) && values[node] != values[w->nodes.at[node].value.at[0].var])
      return false;
  return true;
}

/* Some equalities x = y or x = f(y), and which interpretations satisfy them. */
static abstract *random_value(bool *models, rng *r, budget *b) {
  abstract *a = d->top(DIMS, SORTS, b);
  world *w = herbrand_world(a);
  for (unsigned i = 0; i < INTERPRETATIONS; i++)
    models[i] = true;
  for (uint32_t count = rng_below(r, 4); count > 0; count--) {
    uint32_t x = rng_below(r, DIMS), y = rng_below(r, DIMS);
    bool is_call = rng_below(r, 3);
    world_equate(w, x + 1, is_call ? world_add_call(w, F, &(uint32_t){y + 1}, 1, *SORTS) : y + 1);
    for (unsigned i = 0; i < INTERPRETATIONS; i++)
      models[i] &= digit(i, x) == digit(i, is_call ? DIMS + digit(i, y) : y);
  }
  d->project(a, (uint8_t[DIMS]){0});
  return a;
}

static void check_operations(rng *r) {
  budget b = budget_start(0, 0);
  bool in_first[INTERPRETATIONS], in_second[INTERPRETATIONS], is_within = true;
  abstract *first = random_value(in_first, r, &b), *second = random_value(in_second, r, &b);
  abstract *join = d->copy(first), *meet = d->copy(first);
  d->join(join, second);
  d->meet(meet, second);
  d->project(meet, (uint8_t[DIMS]){0});
  bool agrees = true;
  for (unsigned i = 0; i < INTERPRETATIONS; i++) {
    agrees &= satisfies(i, first) == in_first[i];
    agrees &= satisfies(i, meet) == (in_first[i] && in_second[i]);
    agrees &= satisfies(i, join) || !(in_first[i] || in_second[i]);
    is_within &= !in_first[i] || in_second[i];
  }
  CU_ASSERT(agrees);
  CU_ASSERT(is_within || !d->leq(first, second));
  CU_ASSERT(d->leq(first, join) && d->leq(second, join) && d->leq(meet, second));
  d->release(first);
  d->release(second);
  d->release(join);
  d->release(meet);
}

TEST(operations_agree_with_all_small_interpretations) { for_seeds(200, check_operations); }
