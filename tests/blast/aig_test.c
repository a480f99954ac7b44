#include "blast/aig.h"

#include "unit.h"

enum { INPUTS = 4, GATES = 200 };

typedef VEC(uint64_t) truth_tables;

static uint64_t table_of(const truth_tables *tables, lit l) {
  return lit_negated(l) ? ~tables->at[lit_var(l)] : tables->at[lit_var(l)];
}

/* Often an operand of the newest gates, so that the rules on two levels apply. */
static lit random_literal(rng *r, const aig *g) {
  uint32_t size = g->nodes.size;
  lit l = lit_of(rng_below(r, 2) ? rng_below(r, size) : size - 1 - rng_below(r, 3));
  if (rng_below(r, 3) == 0 && aig_node_of(g, l)->kind != AIG_INPUT)
    l = aig_node_of(g, l)->in[rng_below(r, 2)];
  return lit_not_if(l, rng_below(r, 2));
}

static void gates_have_their_truth_tables(rng *r) {
  static const uint64_t columns[INPUTS] = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};
  aig g;
  aig_init(&g);
  truth_tables tables = {0};
  vec_push(&tables, UINT64_MAX);
  for (int i = 0; i < INPUTS; i++) {
    aig_input(&g);
    vec_push(&tables, columns[i]);
  }
  for (int i = 0; i < GATES; i++) {
    lit a = random_literal(r, &g), b = random_literal(r, &g), c = random_literal(r, &g);
    uint64_t x = table_of(&tables, a), y = table_of(&tables, b), z = table_of(&tables, c);
    uint64_t expected[] = {x & y, x & y, x ^ y, (x & y) | (~x & z), (x & y) | (x & z) | (y & z)};
    uint32_t choice = rng_below(r, 5);
    lit made = choice < 2    ? aig_and(&g, a, b)
               : choice == 2 ? aig_xor(&g, a, b)
               : choice == 3 ? aig_ite(&g, a, b, c)
                             : aig_majority(&g, a, b, c);
    if (g.nodes.size > tables.size) {
      const aig_node *n = &vec_last(&g.nodes);
      uint64_t column = aig_apply(n->kind, table_of(&tables, n->in[0]), table_of(&tables, n->in[1]),
                                  table_of(&tables, n->in[2]));
      vec_push(&tables, column);
      for (uint32_t k = 0; k < aig_arity(n); k++)
        CU_ASSERT(!aig_is_constant(n->in[k]));
    }
    CU_ASSERT_EQUAL_FATAL(g.nodes.size, tables.size);
    CU_ASSERT_EQUAL(table_of(&tables, made), expected[choice]);
  }
  vec_free(&tables);
  aig_free(&g);
}

TEST(constructors_agree_with_truth_tables) { for_seeds(500, gates_have_their_truth_tables); }

TEST(equal_structure_is_shared) {
  aig g;
  aig_init(&g);
  lit a = aig_input(&g), b = aig_input(&g), c = aig_input(&g);
  CU_ASSERT_EQUAL(aig_and(&g, a, b), aig_and(&g, b, a));
  CU_ASSERT_EQUAL(aig_majority(&g, a, b, c),
                  lit_not(aig_majority(&g, lit_not(c), lit_not(a), lit_not(b))));
  CU_ASSERT_EQUAL(aig_or(&g, aig_and(&g, a, b), aig_and(&g, lit_not(a), c)), aig_ite(&g, a, b, c));
  CU_ASSERT_EQUAL(aig_or(&g, aig_and(&g, a, lit_not(b)), aig_and(&g, lit_not(a), b)),
                  aig_xor(&g, a, b));
  CU_ASSERT_EQUAL(aig_and(&g, aig_or(&g, a, b), lit_not(aig_and(&g, a, b))), aig_xor(&g, a, b));
  CU_ASSERT_EQUAL(aig_xor(&g, aig_xor(&g, a, b), a), b);
  aig_free(&g);
}
