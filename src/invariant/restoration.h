/* Restoration: definitions for the predicates that a reduction has inlined.
 *
 * They come back in reverse order, each when all its neighbours are defined. Any formula will do
 * that lies between what the clauses give the predicate and what they can bear. It must have no
 * quantifier, so the cheap ways to get one are tried first.
 */
#ifndef STALSAT_INVARIANT_RESTORATION_H
#define STALSAT_INVARIANT_RESTORATION_H

#include "invariant/inquiry.h"
#include "invariant/reduction.h"

/* Completes invariants that make the reduced system safe. Returns a predicate for which it has
 * found no definition, or NO_ID. */
uint32_t restore_definitions(term *definitions, const reduction *r, inquiry *q);

#endif
