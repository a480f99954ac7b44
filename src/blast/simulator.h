/* The simulator: what some goals of a graph depend on, evaluated in many assignments at once.
 *
 * It works on a copy. There, a goal that is a conjunction is split, and one that is an input is a
 * constant. The copy's nodes are the constant, the inputs in their order, and then the gates by
 * depth. Gates of one depth, kind and signs stand together, and are evaluated by one tight loop.
 */
#ifndef STALSAT_BLAST_SIMULATOR_H
#define STALSAT_BLAST_SIMULATOR_H

#include "base/budget.h"
#include "blast/aig.h"

/* A bit for each assignment. It needs no more alignment than memory_new gives. */
enum { LANE_WORDS = 2, LANES = 64 * LANE_WORDS };
typedef uint64_t lanes __attribute__((vector_size(8 * LANE_WORDS), aligned(8)));

typedef struct {
  VEC(aig_node) nodes;
  uint32_t first_gate;
  u32_vec run_ends;
  lit_vec goals;     /* none is true by itself */
  lit_vec copies;    /* by node of the graph, for its inputs */
  VEC(lanes) values; /* by node. The user sets those of the inputs, which start as false. */
} simulator;

/* Returns false, and must still be freed, if the budget stops first. */
bool simulator_init(simulator *s, const aig *g, const lit_vec *goals, budget *b);
void simulator_free(simulator *s);

/* Gives the gates their values. */
void simulator_run(simulator *s);

static inline lanes lanes_all(bool bit) { return (lanes){0} - (uint64_t)bit; }
static inline bool lanes_bit(lanes v, uint32_t lane) { return v[lane / 64] >> lane % 64 & 1; }

static inline lanes simulator_value(const simulator *s, lit l) {
  return s->values.at[lit_var(l)] ^ lanes_all(lit_negated(l));
}

/* The copy of an input of the graph. One that no goal needs is the constant false. */
static inline lit simulator_copy_of(const simulator *s, lit input) {
  return lit_not_if(s->copies.at[lit_var(input)], lit_negated(input));
}

#endif
