/* The domains on words against the enumeration of all points. */
#include "domain/word_hulls.h"

#define ONLY(shape) (1U << (shape))

typedef struct {
  const domain *d;
  point_set (*hull)(const word_space *s, const point_set *set); /* NULL to test only soundness */
  unsigned exact;  /* the shapes for which `assume` is the best and `entails` is exact */
  unsigned drawn;  /* those that are tried */
  reading ordered; /* if not READ_REAL, the one reading that is tried */
} subject;

typedef struct {
  const subject *of;
  word_space *space;
  abstract *value;
  point_set points;
} state;

static constraint draw(rng *r, const state *s, bool *exact) {
  constraint_shape shape;
  do
    shape = rng_below(r, SHAPES);
  while (!(s->of->drawn & ONLY(shape)));
  constraint c = draw_constraint(r, s->space, shape);
  if (s->of->ordered)
    c.read = reading_is_ordered(c.read) ? s->of->ordered : c.read;
  if (s->of->ordered && c.rel == REL_NE)
    c.rel = REL_EQ;
  if (rng_below(r, 2))
    constraint_simplify(&c);
  *exact = s->of->exact & ONLY(shape);
  return c;
}

/* The value has just been given the abstraction of `wanted`. */
static void check(state *s, const point_set *wanted, bool exact) {
  point_set got = set_of_value(s->space, s->of->d, s->value);
  CU_ASSERT(set_within(wanted, &got));
  if (exact && s->of->hull) {
    point_set best = s->of->hull(s->space, wanted);
    CU_ASSERT(set_within(&got, &best));
    CU_ASSERT_EQUAL(s->of->d->is_bottom(s->value), set_is_empty(wanted));
  }
  s->points = got;
}

static void try_assume(rng *r, state *s) {
  bool exact;
  constraint c = draw(r, s, &exact);
  point_set before = s->points, wanted = before;
  set_restrict(&wanted, s->space, &c);
  if (!set_is_empty(&wanted) || !rng_below(r, 4)) {
    s->of->d->assume(s->value, &c);
    check(s, &wanted, exact);
    CU_ASSERT(set_within(&s->points, &before));
  }
  constraint_free(&c);
}

static void try_entails(rng *r, state *s) {
  bool exact;
  constraint c = draw(r, s, &exact);
  point_set satisfying = s->points;
  set_restrict(&satisfying, s->space, &c);
  bool holds = set_within(&s->points, &satisfying), said = s->of->d->entails(s->value, &c);
  CU_ASSERT(exact ? said == holds : !said || holds);
  constraint_free(&c);
}

static void try_project(rng *r, state *s) {
  uint8_t drop[MAX_SPACE_DIMS];
  point_set wanted = s->points;
  for (uint32_t x = 0; x < s->space->dims; x++) {
    drop[x] = !rng_below(r, 3);
    for (uint32_t p = 0; drop[x] && p < space_points(s->space); p++)
      for (uint32_t word = 0; wanted.has[p] && word >> s->space->widths[x] == 0; word++)
        wanted.has[space_with_word(s->space, p, x, word)] = true;
  }
  s->of->d->project(s->value, drop);
  check(s, &wanted, true);
  constraint_vec all = {0};
  if (!s->of->d->is_bottom(s->value))
    s->of->d->constraints(&all, s->value);
  vec_each(c, &all)
    vec_each(m, &c->sum)
      CU_ASSERT_FALSE(drop[m->var]);
  constraint_vec_free(&all);
}

static void try_lattice(state *s, const state *other, bool join) {
  const domain *d = s->of->d;
  bool within = set_within(&s->points, &other->points), said = d->leq(s->value, other->value);
  CU_ASSERT(s->of->hull ? said == within : !said || within);
  point_set wanted;
  for (uint32_t p = 0; p < MAX_POINTS; p++)
    wanted.has[p] =
        join ? s->points.has[p] || other->points.has[p] : s->points.has[p] && other->points.has[p];
  (join ? d->join : d->meet)(s->value, other->value);
  CU_ASSERT(join ? d->leq(other->value, s->value) : d->leq(s->value, other->value));
  check(s, &wanted, true);
}

static bool is_well_defined(const word_space *s, const constraint *c) {
  vec_each(m, &c->sum)
    if (c->read == READ_MODULAR ? fmpz_val2(&m->coeff.num) + s->widths[m->var] < c->width
                                : s->widths[m->var] != c->width)
      return false;
  return c->sum.size > 0;
}

/* Each constraint is entailed, and where the domain is exact, none follows from the others. */
static void try_constraints(const state *s) {
  constraint_vec all = {0};
  if (!s->of->d->is_bottom(s->value))
    s->of->d->constraints(&all, s->value);
  vec_each(c, &all) {
    CU_ASSERT(is_well_defined(s->space, c) && s->of->d->entails(s->value, c));
    point_set rest = set_full(s->space);
    for (uint32_t i = 0; s->of->hull && i < all.size; i++)
      if (&all.at[i] != c)
        set_restrict(&rest, s->space, &all.at[i]);
    CU_ASSERT(!s->of->hull || !set_within(&rest, &s->points));
  }
  constraint_vec_free(&all);
}

/* From a copy of the other state, or from top. */
static void start_over(state *s, const state *other) {
  const domain *d = s->of->d;
  point_set wanted = other ? other->points : set_full(s->space);
  d->release(s->value);
  s->value =
      other ? d->copy(other->value) : d->top(s->space->dims, s->space->widths, &s->space->budget);
  check(s, &wanted, true);
}

