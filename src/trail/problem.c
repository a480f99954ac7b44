#include "trail/problem.h"

#include <string.h>

void problem_init(problem *p, term_table *terms, budget *b, statistics *stats) {
  *p = (problem){.model.terms = terms, .budget = b, .stats = stats};
  p->encoder = (encoder){.terms = terms, .circuit = &p->circuit, .budget = b};
  circuit_init(&p->circuit, stats);
  trail_reset(&p->trail, b);
}

void problem_free(problem *p) {
  vec_free(&p->assertions);
  vec_free(&p->assumptions);
  vec_free(&p->assumed);
  vec_free(&p->core);
  encoder_free(&p->encoder);
  circuit_free(&p->circuit);
  trail_free(&p->trail);
  vec_free(&p->is_fact);
  vec_free(&p->indicators);
  vec_free(&p->scratch);
  vec_free(&p->values);
  rat_vec_free(&p->point);
  model_free(&p->model);
}

void problem_assert(problem *p, term formula) {
  vec_push(&p->assertions, formula);
  p->theories |= term_theories(p->encoder.terms, formula);
}

void problem_set_assumptions(problem *p, const term *formulas, uint32_t count) {
  p->assumptions.size = p->assumed.size = p->core.size = 0;
  for (uint32_t i = 0; i < count; i++) {
    vec_push(&p->assumptions, formulas[i]);
    p->theories |= term_theories(p->encoder.terms, formulas[i]);
  }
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

bool problem_encode_formulas(problem *p, const term *formulas, uint32_t count) {
  bool finished = encoder_assert(&p->encoder, formulas, count);
  problem_load(p);
  return finished;
}

/* The assertions go first, so that their definitions simplify the assumptions too. */
bool problem_encode(problem *p) {
  uint32_t first = p->encoded, count = p->assertions.size - first;
  p->encoded += count;
  if (!encoder_assert(&p->encoder, count ? &p->assertions.at[first] : NULL, count))
    return false;
  while (p->assumed.size < p->assumptions.size) {
    lit l = encoder_assume(&p->encoder, p->assumptions.at[p->assumed.size]);
    if (l == NO_LIT)
      return false;
    vec_push(&p->assumed, l);
  }
  return problem_encode_formulas(p, NULL, 0);
}

bool problem_has_pending(const problem *p) {
  budget_spend(p->budget, p->circuit.clauses.size);
  vec_each(c, &p->circuit.clauses) {
    if (problem_is_pending(p, c))
      return true;
  }
  return false;
}

bool problem_point_is_whole(const problem *p) {
  const atom_table *atoms = &p->circuit.atoms;
  for (uint32_t unknown = 0; unknown < atoms->integers.size; unknown++)
    if (atoms_is_integer(atoms, unknown) && !rat_is_integer(&p->point.at[unknown]))
      return false;
  return true;
}

bool problem_try_point(problem *p) {
  const circuit *c = &p->circuit;
  budget_spend(p->budget, (uint64_t)4 * c->vars.size + c->clauses.size);
  rat_vec_extend(&p->point, c->atoms.unknowns);
  vec_extend(&p->values, p->trail.values.size);
  memcpy(p->values.at, p->trail.values.at, p->trail.values.size);
  circuit_evaluate(p->values.at, c, p->point.at);
  if (!problem_point_is_whole(p))
    return false;
  vec_each(asserted, &c->clauses) {
    if (asserted->trigger == LIT_TRUE && !circuit_clause_holds(c, asserted, p->values.at))
      return false;
  }
  vec_each(l, &p->assumed) {
    if (p->values.at[*l] != IS_TRUE)
      return false;
  }
  /* The point may give an opaque word a value that its arguments do not. */
  model_reset(&p->model);
  encoder_fill_model(&p->model, &p->encoder, p->values.at, p->point.at);
  budget_spend(p->budget, (uint64_t)4 * p->encoder.nodes.size);
  return model_satisfies(&p->model, &p->assertions) && model_satisfies(&p->model, &p->assumptions);
}
