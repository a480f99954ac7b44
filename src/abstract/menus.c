/* Domains whose values are conjunctions from a finite menu. A sample strikes out what it refutes.
 *
 * Stronger items come first, since minimisation keeps the earlier of two that are redundant.
 */
#include "abstract/lattice.h"
#include "base/memory.h"
#include "term/word.h"

typedef void menu_writer(term_vec *out, const vocabulary *v, model *first);

typedef struct {
  const vocabulary *vocabulary;
  menu_writer *write;
  term_vec items;
} menu;

static void release(void *value) {
  vec_free(&((menu *)value)->items);
  memory_free(value);
}

static bool absorb(void *value, sample *s, bool is_first) {
  menu *m = value;
  if (is_first) {
    m->items.size = 0;
    m->write(&m->items, m->vocabulary, s->model);
  }
  uint32_t before = m->items.size, kept = 0;
  vec_each(item, &m->items) {
    if (model_holds(s->model, *item))
      m->items.at[kept++] = *item;
  }
  m->items.size = kept;
  budget_spend(m->vocabulary->setting->budget, 4 * (uint64_t)before);
  return kept < before;
}

static void describe(term_vec *out, void *value) {
  vec_each(item, &((menu *)value)->items)
    vec_push(out, *item);
}

static const lattice MENU = {.release = release, .absorb = absorb, .describe = describe};
static const lattice PLAIN_MENU = {
    .release = release, .absorb = absorb, .describe = describe, .is_minimal = true};

static void add_menu(factor_vec *out, const lattice *l, const vocabulary *v, menu_writer *write) {
  menu *m = memory_new(1, sizeof *m);
  *m = (menu){.vocabulary = v, .write = write};
  factors_add(out, l, m);
}

static void write_constants(term_vec *out, const vocabulary *v, model *first) {
  term_table *tt = v->setting->terms;
  vec_each(t, &v->terms) {
    if (!sort_is_declared(term_sort(tt, *t)))
      vec_push(out, term_equal(tt, *t, model_value(tt, first, *t)));
  }
}

static void write_predicates(term_vec *out, const vocabulary *v, model *first) {
  vec_each(p, &v->predicates)
    vec_push(out, term_not_if(*p, !model_holds(first, *p)));
}

static void write_comparisons(term_vec *out, term_table *tt, term_kind kind, term a, term b) {
  term up = term_at_most(tt, kind, a, b), down = term_at_most(tt, kind, b, a);
  const term items[] = {term_not(down), term_not(up), up, down};
  for (int i = 0; i < 4; i++)
    vec_push(out, items[i]);
}

static void write_signs(term_vec *out, const vocabulary *v, model *first) {
  (void)first;
  term_table *tt = v->setting->terms;
  vec_each(t, &v->terms) {
    if (term_sort(tt, *t) == SORT_BOOL || sort_is_declared(term_sort(tt, *t)))
      continue;
    term zero = term_constant(tt, &RAT_ZERO, term_sort(tt, *t));
    vec_push(out, term_equal(tt, *t, zero));
    write_comparisons(out, tt, term_width(tt, *t) ? KIND_BV_SLE : KIND_LE, *t, zero);
  }
}

static void write_orders(term_vec *out, const vocabulary *v, model *first) {
  (void)first;
  static const term_kind kinds[] = {KIND_EQUAL, KIND_BV_ULE, KIND_BV_SLE};
  term_table *tt = v->setting->terms;
  for (int k = 0; k < 3; k++) {
    vec_each(a, &v->words) {
      for (const term *b = a + 1; b != a_end && budget_allows(v->setting->budget, 40); b++) {
        if (term_sort(tt, *a) == term_sort(tt, *b) && kinds[k] == KIND_EQUAL)
          vec_push(out, term_equal(tt, *a, *b));
        else if (term_sort(tt, *a) == term_sort(tt, *b))
          write_comparisons(out, tt, kinds[k], *a, *b);
      }
    }
  }
}

void constant_factors(factor_vec *out, const vocabulary *v) {
  add_menu(out, &PLAIN_MENU, v, write_constants);
}

void sign_factors(factor_vec *out, const vocabulary *v) { add_menu(out, &MENU, v, write_signs); }
void order_factors(factor_vec *out, const vocabulary *v) { add_menu(out, &MENU, v, write_orders); }

void cartesian_factors(factor_vec *out, const vocabulary *v) {
  add_menu(out, &MENU, v, write_predicates);
}
