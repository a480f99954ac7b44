#include "dilemma/equalities.h"

#include "trail/agreement.h"

bool equalities_check(lit_vec *conflict, problem *p, lit extra) {
  const circuit *c = &p->circuit;
  if (!call_graph_matters(&c->calls))
    return true;
  theory *th = equality_new(&c->atoms, &c->calls, p->budget, p->stats);
  for (uint32_t i = 0; i < c->calls.links.size; i++) {
    lit l = c->calls.links.at[i].equal;
    truth value = lit_var(l) < p->trail.vars.size ? trail_value(&p->trail, l) : IS_OPEN;
    if (value == IS_OPEN && lit_var(l) != lit_var(extra))
      continue;
    th->methods->attach(th, i);
    th->methods->assume(th, value == IS_OPEN ? extra : lit_not_if(l, value == IS_FALSE));
  }
  bool consistent = th->methods->check(th, conflict) == VERDICT_CONSISTENT;
  u32_vec pairs = {0};
  if (consistent)
    agreement_seek(&pairs, p, th);
  vec_free(&pairs);
  th->methods->release(th);
  return consistent;
}
