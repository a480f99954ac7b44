#include "blast/climber.h"

#include "unit.h"

enum { INPUTS = 12, GATES = 150, MAX_STEPS = 300 };

typedef struct {
  aig graph;
  lit_vec goals;
  u8_vec values; /* by node, in the last evaluation */
} puzzle;

static lit any_literal(rng *r, const aig *g) { return rng_below(r, 2 * g->nodes.size); }

static void puzzle_init(puzzle *p, rng *r) {
  *p = (puzzle){0};
  aig *g = &p->graph;
  aig_init(g);
  for (int i = 0; i < INPUTS; i++)
    aig_input(g);
  for (int i = 0; i < GATES; i++) {
    lit a = any_literal(r, g), b = any_literal(r, g), c = any_literal(r, g);
    if (rng_below(r, 2))
      (rng_below(r, 2) ? aig_and : aig_xor)(g, a, b);
    else
      (rng_below(r, 2) ? aig_ite : aig_majority)(g, a, b, c);
  }
  for (int count = rng_between(r, 0, 12); count > 0; count--)
    vec_push(&p->goals, any_literal(r, g));
  vec_extend(&p->values, g->nodes.size);
}

static void puzzle_free(puzzle *p) {
  aig_free(&p->graph);
  vec_free(&p->goals);
  vec_free(&p->values);
}

static bool holds(const puzzle *p, lit l) { return p->values.at[lit_var(l)] != lit_negated(l); }

/* Input i, from 1 on, is bit i of the assignment. */
static bool is_solution(puzzle *p, uint32_t assignment) {
  for (uint32_t i = 0; i < p->values.size; i++) {
    const aig_node *n = &p->graph.nodes.at[i];
    p->values.at[i] = i <= INPUTS ? (assignment | 1) >> i & 1
                                  : aig_apply(n->kind, holds(p, n->in[0]), holds(p, n->in[1]),
                                              holds(p, n->in[2]));
  }
  bool all = true;
  vec_each(goal, &p->goals)
    all = all && holds(p, *goal);
  return all;
}

static void plant_solution(puzzle *p, rng *r) {
  is_solution(p, (uint32_t)rng_next(r));
  vec_each(goal, &p->goals)
    *goal = lit_not_if(*goal, !holds(p, *goal));
}

static void lanes_agree_with_evaluation(rng *r) {
  puzzle p;
  puzzle_init(&p, r);
  if (rng_below(r, 2))
    plant_solution(&p, r);
  simulator s;
  budget b = budget_start(0, 0);
  CU_ASSERT_FATAL(simulator_init(&s, &p.graph, &p.goals, &b));
  for (uint32_t input = 1; input < s.first_gate; input++)
    for (int word = 0; word < LANE_WORDS; word++)
      s.values.at[input][word] = rng_next(r);
  simulator_run(&s);
  lanes solved = lanes_all(true);
  vec_each(goal, &s.goals)
    solved &= simulator_value(&s, *goal);
  for (uint32_t lane = 0; lane < LANES; lane++) {
    uint32_t assignment = 0;
    for (uint32_t i = 1; i <= INPUTS; i++)
      assignment |= (uint32_t)lanes_bit(simulator_value(&s, simulator_copy_of(&s, lit_of(i))), lane)
                    << i;
    CU_ASSERT_EQUAL(lanes_bit(solved, lane), is_solution(&p, assignment));
  }
  simulator_free(&s);
  puzzle_free(&p);
}

TEST(each_lane_is_the_value_of_its_assignment) { for_seeds(200, lanes_agree_with_evaluation); }

static void climb(rng *r) {
  puzzle p;
  puzzle_init(&p, r);
  bool is_planted = rng_below(r, 8);
  if (is_planted)
    plant_solution(&p, r);
  budget b = budget_start(0, 0);
  climber *c = climber_new(&p.graph, &p.goals, &b, rng_next(r));
  bool has_arrived = false;
  for (int steps = 0; steps < (is_planted ? MAX_STEPS : 10) && !has_arrived; steps++)
    has_arrived = climber_step(c);
  uint32_t assignment = 0;
  for (uint32_t i = 1; i <= INPUTS; i++)
    assignment |= (uint32_t)climber_holds(c, lit_of(i)) << i;
  CU_ASSERT_EQUAL(has_arrived, is_solution(&p, assignment));
  CU_ASSERT(has_arrived || !is_planted);
  climber_free(c);
  puzzle_free(&p);
}

TEST(the_climber_finds_planted_models_and_claims_no_other) { for_seeds(400, climb); }
