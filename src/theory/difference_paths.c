/* An edge that the potential breaks by some gap closes a negative cycle exactly if a path with
 * less slack than the gap leads from its head back to its tail. The search runs from both ends and
 * always advances the side that has cost less. If there is no such path, each side moves away as
 * far as it has looked. So joining a small part to a long chain costs only the small part.
 */
#include "theory/difference_paths.h"

void frontier_free(frontier *f) {
  vec_each(l, &f->labels)
    fmpz_clear(&l->distance);
  vec_free(&f->labels);
  vec_free(&f->heap);
  vec_free(&f->reached);
}

static inline bool precedes(const label *a, const label *b) {
  return weight_less(a->distance, b->distance) ||
         (!weight_less(b->distance, a->distance) && a->rank < b->rank);
}

static inline void put(frontier *f, uint32_t place, uint32_t v) {
  f->heap.at[place] = v;
  f->labels.at[v].place = place;
}

/* Whether a path would be the best so far to its end. */
static inline bool frontier_improves(const frontier *f, uint32_t v, fmpz distance, uint32_t rank) {
  const label *l = &f->labels.at[v];
  return !l->rank || (l->place != NO_ID && precedes(&(label){distance, rank, 0, 0}, l));
}

static void frontier_reach(frontier *f, uint32_t v, fmpz distance, uint32_t rank, uint32_t via) {
  label *labels = f->labels.at, *l = &labels[v];
  if (!l->rank) {
    f->reached.at[f->reached.size++] = v;
    l->place = f->heap.size++;
  }
  weight_set(&l->distance, distance);
  l->rank = rank;
  l->via = via;
  uint32_t place = l->place;
  for (; place > 0 && precedes(l, &labels[f->heap.at[(place - 1) / 2]]); place = (place - 1) / 2)
    put(f, place, f->heap.at[(place - 1) / 2]);
  put(f, place, v);
}

static void frontier_start(frontier *f, const difference_graph *g, uint32_t source) {
  uint32_t vertices = g->vertices[FORWARD].size;
  if (f->labels.size < vertices) {
    vec_extend(&f->labels, vertices);
    vec_reserve(&f->heap, vertices);
    vec_reserve(&f->reached, vertices);
  }
  vec_each(v, &f->reached)
    f->labels.at[*v].rank = 0;
  f->heap.size = f->reached.size = 0;
  frontier_reach(f, source, 0, 1, NO_ID);
}

static uint32_t frontier_pop(frontier *f) {
  const label *labels = f->labels.at;
  const uint32_t *heap = f->heap.at;
  uint32_t nearest = heap[0], last = vec_pop(&f->heap), place = 0;
  for (uint32_t child = 1; child < f->heap.size; child = 2 * place + 1) {
    child += child + 1 < f->heap.size && precedes(&labels[heap[child + 1]], &labels[heap[child]]);
    if (!precedes(&labels[heap[child]], &labels[last]))
      break;
    put(f, place, heap[child]);
    place = child;
  }
  put(f, place, last);
  f->labels.at[nearest].place = NO_ID;
  return nearest;
}

typedef struct {
  difference_graph *graph;
  frontier *sides;
  fmpz gap;
  fmpz base, distance, rest; /* scratch */
  uint64_t cost[2];
} cycle_search;

/* How far a side has looked: every nearer vertex has its final distance. */
static fmpz radius(const cycle_search *s, int direction) {
  const frontier *f = &s->sides[direction];
  return f->heap.size ? f->labels.at[f->heap.at[0]].distance : s->gap;
}

static uint64_t cost_after_step(const cycle_search *s, int direction) {
  uint32_t next = s->sides[direction].heap.at[0];
  return s->cost[direction] + 3 + s->graph->vertices[direction].at[next].arcs.size;
}

/* Scans the nearest vertex. Returns where a short enough path meets the other side, or NO_ID.
 * Of equally tight paths the one with fewer edges wins, which keeps conflicts short. */
static uint32_t advance(cycle_search *s, int direction) {
  frontier *f = &s->sides[direction];
  const vertex *vertices = s->graph->vertices[direction].at;
  const label *opposite = s->sides[!direction].labels.at;
  s->cost[direction] = cost_after_step(s, direction);
  uint32_t v = frontier_pop(f), rank = f->labels.at[v].rank + 1;
  weight_offset(&s->base, f->labels.at[v].distance, vertices[v].potential, 0);
  vec_each(a, &vertices[v].arcs) {
    weight_offset(&s->distance, s->base, a->weight, vertices[a->to].potential);
    if (!weight_less(s->distance, s->gap) || !frontier_improves(f, a->to, s->distance, rank))
      continue;
    frontier_reach(f, a->to, s->distance, rank, a->position);
    if (!opposite[a->to].rank)
      continue;
    weight_offset(&s->rest, s->gap, 0, s->distance);
    if (weight_less(opposite[a->to].distance, s->rest))
      return a->to;
  }
  return NO_ID;
}

static uint32_t find_meeting(cycle_search *s) {
  for (;;) {
    weight_offset(&s->rest, s->gap, 0, radius(s, FORWARD));
    if (!weight_less(radius(s, BACKWARD), s->rest))
      return NO_ID;
    uint32_t meeting = advance(s, cost_after_step(s, BACKWARD) < cost_after_step(s, FORWARD));
    if (meeting != NO_ID)
      return meeting;
  }
}

static void trace_back(lit_vec *cycle, const cycle_search *s, int direction, uint32_t v) {
  const label *labels = s->sides[direction].labels.at;
  while (labels[v].via != NO_ID) {
    const edge *e = graph_assumed(s->graph, labels[v].via);
    vec_push(cycle, e->literal);
    v = e->from[direction];
  }
}

/* Lowers the side's source by `amount`, and every other vertex as far as it must follow. */
static void give_way(cycle_search *s, int direction, fmpz amount) {
  const frontier *f = &s->sides[direction];
  const vertex *vertices = s->graph->vertices[direction].at;
  vec_each(v, &f->reached) {
    fmpz distance = f->labels.at[*v].distance;
    if (!weight_less(distance, amount))
      continue;
    weight_offset(&s->base, vertices[*v].potential, distance, amount);
    graph_set_potential(s->graph, direction, *v, s->base);
  }
}

static bool close_or_repair(lit_vec *cycle, cycle_search *s, const edge *e) {
  for (int direction = FORWARD; direction <= BACKWARD; direction++)
    frontier_start(&s->sides[direction], s->graph, e->from[!direction]);
  uint32_t meeting = find_meeting(s);
  if (meeting != NO_ID) {
    trace_back(cycle, s, FORWARD, meeting);
    trace_back(cycle, s, BACKWARD, meeting);
  } else {
    give_way(s, FORWARD, radius(s, FORWARD));
    give_way(s, BACKWARD, s->rest);
  }
  graph_spend(s->graph, 6 + s->cost[FORWARD] + s->cost[BACKWARD]);
  return meeting != NO_ID;
}

bool paths_close_cycle(lit_vec *cycle, difference_graph *g, frontier *sides, const edge *e) {
  cycle_search s = {.graph = g, .sides = sides};
  graph_violation(&s.gap, g, e);
  bool closed = weight_less(0, s.gap) && close_or_repair(cycle, &s, e);
  fmpz_clear(&s.gap);
  fmpz_clear(&s.base);
  fmpz_clear(&s.distance);
  fmpz_clear(&s.rest);
  return closed;
}
