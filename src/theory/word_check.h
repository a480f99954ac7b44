/* The global check on words: one large conjunction of constraints, from scratch.
 *
 * It is sound and not complete. On chains of facts its time and memory are close to linear.
 */
#ifndef STALSAT_THEORY_WORD_CHECK_H
#define STALSAT_THEORY_WORD_CHECK_H

#include "theory/theory.h"

/* `widths` is indexed by variable. Either appends to `conflict` the positions of constraints that
 * cannot all hold, or finds no conflict and gives `point` a value for every variable: a guess that
 * satisfies as many of them as it can. Returns VERDICT_UNFINISHED if the turn ends first. */
verdict word_check(u32_vec *conflict, rat_vec *point, const constraint_vec *known,
                   const u32_vec *widths, budget *b);

/* Appends the positions of some of the simplified `doubts` that each contradict what is known. */
void word_refute_each(u32_vec *refuted, const constraint_vec *doubts, const constraint_vec *known,
                      const u32_vec *widths, budget *b);

#endif
