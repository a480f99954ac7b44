/* The domains on words that the Dilemma engine has too, as lattices: affine relations and bits. */
#include "abstract/lattice.h"
#include "abstract/rows.h"
#include "base/memory.h"
#include "domain/domain.h"

typedef struct {
  const solver_setting *setting;
  const domain *domain;
  term_vec names;
  u32_vec widths;
  abstract *value;
} hull;

static void release(void *value) {
  hull *h = value;
  if (h->value)
    h->domain->release(h->value);
  vec_free(&h->names);
  vec_free(&h->widths);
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

static void describe(term_vec *out, void *value) {
  hull *h = value;
  constraint_vec rows = {0};
  h->domain->constraints(&rows, h->value);
  describe_rows(out, h->setting->terms, &rows, h->names.at);
  constraint_vec_free(&rows);
}

static bool is_relaxed(void *value) {
  hull *h = value;
  return h->domain->is_relaxed(h->value);
}

static const lattice WORD_HULLS = {.release = release,
                                   .absorb = absorb_point,
                                   .describe = describe,
                                   .is_relaxed = is_relaxed,
                                   .is_minimal = true};

static hull *add_hull(factor_vec *out, const vocabulary *v, const domain *d) {
  hull *h = memory_new(1, sizeof *h);
  *h = (hull){.setting = v->setting, .domain = d};
  factors_add(out, &WORD_HULLS, h);
  return h;
}

static void add_dimension(hull *h, term name) {
  vec_push(&h->names, name);
  vec_push(&h->widths, term_width(h->setting->terms, name));
}

/* One factor for each width. */
void word_affine_factors(factor_vec *out, const vocabulary *v) {
  uint32_t first = out->size;
  numbering widths = {0};
  vec_each(t, &v->words) {
    uint32_t index = first + numbering_add(&widths, term_width(v->setting->terms, *t));
    if (index == out->size)
      add_hull(out, v, &congruences_domain);
    add_dimension(out->at[index].value, *t);
  }
  numbering_free(&widths);
}

void bit_factors(factor_vec *out, const vocabulary *v) {
  vec_each(t, &v->words)
    add_dimension(add_hull(out, v, &bits_domain), *t);
}
