#include "abstract/oracle.h"

#include <assert.h>

void oracle_init(oracle *o, const solver_setting *setting, unsigned theories) {
  *o = (oracle){.options = *setting->options, .setting = *setting};
  o->options.depth = ANY_DEPTH;
  if (o->options.engine == ENGINE_DILEMMA)
    o->options.engine = ENGINE_AUTO;
  o->setting.options = &o->options;
  combination_init(&o->engines, &o->setting, theories);
}

void oracle_init_silent(oracle *o, const solver_setting *setting, unsigned theories) {
  static const tracer silence = {0};
  solver_setting silent = *setting;
  silent.trace = &silence;
  oracle_init(o, &silent, theories);
}

void oracle_free(oracle *o) {
  combination_free(&o->engines);
  vec_free(&o->formulas);
  vec_free(&o->question);
}

void oracle_assert(oracle *o, term formula) {
  vec_push(&o->formulas, formula);
  combination_assert(&o->engines, formula);
}

outcome oracle_ask(oracle *o, const term *assumptions, uint32_t count) {
  o->question.size = 0;
  for (uint32_t i = 0; i < count; i++)
    vec_push(&o->question, assumptions[i]);
  o->setting.stats->questions++;
  outcome result = combination_check(&o->engines, &o->question);
  if (result != OUTCOME_MODEL)
    return result;
  model *m = oracle_model(o);
  bool checked = model_satisfies(m, &o->formulas) && model_satisfies(m, &o->question);
  assert(checked);
  return checked ? OUTCOME_MODEL : OUTCOME_OPEN;
}

unsigned theories_of(const term_table *tt, const term_vec *terms) {
  unsigned theories = 0;
  vec_each(t, terms)
    theories |= term_theories(tt, *t);
  return theories;
}
