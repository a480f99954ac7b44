/* A linear program without an objective: a tableau, and a stack of bounds on its variables.
 *
 * The method is that of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)".
 * Nonbasic variables always keep their bounds, and a check repairs the basic ones. Taking bounds
 * back changes neither the tableau nor the assignment.
 *
 * Most forms are far from their bounds, or have none yet, and keeping their rows up to date would
 * be most of the work. So a *derived* variable remembers its *origin*, a sum of *base* variables,
 * and is *dormant*, without a row, until it breaks a bound. Base variables are never dormant.
 *
 * A pivot on a very long row would copy it into the short ones. A derived variable with a very
 * long origin is a *goal*: it stays dormant, and is reached by primal steps on the short rows.
 */
#ifndef STALSAT_THEORY_LP_H
#define STALSAT_THEORY_LP_H

#include "base/random.h"
#include "theory/accumulator.h"
#include "theory/theory.h"

#include <assert.h>

/* A direction in which a variable moves, and the bound that it meets there. */
typedef enum { SIDE_LOWER, SIDE_UPPER } side;

static inline side side_flip(side s) { return s == SIDE_LOWER ? SIDE_UPPER : SIDE_LOWER; }

/* Where a variable must go for its multiple by a number of this sign to go to `s`. */
static inline side side_times(side s, int sign) { return sign > 0 ? s : side_flip(s); }

/* Whether a value that compares to a bound as `order` says lies beyond it. */
static inline bool side_beyond(side s, int order) {
  return s == SIDE_UPPER ? order > 0 : order < 0;
}

typedef struct {
  perturbed value;
  lit reason;
  uint32_t var;
  uint32_t previous; /* the bound that it tightened, or NO_ID */
  side side;
} lp_bound;

typedef struct {
  uint32_t bound[2]; /* by side: a position on the stack, or NO_ID */
  bool blocked[2];   /* by side: it is nonbasic and sits at that bound */
  uint8_t exits;     /* how often it left the basis in this check, or was reached as a goal */
  uint8_t idle;      /* the pivots that rewrote its row since it last broke a bound */
  bool derived : 1, dormant : 1, goal : 1;
  bool used : 1;      /* it is in some origin */
  bool stale : 1;     /* it is dormant, and its value is out of date */
  bool queued : 1;    /* it is in `changed` or `unchecked` */
  bool candidate : 1; /* an ascent has listed it */
} lp_var;

typedef struct {
  uint32_t var, index; /* a derived variable, and a position in its origin */
} lp_user;

typedef struct {
  linear origin;      /* of a derived variable */
  VEC(lp_user) users; /* of a base variable */
  perturbed seen;     /* and its value as they know it */
} lp_links;

typedef struct {
  tableau tableau;
  VEC(lp_var) vars;
  VEC(lp_bound) bounds;
  VEC(lp_links) links; /* by variable, as far as the last that has any */
  u32_vec changed;     /* base variables whose users may be stale */
  u32_vec unchecked;   /* every dormant variable that may break a bound */
  uint32_t goals;
  uint32_t settled; /* the bounds that lp_settle has seen */
  u32_vec exited;   /* the variables whose `exits` is not zero */
  bool cautious;    /* this check seems to wander, and repairs by ascents alone */
  uint64_t repairs; /* the pivots of this check */
  uint32_t climber; /* the variable whose ascent a turn cut short, or NO_ID */
  accumulator work;
  linear scratch;
  rng random;
  budget *budget;
  statistics *stats;
} lp;

lp lp_start(budget *b, statistics *stats);
void lp_free(lp *p);

/* A new nonbasic variable without bounds. */
uint32_t lp_add_var(lp *p);

/* Both state that `var`, which is in no equation yet, equals a sum of base variables.
 * After the first it is a base variable with a row, after the second derived and dormant. */
void lp_add_row(lp *p, uint32_t var, const linear *sum);
void lp_add_derived(lp *p, uint32_t var, const linear *sum, bool goal);

static inline side leaf_side(lit l) { return lit_negated(l) ? SIDE_LOWER : SIDE_UPPER; }

