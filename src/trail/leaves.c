#include "trail/leaves.h"

#include <assert.h>

void leaves_set_theory(leaf_rules *rules, theory *th) {
  if (rules->theory)
    rules->theory->methods->release(rules->theory);
  vec_free(&rules->attached);
  vec_free(&rules->implied);
  *rules = (leaf_rules){.theory = th};
}

static void send_leaves(leaf_rules *rules, const trail *t) {
  theory *th = rules->theory;
  for (; rules->sent < t->lits.size; rules->sent++) {
    lit l = t->lits.at[rules->sent];
    if (!leaves_attached(rules, l))
      continue;
    for (; rules->level < trail_level_of(t, l); rules->level++)
      th->methods->push(th);
    th->methods->assume(th, l);
  }
  for (; rules->level < trail_level(t); rules->level++)
    th->methods->push(th);
}

void leaves_attach(leaf_rules *rules, const trail *t, uint32_t atom) {
  assert(trail_level(t) == 0);
  theory *th = rules->theory;
  lit leaf = th->atoms->atoms.at[atom].leaf;
  if (leaves_attached(rules, leaf))
    return;
  send_leaves(rules, t);
  vec_extend(&rules->attached, lit_var(leaf) + 1);
  rules->attached.at[lit_var(leaf)] = true;
  th->methods->attach(th, atom);
  if (trail_value(t, leaf) != IS_OPEN)
    th->methods->assume(th, lit_not_if(leaf, trail_value(t, leaf) == IS_FALSE));
}

static verdict check_theory(leaf_rules *rules, trail *t) {
  theory *th = rules->theory;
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

static void receive_leaves(leaf_rules *rules, trail *t) {
  theory *th = rules->theory;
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
    verdict v = check_theory(rules, t);
    if (v != VERDICT_CONSISTENT)
      return v;
    receive_leaves(rules, t);
  } while (t->propagated < t->lits.size);
  return VERDICT_CONSISTENT;
}

void leaves_antecedents(lit_vec *out, const trail *t, theory *th, uint32_t var) {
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
  if (rules->level > level) {
    rules->theory->methods->backtrack(rules->theory, level);
    rules->level = level;
  }
  trail_backtrack(t, level);
}
