/* The decoder: literals and constraints as terms over the user's symbols, for traces. */
#ifndef STALSAT_INTEGRITY_DECODER_H
#define STALSAT_INTEGRITY_DECODER_H

#include "integrity/circuit.h"

typedef struct {
  term_table *terms;
  const circuit *circuit;
  term_vec of_var; /* the variables decoded so far */
  term_vec parts;
} decoder;

void decoder_free(decoder *d);

term decode_literal(decoder *d, lit l);
term decode_clause(decoder *d, const lit *lits, uint32_t count);

/* For a constraint over the circuit's unknowns. Every coefficient comes out positive, and one on
 * integers is tightened. */
term decode_constraint(decoder *d, const constraint *c);

/* The same for a constraint whose variables stand for the `names`, and its half for words. */
term decode_named(term_table *tt, const constraint *c, const term *names);
term decode_word_constraint(term_table *tt, const constraint *c, const term *names);

/* Two words whose difference is a congruence's sum less its bound. */
void decode_congruence_sides(term sides[2], term_table *tt, const constraint *c, const term *names);

#endif
