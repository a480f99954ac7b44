/* The problem as the engines see it: the assertions and assumptions, their circuit, the trail
 * that holds its clauses, and the latest attempt at a model. */
#ifndef STALSAT_TRAIL_PROBLEM_H
#define STALSAT_TRAIL_PROBLEM_H

#include "base/outcome.h"
#include "integrity/encoder.h"
#include "trail/trail.h"

typedef struct {
  term_vec assertions;
  uint32_t encoded;     /* this many of them have gone to the encoder */
  term_vec assumptions; /* of the current check */
  lit_vec assumed;      /* their literals, as far as they are encoded */
  u32_vec core;         /* after a refutation: the positions of the assumptions that it needs */
  unsigned theories; /* of all assertions and assumptions so far: numbers or words, but not both */
  encoder encoder;
  circuit circuit;
  trail trail;
  uint32_t loaded;    /* this many of the circuit's clauses are on the trail */
  u8_vec is_fact;     /* by variable: a leaf that a join has made */
  lit_vec indicators; /* by variable: the leaf for "its indicator is 0", or 0 if it has none */
  lit_vec scratch;

  VEC(truth) values; /* by literal */
  rat_vec point;     /* by unknown */
  model model;

  budget *budget;
  statistics *stats;
} problem;

void problem_init(problem *p, term_table *terms, budget *b, statistics *stats);
void problem_free(problem *p);

/* Whether a problem on one theory can have this term. One on words has no calls. */
static inline bool problem_takes(const term_table *tt, term t, unsigned theory) {
  return !(term_theories(tt, t) & ~theory) && !(theory == THEORY_WORDS && term_has_calls(tt, t));
}

void problem_assert(problem *p, term formula);
void problem_set_assumptions(problem *p, const term *formulas, uint32_t count);

/* They encode and load the new assertions and assumptions, or consequences of the old ones, and
 * return false if the budget stops first. The next call of either then goes on. */
bool problem_encode(problem *p);
bool problem_encode_formulas(problem *p, const term *formulas, uint32_t count);

/* Gives the trail the circuit's new variables and clauses, and the implications between the
 * atoms of each form. Returns false if one of these is false. */
bool problem_load(problem *p);

static inline void problem_mark_fact(problem *p, lit leaf) {
  vec_extend(&p->is_fact, p->circuit.vars.size);
  p->is_fact.at[lit_var(leaf)] = true;
}

/* Whether the trail satisfies a clause of the circuit. */
static inline bool problem_satisfies(const problem *p, const circuit_clause *c) {
  return circuit_clause_holds(&p->circuit, c, p->trail.values.at);
}

/* Whether the clause is an obligation that the trail has triggered and not yet satisfied. */
static inline bool problem_is_pending(const problem *p, const circuit_clause *c) {
  return trail_value(&p->trail, c->trigger) == IS_TRUE && circuit_obliges(&p->circuit, c) &&
         !problem_satisfies(p, c);
}

bool problem_has_pending(const problem *p);

/* Whether the literal was true at the last point that was tried. */
static inline bool problem_suggests(const problem *p, lit l) {
  return l < p->values.size && p->values.at[l] == IS_TRUE;
}

/* Whether `point`, which has every unknown, gives each integer a whole value. */
bool problem_point_is_whole(const problem *p);

/* Completes the trail's inputs and `point` to `values`. Returns whether they give a model. */
bool problem_try_point(problem *p);

#endif
