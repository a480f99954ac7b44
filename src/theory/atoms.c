#include "theory/atoms.h"

#include <assert.h>

void atoms_free(atom_table *at) {
  vec_each(f, &at->forms) {
    linear_free(&f->sum);
    vec_free(&f->atoms);
  }
  vec_each(a, &at->atoms)
    rat_clear(&a->bound);
  vec_free(&at->integers);
  vec_free(&at->forms);
  vec_free(&at->atoms);
  vec_free(&at->atom_of_var);
  vec_free(&at->unordered);
  table_free(&at->form_index);
  table_free(&at->atom_index);
}

void atoms_copy(atom_table *at, const atom_table *other) {
  at->unknowns = other->unknowns;
  vec_each(f, &other->forms) {
    vec_push(&at->forms, (form){linear_copy(&f->sum), f->read, f->width, {0}, f->ordered});
    vec_copy(&vec_last(&at->forms).atoms, &f->atoms);
  }
  vec_copy(&at->atoms, &other->atoms);
  vec_each(a, &at->atoms)
    a->bound = rat_copy(&a->bound);
  vec_copy(&at->integers, &other->integers);
  vec_copy(&at->atom_of_var, &other->atom_of_var);
  vec_copy(&at->unordered, &other->unordered);
  table_copy(&at->form_index, &other->form_index);
  table_copy(&at->atom_index, &other->atom_index);
}

static bool is_integral(const atom_table *at, const linear *sum) {
  vec_each(m, sum) {
    if (!atoms_is_integer(at, m->var))
      return false;
  }
  return true;
}

typedef struct {
  const atom_table *at;
  const constraint *c;
  const atom *atom;
} probe;

static bool same_form(const void *key, uint32_t id) {
  const probe *p = key;
  const form *f = &p->at->forms.at[id];
  if (f->read != p->c->read || f->width != p->c->width || !linear_equal(&f->sum, &p->c->sum))
    return false;
  return reading_is_ordered(f->read) ||
         rat_equal(&p->at->atoms.at[f->atoms.at[0]].bound, &p->c->bound);
}

static bool same_atom(const void *key, uint32_t id) {
  const probe *p = key;
  const atom *other = &p->at->atoms.at[id];
  return other->form == p->atom->form && atom_compare(other, p->atom) == 0;
}

static uint32_t intern_form(atom_table *at, const constraint *c) {
  uint32_t hash = linear_hash(&c->sum);
  if (!reading_is_ordered(c->read))
    hash = hash_mix(hash, rat_hash(&c->bound));
  uint32_t id = table_find(&at->form_index, hash, same_form, &(probe){.at = at, .c = c});
  if (id != NO_ID)
    return id;
  id = at->forms.size;
  vec_push(&at->forms, (form){.read = c->read, .width = c->width});
  const rat one = rat_of(1);
  linear_push_scaled(&at->forms.at[id].sum, &c->sum, &one);
  table_insert(&at->form_index, hash, id);
  return id;
}

static void add_atom(atom_table *at, const atom *a, uint32_t hash) {
  uint32_t id = at->atoms.size;
  vec_push(&at->atoms, (atom){rat_copy(&a->bound), a->form, a->leaf, a->strict, a->integral});
  table_insert(&at->atom_index, hash, id);
  while (at->atom_of_var.size <= lit_var(a->leaf))
    vec_push(&at->atom_of_var, NO_ID);
  at->atom_of_var.at[lit_var(a->leaf)] = id;
  form *f = &at->forms.at[a->form];
  if (f->ordered == f->atoms.size)
    vec_push(&at->unordered, a->form);
  vec_push(&f->atoms, id);
}

static void make_primitive(constraint *c) {
  assert(c->rel != REL_EQ);
  rat factor = RAT_ZERO;
  linear_make_primitive(&factor, &c->sum);
  rat_mul(&c->bound, &c->bound, &factor);
  rat_clear(&factor);
}

