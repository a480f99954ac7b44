/* Integer systems: rows `lower <= sum <= upper`, and changes of variables that keep whole points
 * whole.
 *
 * Every change is logged, so that a solution in the last variables gives one in the first. Every
 * limit has a reason: one of the leaves, or the union of two earlier reasons.
 */
#ifndef STALSAT_THEORY_INTEGER_SYSTEM_H
#define STALSAT_THEORY_INTEGER_SYSTEM_H

#include "theory/lp.h"

typedef struct {
  perturbed value; /* its tiny part is -1, 0 or 1 */
  uint32_t reason; /* NO_ID if the row has no limit on this side */
} integer_limit;

typedef struct {
  linear sum;
  integer_limit limits[2]; /* by side */
  double width;            /* roughly how much the sum can vary, once that is measured */
  bool dirty;              /* it has changed since it was last tidied */
  bool dropped;            /* changes of variables pass it by */
} integer_row;

typedef struct {
  rat value;    /* a guess at first, and in the end the solution */
  u32_vec rows; /* every row that has it, and some that had */
  bool is_integer;
} integer_var;

/* The old value of `var` is this sum of new values, plus the constant. */
typedef struct {
  uint32_t var;
  linear sum;
  rat constant;
} integer_change;

typedef struct {
  uint32_t parts[2]; /* a leaf and NO_ID, or two reasons */
} integer_reason;

/* Zeroed but for the last two fields, a system is empty. */
typedef struct {
  VEC(integer_var) vars;
  VEC(integer_row) rows;
  VEC(integer_change) changes;
  VEC(integer_reason) reasons;
  u32_vec dirty;    /* rows */
  u32_vec conflict; /* reasons */
  linear scratch;
  budget *budget;
  statistics *stats;
} integer_system;

/* Some rows, and the variables that they have. */
typedef struct {
  u32_vec rows, vars;
} integer_part;

void integer_system_free(integer_system *s);

uint32_t system_add_var(integer_system *s, const rat *guess, bool is_integer);

/* A row without limits, which takes over the normal sum. */
uint32_t system_add_row(integer_system *s, linear sum);

uint32_t system_cite(integer_system *s, lit leaf);

/* Appends the leaves behind the reasons in `conflict`, each once. */
void system_explain(lit_vec *leaves, integer_system *s);

/* Logs a change, and takes over its numbers. The caller has rewritten the rows. */
static inline void system_log(integer_system *s, integer_change change) {
  vec_push(&s->changes, change);
}

/* Rewrites the rows, and logs the change. Its sum is normal. It either has its own variable with
 * the coefficient 1, and then `reason` is NO_ID, or follows from that reason. */
void system_substitute(integer_system *s, integer_change change, uint32_t reason);

/* Undoes all changes but the first `count` in the values, though not in the rows. */
void system_restore(integer_system *s, uint32_t count);

bool system_satisfies(const integer_system *s, const integer_row *r);
bool system_is_integral(const integer_system *s, const linear *sum);

static inline bool row_has_limit(const integer_row *r, side s) {
  return r->limits[s].reason != NO_ID;
}

/* The union of two reasons, of which the second may be NO_ID. */
uint32_t system_join(integer_system *s, uint32_t a, uint32_t b);

/* The closest integer; halves go up. */
void round_to_nearest(rat *r, const rat *a);

/* Solves the equalities, tightens the other rows, and merges the parallel ones. */
verdict system_presolve(integer_system *s);

/* For a part whose rows are bounded and measured: changes its variables so that the last integers
 * have the fewest values, and no direction leaves all rows as they are. Returns false if the turn
 * ends first. */
bool system_reduce_basis(integer_system *s, integer_part *part);

#endif
