/* The dive: one guess at a model.
 *
 * It satisfies one pending clause after the other, by the literals that the last global solution
 * suggests, and checks the leaves only once, at the end. On a chain of branches where most paths
 * are feasible, that finds a model in linear time.
 */
#ifndef STALSAT_DILEMMA_DIVE_H
#define STALSAT_DILEMMA_DIVE_H

#include "dilemma/global.h"

/* After a global check at the root. Returns whether the problem now holds a model. */
bool dive(global_rules *g);

#endif
