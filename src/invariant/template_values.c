/* The values of a domain of templates. */
#include "invariant/templates.h"

#include "term/word.h"

enum { EXACT_RAISES = 1, MAX_RAISES = 6 };

void template_value_free(template_value *v) {
  vec_each(f, &v->factors)
    f->lattice->release(f->value);
  vec_free(&v->factors);
  vec_free(&v->menu);
  vec_free(&v->readings);
}

static term within(term_table *tt, const gauge *g, term t, term limit) {
  return g->is_upper ? term_at_most(tt, g->order, t, limit) : term_at_most(tt, g->order, limit, t);
}

static term next_threshold(term_table *tt, const templates *t, const gauge *g, term value) {
  term best = NO_TERM;
  vec_each(limit, &t->thresholds) {
    if (term_sort(tt, *limit) == term_sort(tt, value) &&
        within(tt, g, value, *limit) == TERM_TRUE &&
        (best == NO_TERM || within(tt, g, *limit, best) == TERM_TRUE))
      best = *limit;
  }
  return best;
}

static void read_gauge(gauge_reading *r, const templates *t, const gauge *g, model *m) {
  term_table *tt = t->vocabulary.setting->terms;
  if (r->limit == NO_TERM && r->first == NO_TERM)
    return;
  term value = model_value(tt, m, g->subject);
  r->first = r->first == value ? value : NO_TERM;
  if (r->limit == NO_TERM || within(tt, g, value, r->limit) == TERM_TRUE)
    return;
  r->raises++;
  r->limit = r->raises <= EXACT_RAISES ? value
             : r->raises <= MAX_RAISES ? next_threshold(tt, t, g, value)
                                       : NO_TERM;
}

static void begin(template_value *v, const templates *t, model *m) {
  catalog_make_factors(&v->factors, t->domains, &t->vocabulary);
  terms_append(&v->menu, t->menu.at, t->menu.size);
  vec_each(g, &t->gauges) {
    term value = model_value(t->vocabulary.setting->terms, m, g->subject);
    vec_push(&v->readings, (gauge_reading){value, value, 0});
  }
}

void template_value_absorb(template_value *v, const templates *t, model *m) {
  if (!v->is_reached)
    begin(v, t, m);
  sample s = {.vocabulary = &t->vocabulary, .formulas = &(term_vec){0}, .model = m};
  vec_each(f, &v->factors)
    f->lattice->absorb(f->value, &s, !v->is_reached);
  sample_free(&s);
  v->is_reached = true;
  uint32_t kept = 0;
  vec_each(item, &v->menu) {
    if (model_holds(m, *item))
      v->menu.at[kept++] = *item;
  }
  budget_spend(t->vocabulary.setting->budget, 20 * ((uint64_t)v->menu.size + t->gauges.size));
  v->menu.size = kept;
  for (uint32_t i = 0; i < t->gauges.size; i++)
    read_gauge(&v->readings.at[i], t, &t->gauges.at[i], m);
}

/* The affine relations say all about a term that is constant, and with the bounds on one variable
 * all about its sum with a constant one. */
static bool is_informative(const template_value *v, const gauge *g, const gauge_reading *r) {
  return r->limit != NO_TERM && r->first == NO_TERM &&
         v->readings.at[g->parts[0]].first == NO_TERM &&
         v->readings.at[g->parts[1]].first == NO_TERM;
}

term template_value_formula(const template_value *v, const templates *t) {
  term_table *tt = t->vocabulary.setting->terms;
  term_vec parts = {0};
  vec_each(f, &v->factors)
    f->lattice->describe(&parts, f->value);
  for (uint32_t i = 0; i < t->gauges.size; i++) {
    const gauge *g = &t->gauges.at[i];
    if (is_informative(v, g, &v->readings.at[i]))
      vec_push(&parts, within(tt, g, g->subject, v->readings.at[i].limit));
  }
  terms_append(&parts, v->menu.at, v->menu.size);
  budget_spend(t->vocabulary.setting->budget, 60 * (uint64_t)parts.size);
  term formula = term_and_in_order(tt, &parts);
  vec_free(&parts);
  return formula;
}
