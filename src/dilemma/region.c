#include "dilemma/region.h"

/* Leaves on a form with more atoms than this do not pull each other into a region. */
enum { MAX_PARALLEL_ATOMS = 8 };

void region_free(region *r) {
  trail_free(&r->trail);
  numbering_free(&r->vars);
  numbering_free(&r->sources);
  numbering_free(&r->skipped);
  vec_free(&r->clauses);
  vec_free(&r->literals);
  vec_free(&r->premises);
  vec_free(&r->weights);
  vec_free(&r->leaves);
  vec_free(&r->scratch);
}

bool leaf_is_live(const problem *p, lit leaf) {
  return trail_value(&p->trail, leaf) == IS_OPEN && circuit_needs_either(&p->circuit, leaf);
}

static const atom *atom_of(const region *r, uint32_t var) {
  const atom_table *at = &r->problem->circuit.atoms;
  uint32_t id = atoms_find(at, region_global(r, lit_of(var)));
  return id == NO_ID ? NULL : &at->atoms.at[id];
}

const form *region_form(const region *r, uint32_t var) {
  const atom *a = atom_of(r, var);
  return a ? &r->problem->circuit.atoms.forms.at[a->form] : NULL;
}

static lit admit(region *r, lit global) {
  return lit_not_if(lit_of(numbering_add(&r->vars, lit_var(global))), lit_negated(global));
}

/* Returns false if there is no room for the clause. */
static bool copy_clause(region *r, uint32_t id) {
  if (numbering_has(&r->sources, id) || numbering_has(&r->skipped, id))
    return true;
  const problem *p = r->problem;
  const circuit_clause *source = &p->circuit.clauses.at[id];
  if (source->size > MAX_CLAUSE_SIZE)
    return true;
  if (problem_satisfies(p, source)) {
    numbering_add(&r->skipped, id);
    return true;
  }
  if (r->sources.members.size == r->room)
    return false;
  numbering_add(&r->sources, id);

  region_clause copy = {.start = r->literals.size, .trigger = LIT_FALSE};
  const lit *lits = circuit_literals(&p->circuit, source);
  for (uint32_t i = 0; i < source->size; i++) {
    if (trail_value(&p->trail, lits[i]) == IS_OPEN)
      vec_push(&r->literals, admit(r, lits[i]));
    else
      vec_push(&r->premises, lit_not(lits[i]));
  }
  copy.size = r->literals.size - copy.start;
  copy.reduced = copy.size < source->size;
  if (circuit_obliges(&p->circuit, source))
    copy.trigger =
        trail_value(&p->trail, source->trigger) == IS_TRUE ? LIT_TRUE : admit(r, source->trigger);
  vec_push(&r->clauses, copy);
  return true;
}

static void admit_live_leaves(region *r, const form *f) {
  if (f->atoms.size > MAX_PARALLEL_ATOMS)
    return;
  vec_each(id, &f->atoms) {
    lit leaf = r->problem->circuit.atoms.atoms.at[*id].leaf;
    if (leaf_is_live(r->problem, leaf))
      admit(r, leaf);
  }
}

/* Breadth first, from the variable numbered `next`. Returns false if the region is full. */
static bool spread(region *r, uint32_t next) {
  const occurrences *o = r->occurrences;
  for (; next < r->vars.members.size; next++) {
    occurrence_list list = o->of_var.at[r->vars.members.at[next]];
    if (list.is_hub)
      continue;
    budget_spend(r->problem->budget, 2 + (uint64_t)3 * list.count);
    occurrences_each(link, o, list) {
      if (!copy_clause(r, o->links.at[link].item))
        return false;
    }
    const form *f = region_form(r, next);
    if (f)
      admit_live_leaves(r, f);
  }
  return true;
}

static void admit_neighbours(region *r, const form *f) {
  const occurrences *o = r->occurrences;
  vec_each(m, &f->sum) {
    occurrence_list list = o->of_unknown.at[m->var];
    if (list.is_hub || r->vars.members.size > r->room)
      continue;
    budget_spend(r->problem->budget, (uint64_t)2 * list.count);
    occurrences_each(link, o, list)
      admit_live_leaves(r, &r->problem->circuit.atoms.forms.at[o->links.at[link].item]);
  }
}

static int by_form_and_tightness(const void *a, const void *b) {
  const atom *x = ((const region_leaf *)a)->atom, *y = ((const region_leaf *)b)->atom;
  return x->form != y->form ? u32_compare(&x->form, &y->form) : atom_compare(x, y);
}

static void order_leaves(region *r) {
  r->leaves.size = 0;
  for (uint32_t var = 1; var < r->vars.members.size; var++)
    if (atom_of(r, var))
      vec_push(&r->leaves, (region_leaf){atom_of(r, var), lit_of(var)});
  vec_sort(&r->leaves, by_form_and_tightness);
  for (uint32_t i = 1; i < r->leaves.size; i++) {
    if (r->leaves.at[i - 1].atom->form != r->leaves.at[i].atom->form)
      continue;
    vec_push(&r->clauses, (region_clause){r->literals.size, 2, LIT_FALSE, false});
    vec_push(&r->literals, lit_not(r->leaves.at[i - 1].leaf));
    vec_push(&r->literals, r->leaves.at[i].leaf);
  }
}

static void load_trail(region *r) {
  trail_reset(&r->trail, r->problem->budget);
  trail_extend(&r->trail, r->vars.members.size);
  r->weights.size = 0;
  vec_extend(&r->weights, lit_of(r->vars.members.size));
  vec_each(c, &r->clauses) {
    r->scratch.size = 0;
    for (uint32_t i = 0; i < c->size; i++) {
      lit l = r->literals.at[c->start + i];
      vec_push(&r->scratch, l);
      r->weights.at[l] += c->trigger != LIT_FALSE && l != lit_not(c->trigger);
    }
    trail_add_clause(&r->trail, r->scratch.at, c->size, 0);
  }
}

void region_build(region *r, uint32_t seed, unsigned radius, uint32_t room) {
  r->room = room;
  numbering_clear(&r->vars);
  numbering_clear(&r->sources);
  numbering_clear(&r->skipped);
  r->clauses.size = r->literals.size = r->premises.size = 0;
  admit(r, LIT_TRUE);
  copy_clause(r, seed);
  r->complete = spread(r, 1);
  r->core = r->sources.members.size;

  bool has_room = r->complete;
  for (uint32_t var = 1; radius > 0 && has_room; radius--) {
    for (uint32_t end = r->vars.members.size; var < end; var++)
      if (region_form(r, var))
        admit_neighbours(r, region_form(r, var));
    has_room = spread(r, var);
  }
  order_leaves(r);
  load_trail(r);
}
