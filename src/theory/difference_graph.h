/* The graph of a conjunction of difference constraints, with a potential that solves it.
 *
 * The constraint x - y <= c is an edge from y to x of weight c. Vertex 0 stands for zero and
 * vertex u + 1 for the unknown u. Weights are integers: c is multiplied by a common denominator
 * and by a power of two above the length of any path, and a strict bound then loses 1. A cycle is
 * thus negative exactly if its constraints conflict, and potential / scale is a solution. If all
 * unknowns are integers, all weights are multiples of the scale, and so the solution is whole.
 *
 * The graph is kept twice, the second time reversed and with the potential negated, so that a
 * search runs in either direction by the same code.
 */
#ifndef STALSAT_THEORY_DIFFERENCE_GRAPH_H
#define STALSAT_THEORY_DIFFERENCE_GRAPH_H

#include "base/budget.h"
#include "theory/atoms.h"

enum { FORWARD, BACKWARD };

/* Atom a has the edge 2a, and its negation the edge 2a + 1. */
typedef struct {
  fmpz weight;
  uint32_t from[2]; /* by direction: the tail, then the head */
  lit literal;
  uint32_t bundle; /* shared with the parallel edges */
} edge;

/* An edge as one of its ends lists it. It borrows the weight. */
typedef struct {
  fmpz weight;
  uint32_t to;
  uint32_t position; /* among the assumed edges */
} arc;

typedef struct {
  fmpz potential;
  VEC(arc) arcs;
} vertex;

typedef struct {
  uint32_t position;
  uint32_t displaced; /* the bundle's tightest edge before this one, or NO_ID */
} graph_link;

typedef struct {
  budget *budget;
  VEC(edge) edges;
  VEC(vertex) vertices[2]; /* by direction */
  u32_vec assumed;         /* edges, oldest first */
  VEC(graph_link) links;   /* the assumed edges that have arcs, oldest first */
  u32_vec tightest;        /* by bundle: the last linked edge, or NO_ID */
  u32_vec atoms;           /* those attached; the first `weighed` have weights in the scale */
  uint32_t weighed;
  fmpz denominator; /* the scale is denominator * 2^shift */
  uint32_t shift;
} difference_graph;

/* r = a + b - c, with one branch while all are words. */
static inline void weight_offset(fmpz *r, fmpz a, fmpz b, fmpz c) {
  const ulong half = (ulong)1 << (FLINT_BITS - 4);
  if (((a + half) | (b + half) | (c + half) | (*r + half)) < 2 * half) {
    *r = a + b - c;
    return;
  }
  fmpz sum = 0;
  fmpz_add(&sum, &a, &b);
  fmpz_sub(&sum, &sum, &c);
  fmpz_swap(r, &sum);
  fmpz_clear(&sum);
}

static inline void weight_set(fmpz *r, fmpz a) { weight_offset(r, a, 0, 0); }

static inline bool weight_less(fmpz a, fmpz b) {
  return COEFF_IS_MPZ(a) || COEFF_IS_MPZ(b) ? fmpz_cmp(&a, &b) < 0 : a < b;
}

void graph_free(difference_graph *g);

/* Makes the atom's edges, which have no weights until graph_weigh. */
void graph_attach(difference_graph *g, const atom_table *atoms, uint32_t index);

/* Gives all edges weights in one scale, and rescales the potential to match. Returns false if the
 * budget stopped it. */
bool graph_weigh(difference_graph *g, const atom_table *atoms);

static inline const edge *graph_assumed(const difference_graph *g, uint32_t position) {
  return &g->edges.at[g->assumed.at[position]];
}

/* The ticks for `steps` additions of numbers as long as the scale. */
static inline void graph_spend(const difference_graph *g, uint64_t steps) {
  budget_spend(g->budget,
               COEFF_IS_MPZ(g->denominator) ? steps * (8 + fmpz_size(&g->denominator)) : steps);
}

/* By how much the potential breaks the edge's constraint: not positive if it holds. */
static inline void graph_violation(fmpz *r, const difference_graph *g, const edge *e) {
  weight_offset(r, g->vertices[FORWARD].at[e->from[BACKWARD]].potential,
                g->vertices[BACKWARD].at[e->from[FORWARD]].potential, e->weight);
}

/* Whether a linked edge is parallel to this one and at least as tight. */
static inline bool graph_dominates(const difference_graph *g, const edge *e) {
  uint32_t rival = g->tightest.at[e->bundle];
  return rival != NO_ID && !weight_less(e->weight, g->edges.at[rival].weight);
}

/* Gives arcs to an assumed edge that is younger than all linked ones. */
void graph_link_edge(difference_graph *g, uint32_t position);

/* Takes them from the edges at this position and later. */
void graph_unlink_from(difference_graph *g, uint32_t position);

void graph_set_potential(difference_graph *g, int direction, uint32_t v, fmpz potential);
void graph_solution(rat_vec *point, const difference_graph *g);

#endif
