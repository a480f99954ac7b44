#include "theory/calls.h"

#include <string.h>

void call_graph_free(call_graph *g) {
  vec_free(&g->all);
  vec_free(&g->args);
  vec_free(&g->of_unknown);
  vec_free(&g->links);
  table_free(&g->index);
}

void call_graph_copy(call_graph *g, const call_graph *other) {
  vec_copy(&g->all, &other->all);
  vec_copy(&g->args, &other->args);
  vec_copy(&g->of_unknown, &other->of_unknown);
  vec_copy(&g->links, &other->links);
  g->has_identities = other->has_identities;
  table_copy(&g->index, &other->index);
}

typedef struct {
  const call_graph *graph;
  uint32_t function;
  const u32_vec *args;
} probe;

static bool same_call(const void *key, uint32_t id) {
  const probe *p = key;
  const call *c = &p->graph->all.at[id];
  return c->function == p->function &&
         memcmp(call_args(p->graph, c), p->args->at, c->arity * sizeof(uint32_t)) == 0;
}

uint32_t call_graph_intern(call_graph *g, uint32_t function, const u32_vec *args, uint32_t fresh) {
  uint32_t hash = function;
  vec_each(arg, args)
    hash = hash_mix(hash, *arg);
  uint32_t id = table_find(&g->index, hash, same_call, &(probe){g, function, args});
  if (id != NO_ID)
    return g->all.at[id].result;
  table_insert(&g->index, hash, g->all.size);
  vec_push(&g->all, (call){function, fresh, g->args.size, args->size});
  vec_each(arg, args)
    vec_push(&g->args, *arg);
  vec_extend(&g->of_unknown, (size_t)fresh + 1);
  g->of_unknown.at[fresh] = g->all.size;
  return fresh;
}
