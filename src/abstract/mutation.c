#include "abstract/mutation.h"

#include "base/bv.h"

enum { ELEMENTS = 16 }; /* that a mutation chooses from */

static bool offer(mutator *m, term symbol, term definition) {
  bool is_free = term_kind_of(m->mutant.terms, symbol) == KIND_SYMBOL &&
                 !term_map_has(&m->definitions, symbol);
  if (is_free)
    term_map_set(&m->definitions, symbol, definition);
  return is_free;
}

static void offer_conjunct(mutator *m, term t) {
  const term_table *tt = m->mutant.terms;
  term_kind kind = term_kind_of(tt, t);
  if (offer(m, t, TERM_TRUE) || (kind != KIND_XOR && (kind != KIND_EQUAL || term_negated(t))))
    return;
  bool opposite = kind == KIND_XOR && !term_negated(t);
  term older = term_arg(tt, t, 0), newer = term_arg(tt, t, 1);
  if (!offer(m, newer, term_not_if(older, opposite)))
    offer(m, older, term_not_if(newer, opposite));
}

static term follow_definition(void *definitions, term node) {
  return term_map_has(definitions, node) ? term_map_get(definitions, node) : node;
}

void mutator_init(mutator *m, const vocabulary *v, const term_vec *formulas) {
  const term_table *tt = v->setting->terms;
  *m = (mutator){.vocabulary = v,
                 .formulas = formulas,
                 .mutant.terms = tt,
                 .rng.state = v->setting->options->seed};
  term_vec conjuncts = {0};
  conjuncts_of(&conjuncts, tt, formulas);
  vec_each(t, &conjuncts)
    offer_conjunct(m, *t);
  fanin all = {.terms = tt};
  vec_each(t, &conjuncts)
    fanin_add(&all, *t, follow_definition, &m->definitions);
  vec_each(e, &v->nodes.entries)
    fanin_add(&all, e->node, follow_definition, &m->definitions);
  vec_each(e, &all.entries) {
    if (term_is_call(tt, e->node))
      vec_push(&m->calls, e->node);
    if (term_kind_of(tt, e->node) == KIND_SYMBOL || term_is_call(tt, e->node)) {
      vec_push(&m->symbols, e->node);
      numbering_add(&m->positions, term_index(e->node));
    }
  }
  vec_sort(&m->calls, u32_compare);
  m->nodes = all.entries.size;
  rat_vec_extend(&m->parent, m->symbols.size);
  fanin_free(&all);
  vec_free(&conjuncts);
}

void mutator_free(mutator *m) {
  term_map_free(&m->definitions);
  vec_free(&m->symbols);
  vec_free(&m->calls);
  numbering_free(&m->positions);
  rat_vec_free(&m->parent);
  model_free(&m->mutant);
}

void mutator_adopt(mutator *m, model *parent) {
  for (uint32_t i = 0; i < m->symbols.size; i++)
    rat_set(&m->parent.at[i], model_number(parent, m->symbols.at[i]));
}

/* Mostly any word, and else one next to zero, to a power of two or to the old one. */
static void mutate_word(fmpz *word, rng *r, uint32_t width) {
  uint32_t way = rng_below(r, 16);
  if (way > 0)
    fmpz_zero(word);
  if (way == 1)
    fmpz_setbit(word, rng_below(r, 2) ? width - 1 : rng_below(r, width));
  if (way > 2)
    bv_random(word, r, width);
  fmpz_sub_ui(word, word, rng_below(r, 3));
  fmpz_add_ui(word, word, 1);
  bv_reduce(word, word, width);
}

static void mutate(rat *value, rng *r, sort s) {
  if (s == SORT_BOOL) {
    *value = rat_of((int32_t)rng_below(r, 2));
  } else if (sort_is_declared(s)) {
    *value = rat_of((int32_t)rng_below(r, ELEMENTS));
  } else if (sort_is_numeric(s)) {
    const rat step = rat_of(rng_between(r, -8, 8));
    rat_add(value, value, &step);
  } else {
    mutate_word(&value->num, r, sort_width(s));
  }
}

/* On a cycle of definitions a symbol is read before it is set, so the values go to a new model. */
static void breed(rat_vec *values, mutator *m) {
  const term_table *tt = m->mutant.terms;
  model_reset(&m->mutant);
  for (uint32_t i = 0; i < m->symbols.size; i++) {
    term symbol = m->symbols.at[i], definition = term_map_get(&m->definitions, symbol);
    vec_push(values, rat_copy(&m->parent.at[i]));
    if (definition != NO_TERM && term_sort(tt, symbol) == SORT_BOOL)
      vec_last(values) = rat_of(model_holds(&m->mutant, definition));
    else if (definition != NO_TERM)
      rat_set(&vec_last(values), model_number(&m->mutant, definition));
    else if (!rng_below(&m->rng, 1U << m->rarity))
      mutate(&vec_last(values), &m->rng, term_sort(tt, symbol));
    if (term_is_call(tt, symbol))
      model_set_call(&m->mutant, symbol, &vec_last(values));
    else
      model_set_number(&m->mutant, symbol, &vec_last(values));
  }
  model_reset(&m->mutant);
  for (uint32_t i = 0; i < m->symbols.size; i++)
    if (!term_is_call(tt, m->symbols.at[i]))
      model_set_number(&m->mutant, m->symbols.at[i], &values->at[i]);
  vec_each(call, &m->calls)
    model_set_call(&m->mutant, *call,
                   &values->at[numbering_find(&m->positions, term_index(*call))]);
}

bool mutator_try(mutator *m) {
  rat_vec values = {0};
  breed(&values, m);
  rat_vec_free(&values);
  budget_spend(m->vocabulary->setting->budget, 8 * (uint64_t)m->nodes);
  bool is_model = model_satisfies(&m->mutant, m->formulas);
  if (is_model)
    mutator_adopt(m, &m->mutant);
  if (is_model && m->rarity > 0)
    m->rarity--;
  else if (!is_model && 2U << m->rarity <= m->symbols.size)
    m->rarity++;
  return is_model;
}
