/* Taking turns: how the work is shared between the search and the Dilemma engine.
 *
 * The search goes first, with enough ticks for an easy problem, and its turns double. The Dilemma
 * engine earns a share of them. The share starts large, then shrinks unless facts take part in
 * the search's conflicts. On top of that, the engine extends its own turn while windows keep
 * learning, so a chain of branches is finished in one go.
 */
#ifndef STALSAT_SOLVER_TURNS_H
#define STALSAT_SOLVER_TURNS_H

#include "dilemma/dilemma.h"
#include "search/search.h"
#include "solver/bit_search.h"

#define ENDLESS_TURN UINT64_MAX

typedef struct {
  problem *problem;
  search search;
  bit_search bits; /* takes the place of `search` once an assertion has a word */
  dilemma dilemma;
} engines;

void engines_init(engines *e, problem *p, const tracer *trace);
void engines_free(engines *e);

outcome turn_of_search(engines *e, uint64_t ticks);
outcome turn_of_dilemma(engines *e, uint64_t ticks);

/* Until there is an outcome or the budget is stopped. */
outcome take_turns(engines *e);

#endif
