#include "invariant/inquiry.h"

#include "abstract/operations.h"

enum { TICKS_PER_QUESTION = 3000, TICKS_PER_NODE = 60 };

void inquiry_init(inquiry *q, const solver_setting *setting) {
  static const tracer silence = {0};
  *q = (inquiry){.outer = setting, .setting = *setting, .model.terms = setting->terms};
  q->options = *setting->options;
  q->setting.options = &q->options;
  q->setting.terms = &q->scratch;
  q->setting.trace = &silence;
  q->forth = (substitution){.terms = &q->scratch, .source = setting->terms};
  q->back = (substitution){.terms = setting->terms, .source = &q->scratch};
}

void inquiry_free(inquiry *q) {
  term_table_free(&q->scratch);
  substitution_free(&q->forth);
  substitution_free(&q->back);
  model_free(&q->model);
}

void inquiry_begin(inquiry *q) {
  term_table_free(&q->scratch);
  term_table_init(&q->scratch);
  substitution_clear(&q->forth);
  substitution_clear(&q->back);
}

/* Once all terms are in the scratch table. */
static void prepare_return(inquiry *q) {
  const term_map *images = &q->forth.images;
  for (uint32_t i = 0; i < images->values.size; i++) {
    term node = term_at(images->keys.members.at[i]);
    term_kind kind = term_kind_of(q->outer->terms, node);
    if (kind == KIND_SYMBOL || kind == KIND_FUNCTION)
      substitution_set(&q->back, images->values.at[i], node);
  }
  budget_spend(q->outer->budget,
               TICKS_PER_QUESTION + TICKS_PER_NODE * (uint64_t)images->values.size);
}

void inquiry_return_model(model *m, inquiry *q, model *found) {
  const term_map *images = &q->forth.images;
  for (uint32_t i = 0; i < images->values.size; i++) {
    term node = term_at(images->keys.members.at[i]);
    if (term_kind_of(q->outer->terms, node) == KIND_SYMBOL)
      model_set_number(m, node, model_number(found, images->values.at[i]));
    else if (term_kind_of(q->outer->terms, node) == KIND_FUNCTION)
      substitution_set(&q->back, images->values.at[i], node);
  }
  const interpretation *in = &found->functions;
  term_vec args = {0};
  vec_each(p, &in->points) {
    args.size = 0;
    for (uint32_t i = 0; i < term_arity(&q->scratch, p->call); i++)
      vec_push(&args, term_of_value(q->outer->terms, &point_arguments(in, p)[i],
                                    term_sort(&q->scratch, term_arg(&q->scratch, p->call, i))));
    term function = term_map_get(&q->back.images, term_callee(&q->scratch, p->call));
    model_set_call(m, term_call(q->outer->terms, function, args.at),
                   point_value(in, &q->scratch, p));
  }
  vec_free(&args);
}

outcome inquire(inquiry *q, term formula) {
  model_reset(&q->model);
  if (formula == TERM_FALSE || budget_stopped(q->outer->budget))
    return formula == TERM_FALSE ? OUTCOME_REFUTED : OUTCOME_OPEN;
  inquiry_begin(q);
  formula = substitute(&q->forth, formula);
  prepare_return(q);
  oracle o;
  oracle_init(&o, &q->setting, term_theories(&q->scratch, formula));
  oracle_assert(&o, formula);
  outcome result = oracle_ask(&o, NULL, 0);
  if (result == OUTCOME_MODEL)
    inquiry_return_model(&q->model, q, oracle_model(&o));
  oracle_free(&o);
  return result;
}

static domain_choice import_choice(inquiry *q, const domain_choice *choice) {
  domain_choice copy = {.domains = choice->domains, .has_predicates = choice->has_predicates};
  vec_each(t, &choice->terms)
    vec_push(&copy.terms, substitute(&q->forth, *t));
  vec_each(t, &choice->predicates)
    vec_push(&copy.predicates, substitute(&q->forth, *t));
  prepare_return(q);
  return copy;
}

static term finish(inquiry *q, domain_choice *copy, term value) {
  vec_free(&copy->terms);
  vec_free(&copy->predicates);
  term_vec conjuncts = {0};
  conjuncts_of(&conjuncts, &q->scratch, &(term_vec){&value, 1, 1});
  vec_each(t, &conjuncts)
    *t = substitute(&q->back, *t);
  value = term_and_in_order(q->outer->terms, &conjuncts);
  vec_free(&conjuncts);
  return value;
}

/* The vocabulary goes first, so that its terms keep their order in what is printed. */
static void begin_with(inquiry *q, const domain_choice *choice) {
  inquiry_begin(q);
  vec_each(t, &choice->terms)
    substitute(&q->forth, *t);
}

abstraction inquire_abstraction(inquiry *q, const domain_choice *choice, term formula) {
  begin_with(q, choice);
  formula = substitute(&q->forth, formula);
  domain_choice copy = import_choice(q, choice);
  abstraction result = abstraction_of(&q->setting, &copy, &(term_vec){&formula, 1, 1});
  result.formula = finish(q, &copy, result.formula);
  return result;
}

term inquire_widening(inquiry *q, const domain_choice *choice, term older, term newer) {
  begin_with(q, choice);
  older = substitute(&q->forth, older);
  newer = substitute(&q->forth, newer);
  domain_choice copy = import_choice(q, choice);
  return finish(q, &copy, widening_of(&q->setting, &copy, older, newer));
}
