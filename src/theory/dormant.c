/* Derived variables: giving them a row when they break a bound, and taking it away again.
 *
 * A base variable that changes makes its dormant users stale, and the stale ones that have bounds
 * are evaluated once the tableau is feasible. A bounded user with a long origin is updated
 * instead, or a chain of n branches would cost n^2 at each step.
 */
#include "base/tuning.h"
#include "theory/lp.h"

enum {
  LONG_ORIGIN = THRESHOLD(32, 3),
  MAX_IDLE =
      THRESHOLD(4, 0), /* rewrites of a bounded row that cost about as much as building it anew */
  MAX_WOKEN = THRESHOLD(64, 1), /* in one round */
};

void lp_add_derived(lp *p, uint32_t var, const linear *sum, bool goal) {
  const rat one = rat_of(1);
  while (p->links.size < p->vars.size)
    vec_push(&p->links, (lp_links){.seen = PERTURBED_ZERO});
  linear_push_scaled(&p->links.at[var].origin, sum, &one);
  for (uint32_t i = 0; i < sum->size; i++) {
    uint32_t base = sum->at[i].var;
    if (!p->vars.at[base].used)
      tableau_value(&p->links.at[base].seen, &p->tableau, base);
    p->vars.at[base].used = true;
    vec_push(&p->links.at[base].users, (lp_user){var, i});
  }
  lp_var *v = &p->vars.at[var];
  v->blocked[SIDE_LOWER] = v->blocked[SIDE_UPPER] = false;
  v->derived = v->dormant = v->stale = true;
  v->goal = goal;
  p->goals += goal;
  lp_enqueue(p, &p->unchecked, var);
  budget_spend(p->budget, 3 * (uint64_t)sum->size);
}

const perturbed *lp_dormant_value(lp *p, uint32_t var) {
  assert(!p->changed.size);
  perturbed *value = &p->tableau.vars.at[var].value;
  if (!p->vars.at[var].stale)
    return value;
  p->vars.at[var].stale = false;
  const linear *origin = &p->links.at[var].origin;
  perturbed_clear(value);
  vec_each(m, origin)
    perturbed_addmul(value, &p->links.at[m->var].seen, &m->coeff);
  budget_spend(p->budget, 1 + origin->size * perturbed_ticks(value) / 2);
  return value;
}

void lp_wake(lp *p, uint32_t var, const perturbed *value) {
  p->vars.at[var].dormant = false;
  lp_insert_row(p, var, &p->links.at[var].origin, value);
}

static void put_to_sleep(lp *p, uint32_t var) {
  tableau_remove_row(&p->tableau, p->tableau.vars.at[var].row);
  p->vars.at[var].dormant = p->vars.at[var].stale = true;
  lp_enqueue(p, &p->unchecked, var);
}

void lp_thin_column(lp *p, uint32_t var) {
  const tableau_var *v = &p->tableau.vars.at[var];
  for (uint32_t i = v->column.size; i-- > 0;) {
    const tableau_row *r = &p->tableau.rows.at[v->column.at[i].row];
    lp_var *basic = &p->vars.at[r->basic];
    if (basic->derived && !r->suspect && ++basic->idle > (lp_is_bounded(basic) ? MAX_IDLE : 0))
      put_to_sleep(p, r->basic);
  }
}

static bool has_moved(const lp *p, uint32_t var) {
  const tableau_var *v = &p->tableau.vars.at[var];
  const perturbed *seen = &p->links.at[var].seen;
  return v->row == NO_ID ? perturbed_compare(&v->value, seen) != 0
                         : row_compare(&p->tableau.rows.at[v->row], seen) != 0;
}

static void tell_user(lp *p, lp_user user, const perturbed *change) {
  lp_var *v = &p->vars.at[user.var];
  if (!v->dormant || !lp_is_bounded(v)) {
    v->stale = true;
    return;
  }
  const linear *origin = &p->links.at[user.var].origin;
  v->stale = v->stale || origin->size < LONG_ORIGIN;
  if (!v->stale) {
    perturbed *value = &p->tableau.vars.at[user.var].value;
    perturbed_addmul(value, change, &origin->at[user.index].coeff);
    budget_spend(p->budget, perturbed_ticks(value));
  }
  lp_enqueue(p, &p->unchecked, user.var);
}

static void spread_changes(lp *p) {
  perturbed change = PERTURBED_ZERO;
  while (p->changed.size) {
    uint32_t var = vec_pop(&p->changed);
    p->vars.at[var].queued = false;
    if (!has_moved(p, var))
      continue;
    lp_links *links = &p->links.at[var];
    perturbed_set(&change, &links->seen);
    tableau_value(&links->seen, &p->tableau, var);
    perturbed_sub(&change, &links->seen, &change);
    vec_each(user, &links->users)
      tell_user(p, *user, &change);
    budget_spend(p->budget, 2 + perturbed_ticks(&change) + links->users.size / 4);
  }
  perturbed_clear(&change);
}

const lp_bound *lp_check_dormant(lp *p) {
  spread_changes(p);
  const lp_bound *missed_goal = NULL;
  uint32_t woken = 0;
  for (uint32_t i = p->unchecked.size; i-- > 0 && woken < MAX_WOKEN;) {
    uint32_t var = p->unchecked.at[i];
    lp_var *v = &p->vars.at[var];
    const lp_bound *broken =
        v->dormant && lp_is_bounded(v) ? lp_broken_by(p, var, lp_dormant_value(p, var)) : NULL;
    if (broken && v->goal && v->exits < MAX_ASCENTS) {
      missed_goal = broken;
      continue;
    }
    if (broken) {
      lp_wake(p, var, lp_dormant_value(p, var));
      woken++;
    }
    v->queued = false;
    p->unchecked.at[i] = vec_pop(&p->unchecked);
  }
  return woken ? NULL : missed_goal;
}
