/* Shadows: a cell's projection on its dimensions, as literals.
 *
 * Where the cell cannot eliminate an integer, a condition of divisibility makes room for it, as in
 * Cooper, "Theorem Proving in Arithmetic without Multiplication". The point picks the residues.
 */
#ifndef STALSAT_INVARIANT_SHADOW_H
#define STALSAT_INVARIANT_SHADOW_H

#include "abstract/cell.h"
#include "term/term.h"

/* Appends literals over the names of the dimensions, which hold at the point and imply the
 * projection. It uses up the cell. The result is void if the budget stops. */
void cast_shadow(term_vec *literals, term_table *tt, cell *c, const term *names);

#endif
