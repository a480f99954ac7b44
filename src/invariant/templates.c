#include "invariant/templates.h"

#include "invariant/mining.h"
#include "invariant/normal.h"
#include "term/word.h"

enum {
  MAX_RELATED =
      10, /* up to this many numbers, the sum and the difference of each two are bounded */
  MAX_ORDERED = 24, /* up to this many, each two are compared */
  MAX_MODULAR = 12, /* and up to this many integers have congruences */
  MAX_GAUGES = 600,
  MAX_THRESHOLDS = 96
};

typedef struct {
  templates *templates;
  term_table *terms;
  numbering subjects, items, thresholds;
  bool has_order[2]; /* on words: unsigned, signed */
} tailor;

static void add_gauges(tailor *x, term subject, uint32_t first, uint32_t second) {
  templates *t = x->templates;
  if (term_is_number(x->terms, subject) || numbering_has(&x->subjects, subject) ||
      (first != NO_ID && t->gauges.size >= MAX_GAUGES))
    return;
  numbering_add(&x->subjects, subject);
  bool is_word = term_width(x->terms, subject) > 0;
  for (int is_signed = 0; is_signed < 2; is_signed++) {
    term_kind order = !is_word ? KIND_LE : is_signed ? KIND_BV_SLE : KIND_BV_ULE;
    for (int is_upper = 0; is_upper < 2 && (is_word ? x->has_order[is_signed] : is_signed);
         is_upper++) {
      uint32_t own = t->gauges.size;
      vec_push(&t->gauges, (gauge){subject,
                                   order,
                                   is_upper,
                                   {first == NO_ID ? own : first, first == NO_ID ? own : second}});
    }
  }
}

static void add_threshold(tailor *x, const rat *value, sort s) {
  rat near = RAT_ZERO;
  for (int offset = -1; offset <= 1 && x->thresholds.members.size < MAX_THRESHOLDS; offset++) {
    rat_add(&near, value, &(rat){offset, 1});
    numbering_add(&x->thresholds, sort_width(s) ? term_word(x->terms, &near.num, sort_width(s))
                                                : term_constant(x->terms, &near, s));
  }
  rat_clear(&near);
}

static void add_item(tailor *x, term item) {
  if (term_index(item) != term_index(TERM_TRUE))
    numbering_add(&x->items, item);
}

static void use_numeric_comparison(tailor *x, term atom) {
  sort s = term_sort(x->terms, term_arg(x->terms, atom, 0));
  constraint c = CONSTRAINT_EMPTY;
  comparison_constraint(&c, x->terms, atom);
  if (c.sum.size) {
    rat factor = RAT_ZERO;
    linear_make_primitive(&factor, &c.sum);
    rat_mul(&c.bound, &c.bound, &factor);
    rat_clear(&factor);
    add_gauges(x, sum_term(x->terms, &c.sum, &RAT_ZERO, s), NO_ID, NO_ID);
  }
  if (s == SORT_REAL || rat_is_integer(&c.bound))
    add_threshold(x, &c.bound, s);
  constraint_free(&c);
}

static void use_comparison(tailor *x, term atom) {
  const term_table *tt = x->terms;
  if (term_arity(tt, atom) != 2 || term_kind_of(tt, atom) == KIND_CALL)
    return;
  sort s = term_sort(tt, term_arg(tt, atom, 0));
  if (sort_is_numeric(s))
    use_numeric_comparison(x, atom);
  for (uint32_t i = 0; i < 2 && sort_width(s); i++) {
    term side = term_arg(tt, atom, i);
    if (term_is_number(tt, side)) {
      const rat view = *term_value(tt, side);
      add_threshold(x, &view, s);
    }
  }
}

