#include "abstract/optimiser.h"

#include "abstract/abstraction.h"

static bool is_numeric(const oracle *o, const objective *goal) {
  return sort_is_numeric(term_sort(o->setting.terms, goal->subject));
}

/* The objectives do not bear on each other, but share their samples. From above alone, a bound need
 * not be the best, so the gap is then closed bilaterally. Only the first objectives get that pass.
 */
static outcome optimise_together(objective *first, uint32_t count, oracle *o, const vocabulary *v,
                                 bool is_first) {
  gap g = {.vocabulary = v};
  for (const objective *goal = first; goal != first + count; goal++)
    (is_numeric(o, goal) ? real_objective_factor
                         : word_objective_factor)(&g.factors, v, goal->subject, goal->is_least);
  bool closed = (is_first && abstraction_close(&g, o)) || gap_close(&g, o, true);
  for (uint32_t i = 0; closed && !g.is_bottom && i < count; i++)
    first[i].result = (is_numeric(o, &first[i]) ? real_optimum : word_optimum)(&g.factors.at[i]);
  outcome result = g.is_bottom ? OUTCOME_REFUTED : closed ? OUTCOME_MODEL : OUTCOME_OPEN;
  gap_free(&g);
  return result;
}

static bool commit_to(oracle *o, const objective *goal) {
  if (goal->result.kind == OPTIMUM_ATTAINED)
    oracle_assert(o, term_equal(o->setting.terms, goal->subject, goal->result.value));
  return goal->result.kind == OPTIMUM_ATTAINED;
}

outcome optimise(objective_vec *objectives, model *m, const solver_setting *setting,
                 const term_vec *formulas) {
  term_vec subjects = {0};
  vec_each(goal, objectives) {
    goal->result = (optimum){OPTIMUM_UNKNOWN, NO_TERM};
    vec_push(&subjects, goal->subject);
  }
  vocabulary v;
  vocabulary_init(&v, setting, &subjects);
  oracle o;
  oracle_init(&o, setting, vocabulary_theories(&v) | theories_of(setting->terms, formulas));
  vec_each(formula, formulas)
    oracle_assert(&o, *formula);
  uint32_t step = setting->options->priority == PRIORITY_BOX ? objectives->size : 1;
  outcome result = OUTCOME_MODEL;
  for (uint32_t i = 0; result == OUTCOME_MODEL && i < objectives->size; i += step) {
    result = optimise_together(&objectives->at[i], step, &o, &v, i == 0);
    if (!commit_to(&o, &objectives->at[i]))
      break;
  }
  if (result == OUTCOME_MODEL)
    result = oracle_ask(&o, NULL, 0);
  if (result == OUTCOME_MODEL)
    model_copy(m, oracle_model(&o));
  oracle_free(&o);
  vocabulary_free(&v);
  vec_free(&subjects);
  return result;
}
