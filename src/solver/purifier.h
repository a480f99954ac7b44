/* The purifier: formulas over both reals and words become formulas over one of them.
 *
 * No operator turns a real into a word or back, so the theories meet only in Booleans. Where a
 * formula of one stands within a term of the other, it gives way to a new symbol, its *proxy*.
 * Connectives that hold both theories count as reals.
 */
#ifndef STALSAT_SOLVER_PURIFIER_H
#define STALSAT_SOLVER_PURIFIER_H

#include "rewrite/fanin.h"
#include "rewrite/term_map.h"

/* A zeroed purifier with `terms` set is ready. */
typedef struct {
  term_table *terms;
  term_vec definitions; /* of the proxies, each over one theory; the caller takes them away */
  term_map pure;        /* by mixed term */
  term_map proxies;     /* by pure formula */
  term_map originals;   /* by term that may have proxies */
  fanin fanin;
  term_vec args;
} purifier;

void purifier_free(purifier *p);

/* Both give a formula that is equivalent under the definitions: over one theory, or over reals. */
term purify(purifier *p, term formula);
term purify_for_reals(purifier *p, term formula);

/* The term with each proxy replaced by what it stands for. */
term purifier_restore(purifier *p, term t);

#endif
