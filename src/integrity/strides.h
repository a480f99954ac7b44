/* Strides: an ite of integers whose arms differ by multiples of one number.
 *
 * Arithmetic that wraps around is written so: ite(x < 16, x, x - 16). As x + 16 * ite(x < 16, 0,
 * -1) it shows its value modulo 16 to the tightening of atoms, with no case split.
 */
#ifndef STALSAT_INTEGRITY_STRIDES_H
#define STALSAT_INTEGRITY_STRIDES_H

#include "term/term.h"

/* The ite as base + stride * an ite of constants, with a stride above 1; or NO_TERM. */
term stride_form(term_table *tt, term ite);

#endif
