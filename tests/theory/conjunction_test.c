/* The global check: certified on small random conjunctions, and linear on long chains. */
#include "unit.h"

#include "theory/chains.h"
#include "theory/conjunction.h"
#include "theory/oracle_lra.h"

/* Checks the verdict by its certificate. The oracle sees only conflicts that are short. */
static verdict certify(const conjunction *c, budget *work) {
  statistics stats = {0};
  lit_vec conflict = {0};
  rat_vec point = {0};
  verdict v = conjunction_check(&conflict, &point, c, work, &stats);
  if (v == VERDICT_CONSISTENT)
    CU_ASSERT(oracle_satisfied(c->atoms, &c->leaves, &point));
  if (v == VERDICT_CONFLICT) {
    CU_ASSERT(lits_include(&c->leaves, &conflict));
    CU_ASSERT(c->atoms->unknowns > 60 || !oracle_feasible(c->atoms, &conflict));
  }
  vec_free(&conflict);
  rat_vec_free(&point);
  return v;
}

static void random_conjunction(rng *r) {
  atom_table atoms = {.unknowns = 1 + rng_below(r, 12)};
  conjunction c = {.atoms = &atoms};
  bool huge = rng_below(r, 4) == 0;
  for (uint32_t count = rng_below(r, 4 * atoms.unknowns); count > 0; count--) {
    lit l = leaf_random(&atoms, r, huge);
    if (rng_below(r, 8))
      vec_push(&c.leaves, lit_not_if(l, rng_below(r, 3) == 0));
  }
  c.first_fact = rng_below(r, c.leaves.size + 1);
  budget work = budget_start(0, 0);
  verdict full = certify(&c, &work);
  CU_ASSERT(full != VERDICT_UNFINISHED);
  work.turn_end = work.ticks + rng_below(r, (uint32_t)work.ticks + 1);
  verdict hurried = certify(&c, &work);
  CU_ASSERT(hurried == full || hurried == VERDICT_UNFINISHED);
  atoms_free(&atoms);
  vec_free(&c.leaves);
}

TEST(random_conjunctions_get_certified_verdicts) { for_seeds(4000, random_conjunction); }

/* Returns the ticks that the right verdict took. */
static uint64_t decide_chain(const chain_shape *shape, uint32_t steps, bool feasible, rng *r) {
  chain made = chain_build(shape, steps, feasible, r);
  const conjunction c = {&made.atoms, made.leaves, made.first_fact};
  budget work = budget_start(0, 0);
  CU_ASSERT(certify(&c, &work) == (feasible ? VERDICT_CONSISTENT : VERDICT_CONFLICT));
  chain_free(&made);
  return work.ticks;
}

static void random_chain(rng *r) {
  const chain_shape shape = {.width = 1 + rng_below(r, 4),
                             .link = (chain_link)rng_below(r, 3),
                             .equalities = rng_below(r, 2),
                             .pinned = rng_below(r, 2),
                             .dangling = rng_below(r, 2),
                             .ranges = rng_below(r, 2),
                             .hub = rng_below(r, 2),
                             .ladder = rng_below(r, 2)};
  decide_chain(&shape, 1 + rng_below(r, rng_below(r, 4) ? 6 : 120), rng_below(r, 2), r);
}

TEST(chains_of_every_shape_get_the_right_verdict) { for_seeds(200, random_chain); }

/* The rounds on dormant forms vary a little by chance. Quadratic work would be a factor of 100. */
static void check_linear(const chain_shape *shape, uint32_t steps) {
  for (int feasible = 0; feasible < 2; feasible++) {
    uint64_t few = decide_chain(shape, steps, feasible, &(rng){1});
    uint64_t many = decide_chain(shape, 10 * steps, feasible, &(rng){1});
    CU_ASSERT(many < 30 * few);
  }
}

TEST(difference_chains_take_linear_work) {
  check_linear(&(chain_shape){.width = 1, .dangling = true}, 250);
  check_linear(&(chain_shape){.width = 1, .link = LINK_AT_MOST, .pinned = true}, 250);
}

TEST(polyhedral_chains_take_linear_work) {
  check_linear(&(chain_shape){.width = 3}, 150);
  check_linear(&(chain_shape){.width = 3, .pinned = true, .equalities = true}, 150);
  check_linear(&(chain_shape){.width = 3, .link = LINK_EQUAL}, 150);
  check_linear(&(chain_shape){.width = 6, .equalities = true}, 50);
}

TEST(idle_ranges_and_hubs_keep_the_work_linear) {
  check_linear(&(chain_shape){.width = 2, .ranges = true}, 150);
  check_linear(&(chain_shape){.width = 2, .ranges = true, .pinned = true}, 150);
  check_linear(&(chain_shape){.width = 2, .hub = true}, 150);
}

TEST(ladders_take_linear_work) { check_linear(&(chain_shape){.width = 2, .ladder = true}, 150); }

TEST(long_sums_take_linear_work) {
  check_linear(&(chain_shape){.width = 2, .summed = true}, 500);
  check_linear(&(chain_shape){.width = 2, .summed = true, .equalities = true}, 500);
}

TEST(a_long_check_ends_with_its_turn) {
  chain made = chain_build(&(chain_shape){.width = 4}, 1000, false, &(rng){1});
  const conjunction c = {&made.atoms, made.leaves, made.first_fact};
  budget work = budget_start(0, 0);
  CU_ASSERT(certify(&c, &work) == VERDICT_CONFLICT);
  const uint64_t whole = work.ticks;
  for (uint64_t quarters = 1; quarters < 4; quarters++) {
    work.turn_end = work.ticks + quarters * whole / 4;
    CU_ASSERT(certify(&c, &work) == VERDICT_UNFINISHED);
    CU_ASSERT(work.ticks < work.turn_end + whole / 8);
  }
  chain_free(&made);
}
