/* Constants: a variable that is fixed for good is best nonbasic, where it needs no column.
 *
 * Each pivot that gets one there shrinks the program by a dimension. The pivots that cause the
 * least fill go first, as in Markowitz's rule, and those that would cause much are left to repair.
 */
#include "base/tuning.h"
#include "theory/lp.h"

enum { MAX_FILL = THRESHOLD(512, 0) };

static void wake(lp *p, uint32_t var) {
  perturbed value = PERTURBED_ZERO;
  tableau_evaluate(&value, &p->tableau, &p->links.at[var].origin);
  lp_wake(p, var, &value);
  perturbed_clear(&value);
}

/* Returns whether `var` is still worth a try with a higher limit. */
static bool try_pivot(lp *p, uint32_t var, uint64_t max_fill) {
  const tableau *t = &p->tableau;
  const uint32_t row = t->vars.at[var].row;
  const tableau_row *r = &t->rows.at[row];
  uint32_t best = NO_ID, shortest = UINT32_MAX;
  for (uint32_t i = 0; i < r->entries.size; i++) {
    uint32_t length = t->vars.at[r->entries.at[i].var].column.size;
    if (length < shortest) {
      shortest = length;
      best = i;
    }
  }
  budget_spend(p->budget, 1 + r->entries.size / 2);
  if (best == NO_ID)
    return false;
  if ((uint64_t)(r->entries.size - 1) * shortest > max_fill)
    return true;
  lp_pivot(p, (column_entry){row, best}, lp_bound_of(p, var, SIDE_LOWER));
  return false;
}

static void pivot_out(lp *p, u32_vec *constants) {
  for (uint64_t max_fill = 0; max_fill <= MAX_FILL && constants->size;
       max_fill += 1 + max_fill / 3) {
    uint32_t kept = 0;
    vec_each(var, constants) {
      if (!budget_stopped(p->budget) && try_pivot(p, *var, max_fill))
        constants->at[kept++] = *var;
    }
    constants->size = kept;
  }
}

void lp_settle(lp *p) {
  u32_vec basic = {0};
  for (; p->settled < p->bounds.size && !budget_stopped(p->budget); p->settled++) {
    uint32_t var = p->bounds.at[p->settled].var;
    if (p->tableau.vars.at[var].constant || !lp_is_fixed(p, var))
      continue;
    tableau_fix(&p->tableau, var);
    if (p->vars.at[var].dormant && !p->vars.at[var].goal)
      wake(p, var);
    if (p->tableau.vars.at[var].row != NO_ID)
      vec_push(&basic, var);
  }
  pivot_out(p, &basic);
  vec_free(&basic);
}
