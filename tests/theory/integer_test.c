/* The integer check: a solution is evaluated, and a conflict is tested by enumeration. */
#include "unit.h"

#include "theory/integer.h"
#include "theory/oracle_lra.h"

/* No small problem takes this long, unless the check diverges on it. */
enum { PATIENCE = 20000000 };

typedef struct {
  atom_table atoms;
  lit_vec leaves;
} problem;

/* The first unknowns are the integers. */
static problem problem_of(uint32_t integers, uint32_t reals) {
  problem p = {.atoms.unknowns = integers + reals};
  while (p.atoms.integers.size < integers)
    vec_push(&p.atoms.integers, true);
  return p;
}

static void problem_free(problem *p) {
  atoms_free(&p->atoms);
  vec_free(&p->leaves);
}

static lit compare(atom_table *at, const linear *sum, relation rel, slong bound) {
  constraint c = {.rel = rel, .bound = rat_view(bound)};
  linear_push_scaled(&c.sum, sum, &(rat){1, 1});
  return leaf_of(at, &c);
}

static void add_range(problem *p, const linear *sum, slong low, slong high) {
  vec_push(&p->leaves, lit_not(compare(&p->atoms, sum, REL_LT, low)));
  vec_push(&p->leaves, compare(&p->atoms, sum, REL_LE, high));
}

static linear random_sum(rng *r, uint32_t unknowns, int32_t most) {
  linear sum = {0};
  while (!sum.size) {
    for (uint32_t x = 0; x < unknowns; x++)
      linear_push(&sum, x, &(rat){rng_below(r, 4) ? rng_between(r, -most, most) : 0, 1});
    linear_normalize(&sum);
  }
  return sum;
}

/* An equality, a narrow range or an inequality, which holds at `centre` unless it is strict. */
static void add_around(problem *p, rng *r, const linear *sum, slong centre) {
  slong low = centre - rng_below(r, 3), high = centre + rng_below(r, 3);
  uint32_t shape = rng_below(r, 5);
  if (shape < 3)
    add_range(p, sum, shape ? low : centre, shape ? high : centre);
  else
    vec_push(&p->leaves, compare(&p->atoms, sum, shape == 3 ? REL_LE : REL_LT, high + 1));
}

/* Whether the reals can satisfy the leaves with the integers at `point`. */
static bool extends(problem *p, const lit_vec *leaves, const rat_vec *point) {
  if (p->atoms.integers.size == p->atoms.unknowns)
    return oracle_satisfied(&p->atoms, leaves, point);
  uint32_t known = p->leaves.size;
  for (uint32_t x = 0; x < p->atoms.integers.size; x++)
    add_range(p, &(linear){&(monomial){rat_of(1), x}, 1, 0}, point->at[x].num, point->at[x].num);
  lit_vec pinned = {0};
  vec_each(l, leaves)
    vec_push(&pinned, *l);
  while (p->leaves.size > known)
    vec_push(&pinned, vec_pop(&p->leaves));
  bool feasible = oracle_feasible(&p->atoms, &pinned);
  vec_free(&pinned);
  return feasible;
}

static bool has_solution_within(problem *p, const lit_vec *leaves, int32_t radius) {
  rat_vec point = {0};
  while (point.size < p->atoms.unknowns)
    vec_push(&point, rat_of(-radius));
  bool found = false;
  for (uint32_t x = 0; x < p->atoms.integers.size && !(found = extends(p, leaves, &point));) {
    for (x = 0; x < p->atoms.integers.size && point.at[x].num++ == radius; x++)
      point.at[x].num = -radius;
  }
  vec_free(&point);
  return found;
}

