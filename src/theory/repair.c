/* Repair: pivot a basic variable that breaks a bound onto that bound, until none is left.
 *
 * Short rows and short columns make cheap pivots, a sparse tableau and short conflicts. That rule
 * can cycle, so a check in which a variable keeps coming back ends under Bland's rule.
 */
#include "theory/lp.h"

enum {
  MAX_CANDIDATES = 64, /* the broken rows compared for one pivot */
  MAX_EXITS = 100,     /* of one variable in one check, before Bland's rule */
};

static const lp_bound *broken_bound(const lp *p, const tableau_row *r) {
  for (side s = SIDE_LOWER; s <= SIDE_UPPER; s++) {
    const lp_bound *b = lp_bound_of(p, r->basic, s);
    if (b && side_beyond(s, row_compare(r, &b->value)))
      return b;
  }
  return NULL;
}

/* The bound to repair next, or NULL. Clears the suspects that it finds within their bounds. */
static const lp_bound *choose_leaving(lp *p) {
  tableau *t = &p->tableau;
  const lp_bound *best = NULL;
  uint64_t best_cost = UINT64_MAX;
  uint32_t candidates = 0;
  for (uint32_t i = t->suspects.size; i-- > 0 && (p->bland || candidates < MAX_CANDIDATES);) {
    tableau_row *r = &t->rows.at[t->suspects.at[i]];
    const lp_bound *broken = broken_bound(p, r);
    budget_spend(p->budget, 1);
    if (!broken) {
      r->suspect = false;
      t->suspects.at[i] = vec_pop(&t->suspects);
      continue;
    }
    candidates++;
    uint64_t cost = (p->bland ? 0 : (uint64_t)r->entries.size << 32) | r->basic;
    if (cost < best_cost) {
      best_cost = cost;
      best = broken;
    }
  }
  return best;
}

/* The index of an entry that can move the row's variable to `towards`, or NO_ID. */
static uint32_t choose_entering(lp *p, const tableau_row *r, side towards) {
  uint32_t best = NO_ID, best_cost = UINT32_MAX, ties = 0;
  for (uint32_t i = 0; i < r->entries.size; i++) {
    const row_entry *e = &r->entries.at[i];
    if (p->vars.at[e->var].blocked[side_times(towards, entry_sign(e))])
      continue;
    uint32_t cost = p->bland ? e->var : p->tableau.vars.at[e->var].column.size;
    if (cost < best_cost) {
      best_cost = cost;
      best = i;
      ties = 1;
    } else if (cost == best_cost && rng_below(&p->random, ++ties) == 0) {
      best = i;
    }
  }
  budget_spend(p->budget, 1 + r->entries.size / 2);
  return best;
}

static void explain_row(lit_vec *conflict, const lp *p, const tableau_row *r,
                        const lp_bound *broken) {
  vec_push(conflict, broken->reason);
  vec_each(e, &r->entries) {
    side s = side_times(side_flip(broken->side), entry_sign(e));
    vec_push(conflict, lp_bound_of(p, e->var, s)->reason);
  }
}

static void count_exit(lp *p, uint32_t var) {
  lp_var *v = &p->vars.at[var];
  if (!v->exits)
    vec_push(&p->exited, var);
  if (v->exits < MAX_EXITS)
    v->exits++;
  else
    p->bland = true;
}

verdict lp_repair(lit_vec *conflict, lp *p) {
  for (const lp_bound *broken = choose_leaving(p); broken; broken = choose_leaving(p)) {
    uint32_t row = p->tableau.vars.at[broken->var].row;
    const tableau_row *r = &p->tableau.rows.at[row];
    uint32_t index = choose_entering(p, r, side_flip(broken->side));
    if (index == NO_ID) {
      explain_row(conflict, p, r, broken);
      return VERDICT_CONFLICT;
    }
    lp_pivot(p, (column_entry){row, index}, broken);
    count_exit(p, broken->var);
    if (budget_exhausted(p->budget))
      return VERDICT_UNFINISHED;
  }
  return VERDICT_CONSISTENT;
}