/* Bounds `var` for the reason `l`. If that contradicts the opposite bound, appends both reasons and
 * returns false instead. The tiny part is -1, 0 or 1. */
bool lp_restrict(lit_vec *conflict, lp *p, uint32_t var, side s, const perturbed *bound, lit l);

/* The same by a literal of an atom, whose form `var` stands for. */
bool lp_assert(lit_vec *conflict, lp *p, uint32_t var, const atom *a, lit l);

/* Takes back all bounds but the first `count`. */
void lp_retract(lp *p, uint32_t count);

/* Promises that the bounds so far will never be taken back. Variables that they fix leave the
 * basis where that is cheap, and lose their columns; conflicts no longer name those bounds. */
void lp_settle(lp *p);

/* Finds an assignment within the bounds, or appends the reasons of bounds that allow none.
 * Each call makes progress, however short the turn. */
verdict lp_check(lit_vec *conflict, lp *p);

/* For an assignment within the bounds and no derived variables: raises the sum as far as they and
 * the budget allow, and gives its value. Returns false if nothing bounds it. */
bool lp_maximize(perturbed *value, lp *p, const linear *sum);

/* After a consistent check: the sign of the variable's value minus `value`. */
int lp_compare(lp *p, uint32_t var, const perturbed *value);

/* A positive value for the infinitesimal under which the assignment keeps the bounds. */
void lp_choose_delta(rat *delta, const lp *p);

/* NULL if there is none. */
static inline const lp_bound *lp_bound_of(const lp *p, uint32_t var, side s) {
  uint32_t position = p->vars.at[var].bound[s];
  return position == NO_ID ? NULL : &p->bounds.at[position];
}

/* The reason why a nonbasic variable cannot move to this side. A conflict that cited a variable
 * with room to move would be false, so that is checked. */
static inline lit lp_blocker(const lp *p, uint32_t var, side s) {
  const lp_bound *b = lp_bound_of(p, var, s);
  assert(b && perturbed_compare(&p->tableau.vars.at[var].value, &b->value) == 0);
  return b->reason;
}

static inline bool lp_is_bounded(const lp_var *v) {
  return (v->bound[SIDE_LOWER] & v->bound[SIDE_UPPER]) != NO_ID;
}

bool lp_is_fixed(const lp *p, uint32_t var);

/* The bound of `var` that `value` breaks, or NULL. */
const lp_bound *lp_broken_by(const lp *p, uint32_t var, const perturbed *value);

/* The rest is what the parts of a check share. */

/* An ascent ignores the other goals. One that they keep undoing gets a row after all. */
enum { MAX_ASCENTS = 4 };

static inline void lp_enqueue(lp *p, u32_vec *queue, uint32_t var) {
  if (!p->vars.at[var].queued) {
    p->vars.at[var].queued = true;
    vec_push(queue, var);
  }
}

/* Returns how often that has happened in this check, up to 255. */
uint32_t lp_count_exit(lp *p, uint32_t var);

/* Gives `var` the row for a sum of base variables that has this value. */
void lp_insert_row(lp *p, uint32_t var, const linear *sum, const perturbed *value);

/* While no row is suspect: wakes some dormant variables that break a bound. If only goals do,
 * returns the bound of one instead. */
const lp_bound *lp_check_dormant(lp *p);

/* The value of a dormant variable, if nothing has moved since lp_check_dormant. */
const perturbed *lp_dormant_value(lp *p, uint32_t var);

/* Gives a dormant variable, which has this value, its row. */
void lp_wake(lp *p, uint32_t var, const perturbed *value);

/* Before `var` enters the basis: puts to sleep the rows of its column that are not worth it. */
void lp_thin_column(lp *p, uint32_t var);

/* The tableau's operations, with `blocked` kept up to date. */
void lp_move(lp *p, uint32_t var, const perturbed *value);
void lp_pivot(lp *p, column_entry pivot, const lp_bound *to);

/* Brings all basic variables within their bounds. */
verdict lp_repair(lit_vec *conflict, lp *p);

/* Moves a goal or a basic variable to the bound that it breaks. No row that keeps its bounds will
 * break one. */
verdict lp_ascend(lit_vec *conflict, lp *p, const lp_bound *broken);

#endif
