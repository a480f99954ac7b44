/* The exchange: clauses and facts that pass between copies of one problem, each on its own thread.
 *
 * The variables and unknowns that the problem had when it was copied are *common*: they mean the
 * same to all. A learned clause passes if it has only those. A fact may also have new leaves over
 * common unknowns, which are spelled out. Whatever passes follows from the assertions alone.
 */
#ifndef STALSAT_TRAIL_EXCHANGE_H
#define STALSAT_TRAIL_EXCHANGE_H

#include "base/board.h"
#include "trail/problem.h"

typedef struct {
  problem *problem;
  board *board;
  uint32_t author;
  uint32_t vars, unknowns; /* the numbers of common ones */
  uint32_t offered;        /* this many of the circuit's clauses were there, or have been offered */
  uint64_t cursor;
  i64_vec words;
  lit_vec clause;
} exchange;

/* For a problem that is still as all its copies are. Each needs another author. */
exchange exchange_open(problem *p, board *b, uint32_t author);
void exchange_free(exchange *x);

/* Posts a learned clause, if it is good enough. */
void exchange_offer_clause(exchange *x, const lit_vec *lits, uint32_t glue);

/* Posts the circuit's new lemmas. */
void exchange_offer_facts(exchange *x);

/* At the root: adds what the others have posted. Returns whether there was anything. */
bool exchange_take(exchange *x);

#endif
