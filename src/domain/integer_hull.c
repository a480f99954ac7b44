#include "domain/integer_hull.h"

#include "base/random.h"
#include "domain/polyhedron.h"

enum { TICKS_PER_BLOCK = THRESHOLD(5000000, 20000) };

typedef struct {
  const var_set *vars;
  const uint8_t *is_integer;
  polyhedron *hull;
  VEC(polyhedron *) parts; /* with the hull and its directions, they cover all whole points */
  /* By side and position among the variables. A whole point beyond is one within plus directions.
   */
  rat box[2][MAX_BLOCK_VARS];
  rat_vec vertex; /* by dimension */
  allowance limit;
  rng rng;
} search;

static bool is_within(polyhedron *a, polyhedron *b) {
  return polyhedra_domain.leq((abstract *)a, (abstract *)b);
}

static void absorb(search *s, polyhedron *p) {
  polyhedra_domain.join((abstract *)s->hull, (abstract *)p);
}

/* sign * x `rel` sign * value */
static void restrict_to(polyhedron *p, uint32_t x, int sign, relation rel, const rat *value) {
  constraint c = {.sum = {&(monomial){rat_of(sign), x}, 1, 1}, .rel = rel, .bound = rat_of(sign)};
  rat_mul(&c.bound, &c.bound, value);
  polyhedron_assume(p, &c, allowance_of(p->budget));
  rat_clear(&c.bound);
}

static bool has_integer(const block *b, const uint8_t *is_integer) {
  vec_each(var, &b->vars)
    if (is_integer[*var])
      return true;
  return false;
}

static bool is_whole(const block *b, const uint8_t *is_integer) {
  bitset points = block_points(b);
  for (uint32_t i; bitset_take(&points, &i);) {
    const fmpz *point = matrix_row(&b->closure.rays, i);
    for (uint32_t j = 0; j < b->vars.size && *point != 1; j++)
      if (is_integer[b->vars.at[j]] && !fmpz_divisible(&point[j + 1], point))
        return false;
  }
  return !b->cuts.rows;
}

/* The start */

static void widen_box(search *s, uint32_t j, const matrix *generators, bool are_lines) {
  for (uint32_t i = 0; i < generators->rows; i++) {
    const fmpz *g = matrix_row(generators, i);
    const rat step = rat_view(g[j + 1]); /* negated */
    rat *with = &s->box[rat_sign(&step) < 0][j], *against = &s->box[rat_sign(&step) >= 0][j];
    if (!g[0])
      rat_sub(with, with, &step);
    if (are_lines)
      rat_add(against, against, &step);
  }
}

static void read_coordinate(rat *value, const fmpz *point, uint32_t j) {
  fmpq_set_fmpz_frac(value, &point[j + 1], &point[0]);
  rat_neg(value, value);
}

static void measure_box(search *s, const block *b, uint32_t j, const rat *start) {
  rat *low = &s->box[0][j], *high = &s->box[1][j], value = RAT_ZERO;
  *low = rat_copy(start);
  *high = rat_copy(start);
  bitset points = block_points(b);
  for (uint32_t i; bitset_take(&points, &i);) {
    read_coordinate(&value, matrix_row(&b->closure.rays, i), j);
    rat_round_down(&value, &value, false);
    if (rat_compare(&value, low) < 0)
      rat_set(low, &value);
    if (rat_compare(&value, high) > 0)
      rat_set(high, &value);
  }
  widen_box(s, j, &b->closure.rays, false);
  widen_box(s, j, &b->closure.lines, true);
  rat_clear(&value);
}

/* Every constraint, moved to pass through the point. */
static void start_hull(search *s, const block *b, const rat *point) {
  constraint_view view;
  for (uint32_t i = 0; block_view(&view, b, i); i++) {
    constraint moved = {view.c.sum, view.c.rel == REL_EQ ? REL_EQ : REL_LE, .bound = RAT_ZERO};
    linear_evaluate(&moved.bound, &moved.sum, point);
    polyhedron_assume(s->hull, &moved, s->limit);
    rat_clear(&moved.bound);
  }
}

/* Vertices */

/* Whether `vertex` is in the polyhedron. */
static bool has_vertex(const search *s, const polyhedron *p) {
  constraint_view view;
  vec_each(var, s->vars) {
    const block *b = polyhedron_block_at(p, *var);
    for (uint32_t i = 0; b && block_view(&view, b, i); i++) {
      budget_spend(p->budget, 2 + view.c.sum.size);
      if (!constraint_holds(&view.c, s->vertex.at))
        return false;
    }
  }
  return true;
}

/* Sets `vertex` to one of the block's closure that the hull lacks. They are tried from a random
 * one on, since the cuts at a single corner might creep all along an edge. */
static bool find_vertex(search *s, const block *b) {
  const matrix *rays = &b->closure.rays;
  uint32_t first = rng_below(&s->rng, rays->rows);
  for (uint32_t i = 0; i < rays->rows; i++) {
    const fmpz *point = matrix_row(rays, (first + i) % rays->rows);
    for (uint32_t j = 0; *point && j < b->vars.size; j++)
      read_coordinate(&s->vertex.at[b->vars.at[j]], point, j);
    if (*point && !has_vertex(s, s->hull))
      return true;
  }
  return false;
}

