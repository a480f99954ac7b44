/* The search on words: the simplifier, then the blaster, with the Dilemma engine's facts, or the
 * climber.
 *
 * The simplifier takes only assertions. So an assumption F is asserted as `switch => F`, and the
 * blaster assumes the switch.
 */
#ifndef STALSAT_SOLVER_BIT_SEARCH_H
#define STALSAT_SOLVER_BIT_SEARCH_H

#include "base/numbering.h"
#include "blast/blaster.h"
#include "blast/expedition.h"
#include "integrity/decoder.h"
#include "rewrite/simplifier.h"
#include "trail/problem.h"

/* A zeroed search with `problem` and `decoder` set is ready. */
typedef struct {
  problem *problem;
  decoder *decoder;
  uint32_t style; /* as in blaster_diversify */
  simplifier *simplifier;
  blaster *blaster;
  uint32_t assertions, clauses; /* how many of the problem's have been passed on */
  term_vec batch;               /* what the simplifier has yet to take */
  term_vec simplified;          /* what it has given */
  model model;                  /* of those */
  expedition *expedition;       /* for the present check, or NULL */

  bool is_current;   /* the blaster has the problem's assumptions */
  numbering guarded; /* the formulas that were ever assumed */
  term_vec switches; /* by their number; NO_TERM for one that is off for good */
  term_vec assumed;  /* the formulas of the latest check */
} bit_search;

void bit_search_free(bit_search *s);

/* Searches until the turn ends. */
outcome bit_search_run(bit_search *s);

/* After such a turn: offers the climber this many ticks. Returns whether the problem has a model.
 */
bool bit_search_climb(bit_search *s, uint64_t ticks);

#endif
