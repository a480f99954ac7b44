/* Ascent: the primal simplex, with a goal or a broken row as the objective.
 *
 * The objective lives in the accumulator, so a step costs the length of the row that blocks it
 * and not that of the goal. The steepest edge is sought among about as many columns as that row
 * had entries: within one step of a chain, or throughout a dense program. Now and then ties in
 * the ratio test are broken by chance alone, which leaves a degenerate vertex with probability one.
 */
#include "theory/lp.h"

enum { CHANCE_ODDS = 8, DENSE_LENGTH = 16 };

typedef struct {
  lp *p;
  const lp_bound *broken;
  side towards;         /* where the goal must go */
  perturbed missing;    /* how far: positive until it is reached */
  u32_vec candidates;   /* every variable that may be able to help */
  uint32_t window;      /* how many of them to compare: at least 1 */
  perturbed step;       /* the ratio test: how far the entering variable can go, */
  const lp_bound *stop; /* the bound that stops it or NULL, */
  column_entry pivot;   /* and its entry in the row with that bound */
} ascent;

static void list_candidate(ascent *a, uint32_t var) {
  if (!a->p->vars.at[var].candidate) {
    a->p->vars.at[var].candidate = true;
    vec_push(&a->candidates, var);
  }
}

/* The square of what the goal gains for a unit of length along the edge of `var`. */
static double steepness(lp *p, uint32_t var) {
  const tableau_var *v = &p->tableau.vars.at[var];
  double gain = rat_estimate(&p->work.coeffs.at[var]), length = 1;
  vec_each(c, &v->column) {
    const tableau_row *r = &p->tableau.rows.at[c->row];
    double rate = integer_quotient(r->entries.at[c->index].coeff, r->scale);
    length += rate * rate;
  }
  budget_spend(p->budget, 2 + v->column.size / 2);
  return gain * gain / length;
}

/* A variable that can help. NO_ID proves that there is none. Drops the candidates that it finds
 * unable to. */
static uint32_t choose_edge(ascent *a) {
  lp *p = a->p;
  uint32_t best = NO_ID, seen = 0;
  double best_steepness = 0;
  for (uint32_t i = a->candidates.size; i-- > 0 && seen < a->window;) {
    uint32_t var = a->candidates.at[i];
    int sign = rat_sign(&p->work.coeffs.at[var]);
    if (!sign || p->vars.at[var].blocked[side_times(a->towards, sign)]) {
      a->p->vars.at[var].candidate = false;
      a->candidates.at[i] = vec_pop(&a->candidates);
      continue;
    }
    double own = steepness(p, var);
    if (seen++ == 0 || own > best_steepness) {
      best_steepness = own;
      best = var;
    }
  }
  return best;
}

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

/* Among the rows that block equally soon, a constant should leave first, and then a short row. */
static uint64_t tie_cost(lp *p, const tableau_row *r, bool by_chance) {
  uint64_t length = p->tableau.vars.at[r->basic].constant ? 0 : r->entries.size;
  return (by_chance ? 0 : length << 32) | rng_next(&p->random) >> 32;
}

static void ratio_test(ascent *a, uint32_t var, side direction) {
  lp *p = a->p;
  const tableau_var *v = &p->tableau.vars.at[var];
  a->stop = lp_bound_of(p, var, direction);
  if (a->stop)
    measure(&a->step, &v->value, &a->stop->value, 1, 1);
  perturbed room = PERTURBED_ZERO;
  const bool by_chance = rng_below(&p->random, CHANCE_ODDS) == 0;
  uint64_t best_cost = 0;
  vec_each(c, &v->column) {
    const tableau_row *r = &p->tableau.rows.at[c->row];
    const row_entry *e = &r->entries.at[c->index];
    const lp_bound *b = lp_bound_of(p, r->basic, side_times(direction, entry_sign(e)));
    if (!b || (r->suspect && side_beyond(b->side, row_compare(r, &b->value))))
      continue;
    measure(&room, &r->level, &b->value, r->scale, e->coeff);
    budget_spend(p->budget, 2 * perturbed_ticks(&room));
    int order = a->stop ? perturbed_compare(&room, &a->step) : -1;
    uint64_t cost = order > 0 ? UINT64_MAX : tie_cost(p, r, by_chance);
    if (order < 0 || cost < best_cost) {
      perturbed_set(&a->step, &room);
      a->stop = b;
      a->pivot = *c;
      best_cost = cost;
    }
  }
  perturbed_clear(&room);
}

