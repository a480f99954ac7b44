#include "dilemma/cases.h"

#include "dilemma/outer.h"

typedef struct {
  dilemma *dilemma;
  term_vec names; /* by unknown */
  bool is_exact;
} describer;

static void name_unknowns(describer *w) {
  const problem *p = w->dilemma->problem;
  term_table *tt = p->encoder.terms;
  while (w->names.size < p->circuit.unknown_names.size) {
    term name = p->circuit.unknown_names.at[w->names.size];
    if (term_kind_of(tt, name) != KIND_SYMBOL && !encoder_is_pinned(&p->encoder, name)) {
      w->is_exact &= !shape_is_opaque(tt, name);
      name = term_symbol(tt, "", term_sort(tt, name));
    }
    vec_push(&w->names, name);
  }
}

static term describe_literal(describer *w, lit l) {
  const problem *p = w->dilemma->problem;
  const variable *v = &p->circuit.vars.at[lit_var(l)];
  if (v->kind != VAR_LEAF)
    return v->kind == VAR_INPUT ? term_not_if(v->name, lit_negated(l)) : TERM_TRUE;
  constraint c = CONSTRAINT_EMPTY;
  atoms_constraint(&c, &p->circuit.atoms, l);
  term t = decode_named(p->encoder.terms, &c, w->names.at);
  constraint_free(&c);
  return t;
}

static term describe_case(describer *w, lit l, uint32_t start, uint64_t splits);

/* The literals of the trail from `start` on, and the cases that remain. */
static term describe_node(describer *w, uint32_t start, uint64_t splits) {
  dilemma *d = w->dilemma;
  problem *p = d->problem;
  term_vec parts = {0};
  name_unknowns(w);
  for (; start < p->trail.lits.size; start++)
    vec_push(&parts, describe_literal(w, p->trail.lits.at[start]));
  bool is_pending = problem_has_pending(p);
  d->ranking.size = 0;
  if (is_pending && splits > 0 && !budget_stopped(p->budget))
    candidates_rank(&d->ranking, &d->sweep, &d->rng);
  if (d->ranking.size) {
    lit split = vec_last(&d->ranking);
    term cases[2];
    for (int i = 0; i < 2; i++)
      cases[i] = describe_case(w, lit_not_if(split, i), start, splits - 1);
    vec_push(&parts, term_or(p->encoder.terms, cases, 2));
  } else {
    w->is_exact &= !is_pending;
  }
  term node = term_and(p->encoder.terms, parts.at, parts.size);
  vec_free(&parts);
  return node;
}

/* Lemmas of the first case may have settled the split. */
static term describe_case(describer *w, lit l, uint32_t start, uint64_t splits) {
  dilemma *d = w->dilemma;
  trail *t = &d->problem->trail;
  if (!problem_load(d->problem) || !trail_propagate(t) || trail_value(t, l) == IS_FALSE)
    return TERM_FALSE;
  sweep_update(&d->sweep);
  if (trail_value(t, l) == IS_TRUE)
    return describe_node(w, start, splits);
  trail_decide(t, l);
  d->problem->stats->dilemmas++;
  uint32_t checked = 0;
  term node = outer_saturate(d, d->max_depth, &checked) == CASE_BOTTOM
                  ? TERM_FALSE
                  : describe_node(w, start, splits);
  outer_leave_case(d);
  return node;
}

case_tree cases_of(dilemma *d, unsigned rounds, uint64_t splits) {
  if (!dilemma_saturate(d, rounds))
    return (case_tree){TERM_FALSE, true};
  describer w = {.dilemma = d, .is_exact = true};
  term formula = describe_node(&w, 0, splits);
  vec_free(&w.names);
  return (case_tree){formula, w.is_exact};
}
