/* Upper bounds on fixed sums of numbers: intervals, octagons and other templates.
 *
 * A sample raises each bound to the optimum of its region, so there are finitely many steps. Where
 * they are many, every other conjecture leaps: ahead while no limit is known, and then halfway.
 * Integers may keep a sample short of that optimum, and the leaps then make up for it.
 */
#include "abstract/bounds.h"
#include "base/memory.h"
#include "integrity/decoder.h"
#include "term/integer.h"

enum { STEPS_BEFORE_LEAPS = 4, MAX_DOUBLINGS = 64, TICKS_PER_DIRECTION = 10 };

typedef struct {
  rat value;
  bool is_finite, is_strict;
} bound;

typedef struct {
  linear sum;
  bool is_whole;               /* the sum is an integer, and no bound is strict */
  bound reached, limit, guess; /* the lower value, the upper one, and the latest conjecture */
  bound ceiling;               /* of the regions so far, while the direction is open */
  uint32_t steps;              /* conjectures that were settled, either way */
} direction;

/* For a domain, opposite directions are neighbours, and those of number i are 2i and 2i + 1. */
typedef struct {
  const vocabulary *vocabulary;
  VEC(direction) directions;
} real_bounds;

static bool is_tighter(const bound *a, const bound *b) {
  if (!a->is_finite || !b->is_finite)
    return a->is_finite;
  int order = rat_compare(&a->value, &b->value);
  return order ? order < 0 : a->is_strict > b->is_strict;
}

static void bound_set(bound *b, const bound *other) {
  rat_set(&b->value, &other->value);
  b->is_finite = other->is_finite;
  b->is_strict = other->is_strict;
}

static void release(void *value) {
  real_bounds *all = value;
  vec_each(d, &all->directions) {
    linear_free(&d->sum);
    rat_clear(&d->reached.value);
    rat_clear(&d->limit.value);
    rat_clear(&d->guess.value);
    rat_clear(&d->ceiling.value);
  }
  vec_free(&all->directions);
  memory_free(all);
}

/* An octagon has very many directions. Once the budget is stopped, only their limits matter. */
static bool may_go_on(const real_bounds *all) {
  return budget_allows(all->vocabulary->setting->budget, TICKS_PER_DIRECTION);
}

static void round_bound(bound *b, const direction *d) {
  if (d->is_whole) {
    rat_round_down(&b->value, &b->value, b->is_strict);
    b->is_strict = false;
  }
}

/* It borrows the number. */
static bound bound_at(const perturbed *top, bool is_finite) {
  return (bound){top->real, is_finite, rat_sign(&top->tiny) < 0};
}

static bool absorb(void *value, sample *s, bool is_first) {
  bool grew = false;
  perturbed top = PERTURBED_ZERO, roof = PERTURBED_ZERO;
  vec_each(d, &((real_bounds *)value)->directions) {
    if (!may_go_on(value))
      break;
    if (!is_first && !is_tighter(&d->reached, &d->limit))
      continue;
    bool is_finite = sample_maximize(&top, &roof, s, &d->sum);
    const bound found = bound_at(&top, is_finite), ceiling = bound_at(&roof, is_finite);
    if (is_first || is_tighter(&d->ceiling, &ceiling))
      bound_set(&d->ceiling, &ceiling);
    if (!is_first && !is_tighter(&d->reached, &found))
      continue;
    d->steps = is_first ? 0 : d->steps + is_tighter(&d->guess, &found);
    bound_set(&d->reached, &found);
    grew = true;
  }
  perturbed_clear(&top);
  perturbed_clear(&roof);
  return grew;
}

/* Formulas */

static term formula_of(const real_bounds *all, const direction *d, const bound *b, relation rel) {
  const constraint c = {.sum = d->sum, .rel = b->is_strict ? REL_LT : rel, .bound = b->value};
  return decode_named(all->vocabulary->setting->terms, &c, all->vocabulary->numbers.at);
}

static const bound *bound_in(const direction *d, bool is_upper) {
  return is_upper ? &d->limit : &d->reached;
}

