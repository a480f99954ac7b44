#include "solver/combination.h"

static bool is_mixed(const combination *c) { return c->theories == BOTH_THEORIES; }

void combination_init(combination *c, const solver_setting *setting, unsigned theories) {
  c->setting = setting;
  c->theories = theories;
  c->purifier.terms = c->purifier.originals.terms = setting->terms;
  ackermann_init(&c->ackermann, setting->terms);
  solver_setting inner = *setting;
  inner.trace = &c->trace;
  if (is_mixed(c))
    instance_init(&c->words.instance, &inner);
  instance_init(&c->leader.instance, &inner);
}

static void party_free(party *s) {
  instance_free(&s->instance);
  numbering_free(&s->nodes);
}

void combination_free(combination *c) {
  party_free(&c->leader);
  party_free(&c->words);
  ackermann_free(&c->ackermann);
  vec_free(&c->lemmas);
  purifier_free(&c->purifier);
  vec_free(&c->shared);
  vec_free(&c->assumptions);
  vec_free(&c->choices);
  vec_free(&c->premises);
  vec_free(&c->stack);
}

/* Formulas */

static void note_nodes(combination *c, party *s, term formula) {
  const term_table *tt = c->setting->terms;
  const party *other = s == &c->words ? &c->leader : &c->words;
  vec_push(&c->stack, formula);
  while (c->stack.size) {
    term t = term_at(term_index(vec_pop(&c->stack)));
    if (numbering_has(&s->nodes, term_index(t)))
      continue;
    numbering_add(&s->nodes, term_index(t));
    if (term_kind_of(tt, t) == KIND_SYMBOL && numbering_has(&other->nodes, term_index(t)))
      vec_push(&c->shared, t);
    for (uint32_t i = 0; i < term_arity(tt, t); i++)
      vec_push(&c->stack, term_arg(tt, t, i));
  }
}

static void assert_pure(combination *c, term formula) {
  party *s = term_theories(c->setting->terms, formula) == THEORY_WORDS ? &c->words : &c->leader;
  note_nodes(c, s, formula);
  problem_assert(&s->instance.problem, formula);
}

static term strip_calls(combination *c, term formula) {
  return c->theories & THEORY_WORDS ? ackermann_strip(&c->ackermann, formula) : formula;
}

void combination_assert(combination *c, term formula) {
  formula = strip_calls(c, formula);
  if (is_mixed(c))
    assert_pure(c, purify(&c->purifier, formula));
  else
    problem_assert(&c->leader.instance.problem, formula);
}

static void prepare_assumptions(combination *c, const term_vec *assumptions) {
  c->assumptions.size = 0;
  vec_each(formula, assumptions) {
    term pure = strip_calls(c, *formula);
    if (is_mixed(c)) {
      pure = purify_for_numbers(&c->purifier, pure);
      note_nodes(c, &c->leader, pure);
    }
    vec_push(&c->assumptions, pure);
  }
}

static void assert_definitions(combination *c) {
  vec_each(definition, &c->purifier.definitions)
    assert_pure(c, *definition);
  c->purifier.definitions.size = 0;
}

/* Events */

static term restore(combination *c, term t) {
  if (is_mixed(c))
    t = substitute(&c->purifier.originals, t);
  return c->ackermann.stand_ins.values.size ? substitute(&c->ackermann.originals, t) : t;
}

static void forward_event(void *listener, const trace_event *event) {
  combination *c = listener;
  trace_event restored = *event;
  if (event->subject != NO_TERM)
    restored.subject = restore(c, event->subject);
  c->premises.size = 0;
  for (uint32_t i = 0; i < event->premise_count; i++) {
    term premise = restore(c, event->premises[i]);
    if (premise != TERM_TRUE)
      vec_push(&c->premises, premise);
  }
  restored.premises = c->premises.at;
  restored.premise_count = c->premises.size;
  c->setting->trace->event(c->setting->trace->listener, &restored);
}

static void tell(combination *c, trace_kind kind, const term_vec *conjuncts) {
  if (!c->trace.event)
    return;
  term subject = conjuncts ? term_and(c->setting->terms, conjuncts->at, conjuncts->size) : NO_TERM;
  forward_event(c, &(trace_event){.kind = kind, .subject = subject});
}

/* Checks */

/* To a listener, this is a dilemma of which one case is looked at. */
static outcome check_words(combination *c) {
  c->choices.size = 0;
  vec_each(symbol, &c->shared) {
    bool holds = model_holds(&c->leader.instance.problem.model, *symbol);
    vec_push(&c->choices, term_not_if(*symbol, !holds));
  }
  tell(c, TRACE_SPLIT, &c->choices);
  tell(c, TRACE_CASE, &c->choices);
  outcome result = instance_check(&c->words.instance, &c->choices);
  tell(c, TRACE_END, NULL);
  tell(c, TRACE_END, NULL);
  return result;
}

static void forbid_core(combination *c) {
  vec_each(position, &c->words.instance.problem.core)
    vec_push(&c->stack, term_not(c->choices.at[*position]));
  problem_assert(&c->leader.instance.problem,
                 term_or(c->setting->terms, c->stack.at, c->stack.size));
  c->stack.size = 0;
}

static void merge_models(combination *c) {
  model *whole = &c->leader.instance.problem.model, *part = &c->words.instance.problem.model;
  const term_table *tt = c->setting->terms;
  vec_each(index, &c->words.nodes.members) {
    term t = term_at(*index);
    if (term_kind_of(tt, t) == KIND_SYMBOL)
      model_set_number(whole, t, model_number(part, t));
  }
}

static outcome check_parties(combination *c) {
  assert_definitions(c);
  for (;;) {
    outcome result = instance_check(&c->leader.instance, &c->assumptions);
    if (result != OUTCOME_MODEL || !is_mixed(c))
      return result;
    result = check_words(c);
    if (result == OUTCOME_MODEL)
      merge_models(c);
    if (result != OUTCOME_REFUTED)
      return result;
    forbid_core(c);
  }
}

/* Returns whether the model has needed a lemma. */
static bool refine_functions(combination *c) {
  c->lemmas.size = 0;
  ackermann_complete(&c->lemmas, &c->ackermann, &c->leader.instance.problem.model,
                     &c->leader.nodes);
  budget_spend(c->setting->budget, 20 * (uint64_t)c->ackermann.stand_ins.values.size);
  c->setting->stats->congruence_lemmas += c->lemmas.size;
  vec_each(lemma, &c->lemmas)
    combination_assert(c, *lemma);
  return c->lemmas.size > 0;
}

outcome combination_check(combination *c, const term_vec *assumptions) {
  c->trace = (tracer){.event = c->setting->trace->event ? forward_event : NULL, .listener = c};
  prepare_assumptions(c, assumptions);
  outcome result;
  do
    result = check_parties(c);
  while (result == OUTCOME_MODEL && refine_functions(c));
  return result;
}
