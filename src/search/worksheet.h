/* Worksheets: a formula on numbers, read as a program that computes all else from a few inputs.
 *
 * A conjunct that equates a symbol with a term defines that symbol. The other symbols are the
 * inputs, and the other conjuncts the goals. A worksheet runs in floating point, so it only
 * suggests models. There, a formula's value is its margin: how far it is from false, or, below
 * zero, from true.
 */
#ifndef STALSAT_SEARCH_WORKSHEET_H
#define STALSAT_SEARCH_WORKSHEET_H

#include "rewrite/fanin.h"
#include "term/model.h"

typedef struct {
  uint32_t position;
  sort sort;
  term bounds[2];   /* numbers of that sort that goals put below and above it, or NO_TERM */
  double low, high; /* its bounds as doubles, or infinite */
} worksheet_input;

/* An operand is twice the position of a node, plus one if it is negated. */
typedef struct {
  term_kind kind;
  uint32_t position, first_operand, arity;
} worksheet_step;

typedef struct {
  fanin nodes; /* a defined symbol is linked to its definition */
  VEC(worksheet_input) inputs;
  VEC(worksheet_step) steps;
  u32_vec operands, goals;
  VEC(double) values; /* by position. The user sets those of the inputs, a Boolean to 1 or -1. */
} worksheet;

/* Returns false, and must still be freed, if the formulas have functions or declared sorts, or
 * their definitions a cycle. */
bool worksheet_init(worksheet *w, const term_table *tt, const term_vec *formulas);
void worksheet_free(worksheet *w);

/* Returns by how much the goals are missed in all: zero if they seem to hold. */
double worksheet_run(worksheet *w);

/* Resets `m` to the inputs, which must be finite and of their sorts, and to the exact values of the
 * defined symbols. Returns false if the budget stops first. */
bool worksheet_run_exactly(model *m, const worksheet *w, budget *b);

#endif
