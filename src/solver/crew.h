/* The crew: more threads for a check that has turned out to be hard.
 *
 * The caller's thread, the *leader*, goes on taking turns. Each *helper* searches a copy of the
 * problem in a style of its own, and they exchange facts and short clauses. The first outcome stops
 * them all. A helper that cannot be started, or runs out of memory, is done without. No helper
 * outlives the check, calls a listener or takes a signal.
 */
#ifndef STALSAT_SOLVER_CREW_H
#define STALSAT_SOLVER_CREW_H

#include "solver/turns.h"

enum { MAX_THREADS = 64 };

/* Like take_turns to the end, between two of its rounds. The leader is one of the threads. */
outcome crew_take_turns(engines *leader, uint32_t threads, uint64_t seed);

#endif
