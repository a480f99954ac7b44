#include "theory/difference_hub.h"

enum {
  MAX_PASSES = 16,
  OVERDRAFT = 200000,
  MAX_CREDIT = 1000000,
  CREDIT_PER_CALL = 100,
  CREDIT_PER_LITERAL = 300
};

void hub_free(hub *h) {
  hub_restore(h, (hub_mark){0});
  vec_free(&h->implied);
  vec_free(&h->detours);
  for (hub_side *side = h->sides; side != h->sides + 2; side++) {
    vec_each(list, &side->candidates)
      vec_free(list);
    vec_free(&side->candidates);
    vec_free(&side->routes);
    vec_free(&side->best);
  }
}

static void drop_routes(hub_side *side, uint32_t kept) {
  while (side->routes.size > kept) {
    route last = vec_pop(&side->routes);
    fmpz_clear(&last.weight);
    fmpz before = last.displaced == NO_ID ? 0 : side->routes.at[last.displaced].weight;
    side->best.at[last.vertex] = (reach){before, last.displaced};
  }
}

hub_mark hub_save(const hub *h) {
  return (hub_mark){
      {h->sides[FORWARD].routes.size, h->sides[BACKWARD].routes.size}, h->implied.size, h->links};
}

void hub_restore(hub *h, hub_mark mark) {
  for (int direction = FORWARD; direction <= BACKWARD; direction++)
    drop_routes(&h->sides[direction], mark.routes[direction]);
  while (h->implied.size > mark.implied)
    h->detours.at[vec_pop(&h->implied)].valid = false;
  h->links = mark.links;
}

static void index_candidates(hub_side *side, const difference_graph *g, int direction) {
  uint32_t vertices = g->vertices[direction].size;
  while (side->best.size < vertices)
    vec_push(&side->best, (reach){0, NO_ID});
  vec_extend(&side->candidates, vertices);
  vec_each(list, &side->candidates)
    list->size = 0;
  vec_each(index, &g->atoms)
    for (const edge *e = &g->edges.at[2 * *index], *end = e + 2; e != end; e++)
      vec_push(&side->candidates.at[e->from[!direction]],
               (candidate){e->weight, e->from[direction], e->literal});
  budget_spend(g->budget, vertices + 4 * (uint64_t)g->atoms.size);
}

static void reweigh_routes(hub_side *side, const difference_graph *g) {
  for (uint32_t i = 1; i < side->routes.size; i++) {
    route *r = &side->routes.at[i];
    weight_offset(&r->weight, side->routes.at[r->parent].weight, graph_assumed(g, r->via)->weight,
                  0);
    side->best.at[r->vertex].distance = r->weight;
  }
  graph_spend(g, side->routes.size);
}

/* New atoms bring candidates, and may have changed the scale. */
static void take_new_atoms(hub *h, const difference_graph *g) {
  for (int direction = FORWARD; direction <= BACKWARD; direction++) {
    index_candidates(&h->sides[direction], g, direction);
    reweigh_routes(&h->sides[direction], g);
  }
  for (; h->indexed < g->atoms.size; h->indexed++)
    vec_extend(&h->detours, (size_t)g->edges.at[2 * g->atoms.at[h->indexed]].literal + 2);
}

/* Keeps the route that goes on from `parent` along an arc, if it is the best to its end. Routes
 * from `waiting` on have no children yet, so they are improved in place. */
static inline void offer(hub_side *side, uint32_t waiting, uint32_t parent, const arc *a,
                         fmpz *scratch) {
  reach *best = &side->best.at[a->to];
  weight_offset(scratch, side->routes.at[parent].weight, a->weight, 0);
  if (best->route != NO_ID && !weight_less(*scratch, best->distance))
    return;
  if (best->route == NO_ID || best->route < waiting) {
    vec_push(&side->routes, (route){.vertex = a->to, .displaced = best->route});
    best->route = side->routes.size - 1;
  }
  route *r = &side->routes.at[best->route];
  fmpz_swap(&r->weight, scratch);
  r->parent = parent;
  r->via = a->position;
  best->distance = r->weight;
}

/* Extends the routes over the links from `link` on, and those from `next` on over all arcs. */
static void extend_routes(hub_side *side, const difference_graph *g, int direction, uint32_t link,
                          uint32_t next) {
  fmpz scratch = 0;
  uint64_t steps = g->links.size - link;
  for (; link < g->links.size; link++) {
    uint32_t position = g->links.at[link].position;
    const edge *e = graph_assumed(g, position);
    uint32_t parent = side->best.at[e->from[direction]].route;
    if (parent < next)
      offer(side, next, parent, &(arc){e->weight, e->from[!direction], position}, &scratch);
  }
  uint64_t limit = MAX_PASSES * ((uint64_t)g->links.size + g->vertices[direction].size);
  for (; next < side->routes.size && steps < limit; next++) {
    const vertex *v = &g->vertices[direction].at[side->routes.at[next].vertex];
    vec_each(a, &v->arcs)
      offer(side, next + 1, next, a, &scratch);
    steps += 2 + v->arcs.size / 2;
  }
  fmpz_clear(&scratch);
  graph_spend(g, steps);
}

