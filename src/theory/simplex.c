/* The theory of linear real arithmetic: one linear program, with a variable for each form.
 *
 * Literals wait in a queue until a check, so those that a Boolean conflict takes back cost
 * nothing. The bounds of level 0 are settled for good.
 */
#include "base/memory.h"
#include "theory/propagation.h"
#include "theory/ranking.h"

typedef struct {
  uint32_t assumed, reasons; /* the sizes of these stacks when the level was opened */
} level_mark;

typedef struct {
  theory base;
  lp lp;
  echelon echelon;
  bound_propagator propagator;
  u32_vec var_of_form; /* NO_ID until the form is admitted */
  u8_vec form_known;
  u32_vec fresh_atoms;      /* attached, and not yet watched */
  tiered_forms fresh_forms; /* attached, and from `admitted` on not yet in the program */
  uint32_t admitted;
  bool ranked; /* all unknowns of the fresh forms are placed */
  lit_vec assumed;
  u32_vec bounds_before; /* for each assumed literal that is asserted: the bounds until then */
  VEC(level_mark) levels;
} simplex;

static void release(theory *th) {
  simplex *s = (simplex *)th;
  propagation_free(&s->propagator);
  echelon_free(&s->echelon);
  lp_free(&s->lp);
  vec_free(&s->var_of_form);
  vec_free(&s->form_known);
  vec_free(&s->fresh_atoms);
  vec_free(&s->fresh_forms);
  vec_free(&s->assumed);
  vec_free(&s->bounds_before);
  vec_free(&s->levels);
  memory_free(s);
}

static void attach(theory *th, uint32_t atom) {
  simplex *s = (simplex *)th;
  uint32_t form = th->atoms->atoms.at[atom].form;
  vec_push(&s->fresh_atoms, atom);
  while (s->var_of_form.size <= form) {
    vec_push(&s->var_of_form, NO_ID);
    vec_push(&s->form_known, false);
  }
  if (s->form_known.at[form])
    return;
  s->form_known.at[form] = true;
  const linear *sum = &th->atoms->forms.at[form].sum;
  if (sum->size == 1)
    s->var_of_form.at[form] = echelon_bind(&s->echelon, sum->at[0].var);
  if (s->var_of_form.at[form] == NO_ID) {
    vec_push(&s->fresh_forms, (tiered_form){form, sum->size > 2});
    s->ranked = false;
  }
}

/* Puts the attached forms into the program. Returns false if the turn ends first. */
static bool admit_forms(simplex *s) {
  const atom_table *atoms = s->base.atoms;
  if (!s->ranked)
    rank_unknowns(&s->echelon, &s->fresh_forms, atoms);
  s->ranked = true;
  while (s->admitted < s->fresh_forms.size) {
    uint32_t form = s->fresh_forms.at[s->admitted++].form;
    if (s->var_of_form.at[form] != NO_ID)
      continue;
    s->var_of_form.at[form] = echelon_add_slack(&s->echelon);
    echelon_admit(&s->echelon, s->var_of_form.at[form], &atoms->forms.at[form].sum, UINT64_MAX);
    if (budget_exhausted(s->base.budget))
      return false;
  }
  s->fresh_forms.size = s->admitted = 0;
  vec_each(id, &s->fresh_atoms)
    propagation_watch(&s->propagator, s->var_of_form.at[atoms->atoms.at[*id].form], *id);
  s->fresh_atoms.size = 0;
  return true;
}

static void push(theory *th) {
  simplex *s = (simplex *)th;
  vec_push(&s->levels, (level_mark){s->assumed.size, s->propagator.reasons.size});
}

static void backtrack(theory *th, uint32_t level) {
  simplex *s = (simplex *)th;
  if (level >= s->levels.size)
    return;
  level_mark mark = s->levels.at[level];
  s->levels.size = level;
  s->assumed.size = mark.assumed;
  s->propagator.reasons.size = mark.reasons;
  if (s->bounds_before.size > mark.assumed) {
    lp_retract(&s->lp, s->bounds_before.at[mark.assumed]);
    s->bounds_before.size = mark.assumed;
  }
  if (s->propagator.next_bound > s->lp.bounds.size)
    s->propagator.next_bound = s->lp.bounds.size;
}

static void assume(theory *th, lit l) { vec_push(&((simplex *)th)->assumed, l); }

static verdict assert_bounds(lit_vec *conflict, simplex *s) {
  while (s->bounds_before.size < s->assumed.size) {
    lit l = s->assumed.at[s->bounds_before.size];
    const atom *a = &s->base.atoms->atoms.at[atoms_find(s->base.atoms, l)];
    uint32_t before = s->lp.bounds.size;
    if (!lp_assert(conflict, &s->lp, s->var_of_form.at[a->form], a, l))
      return VERDICT_CONFLICT;
    vec_push(&s->bounds_before, before);
    if (budget_exhausted(s->base.budget))
      return VERDICT_UNFINISHED;
  }
  return VERDICT_CONSISTENT;
}

static verdict check(theory *th, lit_vec *conflict) {
  simplex *s = (simplex *)th;
  if (s->fresh_atoms.size && !admit_forms(s))
    return VERDICT_UNFINISHED;
  verdict v = assert_bounds(conflict, s);
  if (v != VERDICT_CONSISTENT)
    return v;
  if (!s->levels.size)
    lp_settle(&s->lp);
  return lp_check(conflict, &s->lp);
}

static void propagate(theory *th, lit_vec *implied, const truth *values) {
  propagation_run(implied, &((simplex *)th)->propagator, values);
}

static void explain(theory *th, lit_vec *reasons, lit l) {
  propagation_explain(reasons, &((simplex *)th)->propagator, l);
}

static bool satisfies(theory *th, uint32_t id) {
  simplex *s = (simplex *)th;
  const atom *a = &th->atoms->atoms.at[id];
  const perturbed bound = {a->bound, RAT_ZERO};
  int order = lp_compare(&s->lp, s->var_of_form.at[a->form], &bound);
  return order < 0 || (order == 0 && !a->strict);
}

static void solution(theory *th, rat_vec *point) {
  simplex *s = (simplex *)th;
  echelon_evaluate(&s->echelon);
  echelon_solution(point, &s->echelon, th->atoms->unknowns);
}

static const theory_methods methods = {release, attach,    push,    backtrack, assume,
                                       check,   propagate, explain, satisfies, solution};

theory *simplex_new(const atom_table *atoms, budget *b, statistics *stats) {
  simplex *s = memory_new(1, sizeof *s);
  s->base = (theory){&methods, atoms, b, stats};
  s->lp = lp_start(b, stats);
  s->echelon.lp = s->propagator.lp = &s->lp;
  s->echelon.lazy = true;
  s->propagator.atoms = atoms;
  return &s->base;
}
