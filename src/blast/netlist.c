#include "blast/netlist.h"

enum { TICKS_PER_GATE = 8 };

/* In the SAT solver a gate takes some 700 bytes. */
enum { MAX_GATES = 1 << 25, MAX_WIRES = 1 << 29 };

void netlist_init(netlist *n, budget *b) {
  *n = (netlist){.budget = b};
  aig_init(&n->graph);
}

void netlist_free(netlist *n) {
  aig_free(&n->graph);
  vec_free(&n->wires);
}

void netlist_charge(netlist *n, uint64_t visits) {
  uint64_t gates = n->graph.nodes.size - n->charged_nodes;
  budget_spend(n->budget, 1 + visits + TICKS_PER_GATE * gates + n->wires.size - n->charged_wires);
  n->charged_nodes = n->graph.nodes.size;
  n->charged_wires = n->wires.size;
}

bool netlist_admits(netlist *n, uint64_t gates) {
  if (n->graph.nodes.size + gates <= MAX_GATES && n->wires.size <= MAX_WIRES)
    return true;
  n->budget->stop = STOP_MEMOUT;
  return false;
}

bus bus_of(netlist *n, const lit *bits, uint32_t width) {
  for (uint32_t i = 0; i < width; i++)
    bus_append(n, bits[i]);
  return bus_last(n, width);
}

bus bus_of_inputs(netlist *n, uint32_t width) {
  for (uint32_t i = 0; i < width; i++)
    bus_append(n, aig_input(&n->graph));
  return bus_last(n, width);
}

bus bus_of_number(netlist *n, const fmpz *value, uint32_t width) {
  for (uint32_t i = 0; i < width; i++)
    bus_append(n, lit_not_if(LIT_FALSE, fmpz_tstbit(value, i)));
  return bus_last(n, width);
}

uint32_t bus_length(const netlist *n, bus b) {
  uint32_t length = b.width;
  while (length && bus_bit(n, b, length - 1) == LIT_FALSE)
    length--;
  return length;
}

uint32_t bus_trailing_zeros(const netlist *n, bus b) {
  uint32_t zeros = 0;
  while (zeros < b.width && bus_bit(n, b, zeros) == LIT_FALSE)
    zeros++;
  return zeros;
}

uint32_t bus_open_bits(const netlist *n, bus b) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < b.width; i++)
    count += !aig_is_constant(bus_bit(n, b, i));
  return count;
}

int bus_compare(const netlist *n, bus a, bus b) {
  for (uint32_t i = 0; i < a.width; i++)
    if (bus_bit(n, a, i) != bus_bit(n, b, i))
      return bus_bit(n, a, i) < bus_bit(n, b, i) ? -1 : 1;
  return 0;
}

/* Conjunctions run from the top, so that the comparisons with nearby numbers share a prefix. */
lit bus_all(netlist *n, bus b, lit bit) {
  lit all = LIT_TRUE;
  for (uint32_t i = b.width; i-- > 0;)
    all = aig_and(&n->graph, all, aig_xor(&n->graph, bus_bit(n, b, i), lit_not(bit)));
  return all;
}

lit bus_equal(netlist *n, bus a, bus b) {
  for (uint32_t i = 0; i < a.width; i++)
    if (bus_bit(n, a, i) == lit_not(bus_bit(n, b, i)))
      return LIT_FALSE;
  lit all = LIT_TRUE;
  for (uint32_t i = a.width; i-- > 0;)
    all = aig_and(&n->graph, all, aig_xor(&n->graph, bus_bit(n, a, i), lit_not(bus_bit(n, b, i))));
  return all;
}

/* The carries are those of b - a, which may be in the graph already. */
lit bus_at_most(netlist *n, bus a, bus b, bool is_signed) {
  lit carry = LIT_TRUE;
  for (uint32_t i = 0; i < a.width; i++) {
    bool is_sign = is_signed && i + 1 == a.width;
    carry = aig_majority(&n->graph, lit_not_if(bus_bit(n, a, i), !is_sign),
                         lit_not_if(bus_bit(n, b, i), is_sign), carry);
  }
  return carry;
}
