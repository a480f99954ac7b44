/* Terms that only integers have, and the bridges between integers and reals. */
#ifndef STALSAT_TERM_INTEGER_H
#define STALSAT_TERM_INTEGER_H

#include "term/term.h"

static inline bool term_is_integer(const term_table *tt, term t) {
  return term_sort(tt, t) == SORT_INT;
}

term term_integer(term_table *tt, const fmpz *value);

/* Both take either numeric sort. */
term term_to_real(term_table *tt, term t);
term term_to_int(term_table *tt, term t);

/* As in SMT-LIB, the remainder is never negative. The divisor is a number other than 0. */
term term_div(term_table *tt, term t, term divisor);
term term_mod(term_table *tt, term t, term divisor);

#endif
