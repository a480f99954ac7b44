#include "theory/atoms.h"
#include "unit.h"

enum { UNKNOWNS = 2 };

static constraint random_inequality(rng *r) {
  constraint c = {.rel = rng_below(r, 2) ? REL_LE : REL_LT};
  c.bound = rat_of(rng_between(r, -4, 4));
  while (!c.sum.size) {
    for (uint32_t var = 0; var < UNKNOWNS; var++) {
      const rat coeff = rat_of(rng_between(r, -2, 2));
      linear_push(&c.sum, var, &coeff);
    }
    linear_normalize(&c.sum);
  }
  return c;
}

static bool literal_holds(const atom_table *at, lit l, const rat *point) {
  constraint c = CONSTRAINT_EMPTY;
  atoms_constraint(&c, at, l);
  bool holds = constraint_holds(&c, point);
  constraint_free(&c);
  return holds;
}

static void atoms_keep_their_meaning(rng *r) {
  atom_table at = {.unknowns = UNKNOWNS};
  lit_vec implications = {0};
  rat point[UNKNOWNS];
  for (int i = 0; i < UNKNOWNS; i++)
    point[i] = rat_of(rng_between(r, -2, 2));
  for (int step = 0; step < 60; step++) {
    constraint c = random_inequality(r);
    bool holds = constraint_holds(&c, point);
    lit l = atoms_intern(&at, &c, at.atoms.size + 1);
    CU_ASSERT_EQUAL(literal_holds(&at, l, point), holds);
    constraint_negate(&c);
    CU_ASSERT_EQUAL(atoms_intern(&at, &c, at.atoms.size + 1), lit_not(l));
    constraint_free(&c);
    if (step % 20 == 19 || rng_below(r, 8) == 0)
      atoms_order(&implications, &at);
  }
  CU_ASSERT(implications.size / 2 >= at.atoms.size - at.forms.size);
  for (uint32_t i = 0; i < implications.size; i += 2)
    CU_ASSERT(!literal_holds(&at, implications.at[i], point) ||
              literal_holds(&at, implications.at[i + 1], point));
  vec_each(f, &at.forms)
    for (uint32_t i = 1; i < f->atoms.size; i++)
      CU_ASSERT(atom_compare(&at.atoms.at[f->atoms.at[i - 1]], &at.atoms.at[f->atoms.at[i]]) < 0);
  vec_free(&implications);
  atoms_free(&at);
}

TEST(interning_and_ordering_keep_the_meaning) { for_seeds(200, atoms_keep_their_meaning); }
