/* Taking turns: how the work is shared between the search and the Dilemma engine.
 *
 * The search goes first, with enough ticks for an easy problem, and its turns double. The Dilemma
 * engine earns a share of them. The share starts large, then shrinks unless facts take part in
 * the search's conflicts. On top of that, the engine extends its own turn while windows keep
 * learning, so a chain of branches is finished in one go. Local search is offered a fixed part:
 * the scout on numbers, and the climber on words.
 */
#ifndef STALSAT_SOLVER_TURNS_H
#define STALSAT_SOLVER_TURNS_H

#include "dilemma/dilemma.h"
#include "search/scout.h"
#include "search/search.h"
#include "solver/bit_search.h"

#define ENDLESS_TURN UINT64_MAX

/* In ticks, but for the share. */
typedef struct {
  uint64_t turn;     /* the search's next */
  uint64_t searched; /* in this check */
  uint64_t share;    /* of the Dilemma engine; 0 if it takes no part */
  uint64_t earned;   /* by that engine since its last turn */
  uint64_t longest;  /* of its turns */
  uint32_t rounds;
} timetable;

typedef struct {
  problem *problem;
  timetable schedule;
  search search;
  bit_search bits; /* takes the place of `search` once an assertion has a word */
  scout scout;
  dilemma dilemma;
} engines;

void engines_init(engines *e, problem *p, const tracer *trace);
void engines_free(engines *e);

/* Before their first turn: makes the searches differ from those with another style. */
void engines_diversify(engines *e, uint32_t style, uint64_t seed);

outcome turn_of_dilemma(engines *e, uint64_t ticks);

/* Starts the schedule of a check. */
void turns_restart(engines *e, bool with_dilemma);

/* Until there is an outcome, the budget is stopped, or a round ends with the budget's ticks at
 * `pause` or more. */
outcome take_turns(engines *e, uint64_t pause);

#endif