/* Whether the bounds on its variables give the same. */
static bool is_sum_of_intervals(const real_bounds *all, const direction *d, bool is_upper) {
  if (d->sum.size < 2)
    return false;
  bound total = {RAT_ZERO, true, false};
  vec_each(m, &d->sum) {
    const bound *b =
        bound_in(&all->directions.at[2 * m->var + (rat_sign(&m->coeff) > 0)], is_upper);
    (rat_sign(&m->coeff) > 0 ? fmpq_addmul : fmpq_submul)(&total.value, &m->coeff, &b->value);
    total.is_finite &= b->is_finite;
    total.is_strict |= b->is_strict;
  }
  bool same = !is_tighter(bound_in(d, is_upper), &total);
  rat_clear(&total.value);
  return same;
}

static bool is_point(const bound *a, const bound *b) {
  rat width = RAT_ZERO;
  rat_add(&width, &a->value, &b->value);
  bool is_zero = rat_is_zero(&width);
  rat_clear(&width);
  return a->is_finite && b->is_finite && is_zero;
}

static void describe_either(term_vec *out, const real_bounds *all, bool is_upper) {
  for (uint32_t i = 0; i < all->directions.size; i++) {
    const direction *d = &all->directions.at[i];
    const bound *b = bound_in(d, is_upper);
    bool is_fixed = (i ^ 1) < all->directions.size &&
                    is_point(b, bound_in(&all->directions.at[i ^ 1], is_upper));
    if (b->is_finite && (!is_fixed || i % 2) && !is_sum_of_intervals(all, d, is_upper))
      vec_push(out, formula_of(all, d, b, is_fixed ? REL_EQ : REL_LE));
  }
}

static void describe(term_vec *out, void *value) { describe_either(out, value, false); }
static void describe_upper(term_vec *out, void *value) { describe_either(out, value, true); }

/* Conjectures */

/* The simplest number in the middle half of the gap. */
static void leap_halfway(direction *d) {
  rat quarter = rat_of(4), low = RAT_ZERO, high = RAT_ZERO;
  rat_sub(&low, &d->limit.value, &d->reached.value);
  rat_div(&quarter, &low, &quarter);
  rat_add(&low, &d->reached.value, &quarter);
  rat_sub(&high, &d->limit.value, &quarter);
  fmpq_simplest_between(&d->guess.value, &low, &high);
  rat_clear(&quarter);
  rat_clear(&low);
  rat_clear(&high);
}

static void leap_ahead(direction *d) {
  uint32_t doublings = (d->steps - STEPS_BEFORE_LEAPS) / 2;
  rat stride = RAT_ZERO;
  fmpz_tdiv_q(&stride.num, &d->reached.value.num, &d->reached.value.den);
  fmpz_abs(&stride.num, &stride.num);
  fmpz_add_ui(&stride.num, &stride.num, 1);
  fmpz_mul_2exp(&stride.num, &stride.num, doublings < MAX_DOUBLINGS ? doublings : MAX_DOUBLINGS);
  rat_add(&d->guess.value, &d->reached.value, &stride);
  rat_clear(&stride);
}

/* A limit that was known from the start is often exact, so the first guess is that it is not. */
static void choose_guess(direction *d) {
  bound_set(&d->guess, &d->reached);
  if (d->steps == 0 && d->limit.is_finite && !d->limit.is_strict)
    bound_set(&d->guess, &(bound){d->limit.value, true, true});
  else if (d->steps >= STEPS_BEFORE_LEAPS && d->steps % 2)
    (d->limit.is_finite ? leap_halfway : leap_ahead)(d);
  round_bound(&d->guess, d);
}

static void conjecture(term_vec *out, void *value) {
  real_bounds *all = value;
  vec_each(d, &all->directions) {
    if (!may_go_on(all))
      break;
    bool is_open = is_tighter(&d->reached, &d->limit);
    if (is_open)
      choose_guess(d);
    vec_push(out, is_open ? formula_of(all, d, &d->guess, REL_LE) : NO_TERM);
  }
}

