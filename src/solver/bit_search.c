#include "solver/bit_search.h"

void bit_search_free(bit_search *s) {
  if (s->blaster)
    blaster_free(s->blaster);
  if (s->simplifier)
    simplifier_free(s->simplifier);
  model_free(&s->model);
}

/* Returns false if the budget stops first. */
static bool pass_assertions(bit_search *s) {
  const term_vec *all = &s->problem->assertions;
  if (s->assertions == all->size)
    return true;
  term_vec simplified = {0};
  bool finished = simplifier_add(&simplified, s->simplifier, &all->at[s->assertions],
                                 all->size - s->assertions);
  if (finished)
    s->assertions = all->size;
  vec_each(formula, &simplified)
    blaster_assert(s->blaster, *formula);
  vec_free(&simplified);
  return finished;
}

static void pass_facts(bit_search *s) {
  const circuit *c = &s->problem->circuit;
  for (; s->clauses < c->clauses.size && !budget_stopped(s->problem->budget); s->clauses++) {
    const circuit_clause *lemma = &c->clauses.at[s->clauses];
    if (lemma->trigger != NEVER_OBLIGES)
      continue;
    term fact = decode_clause(s->decoder, circuit_literals(c, lemma), lemma->size);
    fact = simplifier_translate(s->simplifier, fact);
    if (fact != NO_TERM)
      blaster_suggest(s->blaster, fact);
  }
}

outcome bit_search_run(bit_search *s) {
  problem *p = s->problem;
  if (!s->blaster) {
    s->model.terms = p->encoder.terms;
    s->simplifier = simplifier_new(p->encoder.terms, p->budget, p->stats);
    s->blaster = blaster_new(p->encoder.terms, p->budget, p->stats);
  }
  if (p->trail.refuted)
    return OUTCOME_REFUTED;
  if (!pass_assertions(s))
    return OUTCOME_OPEN;
  pass_facts(s);
  outcome result = blaster_run(s->blaster, &s->model);
  if (result != OUTCOME_MODEL)
    return result;
  model_reset(&p->model);
  simplifier_extend_model(&p->model, s->simplifier, &s->model);
  return OUTCOME_MODEL;
}
