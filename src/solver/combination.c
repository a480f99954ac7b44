#include "solver/combination.h"

void combination_init(combination *c, const solver_setting *setting, bool is_mixed) {
  c->setting = setting;
  c->is_mixed = is_mixed;
  c->purifier.terms = setting->terms;
  solver_setting inner = *setting;
  if (is_mixed) {
    inner.trace = &c->trace;
    instance_init(&c->words.instance, &inner);
  }
  instance_init(&c->leader.instance, &inner);
}

static void party_free(party *s) {
  instance_free(&s->instance);
  numbering_free(&s->nodes);
}

void combination_free(combination *c) {
  party_free(&c->leader);
  party_free(&c->words);
  purifier_free(&c->purifier);
  vec_free(&c->shared);
  vec_free(&c->assumptions);
  vec_free(&c->choices);
  vec_free(&c->premises);
  vec_free(&c->stack);
}

bool combination_has_words(const combination *c) {
  return c->is_mixed || c->leader.instance.problem.theories & THEORY_WORDS;
}

bool combination_accepts(const combination *c, unsigned theories) {
  return c->is_mixed || (theories | c->leader.instance.problem.theories) != BOTH_THEORIES;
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

void combination_assert(combination *c, term formula) {
  if (c->is_mixed)
    assert_pure(c, purify(&c->purifier, formula));
  else
    problem_assert(&c->leader.instance.problem, formula);
}

static void purify_assumptions(combination *c, const term_vec *assumptions) {
  c->assumptions.size = 0;
  vec_each(formula, assumptions) {
    term pure = purify_for_reals(&c->purifier, *formula);
    vec_push(&c->assumptions, pure);
    note_nodes(c, &c->leader, pure);
  }
  vec_each(definition, &c->purifier.definitions)
    assert_pure(c, *definition);
  c->purifier.definitions.size = 0;
}

/* Events */

static void forward_event(void *listener, const trace_event *event) {
  combination *c = listener;
  trace_event restored = *event;
  if (event->subject != NO_TERM)
    restored.subject = purifier_restore(&c->purifier, event->subject);
  c->premises.size = 0;
  for (uint32_t i = 0; i < event->premise_count; i++) {
    term premise = purifier_restore(&c->purifier, event->premises[i]);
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

outcome combination_check(combination *c, const term_vec *assumptions) {
  if (!c->is_mixed)
    return instance_check(&c->leader.instance, assumptions);
  c->trace = (tracer){.event = c->setting->trace->event ? forward_event : NULL, .listener = c};
  purify_assumptions(c, assumptions);
  for (;;) {
    outcome result = instance_check(&c->leader.instance, &c->assumptions);
    if (result != OUTCOME_MODEL)
      return result;
    result = check_words(c);
    if (result == OUTCOME_MODEL)
      merge_models(c);
    if (result != OUTCOME_REFUTED)
      return result;
    forbid_core(c);
  }
}
