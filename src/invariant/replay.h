/* Replay: from a counterexample of a reduced system to one of the program.
 *
 * A step of the reduced system stands for a tree of the program's rules. A solver finds the path
 * through it and the values that were inlined or sliced away. Each rule on that path is then
 * evaluated on those values, so no answer rests on the solver or on the reduction.
 */
#ifndef STALSAT_INVARIANT_REPLAY_H
#define STALSAT_INVARIANT_REPLAY_H

#include "invariant/derivation.h"
#include "invariant/inquiry.h"
#include "invariant/program.h"
#include "invariant/reduction.h"

/* Fills an empty derivation, whose clauses are rules. Returns false if the budget stops first, or
 * if the counterexample is none. */
bool replay(derivation *out, const derivation *reduced, const horn_program *p, const reduction *r,
            inquiry *q);

#endif
