#include "theory/word_echelon.h"
#include "theory/word_systems.h"

/* Random constraints */

static uint32_t any_word(const word_system *s, rng *r) { return rng_below(r, s->widths.size); }

static uint32_t word_like(const word_system *s, uint32_t x, rng *r) {
  uint32_t y = any_word(s, r);
  while (s->widths.at[y] != s->widths.at[x])
    y = any_word(s, r);
  return y;
}

static constraint blank(reading read, relation rel, uint32_t width) {
  return (constraint){.rel = rel, .bound = RAT_ZERO, .read = read, .width = width};
}

static constraint random_sum(const word_system *s, rng *r) {
  uint32_t most = s->widths.at[any_word(s, r)];
  constraint c = blank(READ_MODULAR, REL_EQ, rng_below(r, 3) ? most : 1 + rng_below(r, most));
  for (int i = rng_between(r, 1, 4); i > 0; i--) {
    monomial m = {rat_of(rng_between(r, -2, 2)), any_word(s, r)};
    if (rng_below(r, 2))
      word_random(&m.coeff.num, c.width, r);
    uint32_t twos = c.width - FLINT_MIN(c.width, s->widths.at[m.var]);
    fmpz_mul_2exp(&m.coeff.num, &m.coeff.num, twos + (rng_below(r, 4) ? 0 : rng_below(r, most)));
    vec_push(&c.sum, m);
  }
  word_random(&c.bound.num, rng_below(r, 2) ? c.width : 0, r);
  return c;
}

static constraint random_pair(const word_system *s, reading read, rng *r) {
  uint32_t x = any_word(s, r);
  constraint c = blank(read, read == READ_MODULAR ? REL_EQ : REL_LE, s->widths.at[x]);
  vec_push(&c.sum, (monomial){rat_of(1), x});
  vec_push(&c.sum, (monomial){rat_of(-1), word_like(s, x, r)});
  return c;
}

static constraint random_single(const word_system *s, reading read, rng *r) {
  uint32_t x = any_word(s, r);
  constraint c = blank(read, reading_is_ordered(read) ? REL_LE : REL_EQ, s->widths.at[x]);
  vec_push(&c.sum, (monomial){rat_of(1), x});
  word_random(&c.bound.num, c.width, r);
  if (read == READ_SIGNED)
    bv_signed(&c.bound.num, &c.bound.num, c.width);
  if (read == READ_MASKED) {
    fmpz *mask = &c.sum.at[0].coeff.num;
    word_random(mask, c.width, r);
    fmpz_setbit(mask, rng_below(r, c.width));
    fmpz_and(&c.bound.num, &c.bound.num, mask);
  }
  return c;
}

static constraint random_constraint(const word_system *s, rng *r) {
  uint32_t kind = rng_below(r, 8);
  if (kind < 2)
    return random_sum(s, r);
  if (kind < 4)
    return random_single(s, (reading)rng_between(r, READ_UNSIGNED, READ_MASKED), r);
  constraint c = random_pair(s, (reading)rng_between(r, READ_UNSIGNED, READ_MODULAR), r);
  if (kind == 4)
    c.bound = rat_of(rng_between(r, -3, 3));
  return c;
}

/* Adds the constraint or its complement. Most that say nothing are left out. */
static void add_signed(word_system *s, constraint c, bool negate) {
  system_add(s, c);
  if (!vec_last(&s->known).sum.size)
    constraint_free(&vec_pop(&s->known));
  else if (negate)
    constraint_negate(&vec_last(&s->known));
}

/* Moves the bound of a congruence so that it holds at the point. */
static void plant(constraint *c, const rat_vec *point) {
  linear_evaluate(&c->bound, &c->sum, point->at);
}

static void random_point(rat_vec *point, const word_system *s, rng *r) {
  rat_vec_extend(point, s->widths.size);
  for (uint32_t var = 0; var < s->widths.size; var++) {
    word_random(&point->at[var].num, s->widths.at[var], r);
    if (!rng_below(r, 3))
      rat_set(&point->at[var], &point->at[word_like(s, var, r)]);
  }
}

/* Against enumeration */

static word_system small_system(rng *r) {
  word_system s = {0};
  uint32_t usual = (uint32_t)rng_between(r, 1, 4);
  for (uint32_t bits = 0; bits < 7; bits += vec_last(&s.widths))
    system_words(&s, 1, rng_below(r, 4) ? usual : (uint32_t)rng_between(r, 1, 4));
  return s;
}

static bool equalities_hold(const word_system *s) {
  vec_each(c, &s->known)
    if (c->read == READ_MODULAR && c->rel == REL_EQ && !constraint_holds(c, s->point.at))
      return false;
  return true;
}

