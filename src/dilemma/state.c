#include "dilemma/state.h"

#include "dilemma/term_facts.h"

/* The leaf rule from the trail to the domain. Returns false at bottom. */
static bool apply_leaves(assumer *a, state *s) {
  const trail *t = trail_of(a);
  for (; s->applied < t->lits.size; s->applied++) {
    const constraint *meaning = window_meaning(a->window, t->lits.at[s->applied]);
    if (meaning)
      a->domain->assume(s->value, meaning);
  }
  return !a->domain->is_bottom(s->value);
}

/* The leaf rule from the domain to the trail. */
static void assign_entailed_leaves(assumer *a, state *s) {
  trail *t = trail_of(a);
  for (lit l = 0; l < t->values.size; l++) {
    const constraint *meaning = window_meaning(a->window, l);
    if (meaning && trail_value(t, l) == IS_OPEN && a->domain->entails(s->value, meaning))
      trail_assign(t, l, BY_FIAT, 0);
  }
  s->applied = t->lits.size;
}

/* Gates are the encoding's business, unless the user has named them. */
static void tell_implied(assumer *a, uint32_t from) {
  const region *r = &a->window->region;
  for (uint32_t i = from; i < r->trail.lits.size && reporter_is_heard(a->reporter); i++) {
    lit l = r->trail.lits.at[i];
    const variable *v = &r->problem->circuit.vars.at[lit_var(region_global(r, l))];
    if (v->kind == VAR_LEAF || v->name != NO_TERM)
      tell(a, TRACE_IMPLIED, l);
  }
}

bool zero_assume(assumer *a, state *s) {
  trail *t = trail_of(a);
  uint32_t start = t->lits.size;
  bool consistent = trail_propagate(t);
  while (consistent && s->value && s->applied < t->lits.size) {
    consistent = apply_leaves(a, s);
    if (consistent) {
      assign_entailed_leaves(a, s);
      consistent = trail_propagate(t);
    }
  }
  tell_implied(a, start);
  if (!consistent)
    tell(a, TRACE_REFUTED, NO_LIT);
  return consistent;
}

abstract *context_value(const assumer *a) {
  const window *w = a->window;
  constraint c = CONSTRAINT_EMPTY;
  abstract *value = a->domain == &herbrand_domain
                        ? term_facts_top(w)
                        : a->domain->top(w->dims.members.size, w->widths, trail_of(a)->budget);
  vec_each(l, &w->context) {
    window_constraint(&c, w, *l);
    a->domain->assume(value, &c);
  }
  constraint_free(&c);
  return value;
}

void tell_context(assumer *a) {
  const window *w = a->window;
  if (!reporter_is_heard(a->reporter))
    return;
  for (uint32_t i = 0; a->domain && i < w->context.size; i++)
    report(a->reporter, TRACE_KNOWN, w->context.at[i]);
  lit_vec global = {0};
  vec_each(c, &w->region.clauses) {
    global.size = 0;
    for (uint32_t i = 0; i < c->size && region_is_pending(&w->region, c); i++)
      vec_push(&global, region_global(&w->region, w->region.literals.at[c->start + i]));
    if (global.size)
      report_clause(a->reporter, TRACE_KNOWN, global.at, global.size);
  }
  vec_free(&global);
}
