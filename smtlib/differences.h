/* Atoms as difference logic spells them. */
#ifndef STALSAT_SMTLIB_DIFFERENCES_H
#define STALSAT_SMTLIB_DIFFERENCES_H

#include "base/vec.h"
#include "stalsat.h"

#include <stdbool.h>

/* Appends a comparison of reals in the form (op (- x y) c), or with one constant alone. Returns
 * false, and appends nothing, if it has no such form. */
bool text_add_difference(char_vec *text, stalsat_context *ctx, stalsat_term atom);

#endif