/* Returns whether the check found a conflict, which must then be a true one. */
static bool check_soundly(word_system *s) {
  bool refuted = system_check(s) == VERDICT_CONFLICT;
  CU_ASSERT(refuted ? !system_satisfiable(s, &s->conflict) : equalities_hold(s));
  return refuted;
}

static void sound_on_anything(rng *r) {
  word_system s = small_system(r);
  while (!check_soundly(&s) && s.known.size < 12)
    add_signed(&s, random_constraint(&s, r), rng_below(r, 2));
  system_free(&s);
}

TEST(conflicts_name_constraints_without_a_solution) { for_seeds(3000, sound_on_anything); }

static unsigned doubts_refuted;

static void doubts_are_refuted_soundly(rng *r) {
  word_system s = small_system(r), doubts = {0};
  for (int i = rng_between(r, 1, 5); i > 0; i--)
    add_signed(&s, random_constraint(&s, r), !rng_below(r, 4));
  for (int i = 0; i < 12; i++) {
    constraint c = random_constraint(&s, r);
    if (rng_below(r, 2))
      constraint_negate(&c);
    system_add(&doubts, c);
  }
  u32_vec refuted = {0};
  budget b = budget_start(0, 0);
  word_refute_each(&refuted, &doubts.known, &s.known, &s.widths, &b);
  vec_each(position, &refuted) {
    vec_push(&s.known, doubts.known.at[*position]);
    CU_ASSERT_FALSE(system_satisfiable(&s, NULL));
    s.known.size--;
  }
  doubts_refuted += refuted.size;
  vec_free(&refuted);
  system_free(&doubts);
  system_free(&s);
}

TEST(a_refuted_doubt_has_no_solution_with_the_facts) {
  for_seeds(2000, doubts_are_refuted_soundly);
  CU_ASSERT(doubts_refuted > 500);
}

static void complete_on_congruences(rng *r) {
  word_system s = small_system(r);
  rat_vec point = {0};
  random_point(&point, &s, r);
  for (int i = rng_between(r, 1, 7); i >= 0; i--) {
    constraint c = random_sum(&s, r);
    if (rng_below(r, 8))
      plant(&c, &point);
    add_signed(&s, c, i == 0);
  }
  CU_ASSERT(check_soundly(&s) || system_solved(&s));
  rat_vec_free(&point);
  system_free(&s);
}

TEST(equalities_and_one_disequality_are_decided_and_solved) {
  for_seeds(4000, complete_on_congruences);
}

static void complete_on_one_reading(rng *r) {
  word_system s = small_system(r);
  reading read = rng_below(r, 2) ? READ_SIGNED : READ_UNSIGNED;
  while (!check_soundly(&s) && s.known.size < 12) {
    CU_ASSERT(system_solved(&s));
    uint32_t kind = rng_below(r, 8);
    reading next = kind % 4 ? read : READ_MODULAR;
    constraint c = kind < 2 ? random_single(&s, next, r) : random_pair(&s, next, r);
    add_signed(&s, c, next == read && !rng_below(r, 3));
  }
  system_free(&s);
}

TEST(orders_of_one_reading_are_decided_and_solved) { for_seeds(2000, complete_on_one_reading); }

static void complete_on_one_word(rng *r) {
  word_system s = {0};
  system_words(&s, 1, (uint32_t)rng_between(r, 2, 6));
  /* Congruences alone would not give the word a range. */
  while (!s.known.size)
    add_signed(&s, random_single(&s, rng_below(r, 2) ? READ_SIGNED : READ_UNSIGNED, r),
               rng_below(r, 2));
  while (!check_soundly(&s) && s.known.size < 8) {
    CU_ASSERT(system_solved(&s));
    reading read = (reading)rng_between(r, READ_UNSIGNED, READ_MASKED);
    add_signed(&s, random_single(&s, read, r), read != READ_MASKED && rng_below(r, 2));
  }
  system_free(&s);
}

TEST(bounds_and_bits_of_one_word_are_decided_and_solved) { for_seeds(4000, complete_on_one_word); }

/* Planted solutions */

static word_system wide_system(rng *r) {
  static const uint32_t widths[] = {1, 8, 33, 61, 62, 63, 64, 65, 128, 256, 300};
  word_system s = {0};
  for (int i = rng_between(r, 1, 3); i > 0; i--)
    system_words(&s, (uint32_t)rng_between(r, 1, 8), widths[rng_below(r, 11)]);
  return s;
}

