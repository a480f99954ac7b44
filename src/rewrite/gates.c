#include "rewrite/gates.h"

enum { MAX_PRODUCT = THRESHOLD(1 << 16, 64), TICKS_PER_PRODUCT = 6 };

void gates_free(gate_algebra *g) {
  vec_each(each, &g->gates) {
    linear_free(&each->value);
    linear_free(&each->definition);
  }
  vec_free(&g->gates);
  fanin_free(&g->nodes);
  polynomial_store_free(&g->powers);
  vec_free(&g->merged);
}

/* Products */

static bool is_excluded(const gate_algebra *g, uint32_t variable) {
  uint32_t partner = variable == NO_ID ? NO_ID : g->gates.at[variable].partner;
  return partner != NO_ID &&
         bsearch(&partner, g->merged.at, g->merged.size, sizeof partner, u32_compare);
}

uint32_t gates_power_product(gate_algebra *g, uint32_t a, uint32_t b, uint32_t without) {
  const polynomial_store *p = &g->powers;
  uint32_t i = 0, j = 0, a_degree = polynomial_degree(p, a), b_degree = polynomial_degree(p, b);
  budget_spend(g->budget, TICKS_PER_PRODUCT + a_degree + b_degree);
  g->merged.size = 0;
  while (i < a_degree || j < b_degree) {
    uint32_t x = i < a_degree ? polynomial_atom(p, a, i) : NO_ID;
    uint32_t y = j < b_degree ? polynomial_atom(p, b, j) : NO_ID, least = x < y ? x : y;
    i += x == least;
    j += y == least;
    if (least != without)
      vec_push(&g->merged, least);
  }
  vec_each(variable, &g->merged) {
    const uint32_t *implied = g->gates.at[*variable].implied;
    if (is_excluded(g, *variable) || is_excluded(g, implied[0]) || is_excluded(g, implied[1]))
      return NO_POWER;
  }
  return polynomial_power(&g->powers, g->merged.at, g->merged.size);
}

bool gates_multiply(linear *sum, gate_algebra *g, linear *factor) {
  polynomial_reduce(sum, g->width);
  polynomial_reduce(factor, g->width);
  if ((uint64_t)sum->size * factor->size > MAX_PRODUCT || gates_exhausted(g))
    return false;
  linear product = {0};
  vec_each(a, sum) {
    vec_each(b, factor) {
      uint32_t power = gates_power_product(g, a->var, b->var, NO_ID);
      if (power != NO_POWER)
        polynomial_push_product(&product, power, &a->coeff.num, &b->coeff.num);
    }
  }
  polynomial_reduce(&product, g->width);
  linear_free(sum);
  *sum = product;
  return true;
}

/* Half adders */

static gate *gate_of(const gate_algebra *g, term t) {
  return &g->gates.at[fanin_position(&g->nodes, t)];
}

/* For a conjunction of two: the xor of the same two, if it is among the gates. Else NO_TERM. */
static term sibling_sum(const gate_algebra *g, term t) {
  if (term_kind_of(g->terms, t) != KIND_AND || term_arity(g->terms, t) != 2)
    return NO_TERM;
  term sum = term_xor(g->terms, term_arg(g->terms, t, 0), term_arg(g->terms, t, 1));
  return fanin_position(&g->nodes, sum) == NO_ID ? NO_TERM : sum;
}

static void pair_outputs(gate_algebra *g) {
  for (uint32_t i = 0; i < g->gates.size; i++) {
    term sum = sibling_sum(g, g->nodes.entries.at[i].node);
    if (sum == NO_TERM || gate_of(g, sum)->partner != NO_ID)
      continue;
    gate_of(g, sum)->partner = i;
    gate_of(g, sum)->inverted = term_negated(sum);
    g->gates.at[i].partner = fanin_position(&g->nodes, sum);
  }
}

/* Values and definitions */

void gates_push(linear *sum, gate_algebra *g, term formula, const fmpz *factor) {
  if (term_negated(formula) && formula != TERM_FALSE &&
      fanin_find(&g->nodes, formula)->link == NO_TERM) {
    polynomial_push_atom(sum, &g->powers, gate_of(g, formula)->partner, factor);
    return;
  }
  rat scale = RAT_ZERO;
  fmpz_set(&scale.num, factor);
  if (term_negated(formula)) {
    polynomial_push(sum, EMPTY_POWER, factor);
    rat_neg(&scale, &scale);
  }
  linear_push_scaled(sum, &gate_of(g, formula)->value, &scale);
  budget_spend(g->budget, gate_of(g, formula)->value.size);
  rat_clear(&scale);
}

static void push_variable(linear *sum, gate_algebra *g, uint32_t variable, fmpz coeff) {
  polynomial_push_atom(sum, &g->powers, variable, &coeff);
}

