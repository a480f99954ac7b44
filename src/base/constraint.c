#include "base/constraint.h"

#include "base/bv.h"

#include <assert.h>

/* In a longer congruence, only the first odd coefficient is tried as the one to scale to 1. */
enum { MAX_SCALES = 8 };

static void negate_numbers(constraint *c) {
  vec_each(m, &c->sum)
    rat_neg(&m->coeff, &m->coeff);
  rat_neg(&c->bound, &c->bound);
}

void constraint_negate(constraint *c) {
  if (!reading_is_ordered(c->read)) {
    c->rel = c->rel == REL_EQ ? REL_NE : REL_EQ;
    return;
  }
  assert(c->rel != REL_EQ);
  negate_numbers(c);
  c->rel = c->rel == REL_LE ? REL_LT : REL_LE;
}

/* Simplification */

static void set_truth(constraint *c, bool holds) {
  linear_reset(&c->sum);
  rat_clear(&c->bound);
  c->bound = rat_of(!holds);
  c->read = READ_REAL;
  c->rel = REL_EQ;
  c->width = 0;
}

static void scale_congruence(constraint *c, const fmpz *factor) {
  linear_wrap(&c->sum, factor, c->width);
  fmpz_mul(&c->bound.num, &c->bound.num, factor);
  bv_signed(&c->bound.num, &c->bound.num, c->width);
}

static size_t bits_when_scaled(const constraint *c, const fmpz *factor) {
  size_t bits = 0;
  fmpz product = 0;
  vec_each(m, &c->sum) {
    fmpz_mul(&product, &m->coeff.num, factor);
    bv_signed(&product, &product, c->width);
    bits += fmpz_bits(&product);
  }
  fmpz_clear(&product);
  return bits;
}

/* Makes one of the odd coefficients 1: the one that leaves the others shortest. */
static void choose_scale(constraint *c) {
  fmpz best = 0, factor = 0;
  size_t least = SIZE_MAX;
  vec_each(m, &c->sum) {
    if (fmpz_is_even(&m->coeff.num))
      continue;
    if (fmpz_is_pm1(&m->coeff.num))
      fmpz_set(&factor, &m->coeff.num);
    else
      bv_inverse(&factor, &m->coeff.num, c->width);
    size_t bits = bits_when_scaled(c, &factor);
    if (bits < least) {
      least = bits;
      fmpz_swap(&best, &factor);
    }
    if (least == c->sum.size || c->sum.size > MAX_SCALES)
      break;
  }
  scale_congruence(c, &best);
  fmpz_clear(&best);
  fmpz_clear(&factor);
}

static void simplify_congruence(constraint *c) {
  scale_congruence(c, &(fmpz){1});
  ulong twos = c->width;
  vec_each(m, &c->sum)
    twos = FLINT_MIN(twos, fmpz_val2(&m->coeff.num));
  bool solvable = rat_is_zero(&c->bound) || fmpz_val2(&c->bound.num) >= twos;
  if (!solvable || !c->sum.size) {
    set_truth(c, solvable == (c->rel == REL_EQ));
    return;
  }
  vec_each(m, &c->sum)
    fmpz_fdiv_q_2exp(&m->coeff.num, &m->coeff.num, twos);
  fmpz_fdiv_q_2exp(&c->bound.num, &c->bound.num, twos);
  c->width -= (uint32_t)twos;
  choose_scale(c);
}

/* A mask of the low bits is a congruence. */
static void simplify_pattern(constraint *c) {
  fmpz *mask = &c->sum.at[0].coeff.num;
  uint32_t bits = (uint32_t)fmpz_bits(mask);
  if (!bv_is_ones(mask, bits))
    return;
  fmpz_one(mask);
  c->read = READ_MODULAR;
  c->width = bits;
  simplify_congruence(c);
}

/* Compares the bound with the least or the greatest value of the sum. */
static int compare_extreme(const constraint *c, bool greatest) {
  fmpz extreme = 0, value = 0;
  vec_each(m, &c->sum) {
    bool high = greatest == (rat_sign(&m->coeff) > 0);
    fmpz_zero(&value);
    if (c->read == READ_SIGNED || high)
      fmpz_setbit(&value, c->width - (c->read == READ_SIGNED));
    if (high)
      fmpz_sub_ui(&value, &value, 1);
    else
      fmpz_neg(&value, &value);
    fmpz_addmul(&extreme, &value, &m->coeff.num);
  }
  int order = fmpz_cmp(&c->bound.num, &extreme);
  fmpz_clear(&extreme);
  fmpz_clear(&value);
  return order;
}

static void simplify_order(constraint *c) {
  if (c->rel == REL_LT)
    fmpz_sub_ui(&c->bound.num, &c->bound.num, 1);
  c->rel = REL_LE;
  if (compare_extreme(c, true) >= 0)
    set_truth(c, true);
  else if (compare_extreme(c, false) < 0)
    set_truth(c, false);
}

void constraint_simplify(constraint *c) {
  if (c->read == READ_MODULAR)
    simplify_congruence(c);
  else if (c->read == READ_MASKED)
    simplify_pattern(c);
  else
    simplify_order(c);
}

void constraint_tighten(constraint *c) {
  bool descends = rat_sign(&c->sum.at[0].coeff) < 0;
  rat factor = RAT_ZERO;
  linear_make_primitive(&factor, &c->sum);
  rat_mul(&c->bound, &c->bound, &factor);
  rat_clear(&factor);
  if (descends)
    negate_numbers(c);
  if (c->rel != REL_EQ) {
    rat_round_down(&c->bound, &c->bound, c->rel == REL_LT);
    c->rel = REL_LE;
  } else if (!rat_is_integer(&c->bound)) {
    set_truth(c, false);
  }
}

/* Evaluation */

static void evaluate_words(fmpz *value, const constraint *c, const rat *point) {
  fmpz word = 0;
  vec_each(m, &c->sum) {
    if (c->read == READ_SIGNED)
      bv_signed(&word, &point[m->var].num, c->width);
    else
      fmpz_set(&word, &point[m->var].num);
    if (c->read == READ_MASKED)
      fmpz_and(value, &m->coeff.num, &word);
    else
      fmpz_addmul(value, &m->coeff.num, &word);
  }
  fmpz_sub(value, value, &c->bound.num);
  if (c->read == READ_MODULAR)
    bv_reduce(value, value, c->width);
  fmpz_clear(&word);
}

bool constraint_holds(const constraint *c, const rat *point) {
  rat value = RAT_ZERO;
  if (reading_is_on_words(c->read))
    evaluate_words(&value.num, c, point);
  else
    linear_evaluate(&value, &c->sum, point);
  int order = c->read == READ_REAL ? rat_compare(&value, &c->bound) : rat_sign(&value);
  rat_clear(&value);
  if (order == 0)
    return c->rel == REL_LE || c->rel == REL_EQ;
  return c->rel == REL_NE || (order < 0 && c->rel != REL_EQ);
}

void constraint_set(constraint *c, const constraint *other) {
  const rat one = rat_of(1);
  linear_reset(&c->sum);
  linear_push_scaled(&c->sum, &other->sum, &one);
  rat_set(&c->bound, &other->bound);
  c->rel = other->rel;
  c->read = other->read;
  c->width = other->width;
}

void constraint_free(constraint *c) {
  linear_free(&c->sum);
  rat_clear(&c->bound);
}

void constraint_vec_free(constraint_vec *v) {
  vec_each(c, v)
    constraint_free(c);
  vec_free(v);
}
