#include "trail/problem.h"

#include <string.h>

void problem_init(problem *p, budget *b, statistics *stats) {
  *p = (problem){.budget = b, .stats = stats};
  circuit_init(&p->circuit, stats);
  trail_reset(&p->trail, b);
}

void problem_free(problem *p) {
  circuit_free(&p->circuit);
  trail_free(&p->trail);
  vec_free(&p->is_fact);
  vec_free(&p->scratch);
  vec_free(&p->values);
  rat_vec_free(&p->point);
}

static bool load_clause(problem *p, const circuit_clause *c) {
  p->scratch.size = 0;
  for (uint32_t i = 0; i < c->size; i++)
    vec_push(&p->scratch, circuit_literals(&p->circuit, c)[i]);
  return trail_add_clause(&p->trail, p->scratch.at, c->size, 0);
}

bool problem_load(problem *p) {
  circuit *c = &p->circuit;
  trail_extend(&p->trail, c->vars.size);
  vec_extend(&p->is_fact, c->vars.size);
  bool consistent = true;
  while (p->loaded < c->clauses.size)
    consistent &= load_clause(p, &c->clauses.at[p->loaded++]);
  p->scratch.size = 0;
  atoms_order(&p->scratch, &c->atoms);
  for (uint32_t i = 0; i < p->scratch.size; i += 2) {
    lit implication[] = {lit_not(p->scratch.at[i]), p->scratch.at[i + 1]};
    consistent &= trail_add_clause(&p->trail, implication, 2, 0);
  }
  return consistent;
}

bool problem_try_point(problem *p) {
  const circuit *c = &p->circuit;
  budget_spend(p->budget, (uint64_t)4 * c->vars.size + c->clauses.size);
  rat_vec_extend(&p->point, c->atoms.unknowns);
  vec_extend(&p->values, p->trail.values.size);
  memcpy(p->values.at, p->trail.values.at, p->trail.values.size);
  circuit_evaluate(p->values.at, c, p->point.at);
  vec_each(asserted, &c->clauses) {
    if (asserted->trigger == LIT_TRUE && !circuit_clause_holds(c, asserted, p->values.at))
      return false;
  }
  return true;
}
