#include "invariant/partition.h"

/* What an equality tests is mostly passed on the way, so its two sides are phases too. */
static void add_split(term_vec *splits, term_table *tt, term atom) {
  term a = term_arity(tt, atom) ? term_arg(tt, atom, 0) : TERM_TRUE;
  vec_push(splits, atom);
  if (term_kind_of(tt, atom) == KIND_EQUAL && term_sort(tt, a) == SORT_INT &&
      term_kind_of(tt, a) != KIND_MOD && term_kind_of(tt, term_arg(tt, atom, 1)) != KIND_MOD)
    vec_push(splits, term_le(tt, a, term_arg(tt, atom, 1)));
}

formula_lists partition_splits(const horn_system *s, partition_style style, budget *b) {
  term_table *tt = s->terms;
  formula_lists mined = mine(s, style.sources, style.sources ? 1 : 0, b), splits = {0};
  vec_extend(&splits, s->predicates.size);
  for (uint32_t p = 0; p < splits.size; p++) {
    term_vec *list = &splits.at[p];
    vec_each(param, params_of(s, p)) {
      if (term_sort(tt, *param) == SORT_BOOL && list->size < style.booleans)
        vec_push(list, *param);
    }
    uint32_t atoms = 0;
    vec_each(atom, &mined.at[p]) {
      term_kind kind = term_kind_of(tt, *atom);
      if (kind != KIND_SYMBOL && kind != KIND_AND && atoms++ < style.atoms)
        add_split(list, tt, *atom);
    }
  }
  formula_lists_free(&mined);
  return splits;
}

term partition_key(term_table *tt, const term_vec *splits, model *m) {
  term_vec literals = {0};
  vec_each(split, splits)
    vec_push(&literals, term_not_if(*split, !model_holds(m, *split)));
  term key = term_and(tt, literals.at, literals.size);
  vec_free(&literals);
  return key;
}
