#include "blast/cnf.h"

enum { TICKS_PER_GOAL = 4, TICKS_PER_VARIABLE = 20 };

void cnf_free(cnf *c) {
  vec_free(&c->literals);
  vec_free(&c->asserted);
  vec_free(&c->goals);
  vec_free(&c->assumptions);
  vec_free(&c->assumed);
  vec_free(&c->operands);
  vec_free(&c->stack);
}

void cnf_assert(cnf *c, lit l) {
  aig_use(c->graph, l);
  vec_push(&c->asserted, l);
}

void cnf_guess(cnf *c, lit l) { c->guess = aig_and(c->graph, c->guess, l); }

static bool is_encoded(const cnf *c, lit l) { return c->literals.at[lit_var(l)] != 0; }

static lit encoding(const cnf *c, lit l) {
  return lit_not_if(c->literals.at[lit_var(l)] - 1, lit_negated(l));
}

static void set_encoding(cnf *c, lit l, lit encoded) {
  c->literals.at[lit_var(l)] = lit_not_if(encoded, lit_negated(l)) + 1;
}

static bool merges(const cnf *c, lit operand, aig_kind kind) {
  const aig_node *n = aig_node_of(c->graph, operand);
  return n->kind == kind && n->uses == 1 && !lit_negated(operand) && !is_encoded(c, operand);
}

/* The operands of a gate, with those of the gates that merge into it. */
static void gather_operands(cnf *c, const aig_node *gate) {
  c->operands.size = c->stack.size = 0;
  for (uint32_t i = aig_arity(gate); i-- > 0;)
    vec_push(&c->stack, gate->in[i]);
  uint32_t room = gate->kind == AIG_AND ? UINT32_MAX : gate->kind == AIG_XOR;
  while (c->stack.size) {
    lit operand = vec_pop(&c->stack);
    if (room && merges(c, operand, gate->kind)) {
      room--;
      vec_push(&c->stack, aig_node_of(c->graph, operand)->in[1]);
      vec_push(&c->stack, aig_node_of(c->graph, operand)->in[0]);
    } else {
      vec_push(&c->operands, operand);
    }
  }
  budget_spend(c->solver->budget, c->operands.size);
}

static void add_binary(cnf *c, lit a, lit b) { sat_add(c->solver, (lit[]){a, b}, 2); }

static void define_and(cnf *c, lit output) {
  vec_each(operand, &c->operands) {
    add_binary(c, lit_not(output), *operand);
    *operand = lit_not(*operand);
  }
  vec_push(&c->operands, output);
  sat_add(c->solver, c->operands.at, c->operands.size);
}

/* Each clause rules out one assignment of the operands with the wrong output. */
static void define_xor(cnf *c, lit output) {
  uint32_t count = c->operands.size;
  for (uint32_t values = 0; values < 1U << count; values++) {
    lit clause[4];
    bool odd = false;
    for (uint32_t i = 0; i < count; i++) {
      clause[i] = lit_not_if(c->operands.at[i], values >> i & 1);
      odd ^= values >> i & 1;
    }
    clause[count] = lit_not_if(output, !odd);
    sat_add(c->solver, clause, count + 1);
  }
}

/* If `a` holds and so does `b`, then so does the output. */
static void add_rule(cnf *c, lit a, lit b, lit output) {
  sat_add(c->solver, (lit[]){lit_not(a), lit_not(b), output}, 3);
}

static void define_ite(cnf *c, lit output) {
  const lit *in = c->operands.at;
  for (int negate = 0; negate < 2; negate++) {
    add_rule(c, in[0], lit_not_if(in[1], negate), lit_not_if(output, negate));
    add_rule(c, lit_not(in[0]), lit_not_if(in[2], negate), lit_not_if(output, negate));
  }
}

static void define_majority(cnf *c, lit output) {
  const lit *in = c->operands.at;
  for (int negate = 0; negate < 2; negate++)
    for (int i = 0; i < 3; i++)
      add_rule(c, lit_not_if(in[i], negate), lit_not_if(in[(i + 1) % 3], negate),
               lit_not_if(output, negate));
}

