/* Presolving: tightening, which includes the gcd test, and the solving of equalities.
 *
 * An equality of integers is solved for a variable with the coefficient 1 or -1. If it has none,
 * steps of Euclid's algorithm on its coefficients make one, and each is a change of variables.
 */
#include "theory/integer_system.h"

typedef struct {
  uint64_t cost;
  uint32_t row;
} equality;

typedef struct {
  integer_system *system;
  table tidy_rows; /* by their sums; a row that has changed since is in the wrong place */
  VEC(equality) equalities;
} presolver;

static void scale_limits(integer_row *r, const rat *factor) {
  if (rat_sign(factor) < 0) {
    integer_limit lower = r->limits[SIDE_LOWER];
    r->limits[SIDE_LOWER] = r->limits[SIDE_UPPER];
    r->limits[SIDE_UPPER] = lower;
  }
  for (integer_limit *l = r->limits; l < r->limits + 2; l++) {
    rat_mul(&l->value.real, &l->value.real, factor);
    l->value.tiny = rat_of(rat_sign(&l->value.tiny) * rat_sign(factor));
  }
}

static void round_inwards(perturbed *limit, side s) {
  if (s == SIDE_LOWER)
    rat_neg(&limit->real, &limit->real);
  rat_round_down(&limit->real, &limit->real, !rat_is_zero(&limit->tiny));
  if (s == SIDE_LOWER)
    rat_neg(&limit->real, &limit->real);
  limit->tiny = RAT_ZERO;
}

static void tighten(integer_system *s, integer_row *r) {
  rat factor = RAT_ZERO;
  linear_make_primitive(&factor, &r->sum);
  scale_limits(r, &factor);
  budget_spend(s->budget, 10 + r->sum.size * rat_ticks(&factor));
  rat_clear(&factor);
  if (system_is_integral(s, &r->sum)) {
    round_inwards(&r->limits[SIDE_LOWER].value, SIDE_LOWER);
    round_inwards(&r->limits[SIDE_UPPER].value, SIDE_UPPER);
  }
}

/* The sign of the lower limit minus the upper one. */
static int compare_limits(const integer_row *r) {
  if (!row_has_limit(r, SIDE_LOWER) || !row_has_limit(r, SIDE_UPPER))
    return -1;
  return perturbed_compare(&r->limits[SIDE_LOWER].value, &r->limits[SIDE_UPPER].value);
}

/* The functions that return a bool return false on a conflict. */

static bool check_limits(integer_system *s, const integer_row *r) {
  if (compare_limits(r) <= 0)
    return true;
  vec_push(&s->conflict, r->limits[SIDE_LOWER].reason);
  vec_push(&s->conflict, r->limits[SIDE_UPPER].reason);
  return false;
}

static bool drop_empty_row(integer_system *s, integer_row *r) {
  r->dropped = true;
  for (side d = SIDE_LOWER; d <= SIDE_UPPER; d++) {
    if (row_has_limit(r, d) && side_beyond(d, -perturbed_sign(&r->limits[d].value))) {
      vec_push(&s->conflict, r->limits[d].reason);
      return false;
    }
  }
  return true;
}

static bool normalize(integer_system *s, integer_row *r) {
  if (!r->sum.size)
    return drop_empty_row(s, r);
  tighten(s, r);
  return check_limits(s, r);
}

typedef struct {
  const integer_system *system;
  const linear *sum;
} probe;

static bool is_parallel(const void *key, uint32_t row) {
  const probe *p = key;
  const integer_row *r = &p->system->rows.at[row];
  return !r->dirty && !r->dropped && linear_equal(&r->sum, p->sum);
}

static void merge_rows(integer_row *kept, integer_row *gone) {
  for (side s = SIDE_LOWER; s <= SIDE_UPPER; s++) {
    integer_limit *limit = &kept->limits[s], *other = &gone->limits[s];
    if (other->reason != NO_ID &&
        (limit->reason == NO_ID ||
         side_beyond(s, perturbed_compare(&limit->value, &other->value)))) {
      perturbed_set(&limit->value, &other->value);
      limit->reason = other->reason;
    }
  }
  gone->dropped = true;
}

/* Reals go first, then units, then short coefficients; and among equals, what few rows have. */
static uint64_t pivot_cost(const integer_system *s, const monomial *m) {
  const integer_var *v = &s->vars.at[m->var];
  return (uint64_t)(v->is_integer ? rat_bits(&m->coeff) : 0) << 32 | v->rows.size;
}

