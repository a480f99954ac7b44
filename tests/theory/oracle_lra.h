/* Random leaves, and the Parma Polyhedra Library's simplex as the judge of their conjunctions. */
#ifndef STALSAT_TESTS_THEORY_ORACLE_LRA_H
#define STALSAT_TESTS_THEORY_ORACLE_LRA_H

#include "base/random.h"
#include "theory/atoms.h"

/* The leaf of an inequality, whose sum need not be normal but must not cancel. Frees `c`. */
lit leaf_of(atom_table *at, constraint *c);

/* A leaf over all the table's unknowns, often on a form that exists. */
lit leaf_random(atom_table *at, rng *r, bool huge);

bool oracle_feasible(const atom_table *at, const lit_vec *leaves);
bool oracle_satisfied(const atom_table *at, const lit_vec *leaves, const rat_vec *point);
bool lits_include(const lit_vec *all, const lit_vec *some);

#endif
