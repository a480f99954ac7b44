#include "invariant/ordering.h"
#include "unit.h"

enum { PREDICATES = 9, CLAUSES = 14 };

static void backward_edges_go_to_heads(rng *r) {
  horn_system s = {0};
  vec_extend(&s.predicates, PREDICATES);
  bool reaches[PREDICATES][PREDICATES] = {0};
  for (uint32_t i = 0; i < CLAUSES; i++) {
    horn_clause c = {.head = rng_below(r, PREDICATES)};
    for (uint32_t count = rng_below(r, 3); count > 0; count--) {
      vec_push(&c.body, rng_below(r, PREDICATES));
      reaches[vec_last(&c.body)][c.head] = true;
    }
    vec_push(&s.clauses, c);
  }
  for (int k = 0; k < PREDICATES; k++)
    for (int i = 0; i < PREDICATES * PREDICATES; i++)
      reaches[i / PREDICATES][i % PREDICATES] |=
          reaches[i / PREDICATES][k] && reaches[k][i % PREDICATES];

  clause_index index = clause_index_of(&s);
  weak_order order = weak_order_of(&s, &index);
  uint32_t position[PREDICATES] = {0}, listed = 0;
  for (uint32_t i = 0; i < order.size; i++) {
    uint32_t p = order.at[i].predicate;
    position[p] = i;
    listed |= 1U << p;
    for (uint32_t j = i; j < order.at[i].end; j++)
      CU_ASSERT(order.at[j].end <= order.at[i].end && reaches[p][order.at[j].predicate] &&
                reaches[order.at[j].predicate][p]);
  }
  CU_ASSERT(order.size == PREDICATES && listed + 1 == 1U << PREDICATES);
  vec_each(c, &s.clauses)
    vec_each(p, &c->body)
      CU_ASSERT(position[*p] < position[c->head] || position[*p] < order.at[position[c->head]].end);
  vec_free(&order);
  clause_index_free(&index);
  horn_system_free(&s);
}

TEST(components_are_nested_cycles_that_hold_every_backward_edge) {
  for_seeds(500, backward_edges_go_to_heads);
}
