/* Counting: an inequality on Booleans with weights, as gates on which unit propagation finds all
 * that it implies (Eén and Sörensson, "Translating Pseudo-Boolean Constraints into SAT"). */
#ifndef STALSAT_INTEGRITY_COUNTING_H
#define STALSAT_INTEGRITY_COUNTING_H

#include "integrity/circuit.h"

typedef struct {
  uint32_t weight;
  lit l;
} weighted_literal;

typedef VEC(weighted_literal) weighted_vec;

/* Asserts that the true literals weigh at most `limit`, and reorders them. Takes the nodes of its
 * decision diagram from `room`. Returns false, and asserts nothing, if they are too many. */
bool counting_assert(circuit *c, weighted_vec *items, int64_t limit, uint32_t *room);

#endif
