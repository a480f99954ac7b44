#include "dilemma/dive.h"

#include "dilemma/closure.h"

enum { IDLE_APPEAL = 4 };

/* Best is a literal that forces nothing, then one that the solution satisfies, then a Boolean. */
static unsigned appeal(const problem *p, lit l) {
  if (trail_value(&p->trail, l) != IS_OPEN)
    return 0;
  return p->circuit.idle.at[l]    ? IDLE_APPEAL
         : problem_suggests(p, l) ? 3
                                  : 1 + (p->circuit.vars.at[lit_var(l)].kind == VAR_INPUT);
}

static lit best_literal(const problem *p, const circuit_clause *c) {
  const lit *lits = circuit_literals(&p->circuit, c);
  lit best = lits[0];
  for (uint32_t i = 1; i < c->size; i++)
    best = appeal(p, lits[i]) > appeal(p, best) ? lits[i] : best;
  return best;
}

/* Decides the literal, or failing that its negation. */
static bool try_either(trail *t, lit l) {
  uint32_t level = trail_level(t);
  trail_decide(t, l);
  if (trail_propagate(t))
    return true;
  trail_backtrack(t, level);
  trail_decide(t, lit_not(l));
  return trail_propagate(t);
}

/* Going backwards meets a gate's users before its rules, so one pass does nearly all. */
static bool satisfy_clauses(problem *p, bool idle_ones_too) {
  budget_spend(p->budget, p->circuit.clauses.size);
  for (uint32_t id = p->circuit.clauses.size; id-- > 0;) {
    const circuit_clause *c = &p->circuit.clauses.at[id];
    while (problem_is_pending(p, c)) {
      lit l = best_literal(p, c);
      if (!idle_ones_too && appeal(p, l) == IDLE_APPEAL)
        break;
      if (budget_exhausted(p->budget) || !try_either(&p->trail, l))
        return false;
    }
  }
  return true;
}

/* A leaf that matters with both values is the condition of a branch, and the solution picks it. */
static bool follow_conditions(problem *p) {
  budget_spend(p->budget, p->circuit.atoms.atoms.size);
  vec_each(a, &p->circuit.atoms.atoms) {
    if (trail_value(&p->trail, a->leaf) == IS_OPEN && circuit_needs_both(&p->circuit, a->leaf) &&
        !try_either(&p->trail, lit_not_if(a->leaf, !problem_suggests(p, a->leaf))))
      return false;
  }
  return true;
}

bool dive(global_rules *g) {
  problem *p = g->writer->problem;
  uint32_t floor = trail_level(&p->trail);
  if (closure_try_point(p)) /* conditions that follow any other point may break a congruence */
    return true;
  bool consistent = follow_conditions(p);
  for (uint32_t before = 0; consistent && before != p->trail.lits.size;) {
    before = p->trail.lits.size;
    consistent = satisfy_clauses(p, false) && satisfy_clauses(p, true);
  }
  case_result result = consistent ? global_check_with(g, NO_LIT) : CASE_BOTTOM;
  bool found = result == CASE_MODEL || (result == CASE_OPEN && closure_try_point(p));
  trail_backtrack(&p->trail, floor);
  return found;
}