static const monomial *choose_pivot(const integer_system *s, const linear *sum) {
  const monomial *best = sum->at;
  vec_each(m, sum)
    best = pivot_cost(s, m) < pivot_cost(s, best) ? m : best;
  return best;
}

static bool can_solve_for(const integer_system *s, const monomial *m) {
  return !s->vars.at[m->var].is_integer || fmpz_is_pm1(&m->coeff.num);
}

static bool tidy(presolver *p, uint32_t row) {
  integer_system *s = p->system;
  integer_row *r = &s->rows.at[row];
  if (!r->dropped && !normalize(s, r))
    return false;
  if (r->dropped)
    return true;
  uint32_t hash = linear_hash(&r->sum);
  uint32_t twin = table_find(&p->tidy_rows, hash, is_parallel, &(probe){s, &r->sum});
  r->dirty = false;
  if (twin == NO_ID) {
    table_insert(&p->tidy_rows, hash, row);
  } else {
    row = twin;
    merge_rows(&s->rows.at[row], r);
    r = &s->rows.at[row];
  }
  if (compare_limits(r) == 0) {
    uint64_t is_hard = !can_solve_for(s, choose_pivot(s, &r->sum));
    vec_push(&p->equalities, (equality){is_hard << 32 | r->sum.size, row});
  }
  return check_limits(s, r);
}

/* The sum without the pivot, divided by minus its coefficient. */
static integer_change isolate(const linear *sum, const monomial *pivot) {
  integer_change change = {.var = pivot->var, .constant = RAT_ZERO};
  vec_each(m, sum) {
    if (m == pivot)
      continue;
    linear_push(&change.sum, m->var, &m->coeff);
    rat *coeff = &vec_last(&change.sum).coeff;
    rat_div(coeff, coeff, &pivot->coeff);
    rat_neg(coeff, coeff);
  }
  return change;
}

/* Leaves every other coefficient at most half as large as the pivot's. */
static void take_remainders(integer_system *s, const linear *sum, const monomial *pivot) {
  integer_change change = isolate(sum, pivot);
  vec_each(m, &change.sum)
    round_to_nearest(&m->coeff, &m->coeff);
  linear_push(&change.sum, pivot->var, &(rat){1, 1});
  linear_normalize(&change.sum);
  system_substitute(s, change, NO_ID);
}

/* For a tight equality. Leaves it as it is if the turn ends. */
static void solve(integer_system *s, integer_row *r) {
  const monomial *pivot = choose_pivot(s, &r->sum);
  for (; !can_solve_for(s, pivot); pivot = choose_pivot(s, &r->sum)) {
    if (budget_exhausted(s->budget))
      return;
    take_remainders(s, &r->sum, pivot);
  }
  integer_change change = isolate(&r->sum, pivot);
  rat_div(&change.constant, &r->limits[SIDE_UPPER].value.real, &pivot->coeff);
  r->dropped = true;
  system_substitute(s, change,
                    system_join(s, r->limits[SIDE_LOWER].reason, r->limits[SIDE_UPPER].reason));
}

static int by_cost(const void *a, const void *b) {
  const equality *x = a, *y = b;
  return x->cost != y->cost ? (x->cost < y->cost ? -1 : 1) : u32_compare(&x->row, &y->row);
}

static bool run_round(presolver *p) {
  integer_system *s = p->system;
  p->equalities.size = 0;
  while (s->dirty.size && !budget_exhausted(s->budget))
    if (!tidy(p, vec_pop(&s->dirty)))
      return false;
  vec_sort(&p->equalities, by_cost);
  for (uint32_t i = 0; i < p->equalities.size && !budget_exhausted(s->budget); i++) {
    integer_row *r = &s->rows.at[p->equalities.at[i].row];
    if (!r->dropped && !normalize(s, r))
      return false;
    if (!r->dropped)
      solve(s, r);
  }
  return true;
}

verdict system_presolve(integer_system *s) {
  presolver p = {.system = s};
  verdict v = VERDICT_CONSISTENT;
  while (v == VERDICT_CONSISTENT && s->dirty.size)
    v = !run_round(&p)                ? VERDICT_CONFLICT
        : budget_exhausted(s->budget) ? VERDICT_UNFINISHED
                                      : VERDICT_CONSISTENT;
  table_free(&p.tidy_rows);
  vec_free(&p.equalities);
  return v;
}
