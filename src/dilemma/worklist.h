/* The work list: the clauses that are worth a dilemma.
 *
 * It is a stack, so what a dilemma sets off comes next, and a fact travels down a chain in one
 * pass. A clause returns to the list when it loses a literal, or when its window gains a fact.
 */
#ifndef STALSAT_DILEMMA_WORKLIST_H
#define STALSAT_DILEMMA_WORKLIST_H

#include "dilemma/region.h"

typedef struct {
  uint8_t priority; /* 0 if it is not on the list */
  uint8_t visits;   /* since worklist_fill */
  bool summarised;  /* a join has said something about its whole region */
} clause_status;

typedef struct {
  const problem *problem;
  const occurrences *occurrences;
  VEC(clause_status) status; /* by clause of the circuit */
  u32_vec stack;
  u32_vec postponed; /* they come when the stack is empty */
  uint32_t scanned;  /* the clauses that this much of the trail has reduced are listed */
} worklist;

void worklist_free(worklist *w);

/* Lists every clause that forces something. Only at the root or on the level of the assumptions. */
void worklist_fill(worklist *w, bool summarised_too);

/* Empties the list, before the trail goes back to `length` literals. */
void worklist_rewind(worklist *w, uint32_t length);

void worklist_add(worklist *w, uint32_t clause);

/* Lists the clauses that have lost a literal since the last call. */
void worklist_add_reduced(worklist *w);

/* Lists the clauses whose windows see the literal, unless they were visited often. That limit
 * ends descending chains. */
void worklist_add_neighbours(worklist *w, lit fact);

/* Takes the clauses of a region off the list. */
void worklist_settle(worklist *w, const region *r, bool summarised);

/* Lists the clause for when all others are done. */
void worklist_postpone(worklist *w, uint32_t clause);

/* An unsatisfied clause, or NO_ID. */
uint32_t worklist_pop(worklist *w);

#endif
