#include "solver/bit_search.h"

void bit_search_free(bit_search *s) {
  if (s->blaster)
    blaster_free(s->blaster);
  if (s->simplifier)
    simplifier_free(s->simplifier);
  expedition_free(s->expedition);
  vec_free(&s->batch);
  vec_free(&s->simplified);
  model_free(&s->model);
  numbering_free(&s->guarded);
  vec_free(&s->switches);
  vec_free(&s->assumed);
}

static term *switch_of(bit_search *s, term formula) {
  uint32_t number = numbering_add(&s->guarded, formula);
  if (number == s->switches.size)
    vec_push(&s->switches, NO_TERM);
  return &s->switches.at[number];
}

/* A compound formula that is no longer assumed was most likely popped, and would only burden the
 * search. */
static void switch_off_leftovers(bit_search *s) {
  const term_vec *wanted = &s->problem->assumptions;
  vec_sort(&s->assumed, u32_compare);
  term_vec kept = {0};
  vec_each(formula, wanted)
    vec_push(&kept, *formula);
  vec_sort(&kept, u32_compare);
  uint32_t next = 0;
  vec_each(formula, &s->assumed) {
    while (next < kept.size && kept.at[next] < *formula)
      next++;
    term *toggle = switch_of(s, *formula);
    if ((next == kept.size || kept.at[next] != *formula) && *toggle != NO_TERM &&
        term_arity(s->model.terms, *formula)) {
      vec_push(&s->batch, term_not(*toggle));
      *toggle = NO_TERM;
    }
  }
  vec_free(&s->assumed);
  s->assumed = kept;
}

static void pass_assumptions(bit_search *s) {
  term_table *tt = s->problem->encoder.terms;
  expedition_free(s->expedition);
  s->expedition = NULL;
  switch_off_leftovers(s);
  term_vec on = {0};
  vec_each(formula, &s->problem->assumptions) {
    term *toggle = switch_of(s, *formula);
    if (*toggle == NO_TERM) {
      *toggle = simplifier_switch(s->simplifier);
      vec_push(&s->batch, term_or(tt, (term[]){term_not(*toggle), *formula}, 2));
    }
    vec_push(&on, *toggle);
  }
  blaster_assume(s->blaster, &on);
  vec_free(&on);
  s->is_current = true;
}

/* Returns false if the budget stops first. */
static bool pass_assertions(bit_search *s) {
  const term_vec *all = &s->problem->assertions;
  while (s->assertions < all->size)
    vec_push(&s->batch, all->at[s->assertions++]);
  if (!s->batch.size)
    return true;
  uint32_t known = s->simplified.size;
  bool finished = simplifier_add(&s->simplified, s->simplifier, s->batch.at, s->batch.size);
  if (finished)
    s->batch.size = 0;
  while (known < s->simplified.size)
    blaster_assert(s->blaster, s->simplified.at[known++]);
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

static bool extend_model(bit_search *s) {
  model_reset(&s->problem->model);
  return simplifier_extend_model(&s->problem->model, s->simplifier, &s->model);
}

outcome bit_search_run(bit_search *s) {
  problem *p = s->problem;
  if (!s->blaster) {
    s->model.terms = p->encoder.terms;
    s->simplifier = simplifier_new(p->encoder.terms, p->budget, p->stats);
    s->blaster = blaster_new(p->encoder.terms, p->budget, p->stats);
    blaster_diversify(s->blaster, s->style);
  }
  if (p->trail.refuted)
    return OUTCOME_REFUTED;
  if (!s->is_current)
    pass_assumptions(s);
  if (!pass_assertions(s))
    return OUTCOME_OPEN;
  pass_facts(s);
  outcome result = blaster_run(s->blaster, &s->model);
  vec_each(position, blaster_core(s->blaster))
    vec_push(&p->core, *position);
  if (result != OUTCOME_MODEL)
    return result;
  return extend_model(s) ? OUTCOME_MODEL : OUTCOME_OPEN;
}

static void plan_expedition(bit_search *s) {
  problem *p = s->problem;
  term_vec formulas = {0};
  vec_copy(&formulas, &s->simplified);
  vec_each(formula, &p->assumptions)
    vec_push(&formulas, *switch_of(s, *formula));
  s->expedition =
      expedition_new(p->encoder.terms, &formulas, p->budget, p->stats, s->style, s->style % 4 == 1);
  vec_free(&formulas);
}

bool bit_search_climb(bit_search *s, uint64_t ticks) {
  if (!s->is_current || s->batch.size)
    return false;
  if (!s->expedition)
    plan_expedition(s);
  return expedition_run(s->expedition, &s->model, ticks) && extend_model(s);
}
