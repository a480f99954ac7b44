#include "abstract/above.h"

#include "dilemma/cases.h"

/* The engine takes one theory at a time, and so no conjunct that has the other. The cases
 * do not say that calls with equal arguments agree. */
static case_tree find_cases(const vocabulary *v, const term_vec *conjuncts, unsigned theory,
                            above_effort effort) {
  instance in = {0};
  instance_init(&in, v->setting);
  problem *p = &in.problem;
  vec_each(e, &v->nodes.entries)
    encoder_pin(&p->encoder, e->node);
  vec_each(t, conjuncts) {
    if (problem_takes(v->setting->terms, *t, theory))
      problem_assert(p, *t);
  }
  dilemma_restart(&in.engines.dilemma, in.options->depth, in.options->seed);
  case_tree tree = {TERM_TRUE, false};
  if (problem_encode(p))
    tree = cases_of(&in.engines.dilemma, effort.rounds, effort.splits);
  tree.is_exact &= p->assertions.size == conjuncts->size;
  vec_each(t, conjuncts)
    tree.is_exact &= !term_has_calls(v->setting->terms, *t);
  instance_free(&in);
  return tree;
}

/* Half the time is kept for the second step, without which the first has no result. */
static bool assert_cases(oracle *o, const vocabulary *v, const term_vec *formulas,
                         above_effort effort) {
  budget *b = v->setting->budget;
  term_vec conjuncts = {0};
  conjuncts_of(&conjuncts, v->setting->terms, formulas);
  unsigned theories = theories_of(v->setting->terms, formulas);
  bool is_exact = true;
  for (unsigned theory = THEORY_NUMBERS; theory <= THEORY_WORDS; theory++) {
    if (!((theories ? theories : THEORY_NUMBERS) & theory))
      continue;
    budget_limits outer = budget_limit(b, effort.ticks, 0.5);
    case_tree tree = find_cases(v, &conjuncts, theory, effort);
    budget_unlimit(b, outer);
    oracle_assert(o, tree.formula);
    is_exact &= tree.is_exact;
  }
  vec_free(&conjuncts);
  return is_exact;
}

bool above_close(gap *g, const term_vec *formulas, above_effort effort) {
  const vocabulary *v = g->vocabulary;
  oracle o;
  oracle_init_silent(&o, v->setting,
                     vocabulary_theories(v) | theories_of(v->setting->terms, formulas));
  bool is_exact = assert_cases(&o, v, formulas, effort);
  budget_limits outer = budget_limit(v->setting->budget, effort.ticks, 1);
  bool closed = gap_close(g, &o, true);
  budget_unlimit(v->setting->budget, outer);
  oracle_free(&o);
  return g->is_bottom || (closed && is_exact);
}
