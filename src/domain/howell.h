/* Modules of rows modulo a power of two, in Howell form.
 *
 * The modulus is 2^bits, where the bits fill whole limbs. Each column leads at most one row, whose
 * entry there, the pivot, is a power of two. Howell's property is that the multiples of a row that
 * lose their pivot lie in the span of the later rows. So the rows from any column on span all of
 * the module that is zero before it, and membership is decided by division, as over a field.
 *
 * Operations take their operand in the *work row*, and overwrite it.
 */
#ifndef STALSAT_DOMAIN_HOWELL_H
#define STALSAT_DOMAIN_HOWELL_H

#include "base/budget.h"
#include "domain/limbs.h"

typedef struct {
  uint32_t row;  /* 0 if the column leads none */
  uint32_t twos; /* the pivot's exponent, which is `bits` without a row */
} howell_pivot;

typedef struct {
  uint32_t columns, limbs, bits;
  uint32_t rows; /* they are numbered from 1, after the work row */
  budget *budget;
  limb *cells;
  howell_pivot pivots[]; /* by column */
} howell;

/* The module of no rows. Release it with free. */
howell *howell_new(uint32_t columns, uint32_t limbs, budget *b);
howell *howell_copy(const howell *h);
void howell_clear(howell *h);

static inline limb *howell_row(const howell *h, uint32_t row) {
  return h->cells + (size_t)row * h->columns * h->limbs;
}

static inline limb *howell_entry(const howell *h, uint32_t row, uint32_t column) {
  return howell_row(h, row) + column * h->limbs;
}

static inline limb *howell_work(const howell *h, uint32_t column) {
  return howell_entry(h, 0, column);
}

/* Both set the work row: to zero, or to a row of a module with as many columns. */
void howell_start(howell *h);
void howell_load(howell *h, const howell *other, uint32_t row);

/* Adds the work row, unless the budget is stopped. Returns whether the module grew. */
bool howell_insert(howell *h);

/* Finds the least k such that 2^k times the work row agrees with a member in all columns but the
 * last. Returns k, and leaves the difference in the work row. */
uint32_t howell_order(howell *h);

/* Turns the work row into its remainder, which is the same for rows that differ by a member. */
void howell_reduce(howell *h);

/* Reduces each row by the later ones, which makes remainders quicker to find. */
void howell_tidy(howell *h);

void howell_intersect(howell *h, const howell *other);

/* Keeps the members that are zero in each column c with `drop[c]` set. The last is never dropped.
 */
void howell_eliminate(howell *h, const uint8_t *drop);

/* Replaces the rows by as few as span the module, and favours short rows of small entries. That
 * gives up Howell form: `rows` and the entries are all that may be read afterwards. Every member
 * that is zero before the last column must be zero there too. */
void howell_shorten(howell *h);

/* Steps of elimination, which keep no invariant. They skip the columns before `from`. */

/* Subtracts from `row` the multiple of `by` that leaves the entry in `column` nearest to zero.
 * There `by` has the entry 2^twos. */
void howell_cancel(howell *h, uint32_t row, uint32_t by, uint32_t column, uint32_t twos,
                   uint32_t from);

/* Multiplies by an odd number, so that the entry in `column` becomes a power of two. */
void howell_normalize(howell *h, uint32_t row, uint32_t column, uint32_t from);

void howell_swap(howell *h, uint32_t row, uint32_t other);

#endif
