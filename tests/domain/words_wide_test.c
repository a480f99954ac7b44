/* The domains on wide words: against the same run on narrow ones, and at sampled points. */
#include "domain/word_sets.h"

#include "base/bv.h"

static const domain *const DOMAINS[] = {&congruences_domain, &bits_domain, &ranges_domain,
                                        &order_domain, &words_domain};

/* Scaling: a narrow word becomes the high bits of a wide one. */

/* For congruences the bits below are zero, and for the others they are free. */
static constraint scaled(const constraint *narrow, uint32_t shift) {
  constraint c = CONSTRAINT_EMPTY;
  constraint_set(&c, narrow);
  c.width += shift;
  if (c.read == READ_MASKED)
    fmpz_mul_2exp(&c.sum.at[0].coeff.num, &c.sum.at[0].coeff.num, shift);
  bool is_upper = reading_is_ordered(c.read) && rat_sign(&c.sum.at[0].coeff) > 0;
  if (reading_is_ordered(c.read)) {
    c.bound.num += is_upper - (c.rel == REL_LT);
    c.rel = is_upper ? REL_LT : REL_LE;
  }
  fmpz_mul_2exp(&c.bound.num, &c.bound.num, shift);
  return c;
}

static abstract *wide_top(const domain *d, word_space *s, uint32_t shift) {
  abstract *a = d->top(s->dims, s->widths, &s->budget);
  for (uint32_t x = 0; d == &congruences_domain && x < s->dims; x++) {
    monomial word = {{1, 1}, x};
    d->assume(a, &(constraint){{&word, 1, 1}, REL_EQ, RAT_ZERO, READ_MODULAR, shift});
  }
  return a;
}

static void run_scaled(rng *r) {
  static const uint32_t shifts[] = {28, 60, 61, 62, 63, 64, 126, 252, 296};
  const domain *d = DOMAINS[rng_below(r, 3)];
  uint32_t shift = shifts[rng_below(r, sizeof shifts / sizeof *shifts)];
  word_space narrow = space_narrow(r), wide = narrow;
  for (uint32_t x = 0; x < wide.dims; x++)
    wide.widths[x] += shift;
  abstract *small[2], *large[2], *frame = wide_top(d, &wide, shift);
  for (int k = 0; k < 2; k++) {
    small[k] = d->top(narrow.dims, narrow.widths, &narrow.budget);
    large[k] = d->copy(frame);
  }
  for (int step = 0; step < 40; step++) {
    uint32_t k = rng_below(r, 2), action = rng_below(r, 12);
    constraint_shape box = rng_below(r, 2) ? SHAPE_PATTERN : SHAPE_BOUND;
    constraint c = draw_constraint(r, &narrow, d == DOMAINS[0] ? SHAPE_CONGRUENCE : box);
    constraint twin = scaled(&c, shift);
    uint8_t drop[MAX_SPACE_DIMS] = {0};
    drop[rng_below(r, narrow.dims)] = true;
    CU_ASSERT_EQUAL(d->entails(small[k], &c), d->entails(large[k], &twin));
    if (action < 3) {
      (action ? d->join : d->meet)(small[k], small[!k]);
      (action ? d->join : d->meet)(large[k], large[!k]);
    } else if (action < 5) {
      d->project(small[k], drop);
      d->project(large[k], drop);
      d->meet(large[k], frame);
    } else if (action < 8) {
      d->assume(small[k], &c);
      d->assume(large[k], &twin);
    }
    CU_ASSERT_EQUAL(d->is_bottom(small[k]), d->is_bottom(large[k]));
    CU_ASSERT_EQUAL(d->leq(small[k], small[!k]), d->leq(large[k], large[!k]));
    constraint_free(&c);
    constraint_free(&twin);
  }
  for (int k = 0; k < 2; k++) {
    d->release(small[k]);
    d->release(large[k]);
  }
  d->release(frame);
}

TEST(wide_words_agree_with_narrow_ones) { for_seeds(1500, run_scaled); }

/* Sampling: each case is made of constraints that hold at its point. */

enum { CASES = 3 };

typedef struct {
  rat at[MAX_SPACE_DIMS];
} point;

/* The last width is more than the domains track. */
static word_space space_wide(rng *r) {
  static const uint32_t widths[] = {1, 7, 32, 63, 64, 65, 128, 256, 300, 16400};
  uint32_t choices = sizeof widths / sizeof *widths - (rng_below(r, 16) != 0);
  word_space s = {rng_between(r, 1, MAX_SPACE_DIMS), {0}, budget_start(0, 0)};
  for (uint32_t x = 0; x < s.dims; x++)
    s.widths[x] = x && rng_below(r, 3) ? s.widths[x - 1] : widths[rng_below(r, choices)];
  return s;
}

