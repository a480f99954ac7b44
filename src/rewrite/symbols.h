/* The symbols that the simplifier has met, and what has become of them.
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
#ifndef STALSAT_REWRITE_SYMBOLS_H
#define STALSAT_REWRITE_SYMBOLS_H

#include "base/numbering.h"
#include "term/term.h"

typedef struct {
  term value;       /* the definition or witness, or NO_TERM */
  uint32_t dropped; /* a witness's equation, or NO_ID */
  term refused;     /* the last equation that could not define it */
} symbol_record;

/* A zeroed table with `terms` set is empty. */
typedef struct {
  term_table *terms;
  numbering met;
  VEC(symbol_record) records; /* by the symbol's number */
  term_vec dropped;
  numbering restored;                                  /* positions in `dropped` */
  uint32_t old_symbols, old_dropped, old_restorations; /* counts before the current batch */
} symbol_table;

void symbols_free(symbol_table *st);

/* These end the current batch: for good, or as if it had never begun. */
void symbols_commit(symbol_table *st);
void symbols_roll_back(symbol_table *st);

/* The pointer is valid until another symbol is met. */
symbol_record *symbols_meet(symbol_table *st, term symbol);
term symbols_fresh(symbol_table *st, sort s);

/* Whether `t` is a symbol, or the negation of one, that may be removed now. */
bool symbols_removable(const symbol_table *st, term t);

/* These take any node. The first returns its definition or valid witness, or NO_TERM. */
term symbols_value(const symbol_table *st, term node);
bool symbols_has_witness(const symbol_table *st, term node);

/* Both take a negated symbol too. A witness belongs to the next equation that is dropped. */
void symbols_define(symbol_table *st, term symbol, term value);
void symbols_witness(symbol_table *st, term symbol, term value);
void symbols_drop(symbol_table *st, term equation);

/* Makes a symbol's witness void, with all others of its equation, and returns the equation. */
term symbols_restore(symbol_table *st, term symbol);

/* Defines a word as fresh ones that meet at the positions, which are sorted and may repeat. */
void symbols_split(symbol_table *st, term symbol, const uint32_t *cuts, uint32_t count);

#endif
