/* Theory propagation in a difference graph, through one central vertex.
 *
 * The distances to and from a hub bound every variable relative to it, as earliest and latest
 * starting times do in a schedule. An edge is implied if the way through the hub is no longer.
 * That finds most of what all shortest paths would, for the price of two trees.
 *
 * A distance is always the weight of some path of linked edges, if not the shortest, so work may
 * be skipped or cut short at any point. It is skipped while it has cost more than it has earned.
 */
#ifndef STALSAT_THEORY_DIFFERENCE_HUB_H
#define STALSAT_THEORY_DIFFERENCE_HUB_H

#include "theory/difference_graph.h"

/* A path between the hub and a vertex. */
typedef struct {
  fmpz weight;
  uint32_t vertex;
  uint32_t parent;    /* the older route without the last edge, or NO_ID at the hub */
  uint32_t via;       /* the position of that edge */
  uint32_t displaced; /* the vertex's route before this one, or NO_ID */
} route;

/* The edge of an attached atom, as one of its ends lists it. It borrows the weight. */
typedef struct {
  fmpz weight;
  uint32_t other;
  lit literal;
} candidate;

typedef struct {
  fmpz distance;  /* borrowed from the route */
  uint32_t route; /* the best one, or NO_ID */
} reach;

typedef VEC(candidate) candidate_vec;

/* All that concerns one direction. The routes are also the queue of vertices to scan. */
typedef struct {
  VEC(route) routes;             /* oldest first */
  VEC(reach) best;               /* by vertex */
  VEC(candidate_vec) candidates; /* by the vertex at which they end, in this direction */
} hub_side;

/* The two routes that imply a literal. */
typedef struct {
  uint32_t routes[2];
  bool valid;
} detour;

/* A zeroed hub knows nothing. It is chosen when it is first needed. */
typedef struct {
  hub_side sides[2];
  lit_vec implied;     /* oldest first */
  VEC(detour) detours; /* by literal */
  uint32_t links;      /* those that were looked at */
  uint32_t indexed;    /* the graph's atoms that have candidates */
  uint64_t idle_calls; /* before there were any */
  int64_t credit;      /* in ticks */
} hub;

typedef struct {
  uint32_t routes[2], implied, links;
} hub_mark;

void hub_free(hub *h);

hub_mark hub_save(const hub *h);
void hub_restore(hub *h, hub_mark mark);

/* Takes in the new links, and appends open literals that are now implied. */
void hub_propagate(lit_vec *implied, hub *h, const difference_graph *g, const truth *values);

static inline bool hub_implies(const hub *h, lit l) {
  return l < h->detours.size && h->detours.at[l].valid;
}

/* Appends the literals on the way through the hub that implies `l`. */
void hub_explain(lit_vec *reasons, const hub *h, const difference_graph *g, lit l);

#endif
