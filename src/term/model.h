/* Models: values for symbols and functions, and the evaluation of terms under them.
 *
 * Evaluation shares nothing with the decision procedures, so it can vouch for their answers.
 */
#ifndef STALSAT_TERM_MODEL_H
#define STALSAT_TERM_MODEL_H

#include "base/budget.h"
#include "term/interpretation.h"

/* A zeroed model with `terms` set gives every symbol and every call false or 0. */
typedef struct {
  const term_table *terms;
  rat_vec values;  /* by node; a Boolean is 0 or 1, and a word unsigned */
  u8_vec states;   /* by node: whether its value is set or computed, or once was */
  u32_vec touched; /* the nodes for which it is either */
  interpretation functions;
  term_vec stack;
  rat_vec arguments; /* views of the values that a call is looked up by */
  budget *budget;    /* if set, model_holds charges it for long numbers, and fails if it stops */
} model;

/* Forgets every value. It costs their number. */
void model_reset(model *m);
void model_free(model *m);

/* Set a symbol before evaluating any term that contains it. */
void model_set_number(model *m, term symbol, const rat *value);
void model_set_bool(model *m, term symbol, bool value);
void model_set_value(model *m, term symbol, term value); /* a number, true or false */

/* Gives the call's function this value at the call's arguments, unless it has one there. Returns
 * the call that set it. The calls among the arguments must have been through here. */
term model_set_call(model *m, term call, const rat *value);

/* After those calls: forgets what they have evaluated on the way, when the functions were partial.
 */
void model_finish_calls(model *m);

/* Overwrites `m` with the symbols and the functions of another model. That may be on a
 * copy of the table, and then only the `count` nodes that the two have in common are taken. */
void model_copy_older(model *m, const model *other, uint32_t count);
static inline void model_copy(model *m, const model *other) { model_copy_older(m, other, NO_ID); }

/* Works the value out for the calls below. Returns false if there is a budget and it stops first.
 */
bool model_evaluate(model *m, term root, budget *b);

/* Forgets the value of one node. */
void model_forget(model *m, term t);

/* The pointer is valid until the next call on the model. */
const rat *model_number(model *m, term t);
/* A number, true or false. */
term model_value(term_table *tt, model *m, term t);

bool model_holds(model *m, term t);
bool model_satisfies(model *m, const term_vec *formulas);

#endif
