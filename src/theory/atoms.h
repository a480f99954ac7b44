/* Atoms: the arithmetic meaning of the leaves, shared by every procedure that needs it.
 *
 * Each atom bounds a form from above, and its negation bounds the form from below. A form is a
 * sum with coprime integer coefficients, the first of them positive, so parallel constraints
 * share one form. The same goes for orders on words. A congruence, a pattern or an identity is
 * parallel to nothing, and has a form to itself. Forms and atoms are only ever added, and their
 * indices stay.
 */
#ifndef STALSAT_THEORY_ATOMS_H
#define STALSAT_THEORY_ATOMS_H

#include "base/constraint.h"
#include "base/literal.h"
#include "base/table.h"

typedef struct {
  linear sum;
  reading read;
  uint32_t width;
  u32_vec atoms;    /* the first `ordered` go from the tightest bound to the loosest */
  uint32_t ordered; /* after atoms_order, all of them */
} form;

/* `leaf` is true exactly if form <= bound, or form < bound when `strict`; for a congruence, a
 * pattern or an identity, if form = bound. */
typedef struct {
  rat bound;
  uint32_t form;
  lit leaf; /* never negated */
  bool strict;
  bool integral; /* the form has only integers, so the negation is form >= bound + 1 */
} atom;

/* A zeroed table is empty. */
typedef struct {
  uint32_t unknowns; /* the numeric variables are 0 to unknowns - 1 */
  u8_vec integers;   /* by unknown, as far as the last that is an integer */
  VEC(form) forms;
  VEC(atom) atoms;
  u32_vec atom_of_var; /* by Boolean variable, as far as the last leaf */
  u32_vec unordered;   /* forms that gained atoms since atoms_order */
  table form_index, atom_index;
} atom_table;

void atoms_free(atom_table *at);

/* Fills an empty table. */
void atoms_copy(atom_table *at, const atom_table *other);

static inline bool atoms_is_integer(const atom_table *at, uint32_t unknown) {
  return unknown < at->integers.size && at->integers.at[unknown];
}

/* The index of the atom of a literal, or NO_ID if it is no leaf. */
static inline uint32_t atoms_find(const atom_table *at, lit l) {
  return lit_var(l) < at->atom_of_var.size ? at->atom_of_var.at[lit_var(l)] : NO_ID;
}

/* What the atom's leaf stands for. It shares the table's memory, so only read it. */
static inline constraint atoms_view(const atom_table *at, const atom *a) {
  const form *f = &at->forms.at[a->form];
  relation rel = !reading_is_ordered(f->read) ? REL_EQ : a->strict ? REL_LT : REL_LE;
  return (constraint){f->sum, rel, a->bound, f->read, f->width};
}

/* The literal for an inequality of numbers, an identity or a simplified constraint on words, with a
 * non-empty sum; `c` is rescaled on the way. An atom on integers is tightened. If the atom is new,
 * its leaf is the Boolean variable `fresh`. */
lit atoms_intern(atom_table *at, constraint *c, uint32_t fresh);

/* Overwrites `c` with the constraint that a leaf's literal stands for. */
void atoms_constraint(constraint *c, const atom_table *at, lit l);

/* Negative if `a` is tighter than `b`, for two atoms of one form. */
int atom_compare(const atom *a, const atom *b);

typedef struct {
  const atom *atom;
} atom_ref;

typedef VEC(atom_ref) atom_refs;

/* The same order, for vec_sort. */
int atom_refs_by_tightness(const void *a, const void *b);

/* Whether two leaves say form <= bound and form >= bound, in this order. */
bool atoms_pin_form(const atom_table *at, lit upper, lit lower);

/* Sorts in the new atoms, and appends pairs of literals, the first implying the second, that
 * chain each new atom to its neighbours. */
void atoms_order(lit_vec *implications, atom_table *at);

#endif