lit atoms_intern(atom_table *at, constraint *c, uint32_t fresh) {
  bool ordered = reading_is_ordered(c->read);
  bool negated = ordered ? rat_sign(&c->sum.at[0].coeff) < 0 : c->rel == REL_NE;
  if (negated)
    constraint_negate(c);
  if (c->read == READ_REAL)
    make_primitive(c);
  else if (ordered)
    constraint_simplify(c);

  bool integral = is_integral(at, &c->sum), strict = c->rel == REL_LT;
  atom wanted = {c->bound, intern_form(at, c), lit_of(fresh), strict && !integral, integral};
  rat rounded = RAT_ZERO;
  if (integral) {
    rat_round_down(&rounded, &c->bound, strict);
    wanted.bound = rounded;
  }
  uint32_t hash = hash_mix(rat_hash(&wanted.bound), (uint64_t)wanted.form << 1 | wanted.strict);
  uint32_t id = table_find(&at->atom_index, hash, same_atom, &(probe){.at = at, .atom = &wanted});
  if (id == NO_ID)
    add_atom(at, &wanted, hash);
  rat_clear(&rounded);
  if (negated)
    constraint_negate(c);
  return lit_not_if(id == NO_ID ? wanted.leaf : at->atoms.at[id].leaf, negated);
}

void atoms_constraint(constraint *c, const atom_table *at, lit l) {
  const atom *a = &at->atoms.at[atoms_find(at, l)];
  const constraint view = atoms_view(at, a);
  constraint_set(c, &view);
  if (lit_negated(l))
    constraint_negate(c);
  if (lit_negated(l) && a->integral) {
    rat_round_down(&c->bound, &c->bound, true);
    c->rel = REL_LE;
  }
}

int atom_compare(const atom *a, const atom *b) {
  int order = rat_compare(&a->bound, &b->bound);
  return order ? order : (int)b->strict - (int)a->strict;
}

int atom_refs_by_tightness(const void *a, const void *b) {
  return atom_compare(((const atom_ref *)a)->atom, ((const atom_ref *)b)->atom);
}

/* Merges the new atoms into the ordered ones, in place from the back. */
static void order_form(lit_vec *implications, const atom_table *at, form *f, atom_refs *fresh) {
  const atom *all = at->atoms.at;
  uint32_t first_new = f->atoms.at[f->ordered];
  fresh->size = 0;
  for (uint32_t i = f->ordered; i < f->atoms.size; i++)
    vec_push(fresh, (atom_ref){&all[f->atoms.at[i]]});
  vec_sort(fresh, atom_refs_by_tightness);

  uint32_t old = f->ordered;
  while (fresh->size) {
    uint32_t *slot = &f->atoms.at[old + fresh->size - 1];
    if (old && atom_compare(&all[f->atoms.at[old - 1]], vec_last(fresh).atom) > 0)
      *slot = f->atoms.at[--old];
    else
      *slot = (uint32_t)(vec_pop(fresh).atom - all);
  }
  for (uint32_t i = old ? old : 1; i < f->atoms.size; i++) {
    uint32_t tighter = f->atoms.at[i - 1], looser = f->atoms.at[i];
    if (tighter >= first_new || looser >= first_new) {
      vec_push(implications, all[tighter].leaf);
      vec_push(implications, all[looser].leaf);
    }
  }
  f->ordered = f->atoms.size;
}

void atoms_order(lit_vec *implications, atom_table *at) {
  atom_refs fresh = {0};
  vec_each(id, &at->unordered)
    order_form(implications, at, &at->forms.at[*id], &fresh);
  at->unordered.size = 0;
  vec_free(&fresh);
}

bool atoms_pin_form(const atom_table *at, lit upper, lit lower) {
  const atom *a = &at->atoms.at[atoms_find(at, upper)], *b = &at->atoms.at[atoms_find(at, lower)];
  if (a->form != b->form || lit_negated(upper) || !lit_negated(lower) || a->strict)
    return false;
  rat gap = RAT_ZERO;
  rat_sub(&gap, &a->bound, &b->bound);
  bool pins = a->integral ? rat_is_one(&gap) : rat_is_zero(&gap) && b->strict;
  rat_clear(&gap);
  return pins;
}
