#include "blast/climber.h"

enum {
  MAX_TRACE = 300, /* nodes on the way from a goal back to inputs */
  NEIGHBOURS = 4,  /* inputs next to each other are mostly bits of one word */
  GATES_PER_TICK = 5
};

static bool holds(const climber *c, lit l) {
  return lanes_bit(c->circuit.values.at[lit_var(l)], c->lane) != lit_negated(l);
}

bool climber_holds(const climber *c, lit input) {
  return holds(c, simulator_copy_of(&c->circuit, input));
}

static void list_broken(climber *c) {
  c->broken.size = 0;
  for (uint32_t i = 0; i < c->circuit.goals.size; i++)
    if (!holds(c, c->circuit.goals.at[i]))
      vec_push(&c->broken, i);
}

climber *climber_new(const aig *g, const lit_vec *goals, budget *b, uint64_t seed) {
  climber *c = memory_new(1, sizeof *c);
  c->budget = b;
  c->rng.state = seed;
  if (!simulator_init(&c->circuit, g, goals, b)) {
    climber_free(c);
    return NULL;
  }
  while (c->weights.size < c->circuit.goals.size)
    vec_push(&c->weights, 1);
  vec_extend(&c->is_visited, c->circuit.nodes.size);
  c->is_visited.at[0] = true;
  simulator_run(&c->circuit);
  list_broken(c);
  return c;
}

void climber_free(climber *c) {
  if (!c)
    return;
  simulator_free(&c->circuit);
  vec_free(&c->weights);
  vec_free(&c->broken);
  for (uint32_t lane = 0; lane < LANES; lane++)
    vec_free(&c->flips[lane]);
  vec_free(&c->is_visited);
  vec_free(&c->visited);
  vec_free(&c->stack);
  memory_free(c);
}

/* Making up a move */

static bool toss(climber *c) { return rng_below(&c->rng, 2); }

static bool is_input(const climber *c, lit l) { return lit_var(l) < c->circuit.first_gate; }

/* Marks a node as one whose value is to change. */
static void want_changed(climber *c, u32_vec *move, lit l) {
  uint32_t node = lit_var(l);
  if (c->is_visited.at[node])
    return;
  c->is_visited.at[node] = true;
  vec_push(&c->visited, node);
  u32_vec *list = is_input(c, l) ? move : &c->stack;
  vec_push(list, node);
}

/* An input is preferred, since it is sure to obey. */
static lit either(climber *c, lit a, lit b) {
  if (is_input(c, a) != is_input(c, b) && toss(c))
    return is_input(c, a) ? a : b;
  return toss(c) ? a : b;
}

/* Picks operands whose change changes the gate. Unless `is_thorough`, one must do for a start. */
static void blame_operands(climber *c, u32_vec *move, uint32_t gate, bool is_thorough) {
  const aig_node *n = &c->circuit.nodes.at[gate];
  const lit *in = n->in;
  bool value = holds(c, lit_of(gate));
  if (n->kind == AIG_XOR || (n->kind == AIG_AND && value)) {
    want_changed(c, move, either(c, in[0], in[1]));
  } else if (n->kind == AIG_ITE) {
    lit taken = in[holds(c, in[0]) ? 1 : 2];
    bool may_switch = holds(c, in[1]) != holds(c, in[2]) || !rng_below(&c->rng, 3);
    want_changed(c, move, may_switch ? either(c, in[0], taken) : taken);
  } else {
    lit alike[3] = {LIT_TRUE};
    uint32_t count = 0;
    for (uint32_t i = 0; i < aig_arity(n); i++)
      if (holds(c, in[i]) == value)
        alike[count++] = in[i];
    uint32_t first = rng_below(&c->rng, count);
    want_changed(c, move, alike[first]);
    if (is_thorough && count == aig_arity(n))
      want_changed(c, move, alike[first + 1 < count ? first + 1 : 0]);
  }
}

static void add_repair(climber *c, u32_vec *move, bool is_thorough) {
  uint32_t goal = c->broken.at[rng_below(&c->rng, c->broken.size)];
  c->stack.size = 0;
  want_changed(c, move, c->circuit.goals.at[goal]);
  for (uint32_t steps = 0; c->stack.size && steps < MAX_TRACE; steps++)
    blame_operands(c, move, vec_pop(&c->stack), is_thorough);
}

static void add_change(climber *c, u32_vec *move, bool is_thorough) {
  uint32_t size = move->size;
  if (toss(c))
    add_repair(c, move, is_thorough);
  if (move->size == size)
    want_changed(c, move, lit_of(rng_below(&c->rng, c->circuit.first_gate)));
}

static void add_neighbours(climber *c, u32_vec *move) {
  bool upwards = toss(c);
  for (uint32_t distance = 1; distance <= NEIGHBOURS && move->size; distance++) {
    uint32_t node = upwards ? move->at[0] + distance : move->at[0] - distance;
    if (node < c->circuit.first_gate && toss(c))
      want_changed(c, move, lit_of(node));
  }
}

static void make_move(climber *c, u32_vec *move) {
  move->size = 0;
  add_change(c, move, toss(c));
  uint32_t draw = rng_below(&c->rng, 5);
  if (draw < 2)
    add_neighbours(c, move);
  else if (draw < 4)
    add_change(c, move, false);
  budget_spend(c->budget, 2 + 2 * c->visited.size);
  while (c->visited.size)
    c->is_visited.at[vec_pop(&c->visited)] = false;
}

/* Taking the best */

static void try_moves(climber *c) {
  simulator *s = &c->circuit;
  for (uint32_t input = 1; input < s->first_gate; input++)
    s->values.at[input] = lanes_all(holds(c, lit_of(input)));
  for (uint32_t lane = 1; lane < LANES; lane++)
    vec_each(input, &c->flips[lane])
      s->values.at[*input][lane / 64] ^= (uint64_t)1 << lane % 64;
  c->lane = 0;
  simulator_run(s);
  budget_spend(c->budget, (s->nodes.size + 4 * (uint64_t)s->goals.size) / GATES_PER_TICK);
}

/* By lane: the weight of the goals that its move mends, less that of those it breaks. */
static void weigh_moves(int64_t *gains, climber *c) {
  for (uint32_t i = 0; i < c->circuit.goals.size; i++) {
    lanes value = simulator_value(&c->circuit, c->circuit.goals.at[i]);
    bool holds_now = lanes_bit(value, 0);
    lanes changed = value ^ lanes_all(holds_now);
    int64_t gain = holds_now ? -(int64_t)c->weights.at[i] : c->weights.at[i];
    for (uint32_t word = 0; word < LANE_WORDS; word++)
      for (uint64_t bits = changed[word]; bits; bits &= bits - 1)
        gains[64 * word + (uint32_t)__builtin_ctzll(bits)] += gain;
  }
}

/* Among equals a later move wins, so that the climber drifts along a plateau. */
bool climber_step(climber *c) {
  if (!c->broken.size)
    return true;
  for (uint32_t lane = 1; lane < LANES; lane++)
    make_move(c, &c->flips[lane]);
  try_moves(c);
  int64_t gains[LANES] = {0};
  weigh_moves(gains, c);
  for (uint32_t lane = 1; lane < LANES; lane++)
    if (gains[lane] >= gains[c->lane] && c->flips[lane].size)
      c->lane = lane;
  if (!gains[c->lane])
    vec_each(goal, &c->broken)
      c->weights.at[*goal]++;
  list_broken(c);
  return !c->broken.size;
}
