#include "domain/word_sets.h"

#include "base/bv.h"

word_space space_narrow(rng *r) {
  word_space s = {.budget = budget_start(0, 0)};
  uint32_t usual = rng_between(r, 1, 4), left = rng_between(r, 4, MAX_SPACE_BITS - 1);
  while (s.dims < 4) {
    uint32_t width = rng_below(r, 3) ? usual : (uint32_t)rng_between(r, 1, 4);
    if (width > left)
      break;
    s.widths[s.dims++] = width;
    left -= width;
  }
  return s;
}

static uint32_t offset_of(const word_space *s, uint32_t x) {
  uint32_t offset = 0;
  while (x)
    offset += s->widths[--x];
  return offset;
}

uint32_t space_points(const word_space *s) { return 1U << offset_of(s, s->dims); }

uint32_t space_word(const word_space *s, uint32_t point, uint32_t x) {
  return point >> offset_of(s, x) & ((1U << s->widths[x]) - 1);
}

uint32_t space_with_word(const word_space *s, uint32_t point, uint32_t x, uint32_t value) {
  return point ^ ((space_word(s, point, x) ^ value) & ((1U << s->widths[x]) - 1))
                     << offset_of(s, x);
}

static bool holds_at(const word_space *s, const constraint *c, uint32_t point) {
  slong value = -c->bound.num;
  vec_each(m, &c->sum) {
    slong word = space_word(s, point, m->var);
    if (c->read == READ_SIGNED && word >> (c->width - 1))
      word -= (slong)1 << c->width;
    value += c->read == READ_MASKED ? m->coeff.num & word : m->coeff.num * word;
  }
  if (c->read == READ_MODULAR)
    value &= ((slong)1 << c->width) - 1;
  return value ? c->rel == REL_NE || (value < 0 && c->rel != REL_EQ)
               : c->rel == REL_LE || c->rel == REL_EQ;
}

void set_restrict(point_set *set, const word_space *s, const constraint *c) {
  for (uint32_t p = space_points(s); p-- > 0;)
    set->has[p] = set->has[p] && holds_at(s, c, p);
}

point_set set_full(const word_space *s) {
  point_set set = {0};
  memset(set.has, true, space_points(s));
  return set;
}

bool set_within(const point_set *a, const point_set *b) {
  for (uint32_t p = 0; p < MAX_POINTS; p++)
    if (a->has[p] && !b->has[p])
      return false;
  return true;
}

bool set_is_empty(const point_set *set) { return !memchr(set->has, true, MAX_POINTS); }

point_set set_of_value(const word_space *s, const domain *d, abstract *a) {
  if (d->is_bottom(a))
    return (point_set){0};
  point_set set = set_full(s);
  constraint_vec all = {0};
  d->constraints(&all, a);
  vec_each(c, &all)
    set_restrict(&set, s, c);
  constraint_vec_free(&all);
  return set;
}

/* Random constraints */

void draw_word(fmpz *value, rng *r, uint32_t width) {
  fmpz_zero(value);
  uint32_t kind = rng_below(r, 4);
  for (uint32_t bits = 0; kind < 2 && bits < width; bits += 32) {
    fmpz_mul_2exp(value, value, 32);
    fmpz_add_ui(value, value, rng_next(r) >> 32);
  }
  if (kind == 2)
    fmpz_setbit(value, rng_below(r, 2) ? width - 1 : rng_below(r, width));
  fmpz_add(value, value, &(fmpz){rng_between(r, -3, 3)});
  bv_reduce(value, value, width);
}

static void draw_integer(fmpz *value, rng *r, uint32_t width) {
  draw_word(value, r, width + !rng_below(r, 8));
  if (rng_below(r, 2))
    fmpz_neg(value, value);
}

static void draw_congruence(constraint *c, rng *r, const word_space *s, uint32_t first,
                            bool alone) {
  c->read = READ_MODULAR;
  c->width = rng_below(r, 2) ? c->width : 1 + rng_below(r, c->width + 2);
  rat coeff = RAT_ZERO;
  for (uint32_t x = 0; x < s->dims; x++) {
    if (x != first && (alone || rng_below(r, 2)))
      continue;
    draw_integer(&coeff.num, r, c->width);
    fmpz_mul_2exp(&coeff.num, &coeff.num, c->width - FLINT_MIN(c->width, s->widths[x]));
    linear_push(&c->sum, x, &coeff);
  }
  rat_clear(&coeff);
  draw_integer(&c->bound.num, r, c->width);
}

static void draw_pattern(constraint *c, rng *r, uint32_t x) {
  rat mask = RAT_ZERO;
  while (rat_is_zero(&mask))
    draw_word(&mask.num, r, c->width);
  c->read = READ_MASKED;
  linear_push(&c->sum, x, &mask);
  draw_word(&c->bound.num, r, c->width);
  fmpz_and(&c->bound.num, &c->bound.num, &mask.num);
  rat_clear(&mask);
}

static uint32_t draw_partner(rng *r, const word_space *s, uint32_t x) {
  uint32_t start = rng_below(r, s->dims);
  for (uint32_t i = 0; i < s->dims; i++) {
    uint32_t y = (start + i) % s->dims;
    if (y != x && s->widths[y] == s->widths[x])
      return y;
  }
  return NO_ID;
}

static void draw_difference(constraint *c, rng *r, uint32_t x, uint32_t y, constraint_shape shape) {
  rat sign = rat_of(rng_below(r, 2) ? 1 : -1);
  linear_push(&c->sum, x, &sign);
  rat_neg(&sign, &sign);
  if (shape != SHAPE_BOUND && y != NO_ID)
    linear_push(&c->sum, y, &sign);
  if (shape == SHAPE_EQUALITY) {
    c->read = READ_MODULAR;
    return;
  }
  c->read = rng_below(r, 2) ? READ_SIGNED : READ_UNSIGNED;
  c->rel = rng_below(r, 2) ? REL_LE : REL_LT;
  if (shape == SHAPE_EDGE) {
    c->bound = rat_of(rng_between(r, -1, 0) + (c->rel == REL_LT));
    return;
  }
  draw_integer(&c->bound.num, r, c->width);
  if (c->read == READ_SIGNED && rng_below(r, 4))
    bv_signed(&c->bound.num, &c->bound.num, c->width);
}

constraint draw_constraint(rng *r, const word_space *s, constraint_shape shape) {
  uint32_t x = rng_below(r, s->dims);
  constraint c = CONSTRAINT_EMPTY;
  c.width = s->widths[x];
  c.rel = rng_below(r, 3) ? REL_EQ : REL_NE;
  if (shape == SHAPE_CONGRUENCE || shape == SHAPE_LOW_BITS)
    draw_congruence(&c, r, s, x, shape == SHAPE_LOW_BITS);
  else if (shape == SHAPE_PATTERN)
    draw_pattern(&c, r, x);
  else
    draw_difference(&c, r, x, draw_partner(r, s, x), shape);
  linear_normalize(&c.sum);
  return c;
}
