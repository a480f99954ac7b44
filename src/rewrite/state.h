/* The simplifier's state, and the steps that change it.
 *
 * A term is *settled* once no symbol in it can be removed any more. Its simplest form is kept, and
 * no step looks into it again, so a batch costs what is new in it.
 */
#ifndef STALSAT_REWRITE_STATE_H
#define STALSAT_REWRITE_STATE_H

#include "rewrite/fanin.h"
#include "rewrite/ledger.h"
#include "rewrite/rewriter.h"
#include "rewrite/simplifier.h"

enum { TICKS_PER_NODE = 8 };

struct simplifier {
  term_table *terms;
  budget *budget;
  statistics *stats;
  ledger ledger;
  term_vec assertions; /* of the current batch */
  term_map settled;
  term_map successors;   /* what a term last turned into, in any step */
  term_map translations; /* since the last batch */
  rewriter rewriter;

  /* For the step at work: */
  fanin fanin;
  term_map images, claims;
  numbering marks;
  bool is_probing; /* one of the assertions is only supposed */
};

/* Each step returns whether it changed anything. If the budget stops it, the batch is void. */

/* Rewrites the assertions, with symbols replaced by their definitions, and splits conjunctions.
 * Each other step needs this one before it, and after it if it changed anything. */
bool simplifier_rewrite(simplifier *s);

/* Turns assertions into definitions. */
bool simplifier_solve(simplifier *s);

/* Joins c => x = a and not c => x = b into one equation. */
bool simplifier_join(simplifier *s);

/* Splits symbols that have slices which are defined, or that are only used in disjoint slices. */
bool simplifier_split(simplifier *s);

/* Replaces terms that can take any value by fresh symbols. */
bool simplifier_unconstrain(simplifier *s);

/* Settles equalities that algebra on their bits proves. */
bool simplifier_prove_identities(simplifier *s);

/* Both add assertions: equalities that are multiples of others, and conditions that must hold. */
bool simplifier_divide(simplifier *s);
bool simplifier_probe(simplifier *s);

/* Sets the fan-in to the assertions down to the settled terms, and counts uses. */
void simplifier_survey(simplifier *s);

/* Whether each value of `t` comes from just one value of this argument, whatever the others are. */
bool simplifier_is_invertible(const term_table *tt, term t, uint32_t index);

/* That value of the argument. */
term simplifier_invert(simplifier *s, term t, uint32_t index, term value);

#endif
