/* Repair: pivot a basic variable that breaks a bound onto that bound, until none is left.
 *
 * Short rows and short columns make cheap pivots, a sparse tableau and short conflicts, and end
 * most checks within a few pivots. A check that goes on takes the row that is furthest from its
 * bound instead. Neither rule is sure to get anywhere, so a check in which a variable keeps coming
 * back turns cautious: it mends the rows one by one with ascents, which break no other.
 */
#include "base/tuning.h"
#include "theory/lp.h"

#include <math.h>

enum {
  MAX_CANDIDATES = 16,           /* the broken rows compared for one pivot */
  SHORT_CHECK = THRESHOLD(8, 1), /* the pivots that go by the length of the row */
  FREE_BITS = 4,                 /* what even the shortest coefficient costs */
  MAX_EXITS = THRESHOLD(2, 1),   /* of one variable in one check, before it turns cautious */
};

static const double INFINITESIMAL = 1e-9;

static const lp_bound *broken_bound(const lp *p, const tableau_row *r) {
  for (side s = SIDE_LOWER; s <= SIDE_UPPER; s++) {
    const lp_bound *b = lp_bound_of(p, r->basic, s);
    if (b && side_beyond(s, row_compare(r, &b->value)))
      return b;
  }
  return NULL;
}

/* Whether the entry's variable can move the row's variable towards the bound that it breaks. */
static bool can_help(const lp *p, const row_entry *e, const lp_bound *broken) {
  return !p->vars.at[e->var].blocked[side_times(side_flip(broken->side), entry_sign(e))];
}

/* 1 / d^2, if the variables that can help must move a distance d. Zero shows a conflict. */
static double nearness(lp *p, const tableau_row *r, const lp_bound *broken) {
  double norm = 0;
  vec_each(e, &r->entries) {
    double rate = can_help(p, e, broken) ? integer_quotient(e->coeff, r->scale) : 0;
    norm += rate * rate;
  }
  budget_spend(p->budget, 2 + r->entries.size / 2);
  double value =
      integer_quotient(r->level.real.num, r->scale) / integer_quotient(r->level.real.den, 1);
  double excess = fabs(value - rat_estimate(&broken->value.real)) + INFINITESIMAL;
  return norm / (excess * excess);
}

static double leaving_cost(lp *p, const tableau_row *r, const lp_bound *broken) {
  return p->repairs < SHORT_CHECK ? r->entries.size : nearness(p, r, broken);
}

static void acquit(lp *p, uint32_t position) {
  tableau *t = &p->tableau;
  tableau_row *r = &t->rows.at[t->suspects.at[position]];
  r->suspect = false;
  t->suspects.at[position] = vec_pop(&t->suspects);
  if (p->vars.at[r->basic].used)
    lp_enqueue(p, &p->changed, r->basic);
}

/* The bound to repair next, or NULL. Clears the suspects that it finds within their bounds. */
static const lp_bound *choose_leaving(lp *p) {
  tableau *t = &p->tableau;
  const lp_bound *best = NULL;
  double best_cost = 0;
  uint32_t candidates = 0;
  for (uint32_t i = t->suspects.size; i-- > 0 && candidates < MAX_CANDIDATES;) {
    const tableau_row *r = &t->rows.at[t->suspects.at[i]];
    const lp_bound *broken = broken_bound(p, r);
    budget_spend(p->budget, 2);
    if (!broken) {
      acquit(p, i);
      continue;
    }
    candidates++;
    p->vars.at[r->basic].idle = 0;
    double cost = leaving_cost(p, r, broken);
    if (!best || cost < best_cost || (cost == best_cost && broken->var < best->var)) {
      best_cost = cost;
      best = broken;
    }
  }
  return best;
}

/* The column's length is the number of rows to rewrite, and the coefficient multiplies them. */
static uint64_t entering_cost(const lp *p, const row_entry *e) {
  uint64_t bits =
      COEFF_IS_MPZ(e->coeff) ? fmpz_bits(&e->coeff) : FLINT_BIT_COUNT(word_abs(e->coeff));
  return p->tableau.vars.at[e->var].column.size * (FREE_BITS + bits);
}

/* The index of an entry that can help, or NO_ID. */
static uint32_t choose_entering(lp *p, const tableau_row *r, const lp_bound *broken) {
  uint32_t best = NO_ID, ties = 0;
  uint64_t best_cost = UINT64_MAX;
  for (uint32_t i = 0; i < r->entries.size; i++) {
    if (!can_help(p, &r->entries.at[i], broken))
      continue;
    uint64_t cost = entering_cost(p, &r->entries.at[i]);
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
    vec_push(conflict, lp_blocker(p, e->var, s));
  }
}

static verdict repair_by_pivot(lit_vec *conflict, lp *p, const lp_bound *broken) {
  uint32_t row = p->tableau.vars.at[broken->var].row;
  const tableau_row *r = &p->tableau.rows.at[row];
  uint32_t index = choose_entering(p, r, broken);
  if (index == NO_ID) {
    explain_row(conflict, p, r, broken);
    return VERDICT_CONFLICT;
  }
  lp_thin_column(p, r->entries.at[index].var);
  lp_pivot(p, (column_entry){row, index}, broken);
  p->repairs++;
  p->cautious = lp_count_exit(p, broken->var) > MAX_EXITS;
  return VERDICT_CONSISTENT;
}

/* An ascent that a turn cut short goes on first, since changing objectives could cycle. */
static const lp_bound *next_broken(lp *p) {
  uint32_t row = p->climber == NO_ID ? NO_ID : p->tableau.vars.at[p->climber].row;
  const lp_bound *broken = row == NO_ID ? NULL : broken_bound(p, &p->tableau.rows.at[row]);
  return broken ? broken : choose_leaving(p);
}

verdict lp_repair(lit_vec *conflict, lp *p) {
  for (const lp_bound *broken = next_broken(p); broken; broken = next_broken(p)) {
    verdict v = p->cautious ? lp_ascend(conflict, p, broken) : repair_by_pivot(conflict, p, broken);
    if (v != VERDICT_CONSISTENT)
      return v;
    if (budget_exhausted(p->budget))
      return VERDICT_UNFINISHED;
  }
  return VERDICT_CONSISTENT;
}
