/* Shapes: the terms on words that constraints can describe exactly.
 *
 * Programs spell one thing in many ways: a product as a shift, a truncation as a mask. Any word
 * that is neither linear nor an extension is *opaque*, and the circuit takes it for an unknown.
 */
#ifndef STALSAT_INTEGRITY_SHAPES_H
#define STALSAT_INTEGRITY_SHAPES_H

#include "term/word.h"

typedef struct {
  term t;
  rat factor;
} operand;

typedef VEC(operand) operand_vec;

bool shape_is_linear(const term_table *tt, term t);

/* Appends multiples of words whose sum is the linear term, modulo 2^w. A part may be wider than
 * the term, or narrower if its factor shifts it to the top. */
void shape_linear_parts(operand_vec *parts, term_table *tt, term t);

/* The low `bits` of `inner`, with zeros or with the highest of them above. */
typedef struct {
  term inner;
  uint32_t bits; /* 0 if the term is no extension */
  bool is_signed;
} extension;

extension shape_extension(const term_table *tt, term t);

bool shape_is_opaque(const term_table *tt, term t);

/* An equivalent of a comparison of extensions that is made on fewer bits, or NO_TERM. */
term shape_narrowed(term_table *tt, term comparison);

/* An equivalent of an order between words that both have their highest bit flipped, or all their
 * bits, which compares the words themselves; or NO_TERM. */
term shape_unflipped(term_table *tt, term comparison);

/* If the equality says that some bits of a word are `bits`, sets that and `mask` and returns the
 * word; else NO_TERM. `bits` may reach outside the mask. */
term shape_pattern(fmpz *mask, fmpz *bits, const term_table *tt, term equality);

#endif
