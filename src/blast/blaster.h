/* The blaster: formulas on words become gates on bits, and the gates clauses for CaDiCaL. */
#ifndef STALSAT_BLAST_BLASTER_H
#define STALSAT_BLAST_BLASTER_H

#include "base/budget.h"
#include "base/outcome.h"
#include "base/statistics.h"
#include "term/model.h"

typedef struct blaster blaster;

/* It borrows all three. */
blaster *blaster_new(term_table *terms, budget *b, statistics *stats);
void blaster_free(blaster *bl);

/* Before anything else: makes it search otherwise than blasters with another style. 0 is usual. */
void blaster_diversify(blaster *bl, uint32_t style);

/* Both only take note, at any time. A fact follows from the assertions, and is left out where it
 * would cost too much. */
void blaster_assert(blaster *bl, term formula);
void blaster_suggest(blaster *bl, term fact);

/* Replaces the assumptions, which are Boolean symbols. */
void blaster_assume(blaster *bl, const term_vec *symbols);

/* After OUTCOME_REFUTED: the positions of the assumptions that it needs. */
const u32_vec *blaster_core(const blaster *bl);

/* Blasts and searches until about the end of the turn; the next call goes on. With OUTCOME_MODEL,
 * `m` is reset to a model of the assertions. A circuit that is too large for any machine stops the
 * budget with STOP_MEMOUT before it is built. */
outcome blaster_run(blaster *bl, model *m);

#endif
