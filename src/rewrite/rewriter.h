/* The rewriter: gives a node, whose arguments are rewritten already, a simpler form.
 *
 * The result has the node's value under every assignment. Rules build their results with the
 * rewriter again, but only to a fixed depth, and on fuel that each outside call tops up. So the
 * stack is bounded and the work is linear. Past either limit a node stays as it is, and therefore
 * no rule may take for granted that its arguments are in normal form.
 *
 * A rule takes a term apart only if no other term needs it, or if the pieces cost no new gates.
 */
#ifndef STALSAT_REWRITE_REWRITER_H
#define STALSAT_REWRITE_REWRITER_H

#include "base/budget.h"
#include "rewrite/polynomial.h"
#include "rewrite/shape.h"
#include "rewrite/term_map.h"

/* Set the first two fields and zero the rest. */
typedef struct {
  term_table *terms;
  budget *budget;
  term_map results;
  numbering shared; /* nodes with more than one use */
  bool all_shared;  /* set this when the uses are not known */
  polynomial_store polynomials;
  shape_vec shapes;
  uint32_t depth;
  uint64_t steps, fuel;
} rewriter;

/* Forgets all terms, so that no result brings back a symbol from before. */
void rewriter_reset(rewriter *rw);
void rewriter_free(rewriter *rw);

/* Notes that a term has several uses. */
void rewriter_share(rewriter *rw, term t);

term rewriter_apply(rewriter *rw, term t);

#endif
