/* The purifier: formulas over both numbers and words become formulas over one of them.
 *
 * No operator turns a number into a word or back, so the theories meet only in Booleans. Where a
 * formula of one stands within a term of the other, it gives way to a new symbol, its *proxy*.
 * Connectives that hold both theories count as numbers.
 */
#ifndef STALSAT_SOLVER_PURIFIER_H
#define STALSAT_SOLVER_PURIFIER_H

#include "rewrite/substitution.h"

/* A zeroed purifier is ready once it and `originals` have their terms. */
typedef struct {
  term_table *terms;
  term_vec definitions; /* of the proxies, each over one theory; the caller takes them away */
  term_map pure;        /* by mixed term */
  term_map proxies;     /* by pure formula */
  substitution originals;
  fanin fanin;
  term_vec args;
} purifier;

void purifier_free(purifier *p);

/* Both give a formula that is equivalent under the definitions: over one theory, or over numbers.
 */
term purify(purifier *p, term formula);
term purify_for_numbers(purifier *p, term formula);

#endif
