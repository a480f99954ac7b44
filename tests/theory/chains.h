/* Large conjunctions of the shapes that joins along a chain of branches leave behind. */
#ifndef STALSAT_TESTS_THEORY_CHAINS_H
#define STALSAT_TESTS_THEORY_CHAINS_H

#include "base/random.h"
#include "theory/atoms.h"

enum { MAX_WIDTH = 10 };

typedef enum { LINK_NONE, LINK_EQUAL, LINK_AT_MOST } chain_link;

/* States of `width` unknowns. Each step bounds their differences by a polyhedron, and a goal asks
 * that a weighted sum grow by as much as the steps allow, or by more. */
typedef struct {
  uint32_t width;
  chain_link link; /* between the end of one step and the start of the next */
  bool equalities; /* some facets are equalities */
  bool pinned;     /* the first state is fixed, and the goal mentions only the last */
  bool dangling;   /* each state also bounds an unknown that nothing else mentions */
  bool ranges;     /* every unknown has a wide range */
  bool hub;        /* every unknown is below one and the same */
  bool ladder;     /* facts tie each step to a far one */
  bool summed;     /* no chain: the goal sums bounded unknowns, in equal pairs if `equalities` */
} chain_shape;

typedef struct {
  atom_table atoms;
  lit_vec leaves; /* the inputs in random order, then the facts in random order */
  uint32_t first_fact;
} chain;

/* The goal is just feasible, or just not. Unknowns and forms are numbered at random. */
chain chain_build(const chain_shape *shape, uint32_t steps, bool feasible, rng *r);
void chain_free(chain *c);

#endif
