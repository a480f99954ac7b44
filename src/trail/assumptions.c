#include "trail/assumptions.h"

#include "base/numbering.h"

static void set_core(problem *p, const numbering *blamed) {
  p->core.size = 0;
  for (uint32_t i = 0; i < p->assumed.size; i++)
    if (numbering_has(blamed, p->assumed.at[i]))
      vec_push(&p->core, i);
}

static void blame_false_assumption(problem *p, lit l) {
  numbering blamed = {0};
  numbering_add(&blamed, l);
  if (trail_level_of(&p->trail, l) > 0)
    numbering_add(&blamed, lit_not(l));
  set_core(p, &blamed);
  numbering_free(&blamed);
}

bool assumptions_enter(problem *p) {
  trail *t = &p->trail;
  budget_spend(p->budget, p->assumed.size);
  vec_each(l, &p->assumed) {
    if (trail_value(t, *l) == IS_FALSE) {
      blame_false_assumption(p, *l);
      return false;
    }
    if (trail_value(t, *l) == IS_OPEN && trail_level(t) == 0)
      trail_decide(t, *l);
    else if (trail_value(t, *l) == IS_OPEN)
      trail_assign(t, *l, BY_FIAT, 0);
  }
  return true;
}

void assumptions_blame(problem *p, const leaf_rules *rules) {
  const trail *t = &p->trail;
  numbering blamed = {0};
  lit_vec *pending = &p->scratch;
  pending->size = 0;
  vec_each(l, &t->conflict)
    vec_push(pending, *l);
  while (pending->size && !t->refuted) {
    lit cause = lit_not(vec_pop(pending));
    if (trail_level_of(t, cause) > 0 && !numbering_has(&blamed, cause)) {
      numbering_add(&blamed, cause);
      leaves_antecedents(pending, t, rules, lit_var(cause));
    }
  }
  set_core(p, &blamed);
  numbering_free(&blamed);
}
