/* The ledger: the symbols that the simplifier has met, and what has become of them.
 *
 * Formulas come in *batches*. Only a symbol that is new in the current batch can be removed, since
 * earlier output may hold the others. There are two ways:
 *
 * - A *definition* follows from the formulas, and replaces the symbol for good.
 * - A *witness* is just one value that would do. It belongs to a dropped equation, which must be
 *   asserted again if a later batch mentions the symbol. The witness is then void.
 *
 * Definitions and witnesses together have no cycle.
 */
#ifndef STALSAT_REWRITE_LEDGER_H
#define STALSAT_REWRITE_LEDGER_H

#include "base/numbering.h"
#include "term/term.h"

typedef struct {
  term value;       /* the definition or witness, or NO_TERM */
  uint32_t dropped; /* a witness's equation, or NO_ID */
  term refused;     /* the last equation that could not define it */
} symbol_record;

/* A zeroed ledger with `terms` set is empty. */
typedef struct {
  term_table *terms;
  numbering met;
  VEC(symbol_record) records; /* by the symbol's number */
  term_vec dropped;
  numbering restored;                                  /* positions in `dropped` */
  uint32_t old_symbols, old_dropped, old_restorations; /* counts before the current batch */
} ledger;

void ledger_free(ledger *l);

/* These end the current batch: for good, or as if it had never begun. */
void ledger_commit(ledger *l);
void ledger_roll_back(ledger *l);

/* The pointer is valid until another symbol is met. */
symbol_record *ledger_meet(ledger *l, term symbol);
term ledger_fresh(ledger *l, sort s);

/* Whether `t` is a symbol, or the negation of one, that may be removed now. */
bool ledger_removable(const ledger *l, term t);

/* These take any node. The first returns its definition or valid witness, or NO_TERM. */
term ledger_value(const ledger *l, term node);
bool ledger_has_witness(const ledger *l, term node);

/* Both take a negated symbol too. A witness belongs to the next equation that is dropped. */
void ledger_define(ledger *l, term symbol, term value);
void ledger_witness(ledger *l, term symbol, term value);
void ledger_drop(ledger *l, term equation);

/* Makes a symbol's witness void, with all others of its equation, and returns the equation. */
term ledger_restore(ledger *l, term symbol);

/* Defines a word as fresh ones that meet at the positions, which are sorted and may repeat. */
void ledger_split(ledger *l, term symbol, const uint32_t *cuts, uint32_t count);

#endif
