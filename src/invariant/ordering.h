/* Weak topological orders, after Bourdoncle, "Efficient Chaotic Iteration Strategies with
 * Widenings".
 *
 * The predicates are listed so that every cycle lies within a *component*, a stretch that starts
 * with its *head*. Components nest, and a clause leads backwards only to the head of one around it.
 */
#ifndef STALSAT_INVARIANT_ORDERING_H
#define STALSAT_INVARIANT_ORDERING_H

#include "invariant/system.h"

typedef struct {
  uint32_t predicate;
  uint32_t end; /* of the component that it heads; else 0 */
} order_entry;

typedef VEC(order_entry) weak_order;

weak_order weak_order_of(const horn_system *s, const clause_index *index);

#endif