static void absorb_vertex(search *s) {
  polyhedron *point = polyhedron_top(s->hull->dims, s->hull->budget);
  vec_each(var, s->vars)
    restrict_to(point, *var, 1, REL_EQ, &s->vertex.at[*var]);
  absorb(s, point);
  polyhedron_release(point);
}

/* Branching */

/* Into the parts where the variable at this position is at most the floor of `at`, and above. */
static void split(search *s, const polyhedron *part, uint32_t j, const rat *at, bool strictly) {
  rat bound = RAT_ZERO;
  rat_round_down(&bound, at, strictly);
  for (int sign = 1; sign >= -1; sign -= 2) {
    const rat *near = &s->box[sign > 0][j], *far = &s->box[sign < 0][j];
    if (sign * rat_compare(&bound, far) >= 0) {
      vec_push(&s->parts, polyhedron_copy(part));
      restrict_to(vec_last(&s->parts), s->vars->at[j], sign, REL_LE,
                  sign * rat_compare(&bound, near) > 0 ? near : &bound);
    }
    fmpz_add_ui(&bound.num, &bound.num, 1);
  }
  rat_clear(&bound);
}

static bool split_at_fraction(search *s, const polyhedron *part) {
  uint32_t first = rng_below(&s->rng, s->vars->size);
  for (uint32_t i = 0; i < s->vars->size; i++) {
    uint32_t j = (first + i) % s->vars->size, var = s->vars->at[j];
    if (s->is_integer[var] && !rat_is_integer(&s->vertex.at[var])) {
      split(s, part, j, &s->vertex.at[var], false);
      return true;
    }
  }
  return false;
}

/* For a whole vertex that a strict constraint cuts off. It fails once all integers are fixed. */
static bool split_beside_vertex(search *s, const polyhedron *part) {
  for (uint32_t j = 0; j < s->vars->size; j++) {
    uint32_t var = s->vars->at[j];
    constraint c = {{&(monomial){rat_of(1), var}, 1, 1}, REL_EQ, .bound = s->vertex.at[var]};
    if (s->is_integer[var] && !polyhedron_entails(part, &c)) {
      c.rel = REL_LE;
      split(s, part, j, &c.bound, polyhedron_entails(part, &c));
      return true;
    }
  }
  return false;
}

static bool may_go_on(const search *s) { return !s->hull->relaxed && !allowance_spent(s->limit); }

/* Bounds on its variables leave a part one block. */
static void examine(search *s, polyhedron *part) {
  s->hull->relaxed |= part->relaxed;
  const block *b = part->block_of[s->vars->at[0]];
  if (b && is_whole(b, s->is_integer))
    absorb(s, part);
  while (may_go_on(s) && !is_within(part, s->hull) && find_vertex(s, b)) {
    if (split_at_fraction(s, part))
      return;
    if (has_vertex(s, part))
      absorb_vertex(s);
    else if (split_beside_vertex(s, part))
      return;
    else
      absorb(s, part);
  }
}

static void shrink_block(polyhedron *p, block *b, const uint8_t *is_integer, const rat *point) {
  const var_set vars = b->vars;
  search s = {.vars = &vars,
              .is_integer = is_integer,
              .hull = polyhedron_top(p->dims, p->budget),
              .limit = {p->budget, p->budget->ticks + TICKS_PER_BLOCK}};
  rat_vec_extend(&s.vertex, p->dims);
  for (uint32_t j = 0; j < vars.size; j++)
    measure_box(&s, b, j, &point[vars.at[j]]);
  start_hull(&s, b, point);
  vec_push(&s.parts, polyhedron_top(p->dims, p->budget));
  polyhedron_share(s.parts.at[0], b);
  for (uint32_t i = 0; i < s.parts.size; i++) {
    if (may_go_on(&s))
      examine(&s, s.parts.at[i]);
    polyhedron_release(s.parts.at[i]);
  }
  bool is_done = may_go_on(&s);
  p->relaxed |= !is_done;
  if (is_done)
    polyhedron_detach_all(p, &vars);
  for (uint32_t j = 0; j < vars.size; j++) {
    if (is_done && polyhedron_block_at(s.hull, vars.at[j]))
      polyhedron_share(p, s.hull->block_of[vars.at[j]]);
    rat_clear(&s.box[0][j]);
    rat_clear(&s.box[1][j]);
  }
  polyhedron_release(s.hull);
  vec_free(&s.parts);
  rat_vec_free(&s.vertex);
}

void polyhedra_integer_hull(abstract *a, const uint8_t *is_integer, const rat *point) {
  polyhedron *p = (polyhedron *)a;
  for (uint32_t d = p->dims; d-- > 0;) {
    block *b = polyhedron_block_at(p, d);
    if (b && has_integer(b, is_integer) && !is_whole(b, is_integer))
      shrink_block(p, b, is_integer, point);
  }
}

void polyhedra_truncate(abstract *a, uint32_t dims) {
  polyhedron *p = (polyhedron *)a;
  u8_vec drop = {0};
  for (uint32_t d = 0; d < p->dims; d++)
    vec_push(&drop, d >= dims);
  polyhedra_domain.project(a, drop.at);
  p->dims = dims;
  vec_free(&drop);
}
