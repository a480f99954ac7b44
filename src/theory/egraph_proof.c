/* Explanations: the literals on the paths between equal nodes in the forest of proofs. */
#include "theory/egraph.h"

static void next_stamp(egraph *g, uint32_t *stamp) {
  if (++*stamp)
    return;
  vec_each(edge, &g->proofs)
    *(stamp == &g->visit ? &edge->visited : &edge->cited) = 0;
  *stamp = 1;
}

/* Both ends climb in turn, so the cost is that of the path between them. */
static uint32_t common_ancestor(egraph *g, uint32_t a, uint32_t b) {
  proof_edge *proofs = g->proofs.at;
  next_stamp(g, &g->visit);
  for (uint32_t ends[] = {a, b}, turn = 0;; turn ^= 1) {
    uint32_t node = ends[turn];
    if (node == NO_ID)
      continue;
    if (proofs[node].visited == g->visit)
      return node;
    proofs[node].visited = g->visit;
    ends[turn] = proofs[node].parent;
  }
}

static void push_pair(egraph *g, uint32_t a, uint32_t b) {
  if (a == b)
    return;
  vec_push(&g->pairs, a);
  vec_push(&g->pairs, b);
}

static void cite_path(lit_vec *reasons, egraph *g, uint32_t node, uint32_t ancestor) {
  for (; node != ancestor; node = g->proofs.at[node].parent) {
    proof_edge *edge = &g->proofs.at[node];
    budget_spend(g->budget, 1);
    if (edge->cited == g->citation)
      continue;
    edge->cited = g->citation;
    bool crossed = edge->reason == BY_CROSSED_CONGRUENCE;
    if (edge->reason != BY_CONGRUENCE && !crossed) {
      vec_push(reasons, edge->reason);
      continue;
    }
    for (uint32_t i = 0; i < g->nodes.at[node].arity; i++)
      push_pair(g, egraph_arg(g, node, i), egraph_arg(g, edge->parent, i ^ crossed));
  }
}

void egraph_explain(lit_vec *reasons, egraph *g, uint32_t link, bool holds, bool fails) {
  next_stamp(g, &g->citation);
  if (holds)
    push_pair(g, egraph_arg(g, link, 0), egraph_arg(g, link, 1));
  if (fails)
    push_pair(g, link, FALSE_NODE);
  while (g->pairs.size) {
    uint32_t a = vec_pop(&g->pairs), b = vec_pop(&g->pairs);
    uint32_t ancestor = common_ancestor(g, a, b);
    cite_path(reasons, g, a, ancestor);
    cite_path(reasons, g, b, ancestor);
  }
}
