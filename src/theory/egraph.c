#include "theory/egraph.h"

enum { FIRST_BUCKETS = 64 };

void egraph_free(egraph *g) {
  vec_each(n, &g->nodes)
    vec_free(&n->users);
  vec_free(&g->nodes);
  vec_free(&g->proofs);
  vec_free(&g->args);
  vec_free(&g->entries);
  vec_free(&g->buckets);
  vec_free(&g->pending);
  vec_free(&g->merged);
  vec_free(&g->doubled);
  vec_free(&g->implied);
  vec_free(&g->pairs);
}

static uint32_t arg_root(const egraph *g, uint32_t node, uint32_t i) {
  return egraph_root(g, egraph_arg(g, node, i));
}

/* Signatures */

static uint32_t *bucket_of(const egraph *g, uint32_t hash) {
  return &g->buckets.at[hash & (g->buckets.size - 1)];
}

static void resize_buckets(egraph *g, uint32_t size) {
  vec_extend(&g->buckets, size);
  vec_each(bucket, &g->buckets)
    *bucket = NO_ID;
  for (uint32_t i = 0; i < g->entries.size; i++) {
    uint32_t *bucket = bucket_of(g, g->entries.at[i].hash);
    g->entries.at[i].next = *bucket;
    *bucket = i;
  }
}

static uint32_t hash_signature(const egraph *g, uint32_t node) {
  const enode *n = &g->nodes.at[node];
  if (n->function == EQUALITY) {
    uint64_t x = arg_root(g, node, 0), y = arg_root(g, node, 1);
    return hash_mix(0, x < y ? x << 32 | y : y << 32 | x);
  }
  uint32_t hash = n->function;
  for (uint32_t i = 0; i < n->arity; i++)
    hash = hash_mix(hash, arg_root(g, node, i));
  return hash;
}

/* How the two are congruent, or NO_ID. */
static uint32_t congruence(const egraph *g, uint32_t a, uint32_t b) {
  const enode *n = &g->nodes.at[a];
  if (n->function != g->nodes.at[b].function)
    return NO_ID;
  bool crossed = n->function == EQUALITY && arg_root(g, a, 0) != arg_root(g, b, 0);
  for (uint32_t i = 0; i < n->arity; i++)
    if (arg_root(g, a, i) != arg_root(g, b, i ^ crossed))
      return NO_ID;
  return crossed ? BY_CROSSED_CONGRUENCE : BY_CONGRUENCE;
}

/* Enters the node's signature, unless a node has it. The merger's `b` is that node, or NO_ID. */
static merger enter_signature(egraph *g, uint32_t node) {
  uint32_t hash = hash_signature(g, node), *bucket = bucket_of(g, hash);
  budget_spend(g->budget, 2);
  for (uint32_t i = *bucket; i != NO_ID; i = g->entries.at[i].next) {
    const signature_entry *e = &g->entries.at[i];
    if (e->hash != hash || g->nodes.at[e->node].has_double)
      continue;
    uint32_t reason = congruence(g, node, e->node);
    if (reason != NO_ID)
      return (merger){node, e->node == node ? NO_ID : e->node, reason};
  }
  vec_push(&g->entries, (signature_entry){node, hash, *bucket});
  *bucket = g->entries.size - 1;
  if (g->entries.size > g->buckets.size)
    resize_buckets(g, 4 * g->buckets.size);
  return (merger){node, NO_ID, 0};
}

/* Merging */

static void make_proof_root(egraph *g, uint32_t node) {
  proof_edge *proofs = g->proofs.at;
  for (uint32_t child = NO_ID, reason = 0; node != NO_ID; budget_spend(g->budget, 1)) {
    proof_edge old = proofs[node];
    proofs[node].parent = child;
    proofs[node].reason = reason;
    child = node;
    reason = old.reason;
    node = old.parent;
  }
}

static void relabel(egraph *g, uint32_t ring, uint32_t root) {
  uint32_t member = ring;
  do {
    g->nodes.at[member].root = root;
    member = g->nodes.at[member].next;
  } while (member != ring);
}

/* Joins two rings, or parts them again. */
static void swap_successors(egraph *g, uint32_t a, uint32_t b) {
  uint32_t next = g->nodes.at[a].next;
  g->nodes.at[a].next = g->nodes.at[b].next;
  g->nodes.at[b].next = next;
}

/* All but the joining of the rings. Returns the root that was lost, or NO_ID. */
static uint32_t begin_merge(egraph *g, merger m) {
  uint32_t lost = egraph_root(g, m.a), kept = egraph_root(g, m.b);
  if (lost == kept)
    return NO_ID;
  if (lost == FALSE_NODE ||
      (kept != FALSE_NODE && g->nodes.at[lost].weight > g->nodes.at[kept].weight)) {
    m = (merger){m.b, m.a, m.reason};
    kept = lost;
    lost = egraph_root(g, m.a);
  }
  make_proof_root(g, m.a);
  g->proofs.at[m.a].parent = m.b;
  g->proofs.at[m.a].reason = m.reason;
  relabel(g, lost, kept);
  g->nodes.at[kept].weight += g->nodes.at[lost].weight;
  budget_spend(g->budget, 3 + g->nodes.at[lost].weight / 2);
  vec_push(&g->merged, (merger){m.a, m.b, lost});
  return lost;
}

