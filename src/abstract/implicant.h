/* Implicants: literals that a model makes true, and that make some formulas true by themselves.
 *
 * A call is an unknown of the cell. The calls of one function keep the order that their arguments
 * have in the model, so that every point of the cell has a function to go with it.
 */
#ifndef STALSAT_ABSTRACT_IMPLICANT_H
#define STALSAT_ABSTRACT_IMPLICANT_H

#include "abstract/cell.h"
#include "base/numbering.h"
#include "term/model.h"

typedef struct {
  term left, right;
  bool is_equal; /* or else the left is less */
} ordering;

/* A zeroed implicant with `model` and the cell's budget set is empty. */
typedef struct {
  model *model;
  term_vec literals; /* of atoms and Boolean symbols, also those that choose the arm of an ite */
  cell cell;         /* those on numbers. A disequality takes the side that the model is on. */
  VEC(ordering) orderings; /* all that the cell takes from the model besides the literals */
  numbering visited;
  numbering variables; /* by term. The negation of a remainder stands for its quotient. */
  uint32_t defined;    /* this many variables have their equation */
  term_vec calls, stack;
} implicant;

void implicant_free(implicant *im);

/* It costs the size of the implicant, and keeps the room that depends on the table. */
void implicant_clear(implicant *im);

/* The numbers become the dimensions of the cell. They are distinct. */
void implicant_find(implicant *im, const term_vec *formulas, const term_vec *numbers);

#endif
