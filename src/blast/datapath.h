/* Datapaths: the circuits that are more than linear in the width, built a step at a time.
 *
 * A step is one column of a sum, one row of a divider or one stage of a shifter, so a turn can end
 * in the middle of any circuit. Products are sums of shifted rows. A zeroed datapath with its
 * netlist set is idle.
 */
#ifndef STALSAT_BLAST_DATAPATH_H
#define STALSAT_BLAST_DATAPATH_H

#include "blast/netlist.h"
#include "term/term.h"

/* If `enabled` holds, the word times 2^shift is added or subtracted. */
typedef struct {
  bus word;
  uint32_t shift;
  lit enabled;
  bool subtracted;
} summand;

typedef struct {
  netlist *net;
  term_kind kind;
  uint32_t width, step, steps;
  uint64_t gates; /* an estimate for the whole circuit */
  lit_vec result;

  VEC(summand) summands;
  lit_vec column, carries, next_carries;
  uint32_t ones; /* constant carries into the next column */

  bus operand, control; /* dividend and divisor, or the word and the distance to shift it */
  lit_vec remainder, difference;
  lit_vec fits; /* by i: the divisor is below 2^i */
} datapath;

void datapath_free(datapath *d);

/* Each of these abandons the circuit before it, and adds no gates yet. */
void datapath_start_sum(datapath *d, uint32_t width);
void datapath_start_product(datapath *d, bus a, bus b);
void datapath_start_division(datapath *d, bus dividend, bus divisor);
void datapath_start_shift(datapath *d, term_kind kind, bus word, bus distance);

/* Before the first step of a sum. */
void datapath_add(datapath *d, summand s);

static inline bool datapath_busy(const datapath *d) { return d->step < d->steps; }
static inline void datapath_abandon(datapath *d) { d->steps = 0; }

/* Takes steps until the turn ends, and tells whether the circuit is complete. */
bool datapath_run(datapath *d);

/* Of a complete circuit. That of a division is twice as wide: the quotient, then the remainder. */
static inline bus datapath_result(datapath *d) {
  return bus_of(d->net, d->result.at, d->result.size);
}

#endif
