/* The steps are solved from the last to the first, and each constraint is tested at the step that
 * completes it. If it fails, a free word that it depends on is varied, and the steps since that
 * word are solved again. */
#include "theory/word_point.h"

enum {
  GUESSES = 4,
  MAX_GUESSES = 20,    /* those past GUESSES are not repaired */
  NEAR_MISS = 2,       /* failures */
  MOVES = 4,           /* tried on one free word: up, down, and then at random */
  REPAIR_ROUNDS = 3,   /* over the words of a constraint */
  MAX_DEFEATS = 4,     /* after so many repairs in vain, a guess is left as it is */
  REPAIR_SHARE = 3,    /* repairs may repeat the work of a guess this many times, */
  FREE_WORK = 1 << 11, /* and solve or test so many more */
};

typedef struct {
  const word_echelon *echelon;
  word_facts *facts;
  rng *rng;
  rat_vec point;
  u32_vec first_test; /* by step: a constraint that it completes, or NO_ID */
  u32_vec next_test;  /* by constraint: another one of the same step */
  u32_vec lever;      /* by step: the earliest step with free bits that it depends on, or NO_ID */
  int64_t allowance;  /* the steps and tests that repairs may still take */
} guess;

static void list_tests(guess *g) {
  const constraint_vec *given = g->facts->given;
  while (g->first_test.size < g->echelon->steps.size)
    vec_push(&g->first_test, NO_ID);
  vec_extend(&g->next_test, given->size);
  for (uint32_t i = 0; i < given->size; i++) {
    const constraint *c = &given->at[i];
    if (!c->sum.size || (c->read == READ_MODULAR && c->rel == REL_EQ))
      continue;
    uint32_t earliest = NO_ID;
    vec_each(m, &c->sum)
      earliest = FLINT_MIN(earliest, g->echelon->position.at[m->var]);
    g->next_test.at[i] = g->first_test.at[earliest];
    g->first_test.at[earliest] = i;
  }
}

static void find_levers(guess *g) {
  const word_echelon *e = g->echelon;
  vec_extend(&g->lever, e->steps.size);
  for (uint32_t i = e->steps.size; i-- > 0;) {
    const word_step *step = &e->steps.at[i];
    uint32_t lever = step->bits < g->facts->widths->at[step->var] ? i : NO_ID;
    for (uint32_t j = step->first; j < step->first + step->count; j++)
      lever = FLINT_MIN(lever, g->lever.at[e->position.at[e->summands.at[j].var]]);
    g->lever.at[i] = lever;
  }
}

static bool holds(guess *g, uint32_t test) {
  g->allowance--;
  const constraint *c = &g->facts->given->at[test];
  budget_spend(g->facts->budget, (c->sum.size + 1) * word_ticks(c->width));
  return constraint_holds(c, g->point.at);
}

static uint32_t count_failures(guess *g, uint32_t step) {
  uint32_t failures = 0;
  for (uint32_t test = g->first_test.at[step]; test != NO_ID; test = g->next_test.at[test])
    failures += !holds(g, test);
  return failures;
}

/* Solves the steps from `lever` down to `last`, and counts their tests that fail. */
static uint32_t solve_again(guess *g, uint32_t lever, uint32_t last) {
  uint32_t failures = 0;
  for (uint32_t step = lever + 1; step-- > last;) {
    word_echelon_solve_step(g->point.at, g->echelon, step);
    failures += count_failures(g, step);
    g->allowance--;
  }
  return failures;
}

/* How far the sum of a failed constraint is from satisfying it. */
static void measure_excess(fmpz *excess, const constraint *c, const rat *point) {
  fmpz_one(excess);
  if (c->read == READ_MASKED) {
    fmpz_mul_2exp(excess, excess, fmpz_val2(&c->sum.at[0].coeff.num));
  } else if (c->read != READ_MODULAR) {
    fmpz_sub(excess, &(fmpz){c->rel == REL_LT}, &c->bound.num);
    vec_each(m, &c->sum)
      fmpz_addmul(excess, &m->coeff.num, &point[m->var].num);
  }
}

