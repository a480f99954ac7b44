/* Theory propagation in a difference graph, after Cotton and Maler.
 *
 * A new edge can imply only an edge from a vertex that it has brought nearer to its head, to a
 * vertex that it has brought nearer to its tail. Two searches find these vertices, and each ends
 * when none of its open paths uses the new edge, or after a fixed amount of work.
 */
#ifndef STALSAT_THEORY_DIFFERENCE_IMPLIED_H
#define STALSAT_THEORY_DIFFERENCE_IMPLIED_H

#include "theory/difference_paths.h"

typedef struct {
  uint32_t to, edge;
  lit literal;
} candidate;

typedef VEC(candidate) candidate_vec;

/* By direction and vertex, the edges of all attached atoms. A zeroed index is empty. */
typedef struct {
  VEC(candidate_vec) from[2];
} candidate_index;

void candidates_free(candidate_index *index);
void candidates_add(candidate_index *index, const difference_graph *g, uint32_t id);

/* Appends open edges that paths through the linked edge at `position` imply. */
void candidates_implied(u32_vec *implied, const candidate_index *index, const difference_graph *g,
                        frontier *sides, uint32_t position, const truth *values);

#endif
