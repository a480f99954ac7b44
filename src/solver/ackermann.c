#include "solver/ackermann.h"

void ackermann_init(ackermann *a, term_table *terms) {
  *a = (ackermann){.stripped.terms = terms, .originals.terms = terms};
}

void ackermann_free(ackermann *a) {
  substitution_free(&a->stripped);
  substitution_free(&a->originals);
  term_map_free(&a->stand_ins);
  vec_free(&a->elements);
}

static term replace_call(void *context, term node, term t) {
  (void)node;
  ackermann *a = context;
  term_table *tt = a->stripped.terms;
  if (term_is_call(tt, t) && !term_map_has(&a->stand_ins, t)) {
    term stand_in = term_symbol(tt, "", term_sort(tt, t));
    term_map_set(&a->stand_ins, t, stand_in);
    substitution_set(&a->originals, stand_in, substitute(&a->originals, t));
  }
  if (term_is_call(tt, t))
    t = term_map_get(&a->stand_ins, t);
  if (term_kind_of(tt, t) == KIND_SYMBOL && sort_is_declared(term_sort(tt, t)))
    vec_push(&a->elements, t);
  return t;
}

term ackermann_strip(ackermann *a, term formula) {
  if (!term_has_calls(a->stripped.terms, formula))
    return formula;
  return substitute_with(&a->stripped, formula, replace_call, a);
}

static void choose_elements(const ackermann *a, model *m, const numbering *known) {
  rat unused = RAT_ZERO;
  vec_each(symbol, &a->elements) {
    if (numbering_has(known, term_index(*symbol)) &&
        rat_compare(model_number(m, *symbol), &unused) >= 0)
      rat_add(&unused, model_number(m, *symbol), &(rat){1, 1});
  }
  vec_each(symbol, &a->elements) {
    if (numbering_has(known, term_index(*symbol)))
      continue;
    model_set_number(m, *symbol, &unused);
    rat_add(&unused, &unused, &(rat){1, 1});
  }
  rat_clear(&unused);
}

static term congruence_lemma(const ackermann *a, term first, term second) {
  term_table *tt = a->stripped.terms;
  term_vec cases = {0};
  for (uint32_t i = 0; i < term_arity(tt, first); i++)
    vec_push(&cases, term_not(term_equal(tt, term_arg(tt, first, i), term_arg(tt, second, i))));
  vec_push(&cases,
           term_equal(tt, term_map_get(&a->stand_ins, first), term_map_get(&a->stand_ins, second)));
  term lemma = term_or(tt, cases.at, cases.size);
  vec_free(&cases);
  return lemma;
}

void ackermann_complete(term_vec *lemmas, ackermann *a, model *m, const numbering *known) {
  choose_elements(a, m, known);
  rat value = RAT_ZERO;
  for (uint32_t i = 0; i < a->stand_ins.values.size; i++) {
    term t = term_at(a->stand_ins.keys.members.at[i]);
    rat_set(&value, model_number(m, a->stand_ins.values.at[i]));
    term earlier = model_set_call(m, t, &value);
    if (!rat_equal(&value, model_number(m, term_map_get(&a->stand_ins, earlier))))
      vec_push(lemmas, congruence_lemma(a, earlier, t));
  }
  rat_clear(&value);
}
