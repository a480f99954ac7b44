/* CaDiCaL under a budget.
 *
 * An interruption changes the course of a search. So the search is cut into slices that grow in
 * the same way whatever the turns are, and a turn ends only between two of them. CaDiCaL does not
 * tell its work; ticks are estimated from its callbacks and the size of the formula.
 */
#ifndef STALSAT_BLAST_SAT_H
#define STALSAT_BLAST_SAT_H

#include "base/budget.h"
#include "base/literal.h"
#include "base/outcome.h"
#include "blast/cadical.h"

/* Literals are those of base/literal.h, the constants included. It must not move once started. */
typedef struct {
  cadical *solver;
  budget *budget;
  uint32_t variables;
  uint64_t clauses;
  uint64_t slice, slice_end; /* in ticks */
  uint64_t conflict_ticks;
  uint64_t ticks; /* of all searches */
} sat;

void sat_init(sat *s, budget *b);
void sat_free(sat *s);

/* Before the first clause. */
void sat_diversify(sat *s, uint32_t style);

static inline lit sat_new_literal(sat *s) { return lit_of(++s->variables); }
void sat_add(sat *s, const lit *clause, uint32_t size);

/* Searches for one slice, under the assumptions. Unless `guess` is LIT_TRUE, it looks only for a
 * model where that holds too, and refutes nothing. A refutation sets `core` to the positions of
 * the assumptions that it needs. */
outcome sat_search(u32_vec *core, sat *s, const lit_vec *assumptions, lit guess);

/* In the model that was just found. */
bool sat_holds(const sat *s, lit l);

#endif
