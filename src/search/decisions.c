#include "search/decisions.h"

#include "search/intake.h"

/* How far below a gate, and how wide, its inputs are asked for its phase. */
enum { PHASE_DEPTH = 2, PHASE_ARITY = 16 };

void search_backtrack(search *s, uint32_t level) {
  trail *t = &s->problem->trail;
  if (level >= trail_level(t))
    return;
  for (uint32_t i = t->levels.at[level]; i < t->lits.size; i++) {
    uint32_t var = lit_var(t->lits.at[i]);
    s->phases.at[var] = !lit_negated(t->lits.at[i]);
    if (search_needs(s, var))
      order_insert(&s->order, var);
  }
  relevance_backtrack(&s->relevance, &s->order, level);
  budget_spend(t->budget, t->lits.size - t->levels.at[level]);
  leaves_backtrack(&s->leaves, t, level);
}

/* Whether the literal holds as things stand. An open leaf follows the theory's solution, a Boolean
 * its indicator, and a small conjunction its inputs, so that deciding it that way costs little
 * repair. Other variables keep their last value. */
static bool holds_now(const search *s, lit l, unsigned depth) {
  const problem *p = s->problem;
  theory *th = leaves_owner(&s->leaves, l);
  if (trail_value(&p->trail, l) != IS_OPEN)
    return trail_value(&p->trail, l) == IS_TRUE;
  if (th && th == s->leaves.theories[FOR_ARITHMETIC])
    return th->methods->satisfies(th, atoms_find(th->atoms, l)) != lit_negated(l);
  lit is_zero = lit_var(l) < p->indicators.size ? p->indicators.at[lit_var(l)] : 0;
  if (is_zero && leaves_owner(&s->leaves, is_zero))
    return holds_now(s, is_zero, 0) == lit_negated(l);
  const variable *v = &p->circuit.vars.at[lit_var(l)];
  if (v->kind != VAR_AND || v->arity > PHASE_ARITY || depth == 0)
    return s->phases.at[lit_var(l)] != lit_negated(l);
  uint32_t i = 0;
  while (i < v->arity && holds_now(s, p->circuit.inputs.at[v->first_input + i], depth - 1))
    i++;
  budget_spend(p->budget, 1 + i);
  return (i == v->arity) != lit_negated(l);
}

bool search_decide(search *s) {
  problem *p = s->problem;
  while (s->order.heap.size) {
    uint32_t var = order_pop(&s->order);
    budget_spend(p->budget, 4);
    if (trail_value(&p->trail, lit_of(var)) == IS_OPEN &&
        (s->extra.at[var] || !relevance_skips(&s->relevance, p, var))) {
      trail_decide(&p->trail, lit_not_if(lit_of(var), !holds_now(s, lit_of(var), PHASE_DEPTH)));
      p->stats->decisions++;
      return true;
    }
  }
  return false;
}
