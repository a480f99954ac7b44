/* Components by Tarjan, "Depth-First Search and Linear Graph Algorithms". */
#include "theory/word_graph.h"

typedef struct {
  uint32_t vertex, arc; /* the arc to follow next */
  uint32_t low;         /* the least number of an open vertex that it reaches */
} frame;

typedef struct {
  word_graph *graph;
  VEC(frame) path;
  u32_vec open;   /* visited, and without a leader */
  u32_vec number; /* by vertex: its place in `open` plus one, or 0 before its visit */
} search;

static void enter(search *s, uint32_t vertex) {
  vec_push(&s->open, vertex);
  s->number.at[vertex] = s->open.size;
  vec_push(&s->path, (frame){vertex, s->graph->first.at[vertex], s->open.size});
}

static void leave(search *s) {
  frame done = vec_pop(&s->path);
  if (done.low < s->number.at[done.vertex]) {
    vec_last(&s->path).low = FLINT_MIN(vec_last(&s->path).low, done.low);
    return;
  }
  while (s->open.size >= done.low) {
    uint32_t member = vec_pop(&s->open);
    s->graph->leader.at[member] = done.vertex;
    vec_push(&s->graph->sorted, member);
  }
}

static void explore(search *s, uint32_t start) {
  enter(s, start);
  while (s->path.size) {
    frame *top = &vec_last(&s->path);
    if (top->arc == NO_ID) {
      leave(s);
      continue;
    }
    const word_arc *arc = &s->graph->arcs.at[top->arc];
    top->arc = arc->next;
    if (fmpz_sgn(&arc->gap) < 0 || s->graph->leader.at[arc->to] != NO_ID)
      continue;
    if (s->number.at[arc->to])
      top->low = FLINT_MIN(top->low, s->number.at[arc->to]);
    else
      enter(s, arc->to);
  }
}

void word_graph_sort(word_graph *g, uint32_t vertices) {
  for (uint32_t v = 0; v < vertices; v++) {
    vec_push(&g->first, NO_ID);
    vec_push(&g->leader, NO_ID);
  }
  for (uint32_t i = 0; i < g->arcs.size; i++) {
    g->arcs.at[i].next = g->first.at[g->arcs.at[i].from];
    g->first.at[g->arcs.at[i].from] = i;
  }
  search s = {.graph = g};
  vec_extend(&s.number, vertices);
  for (uint32_t v = 0; v < vertices; v++)
    if (!s.number.at[v])
      explore(&s, v);
  vec_free(&s.path);
  vec_free(&s.open);
  vec_free(&s.number);
}

void word_graph_free(word_graph *g) {
  vec_each(arc, &g->arcs)
    fmpz_clear(&arc->gap);
  vec_free(&g->arcs);
  vec_free(&g->first);
  vec_free(&g->leader);
  vec_free(&g->sorted);
}