static void imply_ring(egraph *g, uint32_t link, bool holds) {
  uint32_t member = link;
  do {
    vec_push(&g->implied, lit_not_if(g->nodes.at[member].equal, !holds));
    member = g->nodes.at[member].next;
  } while (member != link);
}

static bool has_equal_sides(const egraph *g, uint32_t link) {
  return arg_root(g, link, 0) == arg_root(g, link, 1);
}

/* Links have no users, so nothing else follows. */
static void merge_links(egraph *g, merger m) {
  uint32_t lost = begin_merge(g, m);
  if (lost == NO_ID)
    return;
  if (egraph_root(g, lost) == FALSE_NODE)
    imply_ring(g, lost, false);
  swap_successors(g, lost, egraph_root(g, lost));
}

static void revisit(egraph *g, uint32_t user) {
  bool is_link = g->nodes.at[user].function == EQUALITY;
  if (is_link && has_equal_sides(g, user)) {
    if (egraph_root(g, user) == FALSE_NODE)
      g->violated = user;
    else
      imply_ring(g, user, true);
    return;
  }
  merger m = enter_signature(g, user);
  if (m.b == NO_ID)
    return;
  g->nodes.at[user].has_double = true;
  vec_push(&g->doubled, user);
  if (is_link)
    merge_links(g, m);
  else
    vec_push(&g->pending, m);
}

static void merge_unknowns(egraph *g, merger m) {
  uint32_t lost = begin_merge(g, m), member = lost;
  if (lost == NO_ID)
    return;
  do {
    vec_each(user, &g->nodes.at[member].users) {
      if (!g->nodes.at[*user].has_double && g->violated == NO_ID)
        revisit(g, *user);
    }
    member = g->nodes.at[member].next;
  } while (member != lost);
  swap_successors(g, lost, egraph_root(g, lost));
}

bool egraph_close(egraph *g) {
  for (uint32_t i = 0; i < g->pending.size && g->violated == NO_ID; i++)
    merge_unknowns(g, g->pending.at[i]);
  g->pending.size = 0;
  return g->violated == NO_ID;
}

void egraph_assume(egraph *g, uint32_t link, bool holds) {
  lit l = lit_not_if(g->nodes.at[link].equal, !holds);
  if (holds) {
    vec_push(&g->pending, (merger){egraph_arg(g, link, 0), egraph_arg(g, link, 1), l});
    return;
  }
  merge_links(g, (merger){link, FALSE_NODE, l});
  if (has_equal_sides(g, link))
    g->violated = link;
}

uint32_t egraph_add(egraph *g, uint32_t function, const uint32_t *args, uint32_t arity, lit equal) {
  uint32_t node = g->nodes.size;
  vec_push(&g->nodes, (enode){node, node, 1, function, g->args.size, arity, equal, false, {0}});
  vec_push(&g->proofs, (proof_edge){.parent = NO_ID});
  for (uint32_t i = 0; i < arity; i++) {
    vec_push(&g->args, args[i]);
    vec_push(&g->nodes.at[args[i]].users, node);
    g->nodes.at[egraph_root(g, args[i])].weight++;
  }
  budget_spend(g->budget, 4 + 4 * (uint64_t)arity);
  if (arity)
    revisit(g, node);
  return node;
}

void egraph_init(egraph *g, budget *b) {
  *g = (egraph){.violated = NO_ID, .budget = b};
  resize_buckets(g, FIRST_BUCKETS);
  egraph_add(g, 0, NULL, 0, NO_LIT);
}

void egraph_undo(egraph *g, egraph_mark mark) {
  budget_spend(g->budget, 2 * (uint64_t)(g->merged.size - mark.merged));
  while (g->merged.size > mark.merged) {
    merger m = vec_pop(&g->merged);
    uint32_t lost = m.reason, kept = egraph_root(g, lost);
    swap_successors(g, lost, kept);
    relabel(g, lost, lost);
    g->nodes.at[kept].weight -= g->nodes.at[lost].weight;
    g->proofs.at[g->proofs.at[m.a].parent == m.b ? m.a : m.b].parent = NO_ID;
  }
  while (g->entries.size > mark.entries) {
    signature_entry e = vec_pop(&g->entries);
    *bucket_of(g, e.hash) = e.next;
  }
  while (g->doubled.size > mark.doubled)
    g->nodes.at[vec_pop(&g->doubled)].has_double = false;
  g->implied.size = 0;
  g->violated = NO_ID;
}
