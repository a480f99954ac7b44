/* Shortest paths in a difference graph, by Dijkstra's algorithm on the edges' slack.
 *
 * The slack of an edge is its weight minus the rise of the potential along it, and is never
 * negative. See Cotton and Maler: Fast and Flexible Difference Constraint Propagation for DPLL(T).
 */
#ifndef STALSAT_THEORY_DIFFERENCE_PATHS_H
#define STALSAT_THEORY_DIFFERENCE_PATHS_H

#include "theory/difference_graph.h"

typedef struct {
  fmpz distance;
  uint32_t rank;  /* breaks ties between paths, the lower first; zero if not reached */
  uint32_t via;   /* the position of the path's last edge, or NO_ID at the source */
  uint32_t place; /* in the heap, or NO_ID once the distance is final */
} label;

/* One search in one direction. A zeroed frontier is ready for frontier_start. */
typedef struct {
  VEC(label) labels; /* by vertex */
  u32_vec heap, reached;
} frontier;

void frontier_free(frontier *f);
void frontier_start(frontier *f, const difference_graph *g, uint32_t source);

/* Whether a path would be the best so far to its end. */
static inline bool frontier_improves(const frontier *f, uint32_t v, fmpz distance, uint32_t rank) {
  const label *l = &f->labels.at[v];
  return !l->rank ||
         (l->place != NO_ID && (weight_less(distance, l->distance) ||
                                (rank < l->rank && !weight_less(l->distance, distance))));
}

void frontier_reach(frontier *f, uint32_t v, fmpz distance, uint32_t rank, uint32_t via);
uint32_t frontier_pop(frontier *f);

/* Looks for a negative cycle through `e` and the linked edges before the position `horizon`. If
 * there is one, appends the literals of its other edges and returns true. Otherwise shifts the
 * potential so that it satisfies `e`; the horizon must then be past all linked edges.
 * `sides` are two frontiers to work in. */
bool paths_close_cycle(lit_vec *cycle, difference_graph *g, frontier *sides, const edge *e,
                       uint32_t horizon);

#endif
