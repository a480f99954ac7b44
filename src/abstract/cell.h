/* Cells: conjunctions of constraints on reals and integers, with a point that satisfies them.
 *
 * The first `dims` variables are those of interest, and a cell stands for its projection on them.
 */
#ifndef STALSAT_ABSTRACT_CELL_H
#define STALSAT_ABSTRACT_CELL_H

#include "base/constraint.h"
#include "theory/lp.h"

/* A zeroed cell with `dims` and `budget` set is empty. */
typedef struct {
  uint32_t dims;
  budget *budget;
  constraint_vec rows; /* one with an empty sum is gone */
  rat_vec point;
  u8_vec is_integer;  /* by variable */
  VEC(u32_vec) users; /* by variable: the rows that have it, and some that had */
} cell;

void cell_free(cell *c);

uint32_t cell_add_variable(cell *c, const rat *value, bool is_integer);

/* Takes over the constraint, whose sum need not be normal. One on integers is kept tight. */
void cell_add(cell *c, constraint *row);

/* Eliminates variables where that is cheap and keeps the projection. */
void cell_reduce(cell *c);

/* Eliminates the other variables, but for integers that would leave a condition of divisibility.
 * That may shrink the projection, but keeps the point in it, and can come out in only finitely many
 * ways (Loos and Weispfenning, guided by the point). Returns false if the budget stops first. */
bool cell_project(cell *c);

/* Gives an empty program the cell's variables and rows, at the point. It knows only reals. */
void cell_load(lp *p, const cell *c);

#endif
