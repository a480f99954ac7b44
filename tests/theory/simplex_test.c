/* The simplex theory, driven as a search would drive it, against an independent simplex. */
#include "unit.h"

#include "theory/chains.h"
#include "theory/oracle_lra.h"
#include "theory/theory.h"

enum { MAX_ATOMS = 60, STEPS = 60 };

typedef struct {
  rng *r;
  atom_table atoms;
  budget work;
  statistics stats;
  theory *th;
  u32_vec attached;
  truth values[2 * MAX_ATOMS + 2];
  lit_vec trail;
  u8_vec implied; /* by position on the trail */
  u32_vec levels;
  bool huge, hurried;
} driver;

static void attach_some(driver *d, uint32_t count) {
  for (; count > 0 && d->atoms.atoms.size < MAX_ATOMS; count--) {
    uint32_t id = d->atoms.atoms.size;
    leaf_random(&d->atoms, d->r, d->huge);
    if (id < d->atoms.atoms.size && (id == 0 || rng_below(d->r, 8))) {
      vec_push(&d->attached, id);
      d->th->methods->attach(d->th, id);
    }
  }
}

static void assume(driver *d, lit l, bool implied) {
  d->values[l] = IS_TRUE;
  d->values[lit_not(l)] = IS_FALSE;
  vec_push(&d->trail, l);
  vec_push(&d->implied, implied);
  d->th->methods->assume(d->th, l);
}

static void assume_some(driver *d, uint32_t count) {
  for (; count > 0; count--) {
    lit l = d->atoms.atoms.at[d->attached.at[rng_below(d->r, d->attached.size)]].leaf;
    if (d->values[l] == IS_OPEN)
      assume(d, lit_not_if(l, rng_below(d->r, 2)), false);
  }
}

static void backtrack(driver *d, uint32_t level) {
  while (d->trail.size > d->levels.at[level]) {
    lit l = vec_pop(&d->trail);
    d->values[l] = d->values[lit_not(l)] = IS_OPEN;
  }
  d->implied.size = d->trail.size;
  d->levels.size = level;
  d->th->methods->backtrack(d->th, level);
}

/* Whether `some` contradict each other, given level 0. */
static bool refutes(const driver *d, lit_vec *some) {
  for (uint32_t i = 0; i < (d->levels.size ? d->levels.at[0] : d->trail.size); i++)
    vec_push(some, d->trail.at[i]);
  return !oracle_feasible(&d->atoms, some);
}

/* Asks late, when pivots have rewritten the row that implied the literal. */
static void check_explanation(driver *d, uint32_t position) {
  lit_vec reasons = {0};
  const lit_vec earlier = {.at = d->trail.at, .size = position};
  lit l = d->trail.at[position];
  d->th->methods->explain(d->th, &reasons, l);
  CU_ASSERT(lits_include(&earlier, &reasons));
  vec_push(&reasons, lit_not(l));
  for (uint32_t i = 0; i < position && (!d->levels.size || i < d->levels.at[0]); i++)
    vec_push(&reasons, d->trail.at[i]);
  CU_ASSERT(!oracle_feasible(&d->atoms, &reasons));
  d->implied.at[position] = false;
  vec_free(&reasons);
}

static void check_solution(driver *d) {
  rat_vec point = {0};
  d->th->methods->solution(d->th, &point);
  CU_ASSERT(oracle_satisfied(&d->atoms, &d->trail, &point));
  vec_each(id, &d->attached) {
    truth value = d->values[d->atoms.atoms.at[*id].leaf];
    CU_ASSERT(value == IS_OPEN || d->th->methods->satisfies(d->th, *id) == (value == IS_TRUE));
  }
  rat_vec_free(&point);
}

static void propagate(driver *d) {
  lit_vec implied = {0};
  d->th->methods->propagate(d->th, &implied, d->values);
  vec_each(l, &implied) {
    CU_ASSERT(d->values[*l] == IS_OPEN);
    assume(d, *l, true);
  }
  vec_free(&implied);
}

