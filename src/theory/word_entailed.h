/* What the congruences entail.
 *
 * Reducing one equality may cost as much as the whole echelon form. But one that is not entailed
 * fails in at least half of all solutions, so a few random solutions leave little to reduce. They
 * only choose what is reduced, and prove nothing.
 */
#ifndef STALSAT_THEORY_WORD_ENTAILED_H
#define STALSAT_THEORY_WORD_ENTAILED_H

#include "theory/word_echelon.h"

/* Refutes the facts if any disequality fails in every solution. */
void word_check_disequalities(word_echelon *e, rng *r);

/* Derives equalities and constants for the words that have orders or patterns. */
void word_derive_equalities(word_echelon *e, rng *r);

#endif
