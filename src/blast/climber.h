/* The climber: local search on the inputs of a graph. It finds models, and refutes nothing.
 *
 * Where few inputs drive a deep circuit, clause learning pays for the whole circuit at each
 * conflict, while one simulation tries a move in each lane. A move flips a few inputs: at random,
 * or those that a broken goal leads back to. The best is taken. If none gains, the broken goals
 * weigh more from then on (Morris: The Breakout Method for Escaping from Local Minima).
 */
#ifndef STALSAT_BLAST_CLIMBER_H
#define STALSAT_BLAST_CLIMBER_H

#include "base/budget.h"
#include "base/random.h"
#include "blast/simulator.h"

typedef struct {
  simulator circuit;
  budget *budget;
  rng rng;
  uint32_t lane;        /* the one with the current assignment */
  u32_vec weights;      /* by goal */
  u32_vec broken;       /* positions of goals */
  u32_vec flips[LANES]; /* the inputs of each move. The first is to stay. */
  u8_vec is_visited;    /* by node, for the move that is being made up */
  u32_vec visited, stack;
} climber;

/* Returns NULL if the budget stops first. */
climber *climber_new(const aig *g, const lit_vec *goals, budget *b, uint64_t seed);

/* Accepts NULL. */
void climber_free(climber *c);

/* Takes one step, unless all goals hold. Returns whether they do. */
bool climber_step(climber *c);

/* The value of an input of the graph. */
bool climber_holds(const climber *c, lit input);

#endif
