/* The netlist: a graph, and words as runs of its literals, the lowest bit first.
 *
 * Words never change, so a slice of one is a word too. What is built here is linear in the width.
 */
#ifndef STALSAT_BLAST_NETLIST_H
#define STALSAT_BLAST_NETLIST_H

#include "base/budget.h"
#include "blast/aig.h"

#include <flint/fmpz.h>

typedef struct {
  uint32_t start, width;
} bus;

typedef struct {
  aig graph;
  lit_vec wires; /* of all buses */
  budget *budget;
  uint32_t charged_nodes, charged_wires;
} netlist;

void netlist_init(netlist *n, budget *b);
void netlist_free(netlist *n);

/* Spends the ticks for what was added since the last call, and for `visits` of bits. */
void netlist_charge(netlist *n, uint64_t visits);

/* Whether a machine could hold this many more gates. If not, the budget is stopped. */
bool netlist_admits(netlist *n, uint64_t gates);

static inline lit bus_bit(const netlist *n, bus b, uint32_t i) { return n->wires.at[b.start + i]; }
static inline bus bus_slice(bus b, uint32_t low, uint32_t width) {
  return (bus){b.start + low, width};
}

/* A bus of the last wires that were appended. */
static inline void bus_append(netlist *n, lit bit) { vec_push(&n->wires, bit); }
static inline bus bus_last(const netlist *n, uint32_t width) {
  return (bus){n->wires.size - width, width};
}

bus bus_of(netlist *n, const lit *bits, uint32_t width);
bus bus_of_inputs(netlist *n, uint32_t width);
bus bus_of_number(netlist *n, const fmpz *value, uint32_t width);

/* The width without the leading zeros; the number of trailing zeros; that of the open bits. */
uint32_t bus_length(const netlist *n, bus b);
uint32_t bus_trailing_zeros(const netlist *n, bus b);
uint32_t bus_open_bits(const netlist *n, bus b);

/* A total order on the buses of one width, by their literals. */
int bus_compare(const netlist *n, bus a, bus b);

/* Whether every bit equals `bit`. */
lit bus_all(netlist *n, bus b, lit bit);
lit bus_equal(netlist *n, bus a, bus b);
lit bus_at_most(netlist *n, bus a, bus b, bool is_signed);

#endif