/* Keeps the first move of the lever's word after which fewer tests fail. */
static void pull(guess *g, uint32_t lever, uint32_t last, const constraint *c) {
  const word_step *step = &g->echelon->steps.at[lever];
  uint32_t width = g->facts->widths->at[step->var];
  fmpz *value = &g->point.at[step->var].num, old = 0, shift = 0;
  fmpz_set(&old, value);
  measure_excess(&shift, c, g->point.at);
  if (fmpz_bits(&shift) <= step->bits) {
    fmpz_zero(&shift);
    fmpz_setbit(&shift, step->bits);
  }
  uint32_t before = solve_again(g, lever, last);
  bool better = false;
  for (int move = 0; move < MOVES && !better; move++) {
    if (move == 1)
      fmpz_neg(&shift, &shift);
    else if (move > 1)
      word_random(&shift, width, g->rng);
    fmpz_add(value, &old, &shift);
    bv_reduce(value, value, width);
    better = solve_again(g, lever, last) < before;
  }
  if (!better) {
    fmpz_set(value, &old);
    solve_again(g, lever, last);
  }
  fmpz_clear(&old);
  fmpz_clear(&shift);
}

/* The nearest lever of any of its words beyond those that were tried. */
static uint32_t next_lever(const guess *g, const constraint *c, uint32_t from) {
  uint32_t nearest = NO_ID;
  vec_each(m, &c->sum) {
    uint32_t lever = g->lever.at[g->echelon->position.at[m->var]];
    if (lever >= from)
      nearest = FLINT_MIN(nearest, lever);
  }
  return nearest;
}

static bool repair(guess *g, uint32_t test, uint32_t last) {
  const constraint *c = &g->facts->given->at[test];
  for (int round = 0; round < REPAIR_ROUNDS; round++) {
    for (uint32_t lever = last; (lever = next_lever(g, c, lever)) != NO_ID; lever++) {
      g->allowance -= c->sum.size;
      if (2 * (int64_t)(lever - last + 1) > g->allowance || word_facts_done(g->facts))
        break;
      pull(g, lever, last, c);
      if (holds(g, test))
        return true;
    }
  }
  return false;
}

/* Returns how many constraints fail in the end. */
static uint32_t solve_and_repair(guess *g, uint32_t max_defeats) {
  uint32_t steps = g->echelon->steps.size, defeats = 0, failures = 0;
  bool flawless = max_defeats > 0;
  g->allowance = REPAIR_SHARE * ((int64_t)steps + g->next_test.size) + FREE_WORK;
  for (uint32_t step = steps; step-- > 0 && !word_facts_done(g->facts);) {
    word_echelon_solve_step(g->point.at, g->echelon, step);
    for (uint32_t test = g->first_test.at[step]; test != NO_ID; test = g->next_test.at[test])
      if (defeats < max_defeats && !holds(g, test)) {
        flawless = false;
        defeats += !repair(g, test, step);
      }
  }
  for (uint32_t step = 0; step < steps && !flawless; step++)
    failures += count_failures(g, step);
  return failures;
}

/* A disequality that is not refuted holds in at least half of all random solutions. */
static bool only_disequalities_fail(guess *g) {
  const constraint_vec *given = g->facts->given;
  for (uint32_t i = 0; i < given->size; i++)
    if (given->at[i].read != READ_MODULAR && !holds(g, i))
      return false;
  return true;
}

void word_guess_point(rat_vec *point, word_orders *o, const word_echelon *e, rng *r) {
  guess g = {.echelon = e, .facts = e->facts, .rng = r};
  uint32_t words = e->steps.size, fewest = NO_ID;
  rat_vec_extend(&g.point, words);
  rat_vec_extend(point, words);
  list_tests(&g);
  find_levers(&g);
  for (int i = 0, guesses = GUESSES; i < guesses && fewest > 0 && !word_facts_done(g.facts); i++) {
    word_propose(g.point.at, o, (word_start)FLINT_MIN(i, START_ANYWHERE), r);
    uint32_t failures = solve_and_repair(&g, i < GUESSES ? MAX_DEFEATS : 0);
    if (i == GUESSES - 1 && failures && failures <= NEAR_MISS && only_disequalities_fail(&g))
      guesses = MAX_GUESSES;
    if (failures >= fewest)
      continue;
    fewest = failures;
    for (uint32_t var = 0; var < words; var++)
      rat_set(&point->at[var], &g.point.at[var]);
  }
  rat_vec_free(&g.point);
  vec_free(&g.first_test);
  vec_free(&g.next_test);
  vec_free(&g.lever);
}