static verdict check(driver *d) {
  lit_vec conflict = {0};
  verdict v;
  do {
    d->work.turn_end = d->hurried ? d->work.ticks + rng_below(d->r, 30) : UINT64_MAX;
    v = d->th->methods->check(d->th, &conflict);
  } while (v == VERDICT_UNFINISHED && rng_below(d->r, 8));
  CU_ASSERT(v != VERDICT_UNFINISHED || d->hurried);
  if (v == VERDICT_CONFLICT) {
    CU_ASSERT(lits_include(&d->trail, &conflict));
    CU_ASSERT(refutes(d, &conflict));
  } else if (v == VERDICT_CONSISTENT) {
    check_solution(d);
    propagate(d);
  }
  vec_free(&conflict);
  return v;
}

/* Returns false once level 0 is refuted. */
static bool take_step(driver *d) {
  if (!d->levels.size && rng_below(d->r, 2))
    attach_some(d, rng_below(d->r, 5));
  if (rng_below(d->r, 4)) {
    vec_push(&d->levels, d->trail.size);
    d->th->methods->push(d->th);
  }
  assume_some(d, 1 + rng_below(d->r, 4));
  verdict v = rng_below(d->r, 6) ? check(d) : VERDICT_UNFINISHED;
  for (uint32_t i = 0; i < d->trail.size; i++) {
    if (d->implied.at[i] && rng_below(d->r, 3) == 0)
      check_explanation(d, i);
  }
  if (!d->levels.size)
    return v != VERDICT_CONFLICT;
  if (v == VERDICT_CONFLICT || rng_below(d->r, 8) == 0)
    backtrack(d, rng_below(d->r, d->levels.size));
  return true;
}

static void random_run(rng *r) {
  driver d = {.r = r, .atoms.unknowns = 1 + rng_below(r, 9), .work = budget_start(0, 0)};
  d.huge = rng_below(r, 3) == 0;
  d.hurried = rng_below(r, 3) == 0;
  d.th = simplex_new(&d.atoms, &d.work, &d.stats);
  attach_some(&d, 1 + rng_below(r, 40));
  for (uint32_t step = 0; step < STEPS && take_step(&d);)
    step++;
  d.th->methods->release(d.th);
  atoms_free(&d.atoms);
  vec_free(&d.attached);
  vec_free(&d.trail);
  vec_free(&d.implied);
  vec_free(&d.levels);
}

TEST(verdicts_conflicts_explanations_and_solutions_are_right) { for_seeds(600, random_run); }

/* Assumes a whole chain on one level, and returns the ticks that the right verdict took. */
static uint64_t decide_chain(const chain_shape *shape, uint32_t steps, bool feasible, rng *r) {
  chain made = chain_build(shape, steps, feasible, r);
  budget work = budget_start(0, 0);
  statistics stats = {0};
  theory *th = simplex_new(&made.atoms, &work, &stats);
  for (uint32_t id = 0; id < made.atoms.atoms.size; id++)
    th->methods->attach(th, id);
  if (rng_below(r, 2))
    th->methods->push(th);
  vec_each(l, &made.leaves)
    th->methods->assume(th, *l);
  lit_vec conflict = {0};
  rat_vec point = {0};
  verdict v;
  do {
    work.turn_end = work.ticks + 500 * (uint64_t)steps;
    v = th->methods->check(th, &conflict);
  } while (v == VERDICT_UNFINISHED);
  CU_ASSERT(v == (feasible ? VERDICT_CONSISTENT : VERDICT_CONFLICT));
  if (v == VERDICT_CONSISTENT) {
    th->methods->solution(th, &point);
    CU_ASSERT(oracle_satisfied(&made.atoms, &made.leaves, &point));
  }
  th->methods->release(th);
  vec_free(&conflict);
  rat_vec_free(&point);
  chain_free(&made);
  return work.ticks;
}

static void random_chain(rng *r) {
  const chain_shape shape = {.width = 1 + rng_below(r, 3),
                             .link = (chain_link)rng_below(r, 3),
                             .equalities = rng_below(r, 2),
                             .pinned = rng_below(r, 2),
                             .dangling = rng_below(r, 2),
                             .ladder = rng_below(r, 2)};
  decide_chain(&shape, 1 + rng_below(r, 120), rng_below(r, 2), r);
}

TEST(chains_get_the_right_verdict) { for_seeds(60, random_chain); }

TEST(chains_do_not_fill_the_tableau) {
  for (uint32_t width = 1; width <= 3; width++) {
    const chain_shape shape = {.width = width, .pinned = true};
    CU_ASSERT(decide_chain(&shape, 1200, true, &(rng){1}) <
              7 * decide_chain(&shape, 300, true, &(rng){1}));
  }
}
