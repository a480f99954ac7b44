/* The orders between words in one reading, as a graph. */
#ifndef STALSAT_THEORY_WORD_GRAPH_H
#define STALSAT_THEORY_WORD_GRAPH_H

#include "base/rational.h"

/* from + gap <= to. It *rises* if the gap is not negative. */
typedef struct {
  uint32_t from, to;
  uint32_t next; /* the next arc from the same vertex, or NO_ID */
  uint32_t reason;
  fmpz gap;
} word_arc;

/* A zeroed graph is empty. */
typedef struct {
  VEC(word_arc) arcs;
  u32_vec first;  /* by vertex: its first arc, or NO_ID */
  u32_vec leader; /* by vertex: one vertex for all that reach each other by rising arcs */
  u32_vec sorted; /* the vertices; between components, rising arcs point to earlier ones */
} word_graph;

/* Links the arcs that were appended, and fills in the rest. */
void word_graph_sort(word_graph *g, uint32_t vertices);

/* Leaves the graph empty. */
void word_graph_free(word_graph *g);

#endif
