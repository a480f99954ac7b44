/* Constraints: the literals that leaves stand for and that domains speak.
 *
 * A variable is a real, an integer, an element or a word of some width. Elements have only
 * *identities*: x - y is 0, or is not. A point gives a word its unsigned value. On words the
 * coefficients and the bound are integers, and a constraint has one of three shapes:
 *
 * - A *congruence*: the sum is the bound, or is not, modulo 2^width. Its variables may have any
 *   widths, but a narrower one, of v bits, has a multiple of 2^(width - v) as its coefficient. So
 *   the meaning does not depend on which integer stands for the word.
 * - An *order*: x, -x or x - y is at most the bound, or below it, for words of that width read as
 *   unsigned or as signed integers. Nothing wraps around.
 * - A *pattern*: the bits of one word of that width under a mask, which is its coefficient, are
 *   those of the bound, or are not. Both are unsigned, and the bound has no bit outside the mask.
 */
#ifndef STALSAT_BASE_CONSTRAINT_H
#define STALSAT_BASE_CONSTRAINT_H

#include "base/linear.h"

typedef enum { REL_LE, REL_LT, REL_EQ, REL_NE } relation;

typedef enum {
  READ_REAL,     /* on reals and integers: any relation but REL_NE */
  READ_UNSIGNED, /* an order: REL_LE or REL_LT */
  READ_SIGNED,   /* the same */
  READ_MODULAR,  /* a congruence: REL_EQ or REL_NE */
  READ_MASKED,   /* a pattern: REL_EQ or REL_NE */
  READ_IDENTITY  /* REL_EQ or REL_NE */
} reading;

/* sum `rel` bound, with a normal sum. */
typedef struct {
  linear sum;
  relation rel;
  rat bound;
  reading read;
  uint32_t width; /* 0 unless on words */
} constraint;

typedef VEC(constraint) constraint_vec;

#define CONSTRAINT_EMPTY ((constraint){.rel = REL_LE, .bound = RAT_ZERO})

static inline bool reading_is_ordered(reading read) { return read <= READ_SIGNED; }

static inline bool reading_is_on_words(reading read) {
  return read != READ_REAL && read != READ_IDENTITY;
}

/* Turns anything but an equality of reals into its complement. */
void constraint_negate(constraint *c);

/* Gives a constraint on words its shortest form, which is the same for all multiples of a
 * congruence by odd numbers. Its sum becomes empty if the variables do not matter. */
void constraint_simplify(constraint *c);

/* For a constraint with a non-empty sum whose variables are all integers: makes its coefficients
 * coprime integers, and rounds its bound, which is then not strict. The sum of an equality without
 * solutions becomes empty. */
void constraint_tighten(constraint *c);

/* `point` is indexed by variable. */
bool constraint_holds(const constraint *c, const rat *point);

/* Overwrites `c` with a copy. */
void constraint_set(constraint *c, const constraint *other);
void constraint_free(constraint *c);
void constraint_vec_free(constraint_vec *v);

#endif
