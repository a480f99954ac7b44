/* Hints: tautologies with which another solver can confirm a lemma on words quickly.
 *
 * In each case of a join, a learned l = r is most often a sum of multiples of that case's leaves
 * li = ri. The hint for the case says
 *
 *     l1 = r1 and l2 = r2 and l + k1*l1 + k2*l2 = r + k1*r1 + k2*r2  =>  l = r
 *
 * That is valid whatever the factors are, so a hint cannot make a wrong fact pass. With the right
 * ones the last premise is an identity, which a solver sees as it normalises sums.
 *
 * A chain of orders gets a hint for each link: a < b and b <= c  =>  a < c.
 */
#ifndef STALSAT_DILEMMA_HINTS_H
#define STALSAT_DILEMMA_HINTS_H

#include "dilemma/reporter.h"
#include "dilemma/window.h"

/* Appends the congruences that the window now has, as global leaves, and then NO_LIT. */
void hints_note_case(lit_vec *cases, const window *w);

/* Reports a hint for each case in which the fact is such a sum. */
void hints_report(reporter *rep, const lit_vec *cases, const constraint *fact);

/* For a lemma that holds because these leaves contradict each other. */
void hints_report_conflict(reporter *rep, const lit_vec *conflict);

#endif
