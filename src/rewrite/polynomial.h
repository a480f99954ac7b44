/* Polynomials modulo 2^w: the normal form of sums and products.
 *
 * A polynomial is a linear sum over *powers*, which are products of atoms. An *atom* is a word of
 * any width that stands for its unsigned value. A polynomial *describes* a word of width w if the
 * two are always congruent modulo 2^w. So it also describes the word's low slices.
 *
 * Multiplying out a term can make its circuit far larger. So the form is only kept beside the
 * term, and a term with the same form as an earlier one is replaced by that one.
 */
#ifndef STALSAT_REWRITE_POLYNOMIAL_H
#define STALSAT_REWRITE_POLYNOMIAL_H

#include "base/linear.h"
#include "base/numbering.h"
#include "base/tuning.h"
#include "term/term.h"

enum {
  EMPTY_POWER = 0, /* the product of nothing, whose coefficient is the constant */
  MAX_MONOMIALS = THRESHOLD(48, 4)
};

typedef struct {
  linear sum;
  uint32_t width;
  bool is_equation; /* the term says that the sum is zero */
  term representative;
  uint64_t cost; /* in adders, of what only the representative needs */
} normal_form;

/* A zeroed store is empty. */
typedef struct {
  term_vec atoms;     /* of each power in turn, in increasing order */
  u32_vec power_ends; /* in `atoms`, by power less one */
  table power_index;
  VEC(normal_form) forms;
  table form_index;
  numbering described; /* the nodes that have a form */
  u32_vec form_of;     /* by their number */
} polynomial_store;

void polynomial_store_clear(polynomial_store *p);
void polynomial_store_free(polynomial_store *p);

/* The atoms must be in increasing order, and outside the store. */
uint32_t polynomial_power(polynomial_store *p, const term *atoms, uint32_t degree);
uint32_t polynomial_degree(const polynomial_store *p, uint32_t power);
term polynomial_atom(const polynomial_store *p, uint32_t power, uint32_t i);

void polynomial_push(linear *sum, uint32_t power, const fmpz *coeff);
void polynomial_push_product(linear *sum, uint32_t power, const fmpz *a, const fmpz *b);
void polynomial_push_atom(linear *sum, polynomial_store *p, term atom, const fmpz *coeff);

uint32_t polynomial_total_degree(const polynomial_store *p, const linear *sum);

/* Merges like terms, and makes each coefficient the residue closest to zero. */
void polynomial_reduce(linear *sum, uint32_t width);

/* For reduced sums. Returns false, and changes nothing, if the product would be too large. */
bool polynomial_multiply(linear *sum, polynomial_store *p, const linear *factor, uint32_t width);

/* The term that was recorded for the key's sum, width and kind, or NO_TERM. */
term polynomial_find(const polynomial_store *p, const normal_form *key);

/* Records a copy. */
void polynomial_record(polynomial_store *p, const normal_form *form);

/* What was recorded for a word, or NULL. The pointer is valid until the next record. */
const normal_form *polynomial_form(const polynomial_store *p, term t);

#endif
