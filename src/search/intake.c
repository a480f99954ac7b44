#include "search/intake.h"

#include "theory/equality.h"

enum { SHUFFLE_DISTANCE = 32 };

static bool is_arithmetic(const atom_table *atoms, uint32_t index) {
  return atoms->forms.at[atoms->atoms.at[index].form].read == READ_REAL;
}

static bool needs_only_differences(const search *s) {
  const atom_table *atoms = &s->problem->circuit.atoms;
  for (uint32_t i = 0; i < atoms->atoms.size; i++)
    if (search_needs(s, lit_var(atoms->atoms.at[i].leaf)) && is_arithmetic(atoms, i) &&
        !difference_accepts(atoms, i))
      return false;
  return true;
}

static void choose_theories(search *s) {
  problem *p = s->problem;
  const circuit *c = &p->circuit;
  theory **theories = s->leaves.theories;
  bool differences_only = needs_only_differences(s);
  if (theories[FOR_ARITHMETIC] && differences_only == s->differences_only &&
      call_graph_matters(&c->calls) == (theories[FOR_EQUALITY] != NULL))
    return;
  s->differences_only = differences_only;
  leaves_free(&s->leaves);
  theories[FOR_ARITHMETIC] =
      (differences_only ? difference_new : simplex_new)(&c->atoms, p->budget, p->stats);
  if (call_graph_matters(&c->calls))
    theories[FOR_EQUALITY] = equality_new(&c->atoms, &c->calls, p->budget, p->stats);
}

/* The assertions choose the theories. A fact that those cannot express is left out. */
static void attach_atoms(search *s) {
  problem *p = s->problem;
  const atom_table *atoms = &p->circuit.atoms;
  choose_theories(s);
  for (uint32_t i = 0; i < atoms->atoms.size; i++) {
    lit leaf = atoms->atoms.at[i].leaf;
    bool is_fact = p->is_fact.at[lit_var(leaf)];
    if (is_arithmetic(atoms, i) &&
        (search_needs(s, lit_var(leaf)) ||
         (is_fact && (!s->differences_only || difference_accepts(atoms, i)))))
      leaves_attach(&s->leaves, &p->trail, FOR_ARITHMETIC, i, leaf);
  }
  const call_graph *calls = &p->circuit.calls;
  for (uint32_t i = 0; s->leaves.theories[FOR_EQUALITY] && i < calls->links.size; i++)
    leaves_attach(&s->leaves, &p->trail, FOR_EQUALITY, i, calls->links.at[i].equal);
}

/* Until conflicts say otherwise, variables go in the order of the input, which tends to follow
 * time or control flow. A seed shuffles them locally. Every other style starts from the end: where
 * one part of a formula is refuted far more easily than the others, two ends find it sooner. */
static double first_activity(search *s, uint32_t var) {
  double unit = s->style % 2 ? 1e-20 : -1e-20;
  return unit * (var + (s->rng.state ? rng_below(&s->rng, SHUFFLE_DISTANCE) : 0.0));
}

void search_cover_variables(search *s) {
  uint32_t count = s->problem->circuit.vars.size;
  vec_extend(&s->phases, count);
  vec_extend(&s->extra, count);
  while (s->order.activity.size < count)
    order_add(&s->order, first_activity(s, s->order.activity.size));
}

void search_import_variables(search *s) {
  uint32_t count = s->problem->trail.vars.size;
  search_cover_variables(s);
  for (uint32_t var = 0; var < count; var++)
    if (search_needs(s, var))
      order_insert(&s->order, var);
  attach_atoms(s);
  budget_spend(s->problem->budget, count);
}
