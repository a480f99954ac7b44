/* The echelon form of the congruences among the facts.
 *
 * Every word has one step, which gives its low bits in terms of the words of later steps. Its other
 * bits are free. The form has Howell's property ("Spans in the Module (Z_m)^s"): whatever the
 * congruences entail about the words from some step on is a sum of multiples of those steps. So
 * solving the steps from the last to the first never fails, and reduction decides entailment.
 */
#ifndef STALSAT_THEORY_WORD_ECHELON_H
#define STALSAT_THEORY_WORD_ECHELON_H

#include "base/random.h"
#include "theory/word_dyadic.h"
#include "theory/word_facts.h"

typedef struct {
  dyadic coeff;
  uint32_t var;
} word_summand;

/* var / 2^bits + summands + constant is an integer. */
typedef struct {
  uint32_t var, bits;
  uint32_t first, count; /* its summands */
  dyadic constant;
  uint32_t reason;
} word_step;

/* Zeroed but for the facts, an echelon form is empty. */
typedef struct {
  word_facts *facts;
  VEC(word_step) steps;
  VEC(word_summand) summands;
  u32_vec position;     /* by word: its step */
  VEC(dyadic) residues; /* by step: the sum under reduction, and zero at other times */
  u32_vec heap;         /* the steps that have a residue, earliest first */
} word_echelon;

/* Fills an empty form. It is only fit to be freed if the facts are done afterwards. */
void word_eliminate(word_echelon *e);

/* Leaves the form empty. */
void word_echelon_free(word_echelon *e);

/* Corrects the low bits of one step's word. The point must solve the later steps. */
void word_echelon_solve_step(rat *point, const word_echelon *e, uint32_t position);

/* Overwrites the point with a solution, each with the same chance. */
void word_echelon_sample(rat *point, const word_echelon *e, rng *r);

/* Whether the sum of a congruence equals its bound in every solution, and if so why. */
bool word_echelon_entails(uint32_t *reason, word_echelon *e, const constraint *c);

/* Makes an entailed x = y or x = value, on all bits, the step of its earliest word. Later
 * reductions then need not go the long way again. */
void word_echelon_shorten(word_echelon *e, const constraint *c, uint32_t reason);

void word_random(fmpz *value, uint32_t width, rng *r);

#endif
