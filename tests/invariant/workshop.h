/* Random formulas and Horn systems over numbers or short words, and a task to hold them. */
#ifndef STALSAT_TESTS_INVARIANT_WORKSHOP_H
#define STALSAT_TESTS_INVARIANT_WORKSHOP_H

#include "invariant/engine.h"
#include "unit.h"

/* It must not move once started. */
typedef struct {
  term_table terms;
  solver_options options;
  statistics stats;
  tracer trace;
  budget budget;
  solver_setting setting;
  horn_system system;
  horn_task task;
  rng *random;
  term function; /* from integers to integers, or NO_TERM */
} workshop;

void workshop_init(workshop *w, rng *r);
void workshop_free(workshop *w);

/* For a Boolean, whether n is odd. */
term workshop_constant(workshop *w, sort s, int32_t n);

/* Both are over the symbols, of which one must have the sort, and one must not be Boolean. */
term workshop_term(workshop *w, const term_vec *symbols, sort s, unsigned depth);
term workshop_formula(workshop *w, const term_vec *symbols, unsigned depth);

#endif
