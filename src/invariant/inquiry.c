#include "invariant/inquiry.h"

enum { TICKS_PER_QUESTION = 3000, TICKS_PER_NODE = 60 };

void inquiry_init(inquiry *q, const solver_setting *setting) {
  *q = (inquiry){.outer = setting, .setting = *setting, .model.terms = setting->terms};
  q->setting.terms = &q->scratch;
  q->forth = (substitution){.terms = &q->scratch, .source = setting->terms};
}

void inquiry_free(inquiry *q) {
  term_table_free(&q->scratch);
  substitution_free(&q->forth);
  term_map_free(&q->functions);
  model_free(&q->model);
}

void inquiry_begin(inquiry *q) {
  term_table_free(&q->scratch);
  term_table_init(&q->scratch);
  substitution_clear(&q->forth);
}

void inquiry_return_model(model *m, inquiry *q, model *found) {
  const term_map *images = &q->forth.images;
  term_map_clear(&q->functions);
  for (uint32_t i = 0; i < images->values.size; i++) {
    term node = term_at(images->keys.members.at[i]);
    if (term_kind_of(q->outer->terms, node) == KIND_SYMBOL)
      model_set_number(m, node, model_number(found, images->values.at[i]));
    else if (term_kind_of(q->outer->terms, node) == KIND_FUNCTION)
      term_map_set(&q->functions, images->values.at[i], node);
  }
  const interpretation *in = &found->functions;
  term_vec args = {0};
  vec_each(p, &in->points) {
    args.size = 0;
    for (uint32_t i = 0; i < term_arity(&q->scratch, p->call); i++)
      vec_push(&args, term_of_value(q->outer->terms, &point_arguments(in, p)[i],
                                    term_sort(&q->scratch, term_arg(&q->scratch, p->call, i))));
    term function = term_map_get(&q->functions, term_callee(&q->scratch, p->call));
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
  budget_spend(q->outer->budget,
               TICKS_PER_QUESTION + TICKS_PER_NODE * (uint64_t)q->scratch.nodes.size);
  oracle o;
  oracle_init_silent(&o, &q->setting, term_theories(&q->scratch, formula));
  oracle_assert(&o, formula);
  outcome result = oracle_ask(&o, NULL, 0);
  if (result == OUTCOME_MODEL)
    inquiry_return_model(&q->model, q, oracle_model(&o));
  oracle_free(&o);
  return result;
}
