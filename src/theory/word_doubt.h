/* Doubts: further constraints, each held alone against the facts.
 *
 * A property that is asserted after every step of a program gives as many doubts as there are
 * steps. One echelon form and one graph of orders serve them all.
 */
#ifndef STALSAT_THEORY_WORD_DOUBT_H
#define STALSAT_THEORY_WORD_DOUBT_H

#include "theory/word_echelon.h"
#include "theory/word_orders.h"

/* Appends the positions of doubts that contradict the facts. Each prolongs the turn by what it has
 * cost, and the others may cost `spare` ticks in all. */
void word_settle_doubts(u32_vec *refuted, const constraint_vec *doubts, word_orders *o,
                        word_echelon *e, uint64_t spare);

#endif