static void plant(hub_side *side, const difference_graph *g, int direction, uint32_t root) {
  drop_routes(side, 0);
  vec_push(&side->routes, (route){.vertex = root, .parent = NO_ID, .displaced = NO_ID});
  side->best.at[root] = (reach){0, 0};
  extend_routes(side, g, direction, g->links.size, 0);
}

static uint32_t busiest_vertex(const hub *h, const difference_graph *g) {
  uint32_t busiest = 0;
  uint64_t most = 0;
  for (uint32_t v = 0; v < g->vertices[FORWARD].size; v++) {
    uint64_t arcs = g->vertices[FORWARD].at[v].arcs.size + g->vertices[BACKWARD].at[v].arcs.size;
    uint64_t traffic = arcs << 32 | h->sides[FORWARD].candidates.at[v].size;
    if (traffic > most) {
      busiest = v;
      most = traffic;
    }
  }
  return busiest;
}

/* The last vertex that more than half of the best routes pass. */
static uint32_t centroid(const hub_side *side) {
  uint32_t reached = 0;
  vec_each(best, &side->best)
    reached += best->route != NO_ID;
  u32_vec passing = {0};
  vec_extend(&passing, side->routes.size);
  uint32_t i = side->routes.size - 1;
  for (; i > 0; i--) {
    const route *r = &side->routes.at[i];
    passing.at[i] += side->best.at[r->vertex].route == i;
    if (passing.at[i] > reached / 2)
      break;
    passing.at[r->parent] += passing.at[i];
  }
  vec_free(&passing);
  return side->routes.at[i].vertex;
}

/* A good hub lies on most shortest paths. The tree of one busy vertex is a sample of them. */
static void choose_hub(hub *h, const difference_graph *g) {
  plant(&h->sides[FORWARD], g, FORWARD, busiest_vertex(h, g));
  uint32_t center = centroid(&h->sides[FORWARD]);
  for (int direction = FORWARD; direction <= BACKWARD; direction++)
    plant(&h->sides[direction], g, direction, center);
  budget_spend(g->budget, 2 * (uint64_t)g->vertices[FORWARD].size);
}

/* Looks at the candidates at the ends of the routes from `first` on. */
static void collect(hub *h, const difference_graph *g, int direction, uint32_t first,
                    const truth *values) {
  const hub_side *side = &h->sides[direction];
  const reach *opposite = h->sides[!direction].best.at;
  fmpz excess = 0;
  for (uint32_t i = first; i < side->routes.size; i++) {
    const route *r = &side->routes.at[i];
    if (side->best.at[r->vertex].route != i)
      continue;
    vec_each(c, &side->candidates.at[r->vertex]) {
      if (values[c->literal] != IS_OPEN || opposite[c->other].route == NO_ID)
        continue;
      weight_offset(&excess, r->weight, opposite[c->other].distance, c->weight);
      detour *why = &h->detours.at[c->literal];
      if (weight_less(0, excess) || why->valid)
        continue;
      why->routes[direction] = i;
      why->routes[!direction] = opposite[c->other].route;
      why->valid = true;
      vec_push(&h->implied, c->literal);
    }
    graph_spend(g, 1 + side->candidates.at[r->vertex].size / 3);
  }
  fmpz_clear(&excess);
}

static void update(hub *h, const difference_graph *g, const truth *values) {
  hub_mark start = hub_save(h);
  bool new_atoms = h->indexed < g->atoms.size;
  if (new_atoms)
    take_new_atoms(h, g);
  if (start.routes[FORWARD] == 0)
    choose_hub(h, g);
  else
    for (int direction = FORWARD; direction <= BACKWARD; direction++)
      extend_routes(&h->sides[direction], g, direction, start.links, start.routes[direction]);
  h->links = g->links.size;
  for (int direction = FORWARD; direction <= BACKWARD; direction++)
    collect(h, g, direction, new_atoms ? 0 : start.routes[direction], values);
}

void hub_propagate(lit_vec *implied, hub *h, const difference_graph *g, const truth *values) {
  if (h->links == g->links.size && (h->links == 0 || h->indexed == g->atoms.size))
    return;
  /* The first index is the size of the graph, and has to be earned like all else. */
  if (!h->indexed && ++h->idle_calls * CREDIT_PER_CALL + OVERDRAFT < 8 * (uint64_t)g->atoms.size)
    return;
  h->credit = h->credit < MAX_CREDIT ? h->credit + CREDIT_PER_CALL : MAX_CREDIT;
  if (h->credit < -OVERDRAFT)
    return;
  uint64_t start = g->budget->ticks;
  uint32_t known = h->implied.size;
  update(h, g, values);
  h->credit -= (int64_t)(g->budget->ticks - start);
  for (; known < h->implied.size; known++) {
    vec_push(implied, h->implied.at[known]);
    h->credit += CREDIT_PER_LITERAL;
  }
}

void hub_explain(lit_vec *reasons, const hub *h, const difference_graph *g, lit l) {
  for (int direction = FORWARD; direction <= BACKWARD; direction++) {
    const route *routes = h->sides[direction].routes.at;
    for (uint32_t i = h->detours.at[l].routes[direction]; i > 0; i = routes[i].parent)
      vec_push(reasons, graph_assumed(g, routes[i].via)->literal);
  }
}
