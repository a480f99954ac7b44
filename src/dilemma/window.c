#include "dilemma/window.h"

#include <string.h>

enum { MAX_FORM_SIZE = 24, MAX_CANDIDATES = 128, MAX_SCANNED_ATOMS = 64 };

/* Arguments may add this many dimensions, and as many again as the leaves have. */
enum { SPARE_ARGUMENTS = THRESHOLD(16, 3) };

void window_free(window *w) {
  region_free(&w->region);
  numbering_free(&w->dims);
  constraint_vec_free(&w->meanings);
  vec_free(&w->context);
  vec_free(&w->calls);
  numbering_free(&w->met_unknowns);
  numbering_free(&w->met_forms);
  vec_free(&w->unknowns);
  vec_free(&w->candidates);
}

static const atom_table *atoms_of(const window *w) { return &w->region.problem->circuit.atoms; }

static lit leaf_at(const window *w, const form *f, uint32_t i) {
  return atoms_of(w)->atoms.at[f->atoms.at[i]].leaf;
}

void window_constraint(constraint *c, const window *w, lit global) {
  atoms_constraint(c, atoms_of(w), global);
  vec_each(m, &c->sum)
    m->var = numbering_find(&w->dims, m->var);
  linear_normalize(&c->sum);
}

void window_export(constraint *c, const window *w) {
  vec_each(m, &c->sum)
    m->var = w->dims.members.at[m->var];
  linear_normalize(&c->sum);
}

/* Gives the sum's unknowns dimensions, all or none. */
static bool add_dimensions(window *w, const linear *sum) {
  if (sum->size > MAX_FORM_SIZE)
    return false;
  uint32_t dims = w->dims.members.size;
  vec_each(m, sum)
    dims += !numbering_has(&w->dims, m->var);
  if (dims > MAX_DIMS)
    return false;
  vec_each(m, sum)
    numbering_add(&w->dims, m->var);
  return true;
}

static void add_leaves(window *w) {
  const region *r = &w->region;
  while (w->meanings.size < lit_of(r->vars.members.size))
    vec_push(&w->meanings, CONSTRAINT_EMPTY);
  for (uint32_t var = 0; var < r->vars.members.size; var++) {
    const form *f = region_form(r, var);
    bool fits = f && add_dimensions(w, &f->sum);
    w->has_identities |= fits && f->read == READ_IDENTITY;
    w->has_arithmetic |= f && f->read != READ_IDENTITY;
    for (lit l = lit_of(var); l < lit_of(var + 1); l++) {
      if (fits)
        window_constraint(&w->meanings.at[l], w, region_global(r, l));
      else
        linear_reset(&w->meanings.at[l].sum);
    }
    budget_spend(r->problem->budget, fits ? (uint64_t)8 * f->sum.size : 1);
  }
}

/* Calls */

/* An argument that is a sum has an unknown of its own, which the context ties to the sum. */
static void add_argument(window *w, uint32_t unknown) {
  const problem *p = w->region.problem;
  term name = p->circuit.unknown_names.at[unknown];
  add_dimensions(w, &(linear){&(monomial){rat_of(1), unknown}, 1, 1});
  if (sort_is_numeric(term_sort(p->encoder.terms, name)) && !call_of(&p->circuit.calls, unknown) &&
      is_encoded(&p->encoder, name))
    add_dimensions(w, &encoder_sum(&p->encoder, name)->sum);
}

/* Breadth first, so that a long chain of calls loses its far end. */
static void add_arguments(window *w) {
  const call_graph *g = &w->region.problem->circuit.calls;
  const u32_vec *dims = &w->dims.members;
  for (uint32_t dim = 0; dim < dims->size && dims->size < 2 * w->leaf_dims + SPARE_ARGUMENTS;
       dim++) {
    const call *c = window_call(w, dim);
    for (uint32_t i = 0; c && i < c->arity; i++)
      add_argument(w, call_args(g, c)[i]);
  }
}

static bool is_inner_call(const window *w, uint32_t dim) {
  const call_graph *g = &w->region.problem->circuit.calls;
  const call *c = window_call(w, dim);
  for (uint32_t i = 0; c && i < c->arity; i++)
    if (!numbering_has(&w->dims, call_args(g, c)[i]))
      return false;
  return c != NULL;
}

/* Context */

/* Along a form's atoms the leaves are false, then open, then true. This is the first position
 * with at least the given value. */
