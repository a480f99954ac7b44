/* The domains that the Dilemma engine has too, as lattices: polyhedra, congruences and bits. */
#include "abstract/lattice.h"
#include "base/memory.h"
#include "domain/domain.h"
#include "integrity/decoder.h"

typedef struct {
  const solver_setting *setting;
  const domain *domain;
  term_vec names;
  u32_vec widths;
  abstract *value;
  /* While there is only one sample: its constraints, if they are too much for the domain. */
  constraint_vec exactly;
} hull;

static void release(void *value) {
  hull *h = value;
  if (h->value)
    h->domain->release(h->value);
  vec_free(&h->names);
  vec_free(&h->widths);
  constraint_vec_free(&h->exactly);
  memory_free(h);
}

static abstract *top_of(const hull *h) {
  return h->domain->top(h->names.size, h->widths.at, h->setting->budget);
}

/* Takes over `more`. */
static bool join(hull *h, abstract *more, bool is_first) {
  if (is_first && h->value)
    h->domain->release(h->value);
  if (is_first) {
    h->value = more;
    return true;
  }
  bool grows = h->domain->is_relaxed(more) || !h->domain->leq(more, h->value);
  if (grows)
    h->domain->join(h->value, more);
  h->domain->release(more);
  return grows;
}

static bool absorb_point(void *value, sample *s, bool is_first) {
  hull *h = value;
  const rat one = rat_of(1);
  abstract *point = top_of(h);
  constraint c = {.rel = REL_EQ, .bound = RAT_ZERO, .read = READ_MODULAR};
  for (uint32_t x = 0; x < h->names.size; x++) {
    linear_reset(&c.sum);
    linear_push(&c.sum, x, &one);
    rat_set(&c.bound, model_number(s->model, h->names.at[x]));
    c.width = h->widths.at[x];
    h->domain->assume(point, &c);
  }
  constraint_free(&c);
  return join(h, point, is_first);
}

static void keep_exactly(hull *h, const constraint_vec *rows) {
  vec_each(row, rows) {
    if (!row->sum.size)
      continue;
    vec_push(&h->exactly, CONSTRAINT_EMPTY);
    constraint_set(&vec_last(&h->exactly), row);
  }
}

/* Equalities go first, since they keep the number of vertices down. Once the budget is stopped, the
 * lower value no longer matters. */
static bool absorb_region(void *value, sample *s, bool is_first) {
  hull *h = value;
  const constraint_vec none = {0}, *rows = sample_project(s);
  abstract *region = top_of(h);
  for (int equalities = 1; equalities >= 0; equalities--) {
    vec_each(row, rows ? rows : &none) {
      if (row->sum.size && (row->rel == REL_EQ) == equalities)
        h->domain->assume(region, row);
    }
  }
  constraint_vec_free(&h->exactly);
  if (is_first && rows && h->domain->is_relaxed(region))
    keep_exactly(h, rows);
  return join(h, region, is_first);
}

/* Equalities first, then by variables; of opposite bounds, the lower one. */
static int compare_constraints(const void *first, const void *second) {
  const constraint *a = first, *b = second;
  if ((a->rel == REL_EQ) != (b->rel == REL_EQ))
    return a->rel == REL_EQ ? -1 : 1;
  for (uint32_t i = 0; i < a->sum.size && i < b->sum.size; i++)
    if (a->sum.at[i].var != b->sum.at[i].var)
      return a->sum.at[i].var < b->sum.at[i].var ? -1 : 1;
  if (a->sum.size != b->sum.size)
    return a->sum.size < b->sum.size ? -1 : 1;
  for (uint32_t i = 0; i < a->sum.size; i++)
    if (!rat_equal(&a->sum.at[i].coeff, &b->sum.at[i].coeff))
      return rat_compare(&a->sum.at[i].coeff, &b->sum.at[i].coeff);
  return rat_compare(&a->bound, &b->bound);
}

static void describe(term_vec *out, void *value) {
  hull *h = value;
  constraint_vec own = {0}, *all = h->exactly.size ? &h->exactly : &own;
  if (!h->exactly.size)
    h->domain->constraints(&own, h->value);
  vec_sort(all, compare_constraints);
  vec_each(c, all)
    vec_push(out, decode_named(h->setting->terms, c, h->names.at));
  constraint_vec_free(&own);
}

static bool is_relaxed(void *value) {
  hull *h = value;
  return !h->exactly.size && h->domain->is_relaxed(h->value);
}

static const lattice WORD_HULLS = {.release = release,
                                   .absorb = absorb_point,
                                   .describe = describe,
                                   .is_relaxed = is_relaxed,
                                   .is_minimal = true};

static const lattice POLYHEDRA = {.release = release,
                                  .absorb = absorb_region,
                                  .describe = describe,
                                  .is_relaxed = is_relaxed,
                                  .widens = true};

static hull *add_hull(factor_vec *out, const lattice *l, const vocabulary *v, const domain *d) {
  hull *h = memory_new(1, sizeof *h);
  *h = (hull){.setting = v->setting, .domain = d};
  factors_add(out, l, h);
  return h;
}

static void add_dimension(hull *h, term name) {
  vec_push(&h->names, name);
  vec_push(&h->widths, term_width(h->setting->terms, name));
}

void polyhedra_factors(factor_vec *out, const vocabulary *v) {
  hull *h = add_hull(out, &POLYHEDRA, v, &polyhedra_domain);
  vec_each(t, &v->reals)
    add_dimension(h, *t);
}

/* One factor for each width. */
void congruence_factors(factor_vec *out, const vocabulary *v) {
  uint32_t first = out->size;
  numbering widths = {0};
  vec_each(t, &v->words) {
    uint32_t index = first + numbering_add(&widths, term_width(v->setting->terms, *t));
    if (index == out->size)
      add_hull(out, &WORD_HULLS, v, &congruences_domain);
    add_dimension(out->at[index].value, *t);
  }
  numbering_free(&widths);
}

void bit_factors(factor_vec *out, const vocabulary *v) {
  vec_each(t, &v->words)
    add_dimension(add_hull(out, &WORD_HULLS, v, &bits_domain), *t);
}
