/* Derived variables: giving them a row when they break a bound, and taking it away again.
 *
 * A base variable that changes makes its dormant users stale, and the stale ones that have bounds
 * are evaluated once the tableau is feasible. To that end a basic base variable with users keeps
 * a copy of its value, in the place where a nonbasic one has it.
 */
#include "base/tuning.h"
#include "theory/lp.h"

enum {
  MAX_IDLE =
      THRESHOLD(4, 0), /* rewrites of a bounded row that cost about as much as building it anew */
  MAX_WOKEN = THRESHOLD(64, 1), /* in one round */
};

void lp_add_derived(lp *p, uint32_t var, const linear *sum, bool goal) {
  const rat one = rat_of(1);
  vec_extend(&p->links, p->vars.size);
  linear_push_scaled(&p->links.at[var].origin, sum, &one);
  vec_each(m, sum) {
    if (!p->vars.at[m->var].used)
      tableau_value(&p->tableau.vars.at[m->var].value, &p->tableau, m->var);
    p->vars.at[m->var].used = true;
    vec_push(&p->links.at[m->var].users, var);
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
  tableau_var *vars = p->tableau.vars.at;
  perturbed *value = &vars[var].value;
  if (!p->vars.at[var].stale)
    return value;
  p->vars.at[var].stale = false;
  const linear *origin = &p->links.at[var].origin;
  perturbed_clear(value);
  vec_each(m, origin)
    perturbed_addmul(value, &vars[m->var].value, &m->coeff);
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

/* Brings the copy up to date, and returns whether the value has changed. */
static bool refresh(lp *p, uint32_t var) {
  tableau_var *v = &p->tableau.vars.at[var];
  bool changed = p->vars.at[var].stale;
  p->vars.at[var].stale = false;
  if (v->row == NO_ID || row_compare(&p->tableau.rows.at[v->row], &v->value) == 0)
    return changed;
  tableau_value(&v->value, &p->tableau, var);
  budget_spend(p->budget, perturbed_ticks(&v->value));
  return true;
}

static void spread_changes(lp *p) {
  while (p->changed.size) {
    uint32_t var = vec_pop(&p->changed);
    p->vars.at[var].queued = false;
    if (!refresh(p, var))
      continue;
    const u32_vec *users = &p->links.at[var].users;
    vec_each(user, users) {
      lp_var *v = &p->vars.at[*user];
      v->stale = true;
      if (lp_is_bounded(v) && v->dormant)
        lp_enqueue(p, &p->unchecked, *user);
    }
    budget_spend(p->budget, 2 + users->size / 4);
  }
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
