/* The refiner: lemmas for the black boxes that a model gets wrong.
 *
 * Each wrong model starts a round, which takes the first of these that has something to add:
 * 1. axioms that the model breaks, and that equal operands have equal results;
 * 2. the circuit for a short second operand, with the guess that it is that short;
 * 3. the whole circuit.
 * A box's first lemma is its true value at the model's operands, with the guess that they stay.
 * Rounds of the first two kinds end once they have cost what the whole circuits would.
 */
#ifndef STALSAT_BLAST_REFINER_H
#define STALSAT_BLAST_REFINER_H

#include "blast/boxes.h"

typedef enum { ROUND_OF_AXIOMS, ROUND_OF_GUESSES, ROUND_OF_CIRCUITS } round_kind;

typedef struct {
  bool pinned;
  uint32_t first_axiom, end_axiom;
  uint32_t congruences;
  uint32_t length; /* of the operand in the last short circuit */
  uint32_t key;    /* a hash of the operands' values */
} box_progress;

typedef struct {
  boxes *boxes;
  cnf *clauses;
  VEC(box_progress) progress; /* by box */
  lit_vec axioms;
  table by_value; /* the boxes that the last check reached */
  uint64_t lemmas;

  u32_vec wrong;
  uint32_t done; /* of these, in this round */
  round_kind round;
  uint64_t lemmas_before; /* this round */
  uint32_t cheap_rounds;  /* since the last whole circuits */
  uint64_t cheap_since;   /* in ticks of the search */

  datapath path;
  lit premise; /* under which that is the box's circuit */
} refiner;

void refiner_init(refiner *r, boxes *s, cnf *clauses);
void refiner_free(refiner *r);

/* Whether the solver's model makes `roots` true with the true operators. If not, a round is due. */
bool refiner_accepts(refiner *r, const lit_vec *roots);

/* Asserts lemmas until the turn ends, and tells whether the round is over. */
bool refiner_run(refiner *r);

#endif
