/* Many new edges at once: the algorithm of Bellman and Ford with Tarjan's subtree disassembly.
 *
 * It keeps the tree of the edges that last lowered each vertex. When a vertex drops again its
 * descendants leave the tree and are not scanned until the drop reaches them, so a long chain is
 * not lowered step by step. Finding the edge's own tail among them reveals a negative cycle.
 * The graph's potential changes only when all edges are satisfied.
 */
#ifndef STALSAT_THEORY_DIFFERENCE_BATCH_H
#define STALSAT_THEORY_DIFFERENCE_BATCH_H

#include "theory/difference_graph.h"
#include "theory/theory.h"

typedef struct {
  fmpz potential;
  uint32_t previous, next; /* the tree in preorder, as a ring through the root */
  uint32_t depth;          /* zero for the root, and outside the tree */
  uint32_t via;            /* the position of the edge from the parent */
  bool queued;
} batch_node;

/* A zeroed batch is ready for batch_start. */
typedef struct {
  VEC(batch_node) nodes; /* by vertex, and then the root */
  u32_vec pass, next_pass;
  uint32_t scanned; /* in this pass */
} batch;

void batch_free(batch *b);
void batch_start(batch *b, const difference_graph *g);

/* Goes on until the potential satisfies all linked edges, or a negative cycle is appended, or the
 * turn is over. The graph must be as it was at batch_start. */
verdict batch_run(lit_vec *cycle, batch *b, difference_graph *g);

#endif