/* The operands have been gathered, and are encoded. */
static void define(cnf *c, aig_kind kind, lit output) {
  vec_each(operand, &c->operands)
    *operand = encoding(c, *operand);
  if (kind == AIG_AND)
    define_and(c, output);
  else if (kind == AIG_XOR)
    define_xor(c, output);
  else if (kind == AIG_ITE)
    define_ite(c, output);
  else if (kind == AIG_MAJORITY)
    define_majority(c, output);
}

static void push_goal(cnf *c, lit subject, lit equal) {
  vec_push(&c->goals, (cnf_goal){subject, equal});
}

/* Replaces the assertion of a conjunction or an equivalence by goals for its operands. */
static bool split_assertion(cnf *c, lit l) {
  const aig_node *n = aig_node_of(c->graph, l);
  if (n->kind != AIG_XOR && (n->kind != AIG_AND || lit_negated(l)))
    return false;
  c->goals.size--;
  set_encoding(c, l, LIT_TRUE);
  if (n->kind == AIG_AND) {
    push_goal(c, n->in[1], LIT_TRUE);
    push_goal(c, n->in[0], LIT_TRUE);
  } else {
    bool newer_first = is_encoded(c, n->in[1]);
    push_goal(c, lit_not_if(n->in[!newer_first], !lit_negated(l)), n->in[newer_first]);
  }
  return true;
}

static void encode_gate(cnf *c, cnf_goal goal) {
  const aig_node *gate = aig_node_of(c->graph, goal.subject);
  uint32_t height = c->goals.size;
  gather_operands(c, gate);
  for (uint32_t i = c->operands.size; i-- > 0;)
    if (!is_encoded(c, c->operands.at[i]))
      push_goal(c, c->operands.at[i], NO_LIT);
  if (c->goals.size > height)
    return;
  c->goals.size--;
  lit node = lit_of(lit_var(goal.subject));
  if (goal.equal == NO_LIT) {
    set_encoding(c, node, sat_new_literal(c->solver));
    budget_spend(c->solver->budget, TICKS_PER_VARIABLE);
  } else {
    set_encoding(c, goal.subject, encoding(c, goal.equal));
  }
  define(c, gate->kind, encoding(c, node));
}

static void pursue(cnf *c, cnf_goal goal) {
  if (goal.equal != NO_LIT && !is_encoded(c, goal.equal)) {
    push_goal(c, goal.equal, NO_LIT);
  } else if (is_encoded(c, goal.subject)) {
    c->goals.size--;
    if (goal.equal != NO_LIT) {
      add_binary(c, encoding(c, goal.subject), lit_not(encoding(c, goal.equal)));
      add_binary(c, lit_not(encoding(c, goal.subject)), encoding(c, goal.equal));
    }
  } else if (goal.equal != LIT_TRUE || !split_assertion(c, goal.subject)) {
    encode_gate(c, goal);
  }
}

static void encode_assumption(cnf *c, lit l) {
  if (is_encoded(c, l))
    vec_push(&c->assumed, encoding(c, l));
  else
    push_goal(c, l, NO_LIT);
}

bool cnf_run(cnf *c) {
  vec_extend(&c->literals, c->graph->nodes.size);
  set_encoding(c, LIT_TRUE, LIT_TRUE);
  while (c->goals.size || c->started < c->asserted.size || !is_encoded(c, c->guess) ||
         c->assumed.size < c->assumptions.size) {
    if (budget_exhausted(c->solver->budget))
      return false;
    budget_spend(c->solver->budget, TICKS_PER_GOAL);
    if (c->goals.size)
      pursue(c, vec_last(&c->goals));
    else if (c->started < c->asserted.size)
      push_goal(c, c->asserted.at[c->started++], LIT_TRUE);
    else if (!is_encoded(c, c->guess))
      push_goal(c, c->guess, NO_LIT);
    else
      encode_assumption(c, c->assumptions.at[c->assumed.size]);
  }
  return true;
}

outcome cnf_search(u32_vec *core, cnf *c) {
  lit guess = encoding(c, c->guess);
  c->guess = LIT_TRUE;
  return sat_search(core, c->solver, &c->assumed, guess);
}

bool cnf_input_holds(const cnf *c, lit input) {
  return is_encoded(c, input) ? sat_holds(c->solver, encoding(c, input)) : lit_negated(input);
}
