#include "base/constraint.h"
#include "unit.h"

enum { WIDTH = 4, VALUES = 1 << WIDTH };

static void push_monomial(constraint *c, uint32_t var, int32_t coeff) {
  const rat number = rat_of(coeff);
  if (coeff)
    linear_push(&c->sum, var, &number);
}

static constraint random_constraint(rng *r) {
  constraint c = {.read = rng_between(r, READ_UNSIGNED, READ_MASKED), .width = WIDTH};
  c.rel = (reading_is_ordered(c.read) ? REL_LE : REL_EQ) + rng_below(r, 2);
  int32_t bound = rng_between(r, -VALUES - 1, VALUES + 1), mask = rng_between(r, 1, VALUES - 1);
  int32_t sign = rng_below(r, 2) ? 1 : -1;
  if (c.read == READ_MODULAR) {
    push_monomial(&c, 0, rng_between(r, -VALUES, VALUES));
    push_monomial(&c, 1, rng_between(r, -VALUES, VALUES));
  } else if (c.read == READ_MASKED) {
    push_monomial(&c, 0, mask);
    bound &= mask;
  } else {
    push_monomial(&c, 0, sign);
    push_monomial(&c, 1, rng_below(r, 2) ? -sign : 0);
  }
  c.bound = rat_of(bound);
  return c;
}

static void meaning_is_kept(rng *r) {
  constraint c = random_constraint(r), simple = CONSTRAINT_EMPTY, opposite = CONSTRAINT_EMPTY;
  constraint_set(&simple, &c);
  constraint_simplify(&simple);
  constraint_set(&opposite, &c);
  constraint_negate(&opposite);
  int solutions = 0;
  for (int32_t i = 0; i < VALUES * VALUES; i++) {
    const rat point[] = {rat_of(i / VALUES), rat_of(i % VALUES)};
    bool holds = constraint_holds(&c, point);
    solutions += holds;
    CU_ASSERT(constraint_holds(&simple, point) == holds &&
              constraint_holds(&opposite, point) != holds);
  }
  CU_ASSERT_EQUAL(simple.sum.size == 0, solutions % (VALUES * VALUES) == 0);
  constraint_free(&c);
  constraint_free(&simple);
  constraint_free(&opposite);
}

TEST(simplifying_and_negating_agree_with_enumeration) { for_seeds(1000, meaning_is_kept); }

static void multiples_have_one_form(rng *r) {
  constraint forms[2];
  int32_t a = rng_between(r, -99, 99), b = rng_between(r, -99, 99), k = rng_between(r, -99, 99);
  for (int i = 0; i < 2; i++) {
    int32_t odd = 2 * rng_between(r, -50, 50) + 1;
    forms[i] =
        (constraint){.rel = REL_EQ, .bound = rat_of(odd * k), .read = READ_MODULAR, .width = 8};
    push_monomial(&forms[i], 0, odd * a);
    push_monomial(&forms[i], 1, odd * b);
    constraint_simplify(&forms[i]);
  }
  CU_ASSERT(linear_equal(&forms[0].sum, &forms[1].sum) &&
            rat_equal(&forms[0].bound, &forms[1].bound));
  constraint_free(&forms[0]);
  constraint_free(&forms[1]);
}

TEST(a_congruence_has_one_simplest_form) { for_seeds(500, multiples_have_one_form); }
