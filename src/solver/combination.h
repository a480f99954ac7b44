/* The combination: one instance, or one for numbers and one for words.
 *
 * With two, the numbers lead. Their model fixes the Boolean symbols that both sides have, and the
 * words are checked under those values. A core of that check becomes a clause for the numbers.
 * Wherever there are words, the calls of functions are taken out first.
 */
#ifndef STALSAT_SOLVER_COMBINATION_H
#define STALSAT_SOLVER_COMBINATION_H

#include "solver/ackermann.h"
#include "solver/instance.h"
#include "solver/purifier.h"

typedef struct {
  instance instance;
  numbering nodes; /* of its formulas */
} party;

/* It must not move once started. A zeroed one may be freed. */
typedef struct {
  const solver_setting *setting;
  unsigned theories;
  party leader, words; /* the leader has all formulas unless they are mixed */
  ackermann ackermann;
  purifier purifier;
  term_vec shared; /* the Boolean symbols of both sides */
  term_vec assumptions, choices, premises, lemmas, stack;
  tracer trace; /* hides the proxies and the stand-ins */
} combination;

/* For formulas of these theories. */
void combination_init(combination *c, const solver_setting *setting, unsigned theories);
void combination_free(combination *c);

void combination_assert(combination *c, term formula);

/* Like instance_check. The leader's problem then holds the model or the core. */
outcome combination_check(combination *c, const term_vec *assumptions);

#endif