static uint32_t first_with(const window *w, const form *f, truth value) {
  uint32_t low = 0, high = f->atoms.size;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (trail_value(&w->region.problem->trail, leaf_at(w, f, middle)) < value)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static lit tightest_bound(const window *w, const form *f, bool from_below, bool facts) {
  const problem *p = w->region.problem;
  uint32_t start = from_below ? first_with(w, f, IS_OPEN) - 1 : first_with(w, f, IS_TRUE);
  for (uint32_t step = 0; step < MAX_SCANNED_ATOMS; step++) {
    uint32_t i = from_below ? start - step : start + step;
    if (i >= f->atoms.size)
      break;
    lit l = lit_not_if(leaf_at(w, f, i), from_below);
    if (trail_value(&p->trail, l) == IS_TRUE && (facts || !p->is_fact.at[lit_var(l)]))
      return l;
  }
  return NO_LIT;
}

static bool is_live_outside(const window *w, const form *f) {
  if (f->atoms.size > MAX_SCANNED_ATOMS)
    return true;
  for (uint32_t i = 0; i < f->atoms.size; i++) {
    lit leaf = leaf_at(w, f, i);
    if (leaf_is_live(w->region.problem, leaf) && !numbering_has(&w->region.vars, lit_var(leaf)))
      return true;
  }
  return false;
}

static nearby_unknown *meet_unknown(window *w, uint32_t unknown, uint32_t distance) {
  uint32_t i = numbering_add(&w->met_unknowns, unknown);
  if (i == w->unknowns.size)
    vec_push(&w->unknowns, (nearby_unknown){.distance = distance});
  return &w->unknowns.at[i];
}

static nearby_unknown *nearby(const window *w, uint32_t unknown) {
  return &w->unknowns.at[numbering_find(&w->met_unknowns, unknown)];
}

static void consider_form(window *w, uint32_t id, uint32_t distance, bool facts) {
  const form *f = &atoms_of(w)->forms.at[id];
  if (numbering_has(&w->met_forms, id) || f->sum.size > MAX_FORM_SIZE ||
      w->candidates.size >= MAX_CANDIDATES)
    return;
  numbering_add(&w->met_forms, id);
  nearby_form known = {f, {tightest_bound(w, f, false, facts), tightest_bound(w, f, true, facts)}};
  if (known.bounds[0] == NO_LIT && known.bounds[1] == NO_LIT)
    return;
  vec_push(&w->candidates, known);
  vec_each(m, &f->sum)
    meet_unknown(w, m->var, distance + 1)->uses++;
}

/* The search compares arguments and results that clash in a model. That constrains nothing. */
static bool is_guess(const window *w, uint32_t dim, const form *f) {
  const problem *p = w->region.problem;
  if (!w->region.occurrences->in_calls.at[w->dims.members.at[dim]])
    return false;
  for (uint32_t i = 0; i < f->atoms.size; i++) {
    lit leaf = leaf_at(w, f, i);
    if (circuit_needs_either(&p->circuit, leaf) || p->is_fact.at[lit_var(leaf)])
      return false;
  }
  return true;
}

/* A constraint that leaves the leaves' dimensions may be another window's link to this one, so
 * the facts must still speak of its unknowns. */
static bool stays_within(const window *w, uint32_t dim, uint32_t dims) {
  const occurrences *o = w->region.occurrences;
  const problem *p = w->region.problem;
  if (!w->unknowns.at[dim].enclosed ||
      encoder_is_pinned(&p->encoder, p->circuit.unknown_names.at[w->dims.members.at[dim]]))
    return false;
  occurrences_each(link, o, o->of_unknown.at[w->dims.members.at[dim]]) {
    const form *f = &atoms_of(w)->forms.at[o->links.at[link].item];
    vec_each(m, &f->sum) {
      if (numbering_find(&w->dims, m->var) >= dims && !is_guess(w, dim, f))
        return false;
    }
  }
  return true;
}

static bool is_local(const window *w, uint32_t dim) {
  return !w->region.occurrences->in_calls.at[w->dims.members.at[dim]] &&
         stays_within(w, dim, w->leaf_dims);
}

/* Context spreads freely through enclosed unknowns, which are the window's own straight-line
 * code, and through others only within the radius. */
static void survey_unknown(window *w, uint32_t i, horizon view) {
  const occurrences *o = w->region.occurrences;
  const form *forms = atoms_of(w)->forms.at;
  uint32_t unknown = w->met_unknowns.members.at[i], distance = w->unknowns.at[i].distance;
  occurrence_list list = o->of_unknown.at[unknown];
  bool enclosed = !list.is_hub;
  if (enclosed) {
    budget_spend(w->region.problem->budget, (uint64_t)8 * list.count);
    occurrences_each(link, o, list)
      enclosed = enclosed && !is_live_outside(w, &forms[o->links.at[link].item]);
    occurrences_each(link, o, list) {
      uint32_t id = o->links.at[link].item;
      if (forms[id].sum.size > 1 && (enclosed || distance <= view.radius))
        consider_form(w, id, distance, view.facts);
    }
  }
  w->unknowns.at[i].enclosed = enclosed;
  if (view.bounds || (i < w->leaf_dims && !o->in_calls.at[unknown] ? is_local(w, i) : enclosed))
    occurrences_each(link, o, o->bounds_of_unknown.at[unknown])
      consider_form(w, o->links.at[link].item, distance, view.facts);
}

/* An order cannot speak of a sum, only of the word that names it. So a congruence that carries an
 * unknown of the window's own to the outside is needed to say what the window does. */
static bool is_exit(const window *w, const form *f) {
  vec_each(m, &f->sum) {
    if (f->read == READ_MODULAR && nearby(w, m->var)->distance == 0 && nearby(w, m->var)->enclosed)
      return true;
  }
  return false;
}

/* A form with an unknown that nothing else in the window mentions cannot sharpen the join. */
static bool is_dangling(const window *w, const form *f) {
  vec_each(m, &f->sum) {
    if (nearby(w, m->var)->distance > 0 && nearby(w, m->var)->uses == 1)
      return !is_exit(w, f);
  }
  return false;
}

static void drop_dangling_forms(window *w) {
  for (uint32_t before = NO_ID; before != w->candidates.size;) {
    before = w->candidates.size;
    budget_spend(w->region.problem->budget, (uint64_t)2 * before);
    for (uint32_t i = before; i-- > 0;) {
      const form *f = w->candidates.at[i].form;
      if (!is_dangling(w, f))
        continue;
      vec_each(m, &f->sum)
        nearby(w, m->var)->uses--;
      w->candidates.at[i] = vec_last(&w->candidates);
      w->candidates.size--;
    }
  }
}

static void add_context(window *w, horizon view) {
  vec_each(unknown, &w->dims.members)
    meet_unknown(w, *unknown, 0);
  /* Whatever is known of a leaf's own form may be the other half of a case's equality. */
  vec_each(leaf, &w->region.leaves) {
    if (window_meaning(w, leaf->leaf))
      consider_form(w, leaf->atom->form, 0, true);
  }
  for (uint32_t i = 0; i < w->unknowns.size; i++)
    survey_unknown(w, i, view);
  drop_dangling_forms(w);
  vec_each(known, &w->candidates) {
    if (!add_dimensions(w, &known->form->sum))
      continue;
    for (int side = 0; side < 2; side++)
      if (known->bounds[side] != NO_LIT)
        vec_push(&w->context, known->bounds[side]);
  }
}

static void list_calls(window *w, horizon view) {
  const call_graph *g = &w->region.problem->circuit.calls;
  uint32_t count = w->dims.members.size, uses[MAX_DIMS];
  memset(uses, 0, count * sizeof *uses);
  for (uint32_t dim = 0; dim < count; dim++) {
    if (!is_inner_call(w, dim))
      continue;
    vec_push(&w->calls, dim);
    uses[dim]++;
    for (uint32_t i = 0; i < window_call(w, dim)->arity; i++)
      uses[numbering_find(&w->dims, call_args(g, window_call(w, dim))[i])]++;
  }
  for (uint32_t dim = 0; dim < count; dim++)
    w->inner[dim] = view.radius == 0 && dim < w->term_dims && w->calls.size &&
                    uses[dim] == w->region.occurrences->in_calls.at[w->dims.members.at[dim]] &&
                    stays_within(w, dim, w->term_dims);
}

void window_open(window *w, horizon view) {
  const problem *p = w->region.problem;
  numbering_clear(&w->dims);
  numbering_clear(&w->met_unknowns);
  numbering_clear(&w->met_forms);
  w->context.size = w->unknowns.size = w->candidates.size = w->calls.size = 0;
  w->has_identities = w->has_arithmetic = false;
  add_leaves(w);
  w->leaf_dims = w->dims.members.size;
  add_arguments(w);
  w->term_dims = w->dims.members.size;
  add_context(w, view);
  list_calls(w, view);

  /* A window that spans several regions is there to relate them, so it keeps all dimensions. */
  for (uint32_t dim = 0; dim < w->dims.members.size; dim++) {
    uint32_t unknown = w->dims.members.at[dim];
    w->local[dim] = view.radius == 0 && dim < w->leaf_dims && is_local(w, dim);
    w->widths[dim] = p->circuit.widths.at[unknown];
    w->sorts[dim] = term_sort(p->encoder.terms, p->circuit.unknown_names.at[unknown]);
  }
}
