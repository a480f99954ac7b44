/* The operators on words that the term table lacks, written in those that it has.
 *
 * Each is defined as in SMT-LIB, but takes the form that makes the smallest circuit. Two arguments
 * have one width, and no result is wider than MAX_WIDTH.
 */
#ifndef STALSAT_API_DERIVED_H
#define STALSAT_API_DERIVED_H

#include "term/word.h"

typedef term unary_builder(term_table *tt, term a);
typedef term binary_builder(term_table *tt, term a, term b);

unary_builder derived_redor, derived_redand, derived_nego;

binary_builder derived_nand, derived_nor, derived_xnor, derived_comp;
binary_builder derived_sdiv, derived_srem, derived_smod;
binary_builder derived_ult, derived_ugt, derived_uge, derived_slt, derived_sgt, derived_sge;
binary_builder derived_uaddo, derived_saddo, derived_ssubo, derived_sdivo;
binary_builder derived_umulo, derived_smulo;

/* `count` is at least 1. */
term derived_repeat(term_table *tt, term a, uint32_t count);

term derived_rotate_left(term_table *tt, term a, uint32_t distance);
term derived_rotate_right(term_table *tt, term a, uint32_t distance);

#endif
