/* The theory of equality and uninterpreted functions, on an E-graph.
 *
 * What it attaches are the links of the graph of calls, and only at level 0. It has no `satisfies`
 * and no `solution`: its classes tell what is equal.
 */
#ifndef STALSAT_THEORY_EQUALITY_H
#define STALSAT_THEORY_EQUALITY_H

#include "theory/calls.h"
#include "theory/theory.h"

theory *equality_new(const atom_table *atoms, const call_graph *calls, budget *b,
                     statistics *stats);

/* After a consistent check: the class of an unknown, which is below equality_class_limit. */
uint32_t equality_class(const theory *th, uint32_t unknown);
uint32_t equality_class_limit(const theory *th);

#endif
