/* Derivations: facts, each given by one clause from earlier facts. */
#ifndef STALSAT_INVARIANT_DERIVATION_H
#define STALSAT_INVARIANT_DERIVATION_H

#include "invariant/system.h"

typedef struct {
  uint32_t clause;
  uint32_t first_premise; /* one for each predicate of the clause's body */
  uint32_t first_value;   /* one for each argument of its head: a number, true or false */
} derivation_step;

/* A zeroed derivation is empty. The last step of a counterexample is a query. */
typedef struct {
  VEC(derivation_step) steps;
  u32_vec premises; /* earlier steps */
  term_vec values;
} derivation;

/* Starts a step, whose premises and values the caller then appends. Returns its index. */
static inline uint32_t derivation_begin(derivation *d, uint32_t clause) {
  vec_push(&d->steps, (derivation_step){clause, d->premises.size, d->values.size});
  return d->steps.size - 1;
}

static inline void derivation_free(derivation *d) {
  vec_free(&d->steps);
  vec_free(&d->premises);
  vec_free(&d->values);
}

#endif