static void draw_point(point *p, rng *r, const word_space *s) {
  for (uint32_t x = 0; x < s->dims; x++) {
    p->at[x] = RAT_ZERO;
    draw_word(&p->at[x].num, r, s->widths[x]);
    if (x && !rng_below(r, 3))
      bv_reduce(&p->at[x].num, &p->at[x - 1].num, s->widths[x]);
  }
}

/* A constraint that passes through the point, or close by. */
static constraint draw_near(rng *r, const word_space *s, const point *p) {
  constraint_shape shape = rng_below(r, SHAPES);
  constraint c = draw_constraint(r, s, shape);
  if (shape == SHAPE_EDGE || shape == SHAPE_EQUALITY || !rng_below(r, 4))
    return c;
  fmpz word = 0;
  fmpz_set_si(&c.bound.num, c.read == READ_MASKED || rng_below(r, 2) ? 0 : rng_between(r, -1, 2));
  vec_each(m, &c.sum) {
    (c.read == READ_SIGNED ? bv_signed : bv_reduce)(&word, &p->at[m->var].num, s->widths[m->var]);
    if (c.read == READ_MASKED)
      fmpz_and(&c.bound.num, &m->coeff.num, &word);
    else
      fmpz_addmul(&c.bound.num, &m->coeff.num, &word);
  }
  fmpz_clear(&word);
  return c;
}

/* Checks that the value holds the point, and that its constraints give the same value again. */
static void check_at(rng *r, word_space *s, const domain *d, abstract *a, const point *p) {
  CU_ASSERT_FATAL(!d->is_bottom(a));
  constraint_vec all = {0};
  d->constraints(&all, a);
  abstract *again = d->top(s->dims, s->widths, &s->budget);
  vec_each(c, &all) {
    CU_ASSERT(constraint_holds(c, p->at));
    d->assume(again, c);
  }
  CU_ASSERT((d->leq(a, again) && d->leq(again, a)) || s->budget.stop);
  d->release(again);
  constraint_vec_free(&all);
  for (int i = 0; i < 6; i++) {
    constraint c = draw_near(r, s, p);
    CU_ASSERT(!d->entails(a, &c) || constraint_holds(&c, p->at));
    constraint_free(&c);
  }
}

static abstract *draw_case(rng *r, word_space *s, const domain *d, const point *p) {
  abstract *a = d->top(s->dims, s->widths, &s->budget), *b = d->copy(a);
  for (int i = rng_between(r, 1, 16); i > 0; i--) {
    constraint c = draw_near(r, s, p);
    if (!constraint_holds(&c, p->at))
      constraint_negate(&c);
    d->assume(rng_below(r, 3) ? a : b, &c);
    constraint_free(&c);
  }
  d->meet(a, b);
  d->release(b);
  return a;
}

static void sample(rng *r, word_space *s) {
  const domain *d = DOMAINS[rng_below(r, 2) ? 4 : rng_below(r, 4)];
  abstract *all = d->bottom(s->dims, s->widths, &s->budget);
  point points[CASES];
  for (int i = 0; i < CASES; i++) {
    draw_point(&points[i], r, s);
    abstract *a = draw_case(r, s, d, &points[i]);
    check_at(r, s, d, a, &points[i]);
    uint8_t drop[MAX_SPACE_DIMS] = {0};
    uint32_t x = rng_below(r, s->dims);
    if ((drop[x] = rng_below(r, 2)))
      draw_word(&points[i].at[x].num, r, s->widths[x]);
    d->project(a, drop);
    d->join(all, a);
    d->release(a);
  }
  for (int i = 0; i < CASES; i++) {
    check_at(r, s, d, all, &points[i]);
    for (uint32_t x = 0; x < s->dims; x++)
      rat_clear(&points[i].at[x]);
  }
  d->release(all);
}

static void run_sampled(rng *r) {
  word_space s = space_wide(r);
  sample(r, &s);
}

/* The deadline has passed, and the budget finds out at a random moment. */
static void run_stopped(rng *r) {
  word_space s = space_wide(r);
  s.budget.deadline = 1e-9;
  s.budget.next_poll = rng_below(r, 1U << rng_between(r, 4, 16));
  sample(r, &s);
}

TEST(wide_words_are_sound_at_sampled_points) { for_seeds(800, run_sampled); }
TEST(a_stopped_budget_only_loses_precision) { for_seeds(800, run_stopped); }
