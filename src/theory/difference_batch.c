#include "theory/difference_batch.h"

void batch_free(batch *b) {
  vec_each(node, &b->nodes)
    fmpz_clear(&node->potential);
  vec_free(&b->nodes);
  vec_free(&b->pass);
  vec_free(&b->next_pass);
}

static void adopt(batch_node *nodes, uint32_t parent, uint32_t child) {
  nodes[child].depth = nodes[parent].depth + 1;
  nodes[child].previous = parent;
  nodes[child].next = nodes[parent].next;
  nodes[nodes[parent].next].previous = child;
  nodes[parent].next = child;
}

void batch_start(batch *b, const difference_graph *g) {
  uint32_t root = g->vertices[FORWARD].size;
  vec_extend(&b->nodes, (size_t)root + 1);
  batch_node *nodes = b->nodes.at;
  nodes[root].previous = nodes[root].next = root;
  b->pass.size = b->next_pass.size = b->scanned = 0;
  for (uint32_t v = 0; v < root; v++) {
    weight_set(&nodes[v].potential, g->vertices[FORWARD].at[v].potential);
    nodes[v].queued = true;
    adopt(nodes, root, v);
    vec_push(&b->pass, v);
  }
  graph_spend(g, root);
}

/* Takes `top` and its descendants out of the tree, unless `sought` is one of them. */
static bool disassemble(batch_node *nodes, uint32_t top, uint32_t sought) {
  if (!nodes[top].depth)
    return true;
  uint32_t after = nodes[top].next;
  for (; nodes[after].depth > nodes[top].depth; after = nodes[after].next) {
    if (after == sought)
      return false;
    nodes[after].depth = 0;
  }
  nodes[nodes[top].previous].next = after;
  nodes[after].previous = nodes[top].previous;
  return true;
}

static void trace_cycle(lit_vec *cycle, const batch *b, const difference_graph *g,
                        const arc *closing) {
  const edge *e = graph_assumed(g, closing->position);
  vec_push(cycle, e->literal);
  while (e->from[FORWARD] != closing->to) {
    e = graph_assumed(g, b->nodes.at[e->from[FORWARD]].via);
    vec_push(cycle, e->literal);
  }
}

/* Returns an arc that closes a negative cycle, or NULL. */
static const arc *scan(batch *b, const difference_graph *g, uint32_t v, fmpz *lowered) {
  batch_node *nodes = b->nodes.at;
  graph_spend(g, 4 + 2 * (uint64_t)g->vertices[FORWARD].at[v].arcs.size);
  vec_each(a, &g->vertices[FORWARD].at[v].arcs) {
    batch_node *head = &nodes[a->to];
    weight_offset(lowered, nodes[v].potential, a->weight, 0);
    if (!weight_less(*lowered, head->potential))
      continue;
    if (!disassemble(nodes, a->to, v))
      return a;
    adopt(nodes, v, a->to);
    fmpz_swap(&head->potential, lowered);
    head->via = a->position;
    if (!head->queued)
      vec_push(&b->next_pass, a->to);
    head->queued = true;
  }
  return NULL;
}

static uint32_t dequeue(batch *b) {
  if (b->scanned == b->pass.size) {
    u32_vec spare = b->pass;
    b->pass = b->next_pass;
    b->next_pass = spare;
    b->next_pass.size = b->scanned = 0;
  }
  return b->scanned < b->pass.size ? b->pass.at[b->scanned++] : NO_ID;
}

verdict batch_run(lit_vec *cycle, batch *b, difference_graph *g) {
  for (uint32_t v = dequeue(b); v != NO_ID; v = dequeue(b)) {
    b->nodes.at[v].queued = false;
    if (!b->nodes.at[v].depth)
      continue;
    fmpz scratch = 0;
    const arc *closing = scan(b, g, v, &scratch);
    fmpz_clear(&scratch);
    if (closing) {
      trace_cycle(cycle, b, g, closing);
      return VERDICT_CONFLICT;
    }
    if (budget_exhausted(g->budget))
      return VERDICT_UNFINISHED;
  }
  for (uint32_t v = 0; v < g->vertices[FORWARD].size; v++)
    graph_set_potential(g, FORWARD, v, b->nodes.at[v].potential);
  return VERDICT_CONSISTENT;
}