static void run(rng *r, const subject *of, word_space space) {
  const domain *d = of->d;
  state states[2] = {
      {of, &space, d->top(space.dims, space.widths, &space.budget), set_full(&space)},
      {of, &space, d->bottom(space.dims, space.widths, &space.budget), {{0}}}};
  for (int step = 0; step < 24; step++) {
    uint32_t which = rng_below(r, 2), action = rng_below(r, 12);
    state *s = &states[which], *other = &states[!which];
    if (action == 0 || (set_is_empty(&s->points) && action > 4)) {
      start_over(s, action % 2 ? NULL : other);
    } else if (action == 1) {
      try_project(r, s);
    } else if (action <= 4) {
      try_lattice(s, other, action != 2);
    } else {
      try_assume(r, s);
    }
    for (int i = 0; i < 3; i++)
      try_entails(r, s);
  }
  for (int i = 0; i < 2; i++) {
    try_constraints(&states[i]);
    d->release(states[i].value);
  }
}

enum {
  ALL_SHAPES = ONLY(SHAPES) - 1,
  CONGRUENCES = ONLY(SHAPE_CONGRUENCE) | ONLY(SHAPE_LOW_BITS) | ONLY(SHAPE_EQUALITY),
  BOXES = ALL_SHAPES & ~ONLY(SHAPE_CONGRUENCE),
  EDGES = ONLY(SHAPE_EDGE) | ONLY(SHAPE_EQUALITY)
};

static void run_congruences(rng *r) {
  unsigned drawn = rng_below(r, 4) ? CONGRUENCES : ALL_SHAPES;
  run(r, &(subject){&congruences_domain, coset_hull, CONGRUENCES, drawn, READ_REAL},
      space_narrow(r));
}

static void run_bits(rng *r) {
  run(r, &(subject){&bits_domain, bits_hull, BOXES, ALL_SHAPES, READ_REAL}, space_narrow(r));
}

static void run_ranges(rng *r) {
  run(r, &(subject){&ranges_domain, ranges_hull, BOXES, ALL_SHAPES, READ_REAL}, space_narrow(r));
}

/* The order knows nothing of how few values there are, nor how the readings bear on each other. */
static void run_one_order(rng *r) {
  word_space space = {3, {3, 3, 3}, budget_start(0, 0)};
  reading read = rng_below(r, 2) ? READ_SIGNED : READ_UNSIGNED;
  run(r, &(subject){&order_domain, order_hull, EDGES, EDGES, read}, space);
}

static void run_order(rng *r) {
  unsigned drawn = rng_below(r, 4) ? EDGES | ONLY(SHAPE_GAP) : ALL_SHAPES;
  run(r, &(subject){&order_domain, NULL, 0, drawn, READ_REAL}, space_narrow(r));
}

static void run_product(rng *r) {
  run(r, &(subject){&words_domain, NULL, 0, ALL_SHAPES, READ_REAL}, space_narrow(r));
}

TEST(congruences_are_the_best_cosets) { for_seeds(600, run_congruences); }
TEST(known_bits_are_the_best) { for_seeds(400, run_bits); }
TEST(ranges_are_the_best) { for_seeds(400, run_ranges); }
TEST(one_reading_of_the_order_is_the_best) { for_seeds(40, run_one_order); }
TEST(the_order_is_sound) { for_seeds(400, run_order); }
TEST(the_product_is_sound) { for_seeds(800, run_product); }

/* Runs the product beside a factor, and the set of points beside both. Nothing is asked of the
 * product between the assumptions, so its reduction has several to catch up with. */
static void run_beside_factor(rng *r) {
  const domain *const factors[] = {&congruences_domain, &bits_domain, &ranges_domain,
                                   &order_domain};
  const domain *factor = factors[rng_below(r, 4)], *both[] = {factor, &words_domain};
  word_space s = space_narrow(r);
  abstract *joins[2], *cases[2];
  point_set reached = {0};
  uint8_t drop[MAX_SPACE_DIMS] = {0};
  drop[rng_below(r, MAX_SPACE_DIMS)] = true;
  for (int k = 0; k < 2; k++)
    joins[k] = both[k]->bottom(s.dims, s.widths, &s.budget);
  for (int i = rng_between(r, 1, 3); i > 0; i--) {
    point_set points = set_full(&s);
    for (int k = 0; k < 2; k++)
      cases[k] = both[k]->top(s.dims, s.widths, &s.budget);
    for (int j = rng_between(r, 1, 5); j > 0; j--) {
      constraint c = draw_constraint(r, &s, rng_below(r, SHAPES));
      set_restrict(&points, &s, &c);
      for (int k = 0; k < 2; k++)
        both[k]->assume(cases[k], &c);
      constraint_free(&c);
    }
    for (int k = 0; k < 2; k++) {
      both[k]->project(cases[k], drop);
      both[k]->join(joins[k], cases[k]);
      both[k]->release(cases[k]);
    }
    for (uint32_t p = 0; p < MAX_POINTS; p++)
      reached.has[p] |= points.has[p];
  }
  point_set alone = set_of_value(&s, factor, joins[0]);
  point_set together = set_of_value(&s, &words_domain, joins[1]);
  CU_ASSERT(set_within(&reached, &together));
  CU_ASSERT(set_within(&together, &alone));
  for (int k = 0; k < 2; k++)
    both[k]->release(joins[k]);
}

TEST(the_product_is_as_precise_as_each_factor) { for_seeds(8000, run_beside_factor); }