static void planted(rng *r) {
  word_system s = wide_system(r);
  rat_vec point = {0};
  random_point(&point, &s, r);
  for (int i = rng_between(r, 1, 40); i > 0; i--) {
    constraint c = random_constraint(&s, r);
    if (c.read == READ_MODULAR && rng_below(r, 2))
      plant(&c, &point);
    add_signed(&s, c, !constraint_holds(&c, point.at));
  }
  CU_ASSERT(system_check(&s) == VERDICT_CONSISTENT && equalities_hold(&s));
  rat_vec_free(&point);
  system_free(&s);
}

TEST(wide_systems_with_a_solution_have_no_conflict) { for_seeds(1000, planted); }

static void denied_combination(rng *r) {
  word_system s = wide_system(r);
  rat_vec point = {0};
  random_point(&point, &s, r);
  constraint denied = blank(READ_MODULAR, REL_NE, 300);
  rat factor = RAT_ZERO;
  for (int i = rng_between(r, 1, 16); i > 0; i--) {
    constraint c = random_sum(&s, r);
    plant(&c, &point);
    word_random(&factor.num, 70, r);
    fmpz_mul_2exp(&factor.num, &factor.num, denied.width - c.width);
    linear_push_scaled(&denied.sum, &c.sum, &factor);
    system_add(&s, c);
  }
  plant(&denied, &point);
  system_add(&s, denied);
  for (int i = 0; i < 8; i++) {
    constraint c = random_sum(&s, r);
    add_signed(&s, c, !constraint_holds(&c, point.at));
  }
  system_shuffle(&s, r);
  CU_ASSERT_EQUAL(system_check(&s), VERDICT_CONFLICT);
  rat_clear(&factor);
  rat_vec_free(&point);
  system_free(&s);
}

TEST(any_combination_of_wide_congruences_is_entailed) { for_seeds(500, denied_combination); }

/* Examples */

TEST(a_cycle_of_orders_tells_the_congruences) {
  enum { A, B, C, D, E };
  word_system s = {0};
  system_words(&s, 5, 32);
  SYSTEM_STATE(&s, READ_SIGNED, 32, REL_LE, 0, {1, A}, {-1, B});
  SYSTEM_STATE(&s, READ_SIGNED, 32, REL_LE, 0, {1, B}, {-1, A});
  SYSTEM_STATE(&s, READ_MODULAR, 32, REL_EQ, 1, {1, C}, {-1, A});
  SYSTEM_STATE(&s, READ_MODULAR, 32, REL_EQ, 1, {1, D}, {-1, B});
  SYSTEM_STATE(&s, READ_MODULAR, 32, REL_NE, 0, {1, C}, {-1, D});
  SYSTEM_STATE(&s, READ_SIGNED, 32, REL_LT, 0, {1, B}, {-1, E});
  CU_ASSERT_EQUAL(system_check(&s), VERDICT_CONFLICT);
  CU_ASSERT(s.conflict.size == 5 && vec_last(&s.conflict) == 4);
  system_free(&s);
}

TEST(constants_go_back_and_forth) {
  enum { A, B, C, D };
  word_system s = {0};
  system_words(&s, 4, 16);
  SYSTEM_STATE(&s, READ_UNSIGNED, 16, REL_LE, 0, {1, A});
  SYSTEM_STATE(&s, READ_MODULAR, 16, REL_EQ, 1, {1, B}, {-3, A});
  SYSTEM_STATE(&s, READ_UNSIGNED, 16, REL_LT, 0, {1, C}, {-1, B});
  SYSTEM_STATE(&s, READ_MODULAR, 16, REL_EQ, -5, {1, D}, {-1, C});
  CU_ASSERT(system_check(&s) == VERDICT_CONSISTENT && system_solved(&s));
  SYSTEM_STATE(&s, READ_SIGNED, 16, REL_LE, 0, {-1, D});
  CU_ASSERT_EQUAL(system_check(&s), VERDICT_CONFLICT);
  system_free(&s);
}

static void interrupted(rng *r) {
  word_system s = small_system(r);
  for (int i = 0; i < 6; i++)
    add_signed(&s, random_constraint(&s, r), rng_below(r, 2));
  verdict whole = system_check(&s);
  budget b = budget_start(0, 0);
  b.turn_end = rng_below(r, (uint32_t)s.ticks);
  s.conflict.size = 0;
  verdict v = word_check(&s.conflict, &s.point, &s.known, &s.widths, &b);
  CU_ASSERT(v == VERDICT_UNFINISHED || (v == VERDICT_CONFLICT && whole == v));
  system_free(&s);
}

TEST(a_short_turn_leaves_the_check_unfinished) { for_seeds(2000, interrupted); }
