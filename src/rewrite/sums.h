/* Between terms and polynomials.
 *
 * A word has two polynomials. The *near* one keeps shared subterms as atoms, so its circuit is no
 * larger than the word's. The *full* one is multiplied out, and shows what cancels.
 */
#ifndef STALSAT_REWRITE_SUMS_H
#define STALSAT_REWRITE_SUMS_H

#include "rewrite/rewriter.h"

/* Both append a multiple of a polynomial of `t`, and leave it to the caller to reduce. */
void sums_push_near(linear *sum, rewriter *rw, term t, const fmpz *factor);
void sums_push_full(linear *sum, rewriter *rw, term t, const fmpz *factor);

/* Sets an empty sum to the reduced polynomial of a sum, product or negation, from those of its
 * arguments. The full one may be too large, and then the result is false. It also exists for a <<
 * b, which is a * (1 << b), and for a % b, which is a - b * (a / b). */
void sums_open_near(linear *sum, rewriter *rw, term t);
bool sums_open_full(linear *sum, rewriter *rw, term t);

/* The reduced full polynomial that an equality says is zero. */
linear sums_difference(rewriter *rw, term equality);

/* The adders that a reduced polynomial takes, with those that only its atoms need. */
uint64_t sums_cost(const rewriter *rw, const linear *sum, uint32_t width);

/* The adders that would go if this one use of a word did. */
uint64_t sums_private_cost(const rewriter *rw, term t);

/* The word that a reduced polynomial describes. */
term sums_build(rewriter *rw, const linear *sum, uint32_t width);

#endif
