/* Closed polyhedral cones in the double description of Motzkin, by Chernikova's algorithm.
 *
 * A cone is both the solution set of its constraints and the span of its generators. The
 * generators are always minimal; the constraints may be redundant. The dual cone has the same
 * rows with the roles exchanged, so adding a generator is adding a constraint to the dual.
 */
#ifndef STALSAT_DOMAIN_CONE_H
#define STALSAT_DOMAIN_CONE_H

#include "base/tuning.h"
#include "domain/bitset.h"
#include "domain/matrix.h"

/* The work that one operation may still do. */
typedef struct {
  budget *budget;
  uint64_t end;
} allowance;

enum { TICKS_PER_ALLOWANCE = THRESHOLD(1000000, 300) };

static inline allowance allowance_of(budget *b) {
  return (allowance){b, b->ticks + TICKS_PER_ALLOWANCE};
}

static inline bool allowance_spent(allowance a) {
  return a.budget->ticks >= a.end || budget_stopped(a.budget);
}

/* At most BITSET_SIZE inequalities, and as many rays. */
typedef struct {
  matrix equalities, inequalities; /* row . v = 0, and row . v >= 0 */
  matrix lines, rays;
  VEC(bitset) slack; /* for each ray, the inequalities that it does not saturate */
} cone;

typedef enum {
  CONE_REFINED,   /* what is left reaches into the relative interior of what was there */
  CONE_FLATTENED, /* what is left may lie in a proper face of what was there */
  CONE_TOO_LARGE  /* the constraint was not added */
} cone_change;

/* A cone without rows, to be filled in. */
cone cone_blank(uint32_t width);
void cone_free(cone *c);

/* Adds the constraint row . v >= 0, or = 0. */
cone_change cone_constrain(cone *c, const fmpz *row, bool equality, allowance limit);

/* Turns the cone into its dual, and makes the new generators minimal, with the lines in reduced
 * echelon form. The old generators need not have been minimal. */
void cone_dualize(cone *c, budget *work);

/* Makes both descriptions minimal, with the equalities in reduced echelon form. */
void cone_minimize(cone *c, budget *work);

/* Those among the given rays on which the row vanishes. */
bitset cone_saturating(const cone *c, const fmpz *row, bitset rays, budget *work);

#endif
