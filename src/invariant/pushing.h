/* Pushing: a lemma rises one level if no clause leads from its own frame into its cube.
 *
 * Most attempts fail, and for the same reason as before. So a lemma remembers the values that were
 * in its way, and is not tried again while they are in the frame.
 */
#ifndef STALSAT_INVARIANT_PUSHING_H
#define STALSAT_INVARIANT_PUSHING_H

#include "invariant/frames.h"

/* Tries each lemma of the level. Returns how many stay: if none, the higher ones are inductive. */
uint32_t push_level(frames *f, uint32_t level);

/* Raises one lemma of the level whose literals are all in the cube. Returns whether it could. */
bool push_blocker(frames *f, uint32_t predicate, const term_vec *cube, uint32_t level);

#endif
