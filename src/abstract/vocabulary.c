#include "abstract/vocabulary.h"

static void add_distinct(term_vec *list, vocabulary *v, const term_vec *terms) {
  numbering seen = {0};
  vec_each(t, terms) {
    if (numbering_add(&seen, term_index(*t)) == list->size)
      vec_push(list, *t);
    fanin_add(&v->nodes, *t, fanin_arguments, NULL);
  }
  numbering_free(&seen);
}

void vocabulary_init(vocabulary *v, const solver_setting *setting, const term_vec *terms) {
  *v = (vocabulary){.setting = setting, .nodes.terms = setting->terms};
  add_distinct(&v->terms, v, terms);
  vec_each(t, &v->terms) {
    if (term_sort(setting->terms, *t) == SORT_INT)
      vec_push(&v->integers, *t);
    if (sort_is_numeric(term_sort(setting->terms, *t)))
      vec_push(&v->numbers, *t);
    else if (term_width(setting->terms, *t))
      vec_push(&v->words, *t);
  }
}

void vocabulary_free(vocabulary *v) {
  vec_free(&v->terms);
  vec_free(&v->numbers);
  vec_free(&v->integers);
  vec_free(&v->words);
  vec_free(&v->predicates);
  fanin_free(&v->nodes);
}

void vocabulary_set_predicates(vocabulary *v, const term_vec *predicates) {
  add_distinct(&v->predicates, v, predicates);
}

static bool is_atom(const term_table *tt, term t) {
  term_kind kind = term_kind_of(tt, t);
  return term_sort(tt, t) == SORT_BOOL && kind != KIND_TRUE && kind != KIND_AND &&
         kind != KIND_XOR && kind != KIND_ITE;
}

void vocabulary_collect_atoms(vocabulary *v, const term_vec *formulas) {
  const term_table *tt = v->setting->terms;
  fanin all = {.terms = tt};
  vec_each(formula, formulas)
    fanin_add(&all, *formula, fanin_arguments, NULL);
  numbering foreign = {0};
  term_vec atoms = {0};
  vec_each(e, &all.entries) {
    bool is_foreign =
        term_kind_of(tt, e->node) == KIND_SYMBOL && fanin_position(&v->nodes, e->node) == NO_ID;
    for (uint32_t i = 0; i < term_arity(tt, e->node); i++)
      is_foreign |= numbering_has(&foreign, term_index(term_arg(tt, e->node, i)));
    if (is_foreign)
      numbering_add(&foreign, term_index(e->node));
    else if (is_atom(tt, e->node))
      vec_push(&atoms, e->node);
  }
  vocabulary_set_predicates(v, &atoms);
  vec_free(&atoms);
  numbering_free(&foreign);
  fanin_free(&all);
}

unsigned vocabulary_theories(const vocabulary *v) {
  unsigned theories = 0;
  vec_each(e, &v->nodes.entries)
    theories |= term_theories(v->setting->terms, e->node);
  return theories;
}
