/* Black boxes: a large product or division is only new inputs until a model gets it wrong.
 *
 * A model is checked by following, from the assertions down, just the operands that justify each
 * gate's value. If every output of a box that this reaches has its true value, the inputs of the
 * model satisfy the assertions with the true operators too.
 */
#ifndef STALSAT_BLAST_BOXES_H
#define STALSAT_BLAST_BOXES_H

#include "blast/cnf.h"
#include "blast/datapath.h"

typedef struct {
  bool divides;
  bus a, b;
  bus outputs;                   /* as in the result of a datapath */
  uint64_t gates;                /* of the circuit that it stands for */
  uint32_t first_node, end_node; /* the outputs that are not constant */
  bool reached;                  /* in the last check */
} black_box;

/* A zeroed one with its netlist set is empty. */
typedef struct {
  netlist *net;
  VEC(black_box) all;
  table index;
  u8_vec values, reached; /* by node, in the last check */
  lit_vec stack;
} boxes;

void boxes_free(boxes *s);

/* Whether the product or division of `a` and `b`, just started, is too large to build at once. */
bool boxes_wanted(const datapath *d, bus a, bus b);

/* The outputs that stand for its result. The same operands get the same box. */
bus boxes_outputs(boxes *s, const datapath *d, bus a, bus b);

/* Sets `wrong` to the boxes that keep the solver's model from being a true one of `roots`. */
void boxes_check(u32_vec *wrong, boxes *s, const cnf *clauses, const lit_vec *roots);

/* In the model of the last check, also for gates that are newer. */
bool boxes_hold(boxes *s, lit l);

/* What the outputs ought to be in that model. */
void boxes_true_value(fmpz *value, const boxes *s, const black_box *box);

#endif
