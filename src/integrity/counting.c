#include "integrity/counting.h"

/* It holds if the items from its layer on weigh at most `limit`. */
typedef struct {
  int64_t limit;
  lit holds;
} node;

typedef struct {
  int64_t total;   /* of the items from here on */
  VEC(node) nodes; /* by increasing limit, with none that is trivial */
} layer;

static int by_weight(const void *a, const void *b) {
  const weighted_literal *x = a, *y = b;
  return x->weight != y->weight ? u32_compare(&y->weight, &x->weight) : u32_compare(&x->l, &y->l);
}

static int by_limit(const void *a, const void *b) {
  const node *x = a, *y = b;
  return (x->limit > y->limit) - (x->limit < y->limit);
}

static void add_node(layer *to, int64_t limit) {
  if (limit >= 0 && limit < to->total && (!to->nodes.size || vec_last(&to->nodes).limit < limit))
    vec_push(&to->nodes, (node){limit, NO_LIT});
}

/* Merges the limits that remain with the item and without it. */
static void add_successors(layer *next, const layer *from, uint32_t weight) {
  uint32_t taken = 0;
  vec_each(n, &from->nodes) {
    for (; taken < from->nodes.size && from->nodes.at[taken].limit - weight <= n->limit; taken++)
      add_node(next, from->nodes.at[taken].limit - weight);
    add_node(next, n->limit);
  }
}

static lit literal_at(const layer *at, int64_t limit) {
  if (limit < 0 || limit >= at->total)
    return limit < 0 ? LIT_FALSE : LIT_TRUE;
  const node *n =
      bsearch(&(node){limit, NO_LIT}, at->nodes.at, at->nodes.size, sizeof *n, by_limit);
  return n->holds;
}

static void add_gates(circuit *c, layer *at, weighted_literal item) {
  vec_each(n, &at->nodes) {
    lit too_heavy = lit_not(literal_at(at + 1, n->limit - item.weight));
    lit breaks = circuit_and(c, (lit[]){item.l, too_heavy}, 2);
    n->holds = circuit_and(c, (lit[]){literal_at(at + 1, n->limit), lit_not(breaks)}, 2);
  }
}

static void assert_not_all(circuit *c, const weighted_vec *items) {
  lit_vec clause = {0};
  vec_each(item, items)
    vec_push(&clause, lit_not(item->l));
  circuit_assert(c, clause.at, clause.size);
  vec_free(&clause);
}

static bool assert_diagram(circuit *c, layer *layers, const weighted_vec *items, int64_t limit,
                           uint32_t *room) {
  add_node(layers, limit);
  for (uint32_t i = 0; i < items->size; i++) {
    if (layers[i].nodes.size > *room)
      return false;
    *room -= layers[i].nodes.size;
    add_successors(&layers[i + 1], &layers[i], items->at[i].weight);
  }
  for (uint32_t i = items->size; i-- > 0;)
    add_gates(c, &layers[i], items->at[i]);
  circuit_assert(c, (lit[]){literal_at(layers, limit)}, 1);
  return true;
}

bool counting_assert(circuit *c, weighted_vec *items, int64_t limit, uint32_t *room) {
  vec_sort(items, by_weight);
  layer *layers = memory_new((size_t)items->size + 1, sizeof *layers);
  for (uint32_t i = items->size; i-- > 0;)
    layers[i].total = layers[i + 1].total + items->at[i].weight;
  bool is_clause =
      items->size && limit < layers->total && layers->total - vec_last(items).weight <= limit;
  if (is_clause)
    assert_not_all(c, items);
  bool fits = is_clause || assert_diagram(c, layers, items, limit, room);
  for (uint32_t i = 0; i <= items->size; i++)
    vec_free(&layers[i].nodes);
  memory_free(layers);
  return fits;
}
