/* Random formulas over a few symbols, and a solver to give them to. */
#ifndef STALSAT_TESTS_FORMULAS_H
#define STALSAT_TESTS_FORMULAS_H

#include "solver/solver.h"
#include "unit.h"

enum { REALS = 3, BOOLS = 3 };

typedef struct {
  term_table terms;
  term reals[REALS], bools[BOOLS];
  term_vec numeric_pool, boolean_pool; /* terms made so far, so that some are shared */
  term_vec assertions;
  model point;

  solver_options options;
  statistics stats;
  tracer trace;
  solver *solver;
} workbench;

void workbench_init(workbench *w, engine e);
void workbench_free(workbench *w);

term make_number(workbench *w, int32_t n);
term make_less(workbench *w, term a, term b);
term make_or(workbench *w, term a, term b);
term make_and(workbench *w, term a, term b);
void make_assertion(workbench *w, term formula);

term random_formula(workbench *w, rng *r, unsigned depth);

/* Asserts a mix of formulas and of equalities that define symbols. */
void assert_random(workbench *w, rng *r, unsigned count);

/* Gives `point` small values, so that equalities hold now and then. */
void random_point(workbench *w, rng *r);
bool all_hold(model *m, const term *formulas, uint32_t count);

#endif
