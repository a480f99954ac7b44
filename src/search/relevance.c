#include "search/relevance.h"

/* A variable with more obligations is seldom irrelevant, and costs too much to ask about. */
enum { MAX_OBLIGATIONS = 24 };

void relevance_free(relevance *r) {
  vec_free(&r->starts);
  vec_free(&r->clauses);
  vec_free(&r->skipped);
}

void relevance_list(relevance *r, const problem *p) {
  const circuit *c = &p->circuit;
  r->starts.size = 0;
  vec_extend(&r->starts, (size_t)c->vars.size + 1);
  vec_each(clause, &c->clauses) {
    for (uint32_t i = 0; circuit_obliges(c, clause) && i < clause->size; i++)
      r->starts.at[lit_var(circuit_literals(c, clause)[i])]++;
  }
  for (uint32_t var = 1; var < r->starts.size; var++)
    r->starts.at[var] += r->starts.at[var - 1];
  vec_extend(&r->clauses, vec_last(&r->starts));
  for (uint32_t id = c->clauses.size; id-- > 0;) {
    const circuit_clause *clause = &c->clauses.at[id];
    for (uint32_t i = 0; circuit_obliges(c, clause) && i < clause->size; i++)
      r->clauses.at[--r->starts.at[lit_var(circuit_literals(c, clause)[i])]] = id;
  }
  budget_spend(p->budget, c->literals.size);
}

bool relevance_skips(relevance *r, const problem *p, uint32_t var) {
  if (var + 1 >= r->starts.size || r->starts.at[var + 1] - r->starts.at[var] > MAX_OBLIGATIONS)
    return false;
  for (uint32_t i = r->starts.at[var]; i < r->starts.at[var + 1]; i++) {
    budget_spend(p->budget, 1);
    if (!problem_satisfies(p, &p->circuit.clauses.at[r->clauses.at[i]]))
      return false;
  }
  if (trail_level(&p->trail) > 0)
    vec_push(&r->skipped, (skipped_variable){var, trail_level(&p->trail)});
  return true;
}

void relevance_backtrack(relevance *r, order *o, uint32_t level) {
  while (r->skipped.size && vec_last(&r->skipped).level > level)
    order_insert(o, vec_pop(&r->skipped).var);
}