static void confirm(void *value, uint32_t index) {
  direction *d = &((real_bounds *)value)->directions.at[index];
  bound_set(&d->limit, &d->guess);
  d->steps++;
}

static void confirm_regions(void *value) {
  vec_each(d, &((real_bounds *)value)->directions) {
    round_bound(&d->ceiling, d);
    if (is_tighter(&d->reached, &d->limit) && is_tighter(&d->ceiling, &d->limit))
      bound_set(&d->limit, &d->ceiling);
  }
}

/* Factors */

#define REAL_BOUNDS(minimal)                                                                       \
  {                                                                                                \
    .release = release, .absorb = absorb, .describe = describe, .conjecture = conjecture,          \
    .confirm = confirm, .describe_upper = describe_upper, .confirm_regions = confirm_regions,      \
    .widens = true, .is_minimal = (minimal)                                                        \
  }

static const lattice INTERVALS = REAL_BOUNDS(true), TEMPLATES = REAL_BOUNDS(false);

static real_bounds *add_factor(factor_vec *out, const lattice *l, const vocabulary *v) {
  real_bounds *all = memory_new(1, sizeof *all);
  all->vocabulary = v;
  factors_add(out, l, all);
  return all;
}

/* The sum has coprime integers as coefficients. */
static void add_direction(real_bounds *all, const linear *sum, int sign) {
  const bound none = {RAT_ZERO, false, false};
  const rat factor = rat_of(sign);
  direction d = {.is_whole = true, .reached = none, .limit = none, .guess = none, .ceiling = none};
  linear_push_scaled(&d.sum, sum, &factor);
  vec_each(m, sum)
    d.is_whole &=
        term_is_integer(all->vocabulary->setting->terms, all->vocabulary->numbers.at[m->var]);
  vec_push(&all->directions, d);
}

static void add_both_ways(real_bounds *all, const linear *sum) {
  add_direction(all, sum, -1);
  add_direction(all, sum, 1);
}

static real_bounds *add_intervals(factor_vec *out, const lattice *l, const vocabulary *v) {
  real_bounds *all = add_factor(out, l, v);
  for (uint32_t x = 0; x < v->numbers.size; x++)
    add_both_ways(all, &(linear){&(monomial){rat_of(1), x}, 1, 1});
  return all;
}

void real_interval_factors(factor_vec *out, const vocabulary *v) {
  add_intervals(out, &INTERVALS, v);
}

void octagon_factors(factor_vec *out, const vocabulary *v) {
  real_bounds *all = add_intervals(out, &TEMPLATES, v);
  for (uint32_t x = 0; x < v->numbers.size; x++)
    for (uint32_t y = x + 1; y < v->numbers.size && may_go_on(all); y++)
      for (int sign = -1; sign <= 1; sign += 2)
        add_both_ways(all, &(linear){(monomial[]){{rat_of(1), x}, {rat_of(sign), y}}, 2, 2});
}

void template_factor(factor_vec *out, const vocabulary *v, const constraint_vec *shapes) {
  real_bounds *all = add_intervals(out, &TEMPLATES, v);
  vec_each(shape, shapes)
    add_both_ways(all, &shape->sum);
}

void real_objective_factor(factor_vec *out, const vocabulary *v, term t, bool is_least) {
  uint32_t x = 0;
  while (v->numbers.at[x] != t)
    x++;
  add_direction(add_factor(out, &INTERVALS, v), &(linear){&(monomial){rat_of(1), x}, 1, 1},
                is_least ? -1 : 1);
}

optimum real_optimum(const factor *f) {
  const real_bounds *all = f->value;
  const direction *d = &all->directions.at[0];
  if (!d->reached.is_finite)
    return (optimum){OPTIMUM_UNBOUNDED, NO_TERM};
  rat value = RAT_ZERO;
  rat_mul(&value, &d->reached.value, &d->sum.at[0].coeff);
  term number =
      term_constant(all->vocabulary->setting->terms, &value, d->is_whole ? SORT_INT : SORT_REAL);
  rat_clear(&value);
  return (optimum){d->reached.is_strict ? OPTIMUM_APPROACHED : OPTIMUM_ATTAINED, number};
}