/* Moves `var` just far enough for the goal, which gains `rate` for each unit. */
static void finish(ascent *a, uint32_t var, side direction, const rat *rate) {
  const tableau_var *vars = a->p->tableau.vars.at;
  vec_each(c, &vars[var].column) {
    if (c->row == vars[a->broken->var].row) { /* a pivot keeps the nonbasic values short */
      lp_pivot(a->p, *c, a->broken);
      perturbed_clear(&a->missing);
      return;
    }
  }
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
    list_candidate(a, e->var);
  a->window = 1 + r->entries.size * (r->entries.size < DENSE_LENGTH ? 1 : 4);
}

static void take_step(ascent *a, uint32_t var) {
  lp *p = a->p;
  const rat *cost = &p->work.coeffs.at[var];
  side direction = side_times(a->towards, rat_sign(cost));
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
}

static void explain_optimum(lit_vec *conflict, const ascent *a) {
  const lp *p = a->p;
  vec_push(conflict, a->broken->reason);
  vec_each(var, &p->work.support) {
    int sign = rat_sign(&p->work.coeffs.at[*var]);
    if (sign)
      vec_push(conflict, lp_blocker(p, *var, side_times(a->towards, sign)));
  }
}

static verdict climb(ascent *a) {
  for (uint32_t var = choose_edge(a); var != NO_ID; var = choose_edge(a)) {
    take_step(a, var);
    if (perturbed_sign(&a->missing) == 0)
      return VERDICT_CONSISTENT;
    if (budget_exhausted(a->p->budget))
      return VERDICT_UNFINISHED;
  }
  return VERDICT_CONFLICT;
}

/* The ratio test sees only rows. */
static void wake_bounded(lp *p) {
  vec_each(b, &p->bounds) {
    if (p->vars.at[b->var].dormant && !p->vars.at[b->var].goal)
      lp_wake(p, b->var, lp_dormant_value(p, b->var));
  }
  budget_spend(p->budget, p->bounds.size / 4);
}

static void load_objective(ascent *a) {
  lp *p = a->p;
  const uint32_t var = a->broken->var;
  const rat one = rat_of(1);
  if (p->vars.at[var].dormant) {
    wake_bounded(p);
    measure(&a->missing, lp_dormant_value(p, var), &a->broken->value, 1, 1);
    accumulator_add_nonbasic(&p->work, &p->tableau, &p->links.at[var].origin, &one);
    return;
  }
  const tableau_row *r = &p->tableau.rows.at[p->tableau.vars.at[var].row];
  measure(&a->missing, &r->level, &a->broken->value, r->scale, r->scale);
  accumulator_add(&p->work, var, &one, &one);
  accumulator_substitute(&p->work, r, p->budget);
  a->window = r->entries.size + 1;
}

static void list_support(ascent *a) {
  vec_each(var, &a->p->work.support)
    list_candidate(a, *var);
}

static ascent ascent_start(lp *p, const lp_bound *broken, side towards) {
  return (ascent){.p = p,
                  .broken = broken,
                  .towards = towards,
                  .window = 1,
                  .missing = PERTURBED_ZERO,
                  .step = PERTURBED_ZERO};
}

static void ascent_end(ascent *a) {
  accumulator_reset(&a->p->work);
  perturbed_clear(&a->missing);
  perturbed_clear(&a->step);
  vec_each(var, &a->candidates)
    a->p->vars.at[*var].candidate = false;
  vec_free(&a->candidates);
}

verdict lp_ascend(lit_vec *conflict, lp *p, const lp_bound *broken) {
  ascent a = ascent_start(p, broken, side_flip(broken->side));
  load_objective(&a);
  list_support(&a);
  verdict v = climb(&a);
  if (v == VERDICT_CONFLICT)
    explain_optimum(conflict, &a);
  if (v == VERDICT_CONSISTENT)
    lp_count_exit(p, broken->var);
  p->climber = v == VERDICT_UNFINISHED ? broken->var : NO_ID;
  ascent_end(&a);
  return v;
}

bool lp_maximize(perturbed *value, lp *p, const linear *sum) {
  const rat one = rat_of(1);
  ascent a = ascent_start(p, NULL, SIDE_UPPER);
  accumulator_add_nonbasic(&p->work, &p->tableau, sum, &one);
  list_support(&a);
  a.window += a.candidates.size;
  bool bounded = true;
  for (uint32_t var; bounded && !budget_stopped(p->budget) && (var = choose_edge(&a)) != NO_ID;) {
    ratio_test(&a, var, side_times(SIDE_UPPER, rat_sign(&p->work.coeffs.at[var])));
    bounded = a.stop != NULL;
    if (bounded)
      go_to_stop(&a, var);
  }
  tableau_evaluate(value, &p->tableau, sum);
  ascent_end(&a);
  return bounded;
}
