/* One new edge at a time: Dijkstra's algorithm on the edges' slack repairs the potential.
 *
 * The slack of an edge is its weight minus the rise of the potential along it, and is never
 * negative. See Cotton and Maler: Fast and Flexible Difference Constraint Propagation for DPLL(T).
 */
#ifndef STALSAT_THEORY_DIFFERENCE_PATHS_H
#define STALSAT_THEORY_DIFFERENCE_PATHS_H

#include "theory/difference_graph.h"

typedef struct {
  fmpz distance;
  uint32_t rank;  /* the vertices on the path, to break ties; zero if not reached */
  uint32_t via;   /* the position of the path's last edge, or NO_ID at the source */
  uint32_t place; /* in the heap, or NO_ID once the distance is final */
} label;

/* One search in one direction. A zeroed frontier is empty. */
typedef struct {
  VEC(label) labels; /* by vertex */
  u32_vec heap, reached;
} frontier;

void frontier_free(frontier *f);

/* Looks for a negative cycle through `e` and linked edges. If there is one, appends the literals of
 * its other edges and returns true. Otherwise shifts the potential so that it satisfies `e`.
 * `sides` are two frontiers to work in. */
bool paths_close_cycle(lit_vec *cycle, difference_graph *g, frontier *sides, const edge *e);

#endif
