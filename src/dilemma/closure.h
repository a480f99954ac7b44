/* The leaf rule for calls on numbers, over all unknowns.
 *
 * Arithmetic and congruence each find equalities that the other needs, and on a chain of calls they
 * take turns once for each link. Here one world does both, and what congruence finds is learned.
 */
#ifndef STALSAT_DILEMMA_CLOSURE_H
#define STALSAT_DILEMMA_CLOSURE_H

#include "dilemma/lemmas.h"

/* Learns that calls are equal where the trail's equalities make their arguments so, and the leaves
 * that this decides. The search's
 * arithmetic hears of that only if asked. Returns false at a conflict. */
bool closure_learn(lemma_writer *lw, bool is_for_search);

/* Moves the problem's point, which satisfies the trail's leaves, to one where only those arguments
 * are equal that must be. Returns whether that is a model. */
bool closure_try_point(problem *p);

#endif
