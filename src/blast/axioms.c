#include "blast/axioms.h"

static void state(lit_vec *axioms, netlist *n, lit premise, lit conclusion) {
  vec_push(axioms, aig_implies(&n->graph, premise, conclusion));
}

static lit is_zero(netlist *n, bus b) { return bus_all(n, b, LIT_FALSE); }

static lit is_one(netlist *n, bus b) {
  return aig_and(&n->graph, is_zero(n, bus_slice(b, 1, b.width - 1)), bus_bit(n, b, 0));
}

static lit is_below(netlist *n, bus a, bus b) { return lit_not(bus_at_most(n, b, a, false)); }

static bus negation(netlist *n, bus b) {
  lit any = LIT_FALSE;
  for (uint32_t i = 0; i < b.width; i++) {
    bus_append(n, aig_xor(&n->graph, bus_bit(n, b, i), any));
    any = aig_or(&n->graph, any, bus_bit(n, b, i));
  }
  return bus_last(n, b.width);
}

static bus difference(netlist *n, bus a, bus b) {
  lit carry = LIT_TRUE;
  for (uint32_t i = 0; i < a.width; i++)
    bus_append(
        n, aig_full_adder(&carry, &n->graph, bus_bit(n, a, i), lit_not(bus_bit(n, b, i)), carry));
  return bus_last(n, a.width);
}

static bus half(netlist *n, bus b) {
  for (uint32_t i = 1; i <= b.width; i++)
    bus_append(n, i < b.width ? bus_bit(n, b, i) : LIT_FALSE);
  return bus_last(n, b.width);
}

/* Up to the lowest one of `a`, the product is `a` times the lowest bit of `b`. */
static lit keeps_lowest_one(netlist *n, bus a, bus b, bus product) {
  aig *g = &n->graph;
  lit all = LIT_TRUE, any = LIT_FALSE;
  for (uint32_t i = 0; i < a.width; i++) {
    lit bit = aig_and(g, bus_bit(n, a, i), bus_bit(n, b, 0));
    all = aig_and(g, all, aig_or(g, any, aig_xor(g, bit, lit_not(bus_bit(n, product, i)))));
    any = aig_or(g, any, bus_bit(n, a, i));
  }
  return all;
}

/* Whether the lengths of the factors add up to no more than the width. */
static lit are_short(netlist *n, bus a, bus b) {
  aig *g = &n->graph;
  lit all = LIT_TRUE, short_b = LIT_TRUE;
  for (uint32_t i = 0; i < a.width; i++) {
    short_b = aig_and(g, short_b, lit_not(bus_bit(n, b, b.width - 1 - i)));
    all = aig_and(g, all, aig_implies(g, bus_bit(n, a, i), short_b));
  }
  return all;
}

static void axioms_of_factor(lit_vec *axioms, netlist *n, bus a, bus b, bus product) {
  state(axioms, n, LIT_TRUE, keeps_lowest_one(n, a, b, product));
  state(axioms, n, is_one(n, b), bus_equal(n, product, a));
  state(axioms, n, bus_all(n, b, LIT_TRUE), bus_equal(n, product, negation(n, a)));
  state(axioms, n, aig_and(&n->graph, are_short(n, a, b), lit_not(is_zero(n, b))),
        bus_at_most(n, a, product, false));
}

void axioms_of_product(lit_vec *axioms, netlist *n, bus a, bus b, bus product) {
  axioms_of_factor(axioms, n, a, b, product);
  axioms_of_factor(axioms, n, b, a, product);
}

void axioms_of_division(lit_vec *axioms, netlist *n, bus a, bus b, bus quotient, bus remainder) {
  aig *g = &n->graph;
  lit by_zero = is_zero(n, b), by_one = is_one(n, b), small = is_below(n, a, b);
  lit kept = bus_equal(n, remainder, a);
  state(axioms, n, by_zero, aig_and(g, bus_all(n, quotient, LIT_TRUE), kept));
  state(axioms, n, by_one, aig_and(g, bus_equal(n, quotient, a), is_zero(n, remainder)));
  state(axioms, n, small, aig_and(g, is_zero(n, quotient), kept));
  state(axioms, n, is_zero(n, quotient), small);
  state(axioms, n, lit_not(by_zero), is_below(n, remainder, b));
  state(axioms, n, LIT_TRUE, bus_at_most(n, remainder, a, false));
  state(axioms, n, lit_not(by_zero), bus_at_most(n, quotient, a, false));
  state(axioms, n, lit_not(aig_or(g, by_zero, by_one)),
        bus_at_most(n, quotient, half(n, a), false));
  state(axioms, n, aig_and(g, bus_equal(n, a, b), lit_not(by_zero)),
        aig_and(g, is_one(n, quotient), is_zero(n, remainder)));

  /* What is left after one subtraction decides whether there is a second. */
  bus rest = difference(n, a, b);
  lit once = aig_and(g, lit_not(small), is_below(n, rest, b));
  state(axioms, n, once, aig_and(g, is_one(n, quotient), bus_equal(n, remainder, rest)));
  state(axioms, n, aig_and(g, is_one(n, quotient), lit_not(by_zero)), once);
  state(axioms, n, lit_not(small), bus_at_most(n, remainder, rest, false));

  lit odd_multiple = aig_and(g, bus_bit(n, quotient, 0), bus_bit(n, b, 0));
  lit odd = aig_xor(g, odd_multiple, bus_bit(n, remainder, 0));
  state(axioms, n, LIT_TRUE, aig_xor(g, odd, lit_not(bus_bit(n, a, 0))));
}
