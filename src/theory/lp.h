/* A linear program without an objective: a tableau, and a stack of bounds on its variables.
 *
 * The method is that of Dutertre and de Moura, "A Fast Linear-Arithmetic Solver for DPLL(T)".
 * Nonbasic variables always keep their bounds, and a check repairs the basic ones. Taking bounds
 * back changes neither the tableau nor the assignment.
 *
 * A pivot on a very long row would copy it into the short ones. Such a row is kept outside the
 * tableau as a goal, and reached by primal steps that pivot on short rows only.
 */
#ifndef STALSAT_THEORY_LP_H
#define STALSAT_THEORY_LP_H

#include "base/random.h"
#include "theory/accumulator.h"
#include "theory/theory.h"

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
  uint16_t exits;    /* how often it left the basis in this check */
} lp_var;

/* var = sum. The variable is in no row and no column; a check gives it its value. */
typedef struct {
  linear sum;
  uint32_t var;
  uint32_t ascents; /* in this check */
} lp_goal;

typedef struct {
  tableau tableau;
  VEC(lp_var) vars;
  VEC(lp_bound) bounds;
  VEC(lp_goal) goals;
  u32_vec exited; /* the variables whose `exits` is not zero */
  bool bland;     /* this check seems to cycle, and has fallen back on Bland's rule */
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

/* States that `var`, which is in no row or goal yet, equals a sum of variables that are no goals.
 * The first puts the equation into the tableau, the second makes it a goal. */
void lp_add_row(lp *p, uint32_t var, const linear *sum);
void lp_add_goal(lp *p, uint32_t var, const linear *sum);

/* The bound that a leaf's literal puts on the atom's form. It shares the atom's memory. */
static inline perturbed leaf_bound(const atom *a, lit l) {
  return (perturbed){a->bound, rat_of((int32_t)lit_negated(l) - (int32_t)a->strict)};
}

static inline side leaf_side(lit l) { return lit_negated(l) ? SIDE_LOWER : SIDE_UPPER; }

/* Bounds `var`, which stands for the atom's form, by a literal of the atom. If that contradicts
 * the opposite bound, appends both reasons and returns false instead. */
bool lp_assert(lit_vec *conflict, lp *p, uint32_t var, const atom *a, lit l);

/* Takes back all bounds but the first `count`. */
void lp_retract(lp *p, uint32_t count);

/* Finds an assignment within the bounds, or appends the reasons of bounds that allow none.
 * Each call makes progress, however short the turn. */
verdict lp_check(lit_vec *conflict, lp *p);

/* A positive value for the infinitesimal under which the assignment keeps the bounds. */
void lp_choose_delta(rat *delta, const lp *p);

/* NULL if there is none. */
static inline const lp_bound *lp_bound_of(const lp *p, uint32_t var, side s) {
  uint32_t position = p->vars.at[var].bound[s];
  return position == NO_ID ? NULL : &p->bounds.at[position];
}

bool lp_is_fixed(const lp *p, uint32_t var);

/* The bound of `var` that `value` breaks, or NULL. */
const lp_bound *lp_broken_by(const lp *p, uint32_t var, const perturbed *value);

/* The rest is what the parts of a check share. */

/* The tableau's operations, with `blocked` kept up to date. */
void lp_move(lp *p, uint32_t var, const perturbed *value);
void lp_pivot(lp *p, column_entry pivot, const lp_bound *to);

/* Brings all basic variables within their bounds. */
verdict lp_repair(lit_vec *conflict, lp *p);

/* Moves a goal to the bound that it breaks. The basic variables must keep theirs, and still will.
 */
verdict lp_ascend(lit_vec *conflict, lp *p, const lp_goal *goal, const lp_bound *broken);

#endif
