/* Polyhedra as a lattice: the hull of the samples' regions, and over integers of their whole
 * points.
 *
 * A hull that passes the limits of the domain is relaxed. The affine equalities and the bounds in
 * the directions of the regions' own constraints, which need no vertices, then make up for it.
 */
#include "abstract/bounds.h"
#include "abstract/minimal.h"
#include "abstract/rows.h"
#include "base/memory.h"
#include "domain/integer_hull.h"

enum { SHAPES_PER_DIMENSION = 16 };

static const domain *const POLYHEDRA = &polyhedra_domain;

typedef struct {
  const vocabulary *vocabulary;
  abstract *value;
  /* While there is only one sample: its constraints, if they are too much for the domain. */
  constraint_vec alone;
  constraint_vec shapes; /* of the regions so far; only their sums matter */
} hull;

static void release(void *value) {
  hull *h = value;
  if (h->value)
    POLYHEDRA->release(h->value);
  constraint_vec_free(&h->alone);
  constraint_vec_free(&h->shapes);
  memory_free(h);
}

static bool is_of_interest(const cell *c, const constraint *row) {
  return row->sum.size && vec_last(&row->sum).var < c->dims;
}

static void push_copy(constraint_vec *rows, const constraint *row) {
  vec_push(rows, CONSTRAINT_EMPTY);
  constraint_set(&vec_last(rows), row);
}

static void note_shape(hull *h, const constraint *row) {
  push_copy(&h->shapes, row);
  constraint *shape = &vec_last(&h->shapes), *twin = h->shapes.at;
  linear_make_primitive(&shape->bound, &shape->sum);
  while (!linear_equal(&twin->sum, &shape->sum))
    twin++;
  budget_spend(h->vocabulary->setting->budget, 10 + h->shapes.size / 2);
  if (twin != shape)
    constraint_free(&vec_pop(&h->shapes));
}

static void keep_alone(hull *h, const cell *c) {
  vec_each(row, &c->rows) {
    if (row->sum.size)
      push_copy(&h->alone, row);
  }
}

/* Equalities go first, since they keep the number of vertices down. */
static abstract *region_of(const cell *c, bool is_rough) {
  abstract *region = POLYHEDRA->top(c->point.size, NULL, c->budget);
  for (int equalities = 1; equalities >= 0; equalities--) {
    vec_each(row, &c->rows) {
      if (row->sum.size && (row->rel == REL_EQ) == equalities)
        POLYHEDRA->assume(region, row);
    }
  }
  if (!is_rough)
    polyhedra_integer_hull(region, c->is_integer.at, c->point.at);
  polyhedra_truncate(region, c->dims);
  return region;
}

static bool has_only_interest(const cell *c) {
  vec_each(row, &c->rows) {
    if (row->sum.size && !is_of_interest(c, row))
      return false;
  }
  return true;
}

/* Once the budget is stopped, the lower value no longer matters. */
static bool absorb(void *value, sample *s, bool is_first) {
  hull *h = value;
  const vocabulary *v = h->vocabulary;
  const cell *c = sample_project(s);
  abstract *region =
      c ? region_of(c, v->is_rough) : POLYHEDRA->top(v->numbers.size, NULL, v->setting->budget);
  for (uint32_t i = 0; c && i < c->rows.size && h->shapes.size < SHAPES_PER_DIMENSION * c->dims;
       i++)
    if (c->rows.at[i].sum.size > 1 && is_of_interest(c, &c->rows.at[i]))
      note_shape(h, &c->rows.at[i]);
  constraint_vec_free(&h->alone);
  if (is_first && c && POLYHEDRA->is_relaxed(region) && has_only_interest(c))
    keep_alone(h, c);
  if (is_first && h->value)
    POLYHEDRA->release(h->value);
  if (is_first) {
    h->value = region;
    return true;
  }
  bool grows = POLYHEDRA->is_relaxed(region) || !POLYHEDRA->leq(region, h->value);
  if (grows)
    POLYHEDRA->join(h->value, region);
  POLYHEDRA->release(region);
  return grows;
}

static void conjecture(term_vec *out, void *value) {
  hull *h = value;
  constraint_vec own = {0};
  if (!h->alone.size)
    POLYHEDRA->constraints(&own, h->value);
  describe_rows(out, h->vocabulary->setting->terms, h->alone.size ? &h->alone : &own,
                h->vocabulary->numbers.at);
  constraint_vec_free(&own);
}

static void describe(term_vec *out, void *value) {
  const hull *h = value;
  term_vec rows = {0};
  conjecture(&rows, value);
  if (h->alone.size)
    minimal_conjunction(&rows, h->vocabulary);
  vec_each(row, &rows)
    vec_push(out, *row);
  vec_free(&rows);
}

static bool is_relaxed(void *value) {
  hull *h = value;
  return !h->alone.size && POLYHEDRA->is_relaxed(h->value);
}

static void supplement(factor_vec *out, void *value) {
  const hull *h = value;
  real_affine_factors(out, h->vocabulary);
  template_factor(out, h->vocabulary, &h->shapes);
}

static const lattice HULLS = {.release = release,
                              .absorb = absorb,
                              .describe = describe,
                              .conjecture = conjecture,
                              .is_relaxed = is_relaxed,
                              .supplement = supplement,
                              .widens = true,
                              .is_minimal = true};

void polyhedra_factors(factor_vec *out, const vocabulary *v) {
  hull *h = memory_new(1, sizeof *h);
  h->vocabulary = v;
  factors_add(out, &HULLS, h);
}
