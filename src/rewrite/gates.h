/* Gates as polynomials modulo 2^w, over variables that are 0 or 1.
 *
 * The variables are the inputs and the outputs of half adders: each xor, and the conjunction of
 * the same two arguments. Any other gate is multiplied out at once. A half adder's outputs exclude
 * each other, so most of those products vanish, and a carry over n positions has n monomials
 * however it is looked ahead. See Mahzoon, Grosse and Drechsler, "PolyCleaner: Clean Your
 * Polynomials before Backward Rewriting to Verify Million-gate Multipliers".
 */
#ifndef STALSAT_REWRITE_GATES_H
#define STALSAT_REWRITE_GATES_H

#include "base/budget.h"
#include "rewrite/fanin.h"
#include "rewrite/polynomial.h"

#define NO_POWER NO_ID

/* A variable is named by its gate's position in the fan-in. Negated inputs come after those. */
typedef struct {
  linear value;      /* of the node, over variables */
  linear definition; /* of its variable, over others; these have no cycle */
  bool is_defined;
  bool inverted;       /* its variable is the node's negation */
  uint32_t partner;    /* a variable that is 0 if this one is 1, or NO_ID */
  uint32_t implied[2]; /* variables that are 1 if this one is, or NO_ID */
} gate;

/* Set the first four fields, and the fan-in's table, and zero the rest. */
typedef struct {
  term_table *terms;
  budget *budget;
  uint64_t last_tick; /* work gives up after this one */
  uint32_t width;
  fanin nodes;
  VEC(gate) gates;
  polynomial_store powers; /* whose atoms are variables, each at most once */
  u32_vec merged;
} gate_algebra;

void gates_free(gate_algebra *g);

static inline bool gates_exhausted(gate_algebra *g) {
  return g->budget->ticks > g->last_tick || budget_stopped(g->budget);
}

/* Sets up the gates below the formulas, once. Returns false if that is too much work. */
bool gates_read(gate_algebra *g, const term_vec *formulas);

/* Appends a multiple of the value of a formula that was read. */
void gates_push(linear *sum, gate_algebra *g, term formula, const fmpz *factor);

/* The product of two powers, less the variable `without` or NO_ID. NO_POWER if it is always 0. */
uint32_t gates_power_product(gate_algebra *g, uint32_t a, uint32_t b, uint32_t without);

/* Reduces both sums, and multiplies. Returns false, with any sum, if that is too much work. */
bool gates_multiply(linear *sum, gate_algebra *g, linear *factor);

/* Whether replacing the variables by their definitions, from the outputs backwards, shows that a
 * sum is always zero. */
bool gates_cancel(gate_algebra *g, const linear *sum);

#endif
