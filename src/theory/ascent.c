/* Ascent: the primal simplex, with a goal as the objective.
 *
 * The objective lives in the accumulator, so a step costs the length of the row that blocks it
 * and not that of the goal. Ties in the ratio test are broken at random, which leaves any
 * degenerate vertex with probability one.
 */
#include "theory/lp.h"

typedef struct {
  lp *p;
  side towards;         /* where the goal must go */
  perturbed missing;    /* how far: positive until it is reached */
  u32_vec candidates;   /* every variable that may be able to help */
  perturbed step;       /* the ratio test: how far the entering variable can go, */
  const lp_bound *stop; /* the bound that stops it or NULL, */
  column_entry pivot;   /* and its entry in the row with that bound */
} ascent;

/* Sets `distance` to the absolute value of (to * scale - from) / rate. */
static void measure(perturbed *distance, const perturbed *from, const perturbed *to, fmpz scale,
                    fmpz rate) {
  const rat factor = rat_view(scale), divisor = rat_view(rate), minus = rat_of(-1);
  perturbed_mul(distance, to, &factor);
  perturbed_sub(distance, distance, from);
  perturbed_div(distance, distance, &divisor);
  if (perturbed_sign(distance) < 0)
    perturbed_mul(distance, distance, &minus);
}

static void ratio_test(ascent *a, uint32_t var, side direction) {
  lp *p = a->p;
  const tableau_var *v = &p->tableau.vars.at[var];
  a->stop = lp_bound_of(p, var, direction);
  if (a->stop)
    measure(&a->step, &v->value, &a->stop->value, 1, 1);
  perturbed room = PERTURBED_ZERO;
  uint32_t ties = 1;
  vec_each(c, &v->column) {
    const tableau_row *r = &p->tableau.rows.at[c->row];
    const row_entry *e = &r->entries.at[c->index];
    const lp_bound *b = lp_bound_of(p, r->basic, side_times(direction, entry_sign(e)));
    if (!b)
      continue;
    measure(&room, &r->level, &b->value, r->scale, e->coeff);
    budget_spend(p->budget, 2 * perturbed_ticks(&room));
    int order = a->stop ? perturbed_compare(&room, &a->step) : -1;
    if (order < 0)
      ties = 1;
    if (order < 0 || (order == 0 && rng_below(&p->random, ++ties) == 0)) {
      perturbed_set(&a->step, &room);
      a->stop = b;
      a->pivot = *c;
    }
  }
  perturbed_clear(&room);
}

/* Moves `var` just far enough for the goal, which gains `rate` for each unit. */
static void finish(ascent *a, uint32_t var, side direction, const rat *rate) {
  const rat sign = rat_of(direction == SIDE_UPPER ? 1 : -1);
  perturbed_div(&a->missing, &a->missing, rate);
  perturbed_set(&a->step, &a->p->tableau.vars.at[var].value);
  perturbed_addmul(&a->step, &a->missing, &sign);
  lp_move(a->p, var, &a->step);
  perturbed_clear(&a->missing);
}

static void go_to_stop(ascent *a, uint32_t var) {
  lp *p = a->p;
  if (a->stop->var == var) {
    lp_move(p, var, &a->stop->value);
    return;
  }
  lp_pivot(p, a->pivot, a->stop);
  const tableau_row *r = &p->tableau.rows.at[a->pivot.row];
  accumulator_substitute(&p->work, r, p->budget);
  vec_each(e, &r->entries)
    vec_push(&a->candidates, e->var);
}

/* Returns false if `var` cannot help. */
static bool take_step(ascent *a, uint32_t var) {
  lp *p = a->p;
  const rat *cost = &p->work.coeffs.at[var];
  side direction = side_times(a->towards, rat_sign(cost));
  if (rat_is_zero(cost) || p->vars.at[var].blocked[direction])
    return false;
  ratio_test(a, var, direction);
  rat rate = RAT_ZERO;
  perturbed gain = PERTURBED_ZERO;
  fmpq_abs(&rate, cost);
  perturbed_mul(&gain, &a->step, &rate);
  budget_spend(p->budget, 4 + 2 * perturbed_ticks(&a->missing));
  if (!a->stop || perturbed_compare(&gain, &a->missing) > 0) {
    finish(a, var, direction, &rate);
  } else {
    perturbed_sub(&a->missing, &a->missing, &gain);
    go_to_stop(a, var);
  }
  rat_clear(&rate);
  perturbed_clear(&gain);
  return true;
}

static void explain_optimum(lit_vec *conflict, const ascent *a, const lp_bound *broken) {
  const lp *p = a->p;
  vec_push(conflict, broken->reason);
  vec_each(var, &p->work.support) {
    int sign = rat_sign(&p->work.coeffs.at[*var]);
    if (sign)
      vec_push(conflict, lp_bound_of(p, *var, side_times(a->towards, sign))->reason);
  }
}

static verdict climb(ascent *a) {
  while (a->candidates.size) {
    if (!take_step(a, vec_pop(&a->candidates)))
      continue;
    if (perturbed_sign(&a->missing) == 0)
      return VERDICT_CONSISTENT;
    if (budget_exhausted(a->p->budget))
      return VERDICT_UNFINISHED;
  }
  return VERDICT_CONFLICT;
}

verdict lp_ascend(lit_vec *conflict, lp *p, const lp_goal *goal, const lp_bound *broken) {
  ascent a = {.p = p,
              .towards = side_flip(broken->side),
              .missing = PERTURBED_ZERO,
              .step = PERTURBED_ZERO};
  measure(&a.missing, &p->tableau.vars.at[goal->var].value, &broken->value, 1, 1);
  accumulator_add_nonbasic(&p->work, &p->tableau, &goal->sum);
  vec_each(var, &p->work.support)
    vec_push(&a.candidates, *var);
  verdict v = climb(&a);
  if (v == VERDICT_CONFLICT)
    explain_optimum(conflict, &a, broken);
  accumulator_reset(&p->work);
  perturbed_clear(&a.missing);
  perturbed_clear(&a.step);
  vec_free(&a.candidates);
  return v;
}
