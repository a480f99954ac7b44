/* The combination: one instance, or one for reals and one for words.
 *
 * With two, the reals lead. Their model fixes the Boolean symbols that both sides have, and the
 * words are checked under those values. A core of that check becomes a clause for the reals.
 */
#ifndef STALSAT_SOLVER_COMBINATION_H
#define STALSAT_SOLVER_COMBINATION_H

#include "solver/instance.h"
#include "solver/purifier.h"

typedef struct {
  instance instance;
  numbering nodes; /* of its formulas */
} party;

/* It must not move once started. A zeroed one may be freed. */
typedef struct {
  const solver_setting *setting;
  bool is_mixed;
  party leader, words; /* the leader has all formulas unless they are mixed */
  purifier purifier;
  term_vec shared; /* the Boolean symbols of both sides */
  term_vec assumptions, choices, premises, stack;
  tracer trace; /* hides the proxies */
} combination;

void combination_init(combination *c, const solver_setting *setting, bool is_mixed);
void combination_free(combination *c);

bool combination_has_words(const combination *c);

/* Whether it can take formulas of these theories. */
bool combination_accepts(const combination *c, unsigned theories);

void combination_assert(combination *c, term formula);

/* Like instance_check. The leader's problem then holds the model or the core. */
outcome combination_check(combination *c, const term_vec *assumptions);

#endif
