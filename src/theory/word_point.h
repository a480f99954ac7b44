/* The point: a guess at a solution of all facts on words.
 *
 * The orders propose a value for every word. The congruences then overwrite the bits that they
 * determine, so the point always satisfies their equalities. Where that, or a disequality, breaks
 * a constraint, free words nearby are varied.
 */
#ifndef STALSAT_THEORY_WORD_POINT_H
#define STALSAT_THEORY_WORD_POINT_H

#include "theory/word_echelon.h"
#include "theory/word_orders.h"

/* Where words lie, as far as nothing moves them. */
typedef enum { START_AT_ZERO, START_AT_BOTTOM, START_ANYWHERE } word_start;

/* Overwrites the point with values that respect the orders, the patterns and the disequalities
 * between two words, as far as raising one word after the other gets. */
void word_propose(rat *point, word_orders *o, word_start start, rng *r);

/* Gives `point` the best of a few such guesses. */
void word_guess_point(rat_vec *point, word_orders *o, const word_echelon *e, rng *r);

#endif
