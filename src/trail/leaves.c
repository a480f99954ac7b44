#include "trail/leaves.h"

#include <assert.h>

void leaves_free(leaf_rules *rules) {
  for (theory_slot slot = 0; slot < THEORY_SLOTS; slot++)
    if (rules->theories[slot])
      rules->theories[slot]->methods->release(rules->theories[slot]);
  vec_free(&rules->attached);
  vec_free(&rules->implied);
  *rules = (leaf_rules){0};
}

static void reach_level(leaf_rules *rules, uint32_t level) {
  for (; rules->level < level; rules->level++)
    for (theory_slot slot = 0; slot < THEORY_SLOTS; slot++)
      if (rules->theories[slot])
        rules->theories[slot]->methods->push(rules->theories[slot]);
}

static void send_leaves(leaf_rules *rules, const trail *t) {
  for (; rules->sent < t->lits.size; rules->sent++) {
    lit l = t->lits.at[rules->sent];
    theory *th = leaves_owner(rules, l);
    if (!th)
      continue;
    reach_level(rules, trail_level_of(t, l));
    th->methods->assume(th, l);
  }
  reach_level(rules, trail_level(t));
}

void leaves_attach(leaf_rules *rules, const trail *t, theory_slot slot, uint32_t index, lit l) {
  theory *th = rules->theories[slot];
  if (leaves_owner(rules, l))
    return;
  assert(trail_level(t) == 0 || trail_value(t, l) == IS_OPEN);
  send_leaves(rules, t);
  vec_extend(&rules->attached, lit_var(l) + 1);
  rules->attached.at[lit_var(l)] = (uint8_t)(slot + 1);
  th->methods->attach(th, index);
  if (trail_value(t, l) != IS_OPEN)
    th->methods->assume(th, lit_not_if(l, trail_value(t, l) == IS_FALSE));
}

static verdict check_theory(theory *th, trail *t) {
  t->conflict.size = 0;
  verdict v = th->methods->check(th, &t->conflict);
  if (v == VERDICT_CONFLICT) {
    vec_each(l, &t->conflict)
      *l = lit_not(*l);
    t->conflict_ref = BINARY_CLAUSE;
    t->refuted |= trail_level(t) == 0;
    th->stats->theory_conflicts++;
  }
  return v;
}

static void receive_leaves(leaf_rules *rules, theory *th, trail *t) {
  rules->implied.size = 0;
  th->methods->propagate(th, &rules->implied, t->values.at);
  vec_each(l, &rules->implied) {
    if (trail_value(t, *l) == IS_OPEN) {
      trail_assign(t, *l, BY_THEORY, 0);
      th->stats->theory_propagations++;
    }
  }
}

verdict leaves_propagate(leaf_rules *rules, trail *t) {
  do {
    if (!trail_propagate(t))
      return VERDICT_CONFLICT;
    send_leaves(rules, t);
    for (theory_slot slot = 0; slot < THEORY_SLOTS && t->propagated == t->lits.size; slot++) {
      theory *th = rules->theories[slot];
      if (!th)
        continue;
      verdict v = check_theory(th, t);
      if (v != VERDICT_CONSISTENT)
        return v;
      receive_leaves(rules, th, t);
    }
  } while (t->propagated < t->lits.size);
  return VERDICT_CONSISTENT;
}

void leaves_antecedents(lit_vec *out, const trail *t, const leaf_rules *rules, uint32_t var) {
  const assignment *why = &t->vars.at[var];
  uint32_t start = out->size;
  if (why->kind == BY_BINARY) {
    vec_push(out, why->reason);
  } else if (why->kind == BY_CLAUSE) {
    const clause *c = trail_clause(t, why->reason);
    for (uint32_t i = 0; i < c->size; i++)
      if (lit_var(c->lits[i]) != var)
        vec_push(out, c->lits[i]);
  } else if (why->kind == BY_THEORY) {
    lit l = lit_not_if(lit_of(var), trail_value(t, lit_of(var)) == IS_FALSE);
    theory *th = leaves_owner(rules, l);
    th->methods->explain(th, out, l);
    for (uint32_t i = start; i < out->size; i++)
      out->at[i] = lit_not(out->at[i]);
  }
  budget_spend(t->budget, 2 + out->size - start);
}

void leaves_backtrack(leaf_rules *rules, trail *t, uint32_t level) {
  if (level >= trail_level(t))
    return;
  if (rules->sent > t->levels.at[level])
    rules->sent = t->levels.at[level];
  for (theory_slot slot = 0; slot < THEORY_SLOTS && rules->level > level; slot++)
    if (rules->theories[slot])
      rules->theories[slot]->methods->backtrack(rules->theories[slot], level);
  rules->level = rules->level > level ? level : rules->level;
  trail_backtrack(t, level);
}