/* Appends a multiple of the conjunction of the formulas, none of which it makes. */
static bool push_conjunction(linear *sum, gate_algebra *g, const term *formulas, uint32_t count,
                             fmpz coeff) {
  linear product = {0}, factor = {0};
  polynomial_push(&product, EMPTY_POWER, &coeff);
  bool fits = true;
  for (uint32_t i = 0; fits && i < count; i++) {
    linear_reset(&factor);
    gates_push(&factor, g, formulas[i], &(fmpz){1});
    fits = gates_multiply(&product, g, &factor);
  }
  vec_each(m, &product)
    linear_push(sum, m->var, &m->coeff);
  linear_free(&product);
  linear_free(&factor);
  return fits;
}

static const term *args_of(const gate_algebra *g, term t) {
  return &g->terms->args.at[term_node_of(g->terms, t)->data];
}

/* a xor b is a + b less twice their carry. */
static bool define_sum(gate_algebra *g, gate *sum, term t) {
  bool has_carry = sum->partner != NO_ID;
  const term *args = args_of(g, has_carry ? g->nodes.entries.at[sum->partner].node : t);
  gates_push(&sum->definition, g, args[0], &(fmpz){1});
  gates_push(&sum->definition, g, args[1], &(fmpz){1});
  if (has_carry)
    push_variable(&sum->definition, g, sum->partner, -2);
  return has_carry || push_conjunction(&sum->definition, g, args, 2, -2);
}

static bool define_carry(gate_algebra *g, gate *carry, term t) {
  const term *args = args_of(g, t);
  for (int i = 0; i < 2; i++)
    if (gate_of(g, args[i])->inverted == term_negated(args[i]))
      carry->implied[i] = fanin_position(&g->nodes, args[i]);
  return push_conjunction(&carry->definition, g, args, 2, 1);
}

static bool multiply_out(linear *value, gate_algebra *g, term t) {
  term sum = sibling_sum(g, t);
  if (sum != NO_TERM && gate_of(g, sum)->inverted == term_negated(sum)) {
    /* Neither input of a half adder is set. */
    polynomial_push(value, EMPTY_POWER, &(fmpz){1});
    push_variable(value, g, fanin_position(&g->nodes, sum), -1);
    push_variable(value, g, gate_of(g, sum)->partner, -1);
    return true;
  }
  const term *args = args_of(g, t);
  if (term_kind_of(g->terms, t) == KIND_AND)
    return push_conjunction(value, g, args, term_arity(g->terms, t), 1);
  return push_conjunction(value, g, args, 2, 1) &&
         push_conjunction(value, g, (term[]){term_not(args[0]), args[2]}, 2, 1);
}

/* Its negation is a variable too, since a product of n factors 1 - x has 2^n monomials. */
static void read_input(gate_algebra *g, uint32_t position) {
  gate negation = {.is_defined = true, .partner = position, .implied = {NO_ID, NO_ID}};
  polynomial_push(&negation.definition, EMPTY_POWER, &(fmpz){1});
  push_variable(&negation.definition, g, position, -1);
  push_variable(&g->gates.at[position].value, g, position, 1);
  g->gates.at[position].partner = g->gates.size;
  vec_push(&g->gates, negation);
}

static bool read_gate(gate_algebra *g, term t) {
  gate *self = gate_of(g, t);
  bool is_xor = term_kind_of(g->terms, t) == KIND_XOR, fits;
  self->is_defined = is_xor || self->partner != NO_ID;
  if (self->is_defined) {
    fits = (is_xor ? define_sum : define_carry)(g, self, t);
    polynomial_push(&self->value, EMPTY_POWER, &(fmpz){self->inverted});
    push_variable(&self->value, g, fanin_position(&g->nodes, t), self->inverted ? -1 : 1);
  } else {
    fits = multiply_out(&self->value, g, t);
  }
  polynomial_reduce(&self->value, g->width);
  polynomial_reduce(&self->definition, g->width);
  return fits;
}

static term follow_connective(void *context, term node) {
  term_kind kind = term_kind_of(context, node);
  return kind >= KIND_AND && kind <= KIND_ITE ? node : NO_TERM;
}

bool gates_read(gate_algebra *g, const term_vec *formulas) {
  vec_each(formula, formulas)
    fanin_add(&g->nodes, *formula, follow_connective, g->terms);
  for (uint32_t i = 0; i < g->nodes.entries.size; i++)
    vec_push(&g->gates, (gate){.partner = NO_ID, .implied = {NO_ID, NO_ID}});
  budget_spend(g->budget, (uint64_t)TICKS_PER_PRODUCT * g->gates.size);
  pair_outputs(g);
  for (uint32_t i = 0; i < g->nodes.entries.size; i++) {
    const fanin_entry *e = &g->nodes.entries.at[i];
    if (e->node == TERM_TRUE)
      polynomial_push(&g->gates.at[i].value, EMPTY_POWER, &(fmpz){1});
    else if (e->link == NO_TERM)
      read_input(g, i);
    else if (!read_gate(g, e->node))
      return false;
  }
  return true;
}
