/* Shapes: what the structure of a word tells about its bits, whatever values the symbols take. */
#ifndef STALSAT_REWRITE_SHAPE_H
#define STALSAT_REWRITE_SHAPE_H

#include "term/term.h"

typedef struct {
  uint32_t bits;        /* all above this many low bits are 0 */
  uint32_t not_bits;    /* all above this many are 1 */
  uint32_t signed_bits; /* the word is the sign extension of this many, which is at least one */
  uint32_t low_zeros;   /* this many low bits are 0 */
  uint32_t cases;       /* the leaves of a small tree of ite over numbers, or else 0 */
} shape;

typedef VEC(shape) shape_vec; /* by node, for the oldest nodes of one table */

/* Constant time, amortised over the table. */
shape shape_of(shape_vec *known, const term_table *tt, term t);

#endif
