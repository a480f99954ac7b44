/* Model-based projection: the part of a formula's projection that lies around one model.
 *
 * The model picks the branch of every disjunction and ite. What is left is a conjunction, in which
 * each symbol that must go gets a witness: a term that equalities give it, its tightest bound, or
 * at worst its value. See Komuravelli, Gurfinkel and Chaki, "SMT-based Model Checking for
 * Recursive Programs".
 */
#ifndef STALSAT_INVARIANT_PROJECTION_H
#define STALSAT_INVARIANT_PROJECTION_H

#include "abstract/implicant.h"
#include "invariant/elimination.h"

/* Appends literals over the kept symbols and the globals. The model satisfies them, and wherever
 * they hold, the other symbols have values that satisfy the formula, as the model must. That is so
 * under every interpretation of the functions. The result is void if the budget stops. */
void project_model(term_vec *literals, const horn_system *s, budget *b, model *m, term formula,
                   const term_vec *kept);

/* Room for many projections, which then cost nothing for the size of the table. */
typedef struct {
  eliminator eliminator;
  model *model;
  substitution sub;
  fanin nodes;
  u8_vec marks;     /* by position among the nodes */
  numbering proved; /* formulas that the literals are to imply */
  term_vec literals, args;
  implicant implicant;
} projector;

void projector_init(projector *p, const horn_system *s, budget *b);
void projector_free(projector *p);

/* Like project_model. */
void project(term_vec *literals, projector *p, model *m, term formula, const term_vec *kept);

#endif
