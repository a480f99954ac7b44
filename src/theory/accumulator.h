/* A linear sum spread over an array, so that adding to it costs only what is added. */
#ifndef STALSAT_THEORY_ACCUMULATOR_H
#define STALSAT_THEORY_ACCUMULATOR_H

#include "theory/tableau.h"

/* A zeroed accumulator is empty, and has room for no variable. */
typedef struct {
  rat_vec coeffs;  /* by variable */
  u8_vec listed;   /* by variable: whether it is in `support` */
  u32_vec support; /* every variable with a coefficient, and some whose coefficient cancelled */
} accumulator;

void accumulator_free(accumulator *acc);

/* Makes room for the variables below `count`. */
void accumulator_extend(accumulator *acc, uint32_t count);

/* Adds a * b * var. */
static inline void accumulator_add(accumulator *acc, uint32_t var, const rat *a, const rat *b) {
  if (!acc->listed.at[var]) {
    acc->listed.at[var] = true;
    vec_push(&acc->support, var);
  }
  rat_addmul(&acc->coeffs.at[var], a, b);
}

/* Replaces the row's basic variable by the row. */
void accumulator_substitute(accumulator *acc, const tableau_row *r, budget *b);

/* Adds a multiple of a sum, with each basic variable replaced by its row. */
void accumulator_add_nonbasic(accumulator *acc, const tableau *t, const linear *sum,
                              const rat *factor);

/* Moves the monomials to the end of `sum`, in no particular order. */
void accumulator_drain(linear *sum, accumulator *acc);

void accumulator_reset(accumulator *acc);

#endif
