#include "theory/difference_implied.h"

enum { MAX_STEPS = 200 };

/* The ranks of paths. On a tie the old one wins, since the new edge then adds nothing. */
enum { OLD_PATH = 1, NEW_PATH = 2 };

void candidates_free(candidate_index *index) {
  for (int direction = FORWARD; direction <= BACKWARD; direction++) {
    vec_each(list, &index->from[direction])
      vec_free(list);
    vec_free(&index->from[direction]);
  }
}

void candidates_add(candidate_index *index, const difference_graph *g, uint32_t id) {
  const edge *e = &g->edges.at[id];
  for (int direction = FORWARD; direction <= BACKWARD; direction++) {
    vec_extend(&index->from[direction], g->vertices[direction].size);
    vec_push(&index->from[direction].at[e->from[direction]],
             (candidate){e->from[!direction], id, e->literal});
  }
}

/* Labels vertices with their distance from the near end of the edge at `position`. */
static void explore(frontier *f, const difference_graph *g, int direction, uint32_t position) {
  const vertex *vertices = g->vertices[direction].at;
  frontier_start(f, g, graph_assumed(g, position)->from[direction]);
  const label *labels = f->labels.at;
  fmpz base = 0, distance = 0;
  uint32_t new_paths = 0, steps = 0;
  do {
    uint32_t v = frontier_pop(f);
    new_paths -= labels[v].rank == NEW_PATH;
    steps += 3 + vertices[v].arcs.size;
    if (steps > MAX_STEPS)
      break;
    weight_offset(&base, labels[v].distance, vertices[v].potential, 0);
    vec_each(a, &vertices[v].arcs) {
      uint32_t rank = a->position == position ? NEW_PATH : labels[v].rank;
      weight_offset(&distance, base, a->weight, vertices[a->to].potential);
      if (!frontier_improves(f, a->to, distance, rank))
        continue;
      new_paths += (rank == NEW_PATH) - (labels[a->to].rank == NEW_PATH);
      frontier_reach(f, a->to, distance, rank, a->position);
    }
  } while (new_paths > 0);
  fmpz_clear(&base);
  fmpz_clear(&distance);
  graph_spend(g, steps < MAX_STEPS ? steps : MAX_STEPS);
}

/* The edges to look at, if the look starts from the vertices that this frontier found. */
static uint64_t count_candidates(const candidate_index *index, const frontier *sides,
                                 int direction) {
  uint64_t count = 0;
  vec_each(v, &sides[direction].reached)
    if (sides[direction].labels.at[*v].rank == NEW_PATH)
      count += index->from[!direction].at[*v].size;
  return count;
}

void candidates_implied(u32_vec *implied, const candidate_index *index, const difference_graph *g,
                        frontier *sides, uint32_t position, const truth *values) {
  for (int direction = FORWARD; direction <= BACKWARD; direction++) {
    explore(&sides[direction], g, direction, position);
    if (sides[direction].labels.at[graph_assumed(g, position)->from[!direction]].rank != NEW_PATH)
      return;
  }
  uint64_t counts[] = {count_candidates(index, sides, FORWARD),
                       count_candidates(index, sides, BACKWARD)};
  int side = counts[BACKWARD] < counts[FORWARD];
  const label *near = sides[side].labels.at, *far = sides[!side].labels.at;
  fmpz overlap = 0, excess = 0, path = 0;
  graph_violation(&overlap, g, graph_assumed(g, position));
  vec_each(v, &sides[side].reached) {
    if (near[*v].rank != NEW_PATH)
      continue;
    vec_each(c, &index->from[!side].at[*v]) {
      if (far[c->to].rank != NEW_PATH || values[c->literal] != IS_OPEN)
        continue;
      graph_violation(&excess, g, &g->edges.at[c->edge]);
      weight_offset(&path, near[*v].distance, far[c->to].distance, 0);
      weight_offset(&path, path, overlap, 0);
      weight_offset(&path, path, excess, 0);
      if (!weight_less(0, path))
        vec_push(implied, c->edge);
    }
  }
  fmpz_clear(&overlap);
  fmpz_clear(&excess);
  fmpz_clear(&path);
  graph_spend(g, counts[side] / 3);
}