/* Checks from a random guess. A conflict is enumerated within the radius, once it is shrunk. */
static verdict certify(problem *p, rng *r, uint64_t ticks, int32_t radius) {
  statistics stats = {0};
  budget work = budget_start(0, 0);
  work.turn_end = ticks;
  const integer_query q = {&p->atoms, &p->leaves, &work, &stats};
  lit_vec conflict = {0};
  rat_vec point = {0};
  while (point.size < p->atoms.unknowns)
    vec_push(&point, (rat){2 * rng_between(r, -9, 9) + 1, 1 + rng_below(r, 2)});
  verdict v = integer_check(&conflict, &point, &q);
  if (v == VERDICT_CONSISTENT) {
    CU_ASSERT(oracle_satisfied(&p->atoms, &p->leaves, &point));
    for (uint32_t x = 0; x < p->atoms.integers.size; x++)
      CU_ASSERT(rat_is_integer(&point.at[x]));
  } else if (v == VERDICT_CONFLICT) {
    integer_shrink(&conflict, &point, &q, rng_below(r, 10000));
    CU_ASSERT(lits_include(&p->leaves, &conflict));
    CU_ASSERT(!has_solution_within(p, &conflict, radius));
  }
  vec_free(&conflict);
  rat_vec_free(&point);
  return v;
}

static void decide_small(rng *r, uint32_t integers, uint32_t reals, int32_t radius) {
  problem p = problem_of(integers, reals);
  for (uint32_t rows = 1 + rng_below(r, 2 * p.atoms.unknowns); rows > 0; rows--) {
    linear sum = random_sum(r, p.atoms.unknowns, 9);
    add_around(&p, r, &sum, rng_between(r, -6, 6));
    linear_free(&sum);
  }
  verdict full = certify(&p, r, PATIENCE, radius);
  CU_ASSERT(full != VERDICT_UNFINISHED);
  verdict hurried = certify(&p, r, rng_below(r, 2000), 0);
  CU_ASSERT(hurried == full || hurried == VERDICT_UNFINISHED);
  problem_free(&p);
}

static void small_integers(rng *r) { decide_small(r, 1 + rng_below(r, 4), 0, 2); }
static void small_mixture(rng *r) { decide_small(r, 1 + rng_below(r, 2), 1 + rng_below(r, 2), 1); }

TEST(small_conjunctions_get_certified_verdicts) { for_seeds(1500, small_integers); }
TEST(mixed_conjunctions_get_certified_verdicts) { for_seeds(600, small_mixture); }

/* Thin slabs around a far point, which enumeration and plain branching would not reach. */
static void planted_solution(rng *r) {
  problem p = problem_of(2 + rng_below(r, 7), rng_below(r, 3));
  rat_vec planted = {0};
  while (planted.size < p.atoms.unknowns)
    vec_push(&planted, rat_of(rng_between(r, -100000, 100000)));
  for (uint32_t rows = 1 + rng_below(r, p.atoms.unknowns + 2); rows > 0; rows--) {
    linear sum = random_sum(r, p.atoms.unknowns, rng_below(r, 2) ? 20 : 100000);
    rat value = RAT_ZERO;
    linear_evaluate(&value, &sum, planted.at);
    add_around(&p, r, &sum, value.num);
    linear_free(&sum);
  }
  CU_ASSERT(certify(&p, r, PATIENCE, 0) == VERDICT_CONSISTENT);
  vec_free(&planted);
  problem_free(&p);
}

TEST(planted_solutions_are_found) { for_seeds(400, planted_solution); }

/* The triangle 3u + v >= 1, u + 3v <= 2, u <= v has no whole point. With sums for u and v it is an
 * endless prism, on which no row has two limits and branches on unknowns never end. */
static void empty_prism(rng *r) {
  static const int32_t sides[3][3] = {{-3, -1, -1}, {1, 3, 2}, {1, -1, 0}};
  problem p = problem_of(3 + rng_below(r, 6), 0);
  linear u = random_sum(r, p.atoms.unknowns - 1, 30), v = random_sum(r, p.atoms.unknowns - 1, 30);
  linear_push(&v, p.atoms.unknowns - 1, &(rat){rng_between(r, 1, 30), 1});
  for (uint32_t i = 0; i < 3; i++) {
    linear sum = {0};
    linear_push_scaled(&sum, &u, &(rat){sides[i][0], 1});
    linear_push_scaled(&sum, &v, &(rat){sides[i][1], 1});
    vec_push(&p.leaves, compare(&p.atoms, &sum, REL_LE, sides[i][2]));
    linear_free(&sum);
  }
  CU_ASSERT(certify(&p, r, PATIENCE, 0) == VERDICT_CONFLICT);
  linear_free(&u);
  linear_free(&v);
  problem_free(&p);
}

TEST(endless_prisms_without_whole_points_are_refuted) { for_seeds(300, empty_prism); }
