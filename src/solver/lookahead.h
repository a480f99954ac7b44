/* Lookahead: splitting a problem into cubes that can be solved apart.
 *
 * The cubes are the leaves of one binary tree, so they cover everything whatever the splits are.
 * A split is chosen among the formulas that a short search found most active, by how much both of
 * its cases propagate (Heule, Kullmann, Wieringa and Biere: Cube and Conquer). Where words have no
 * such formula, their bits serve.
 */
#ifndef STALSAT_SOLVER_LOOKAHEAD_H
#define STALSAT_SOLVER_LOOKAHEAD_H

#include "trail/problem.h"

/* Appends `count` conjunctions, or fewer if there is too little to split on, but at least one. The
 * problem is not yet encoded, and is fit only to be freed afterwards. */
void lookahead_split(term_vec *cubes, problem *p, uint32_t count);

#endif
