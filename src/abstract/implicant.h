/* Implicants: literals that a model makes true, and that make some formulas true by themselves. */
#ifndef STALSAT_ABSTRACT_IMPLICANT_H
#define STALSAT_ABSTRACT_IMPLICANT_H

#include "abstract/cell.h"
#include "base/numbering.h"
#include "term/model.h"

/* A zeroed implicant with `model` and the cell's budget set is empty. */
typedef struct {
  model *model;
  term_vec literals; /* of atoms and Boolean symbols, also those that choose the arm of an ite */
  cell cell;         /* those on reals. A disequality takes the side that the model is on. */
  numbering visited, variables;
  uint32_t defined; /* this many variables have their equation */
  term_vec stack;
} implicant;

void implicant_free(implicant *im);

/* The reals become the dimensions of the cell. They are distinct. */
void implicant_find(implicant *im, const term_vec *formulas, const term_vec *reals);

#endif
