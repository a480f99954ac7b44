/* The problem as both engines see it: the circuit, and the trail that holds its clauses. */
#ifndef STALSAT_TRAIL_PROBLEM_H
#define STALSAT_TRAIL_PROBLEM_H

#include "base/outcome.h"
#include "integrity/circuit.h"
#include "trail/trail.h"

typedef struct {
  circuit circuit;
  trail trail;
  uint32_t loaded; /* this many of the circuit's clauses are on the trail */
  u8_vec is_fact;  /* by variable: a leaf that a join has made */
  lit_vec scratch;

  VEC(truth) values; /* by literal */
  rat_vec point;     /* by unknown */

  budget *budget;
  statistics *stats;
} problem;

void problem_init(problem *p, budget *b, statistics *stats);
void problem_free(problem *p);

/* Gives the trail the circuit's new variables and clauses, and the implications between the
 * atoms of each form. Returns false if one of these is false. */
bool problem_load(problem *p);

/* Whether the trail satisfies a clause of the circuit. */
static inline bool problem_satisfies(const problem *p, const circuit_clause *c) {
  return circuit_clause_holds(&p->circuit, c, p->trail.values.at);
}

/* Whether the clause is an obligation that the trail has triggered and not yet satisfied. */
static inline bool problem_is_pending(const problem *p, const circuit_clause *c) {
  return trail_value(&p->trail, c->trigger) == IS_TRUE && circuit_obliges(&p->circuit, c) &&
         !problem_satisfies(p, c);
}

/* Whether the literal was true at the last point that was tried. */
static inline bool problem_suggests(const problem *p, lit l) {
  return l < p->values.size && p->values.at[l] == IS_TRUE;
}

/* Completes the trail's inputs and `point` to `values`. Returns whether they satisfy every
 * asserted clause. */
bool problem_try_point(problem *p);

#endif
