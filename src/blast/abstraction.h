/* Abstraction: a large product or division is only new inputs until a model gets it wrong.
 *
 * A model is checked by following, from the assertions down, just the operands that justify each
 * gate's value. If every output of a black box that this reaches has its true value, the inputs of
 * the model satisfy the assertions with the true operators too. The boxes that are wrong are
 * refined by lemmas, the last of which is the whole circuit.
 */
#ifndef STALSAT_BLAST_ABSTRACTION_H
#define STALSAT_BLAST_ABSTRACTION_H

#include "blast/cnf.h"
#include "blast/datapath.h"

typedef struct {
  bool divides;
  bus a, b;
  bus outputs;                   /* as in the result of a datapath */
  uint32_t first_node, end_node; /* its outputs that are not constant */
  bool reached;                  /* in the last check */
} black_box;

typedef struct {
  netlist *net;
  cnf *clauses;
  VEC(black_box) boxes;
  table index;
  u32_vec wrong; /* boxes that wait for a lemma */
  datapath path; /* of the last of these */
  uint64_t refinements;
  u8_vec values, reached; /* by node */
  lit_vec stack;
} abstraction;

void abstraction_init(abstraction *a, netlist *net, cnf *clauses);
void abstraction_free(abstraction *a);

/* Whether a product or a division that has been started is too large to build on the spot. */
bool abstraction_wanted(const datapath *d);

/* What stands for the result. The same operands get the same box. */
bus abstraction_product(abstraction *a, bus x, bus y);
bus abstraction_division(abstraction *a, bus dividend, bus divisor);

/* Whether the solver's model makes `roots` true with the true operators. If not, lemmas are due. */
bool abstraction_check(abstraction *a, const lit_vec *roots);

/* Asserts the lemmas that are due until the turn ends, and tells whether that was all. */
bool abstraction_refine(abstraction *a);

#endif