static void relate(tailor *x, term a, term b, const uint32_t gauges[2], uint32_t count) {
  term_table *tt = x->terms;
  sort s = term_sort(tt, a);
  if (sort_is_declared(s))
    add_item(x, term_equal(tt, a, b));
  if (sort_is_numeric(s) && count <= MAX_RELATED) {
    add_gauges(x, term_add(tt, (term[]){a, term_scale(tt, &(rat){-1, 1}, b)}, 2), gauges[0],
               gauges[1]);
    add_gauges(x, term_add(tt, (term[]){a, b}, 2), gauges[0], gauges[1]);
    return;
  }
  for (int is_signed = 0; is_signed < 2 && count <= MAX_ORDERED; is_signed++) {
    if (sort_width(s) ? !x->has_order[is_signed] : !sort_is_numeric(s) || is_signed)
      continue;
    term_kind order = !sort_width(s) ? KIND_LE : is_signed ? KIND_BV_SLE : KIND_BV_ULE;
    for (int negate = 0; negate < 2; negate++) {
      add_item(x, term_not_if(term_at_most(tt, order, a, b), negate));
      add_item(x, term_not_if(term_at_most(tt, order, b, a), negate));
    }
  }
}

static void use_variables(tailor *x) {
  const vocabulary *v = &x->templates->vocabulary;
  u32_vec gauges = {0};
  vec_each(t, &v->terms) {
    sort s = term_sort(x->terms, *t);
    vec_push(&gauges, x->templates->gauges.size);
    for (int negate = 0; negate < 2 && s == SORT_BOOL; negate++)
      add_item(x, term_not_if(*t, negate));
    if (s == SORT_BOOL || sort_is_declared(s))
      continue;
    add_gauges(x, *t, NO_ID, NO_ID);
    add_threshold(x, &RAT_ZERO, s);
  }
  for (uint32_t i = 0; i < v->terms.size && v->terms.size <= MAX_GAUGES; i++)
    for (uint32_t j = i + 1; j < v->terms.size; j++)
      if (term_sort(x->terms, v->terms.at[i]) == term_sort(x->terms, v->terms.at[j]))
        relate(x, v->terms.at[i], v->terms.at[j], (uint32_t[]){gauges.at[i], gauges.at[j]},
               v->numbers.size + v->words.size);
  vec_free(&gauges);
}

void templates_init(templates *t, const solver_setting *setting, const horn_system *s, uint32_t p,
                    const term_vec *candidates) {
  *t = (templates){0};
  term_vec terms = {0};
  list_vocabulary(&terms, s, p);
  vocabulary_init(&t->vocabulary, setting, &terms);
  bool is_modular = t->vocabulary.integers.size && t->vocabulary.integers.size <= MAX_MODULAR &&
                    !t->vocabulary.words.size;
  t->domains = catalog_parse(is_modular ? "affine,congruence" : "affine");
  tailor x = {.templates = t, .terms = s->terms};
  vec_each(c, candidates)
    x.has_order[term_kind_of(s->terms, *c) == KIND_BV_SLE] |=
        term_kind_of(s->terms, *c) == KIND_BV_ULE || term_kind_of(s->terms, *c) == KIND_BV_SLE;
  x.has_order[true] |= !x.has_order[false];
  use_variables(&x);
  terms.size = 0;
  vec_each(c, candidates) {
    add_variants(&terms, s->terms, *c);
    use_comparison(&x, *c);
  }
  vec_each(item, &terms)
    add_item(&x, *item);
  terms_append(&t->menu, x.items.members.at, x.items.members.size);
  terms_append(&t->thresholds, x.thresholds.members.at, x.thresholds.members.size);
  budget_spend(setting->budget, 30 * ((uint64_t)t->menu.size + t->gauges.size));
  vec_free(&terms);
  numbering_free(&x.subjects);
  numbering_free(&x.items);
  numbering_free(&x.thresholds);
}

void templates_free(templates *t) {
  vocabulary_free(&t->vocabulary);
  vec_free(&t->menu);
  vec_free(&t->thresholds);
  vec_free(&t->gauges);
}
