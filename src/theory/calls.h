/* The graph of calls: which unknowns are calls on which, and which literals equate two unknowns.
 *
 * A Boolean that is an argument or a result has an unknown too, of a sort that is treated as a
 * declared one. It is equal to the unknown for true exactly if the Boolean holds. Everything is
 * only ever added.
 */
#ifndef STALSAT_THEORY_CALLS_H
#define STALSAT_THEORY_CALLS_H

#include "base/literal.h"
#include "base/table.h"

typedef struct {
  uint32_t function;
  uint32_t result;       /* an unknown that is younger than the arguments */
  uint32_t first, arity; /* in `args` */
} call;

/* `equal` is true exactly if the unknowns are: an identity's leaf, or a gate over two bounds. */
typedef struct {
  lit equal;
  uint32_t x, y;
} equality_link;

/* A zeroed graph is empty. */
typedef struct {
  VEC(call) all;
  u32_vec args;
  u32_vec of_unknown; /* its call plus one, or 0; as far as the last call */
  VEC(equality_link) links;
  bool has_identities; /* or elements, which only the theory of those gives their values */
  table index;
} call_graph;

void call_graph_free(call_graph *g);

/* Fills an empty graph. */
void call_graph_copy(call_graph *g, const call_graph *other);

/* Whether there is more to the problem than arithmetic. */
static inline bool call_graph_matters(const call_graph *g) {
  return g->all.size || g->has_identities;
}

static inline const uint32_t *call_args(const call_graph *g, const call *c) {
  return &g->args.at[c->first];
}

/* The call that an unknown is the result of, or NULL. */
static inline const call *call_of(const call_graph *g, uint32_t unknown) {
  uint32_t id = unknown < g->of_unknown.size ? g->of_unknown.at[unknown] : 0;
  return id ? &g->all.at[id - 1] : NULL;
}

/* The result of such a call. If there is none yet, it is the unknown `fresh`. */
uint32_t call_graph_intern(call_graph *g, uint32_t function, const u32_vec *args, uint32_t fresh);

static inline void call_graph_link(call_graph *g, lit equal, uint32_t x, uint32_t y) {
  vec_push(&g->links, (equality_link){equal, x, y});
}

#endif
