/* Difference logic against the algorithm of Floyd and Warshall. */
#include "unit.h"

#include "theory/difference_bench.h"

enum { MAX_VERTICES = 24, MAX_ATOMS = 200 };

/* The oracle */

typedef struct {
  rat value;
  bool finite, strict;
} upper_bound;

/* Returns false for a negative cycle. */
static bool tighten(upper_bound *known, const rat *value, bool strict, bool diagonal) {
  int order = diagonal ? rat_sign(value) : known->finite ? rat_compare(value, &known->value) : -1;
  if (order > 0 || (order == 0 && !strict))
    return true;
  rat_set(&known->value, value);
  known->finite = true;
  known->strict = strict;
  return !diagonal;
}

static bool close_paths(upper_bound m[MAX_VERTICES][MAX_VERTICES], uint32_t n) {
  rat sum = RAT_ZERO;
  bool consistent = true;
  for (uint32_t k = 0; k < n; k++)
    for (uint32_t i = 0; i < n; i++)
      for (uint32_t j = 0; consistent && m[i][k].finite && j < n; j++)
        if (m[k][j].finite) {
          rat_add(&sum, &m[i][k].value, &m[k][j].value);
          consistent = tighten(&m[i][j], &sum, m[i][k].strict || m[k][j].strict, i == j);
        }
  rat_clear(&sum);
  return consistent;
}

static bool is_consistent(const bench *b, const lit_vec *lits) {
  upper_bound m[MAX_VERTICES][MAX_VERTICES];
  uint32_t zero = b->atoms.unknowns;
  for (uint32_t i = 0; i <= zero; i++)
    for (uint32_t j = 0; j <= zero; j++)
      m[i][j] = (upper_bound){.value = RAT_ZERO};
  constraint c = CONSTRAINT_EMPTY;
  vec_each(l, lits) {
    atoms_constraint(&c, &b->atoms, *l);
    uint32_t ends[] = {zero, zero};
    vec_each(term, &c.sum)
      ends[rat_sign(&term->coeff) < 0] = term->var;
    tighten(&m[ends[0]][ends[1]], &c.bound, c.rel == REL_LT, false);
  }
  constraint_free(&c);
  bool consistent = close_paths(m, zero + 1);
  for (uint32_t i = 0; i <= zero; i++)
    for (uint32_t j = 0; j <= zero; j++)
      rat_clear(&m[i][j].value);
  return consistent;
}

/* Random sequences */

typedef struct {
  lit literal;
  uint32_t position; /* among the assumed literals */
  uint32_t horizon;  /* how many were assumed when it was returned */
} implication;

typedef struct {
  bench bench;
  rng *r;
  int32_t range;
  uint32_t oddity;              /* out of 16, the bounds that are fractions or huge */
  int32_t hidden[MAX_VERTICES]; /* a point that most assumed literals hold at */
  lit_vec pool;
  VEC(implication) implications;
} trial;

static void add_atoms(trial *t, uint32_t count) {
  uint32_t n = t->bench.atoms.unknowns + 1;
  for (; count > 0 && t->pool.size < MAX_ATOMS; count--) {
    uint32_t x = rng_below(t->r, n), y = (x + 1 + rng_below(t->r, n - 1)) % n;
    rat bound = rat_of(t->hidden[x] - t->hidden[y] + rng_between(t->r, 0, 2));
    if (rng_below(t->r, 16) < t->oddity) {
      rat odd = rat_of(rng_between(t->r, 1, 7));
      fmpz_mul_2exp(&odd.num, &odd.num, rng_below(t->r, 2) * (50 + rng_below(t->r, 20)));
      if (rng_below(t->r, 2))
        fmpq_inv(&odd, &odd);
      rat_add(&bound, &bound, &odd);
      rat_clear(&odd);
    }
    relation rel = rng_below(t->r, 4) ? REL_LE : REL_LT;
    vec_push(&t->pool, bench_literal(&t->bench, x, y, rel, bound));
  }
}

static void read_values(truth *values, const bench *b) {
  for (lit l = 0; l < lit_of(MAX_ATOMS + 1); l++)
    values[l] = IS_OPEN;
  vec_each(l, &b->assumed)
    set_true(values, *l);
}

static void assume_some(trial *t) {
  truth values[2 * MAX_ATOMS + 2];
  for (uint32_t count = 1 + rng_below(t->r, rng_below(t->r, 3) ? 3 : 150); count > 0; count--) {
    read_values(values, &t->bench);
    lit l = t->pool.at[rng_below(t->r, t->pool.size)];
    if (values[l] == IS_OPEN)
      bench_assume(&t->bench, lit_not_if(l, rng_below(t->r, 3 * count) == 0));
  }
}

static bool assumed_before(const bench *b, const lit_vec *lits, uint32_t horizon) {
  vec_each(l, lits) {
    uint32_t i = 0;
    while (i < horizon && b->assumed.at[i] != *l)
      i++;
    if (i == horizon)
      return false;
  }
  return true;
}

static void check_explanation(trial *t) {
  if (!t->implications.size)
    return;
  implication chosen = t->implications.at[rng_below(t->r, t->implications.size)];
  lit_vec reasons = {0};
  t->bench.th->methods->explain(t->bench.th, &reasons, chosen.literal);
  CU_ASSERT(assumed_before(&t->bench, &reasons, chosen.horizon));
  vec_push(&reasons, lit_not(chosen.literal));
  CU_ASSERT_FALSE(is_consistent(&t->bench, &reasons));
  vec_free(&reasons);
}

static void take_implied(trial *t) {
  bench *b = &t->bench;
  truth values[2 * MAX_ATOMS + 2];
  read_values(values, b);
  lit_vec implied = {0};
  b->th->methods->propagate(b->th, &implied, values);
  uint32_t horizon = b->assumed.size;
  vec_each(l, &implied) {
    CU_ASSERT_EQUAL(values[*l], IS_OPEN);
    vec_push(&t->implications, (implication){*l, b->assumed.size, horizon});
    bench_assume(b, *l);
  }
  vec_free(&implied);
}

static void backtrack_somewhere(trial *t) {
  bench_backtrack(&t->bench, rng_below(t->r, t->bench.levels.size));
  while (t->implications.size && vec_last(&t->implications).position >= t->bench.assumed.size)
    t->implications.size--;
}

/* Returns false after a conflict on level 0. */
static bool check_and_judge(trial *t) {
  bench *b = &t->bench;
  verdict v = bench_check(b, rng_below(t->r, 2) ? rng_below(t->r, 50) : 1000000);
  for (uint32_t more = rng_below(t->r, 150); more > 0 && v == VERDICT_UNFINISHED; more--)
    v = bench_check(b, 0);
  check_explanation(t);
  if (v == VERDICT_CONSISTENT) {
    bench_check_solution(b);
    take_implied(t);
  } else if (v == VERDICT_CONFLICT) {
    CU_ASSERT(assumed_before(b, &b->conflict, b->assumed.size));
    CU_ASSERT_FALSE(is_consistent(b, &b->conflict));
    b->conflict.at[rng_below(t->r, b->conflict.size)] = vec_last(&b->conflict);
    b->conflict.size--;
    CU_ASSERT(is_consistent(b, &b->conflict));
    if (!b->levels.size)
      return false;
    backtrack_somewhere(t);
  }
  return true;
}

static void agrees_with_floyd_warshall(rng *r) {
  trial t = {.r = r, .range = rng_between(r, 0, 50), .oddity = rng_below(r, 2) * rng_below(r, 4)};
  bench *b = &t.bench;
  bench_start(b, 1 + rng_below(r, MAX_VERTICES - 1));
  for (uint32_t v = 0; v <= b->atoms.unknowns; v++)
    t.hidden[v] = rng_between(r, -t.range, t.range);
  add_atoms(&t, 1 + rng_below(r, 6 * b->atoms.unknowns));
  for (int step = 0; step < 60; step++) {
    if (!b->levels.size && rng_below(r, 2))
      add_atoms(&t, 1 + rng_below(r, 5));
    if (rng_below(r, b->levels.size ? 2 : 16))
      bench_push(b);
    assume_some(&t);
    if (rng_below(r, 8) && !check_and_judge(&t))
      break;
    if (b->levels.size && rng_below(r, 4) == 0)
      backtrack_somewhere(&t);
  }
  vec_free(&t.pool);
  vec_free(&t.implications);
  bench_free(b);
}

TEST(conflicts_explanations_and_solutions_are_right) { for_seeds(300, agrees_with_floyd_warshall); }

TEST(only_differences_are_accepted) {
  atom_table atoms = {.unknowns = 2};
  for (int32_t k = -3; k <= 3; k++) {
    constraint c = {.rel = REL_LE, .bound = rat_of(1)};
    vec_push(&c.sum, (monomial){rat_of(2), 0});
    vec_push(&c.sum, (monomial){rat_of(k), 1});
    linear_normalize(&c.sum);
    lit l = atoms_intern(&atoms, &c, atoms.atoms.size + 1);
    CU_ASSERT_EQUAL(difference_accepts(&atoms, atoms_find(&atoms, l)), k == 0 || k == -2);
    constraint_free(&c);
  }
  atoms_free(&atoms);
}

/* Two tasks of length 6 must both end by time 10, so neither can wait for the other. */
TEST(bounds_relative_to_a_common_vertex_refute_an_order) {
  enum { START = 2 };
  bench b;
  bench_start(&b, 3);
  lit waits = bench_literal(&b, 0, 1, REL_LE, rat_of(-6));
  for (uint32_t task = 0; task < 2; task++) {
    bench_assume(&b, bench_literal(&b, START, task, REL_LE, rat_of(0)));
    bench_assume(&b, bench_literal(&b, task, START, REL_LE, rat_of(4)));
  }
  CU_ASSERT_EQUAL(bench_finish(&b, 1000), VERDICT_CONSISTENT);
  truth values[2 * MAX_ATOMS + 2];
  read_values(values, &b);
  lit_vec implied = {0};
  b.th->methods->propagate(b.th, &implied, values);
  CU_ASSERT(implied.size == 1 && implied.at[0] == lit_not(waits));
  vec_free(&implied);
  bench_free(&b);
}
