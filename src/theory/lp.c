#include "theory/lp.h"

/* An ascent ignores the other goals. One that they keep undoing goes into the tableau. */
enum { MAX_ASCENTS = 4 };

lp lp_start(budget *b, statistics *stats) {
  return (lp){.tableau.budget = b, .budget = b, .stats = stats};
}

void lp_free(lp *p) {
  vec_each(b, &p->bounds)
    perturbed_clear(&b->value);
  vec_each(goal, &p->goals)
    linear_free(&goal->sum);
  tableau_free(&p->tableau);
  vec_free(&p->vars);
  vec_free(&p->bounds);
  vec_free(&p->goals);
  vec_free(&p->exited);
  accumulator_free(&p->work);
  linear_free(&p->scratch);
}

uint32_t lp_add_var(lp *p) {
  vec_push(&p->vars, (lp_var){.bound = {NO_ID, NO_ID}});
  accumulator_extend(&p->work, p->vars.size);
  return tableau_add_var(&p->tableau);
}

void lp_add_row(lp *p, uint32_t var, const linear *sum) {
  perturbed value = PERTURBED_ZERO;
  tableau_evaluate(&value, &p->tableau, sum);
  accumulator_add_nonbasic(&p->work, &p->tableau, sum);
  accumulator_drain(&p->scratch, &p->work);
  tableau_add_row(&p->tableau, var, &p->scratch, &value);
  p->vars.at[var].blocked[SIDE_LOWER] = p->vars.at[var].blocked[SIDE_UPPER] = false;
  linear_reset(&p->scratch);
  perturbed_clear(&value);
}

void lp_add_goal(lp *p, uint32_t var, const linear *sum) {
  const rat one = rat_of(1);
  vec_push(&p->goals, (lp_goal){.var = var});
  linear_push_scaled(&vec_last(&p->goals).sum, sum, &one);
}

static void note_blocked(lp *p, uint32_t var) {
  for (side s = SIDE_LOWER; s <= SIDE_UPPER; s++) {
    const lp_bound *b = lp_bound_of(p, var, s);
    p->vars.at[var].blocked[s] =
        b && perturbed_compare(&p->tableau.vars.at[var].value, &b->value) == 0;
  }
}

void lp_move(lp *p, uint32_t var, const perturbed *value) {
  tableau_move(&p->tableau, var, value);
  note_blocked(p, var);
}

void lp_pivot(lp *p, column_entry pivot, const lp_bound *to) {
  tableau_pivot(&p->tableau, pivot, &to->value);
  lp_var *entered = &p->vars.at[p->tableau.rows.at[pivot.row].basic];
  entered->blocked[SIDE_LOWER] = entered->blocked[SIDE_UPPER] = false;
  note_blocked(p, to->var);
  p->stats->pivots++;
}

bool lp_assert(lit_vec *conflict, lp *p, uint32_t var, const atom *a, lit l) {
  const perturbed value = leaf_bound(a, l);
  const side s = leaf_side(l);
  const lp_bound *same = lp_bound_of(p, var, s), *opposite = lp_bound_of(p, var, side_flip(s));
  budget_spend(p->budget, 2);
  if (same && !side_beyond(s, perturbed_compare(&same->value, &value)))
    return true;
  if (opposite && side_beyond(s, perturbed_compare(&opposite->value, &value))) {
    vec_push(conflict, opposite->reason);
    vec_push(conflict, l);
    return false;
  }
  lp_var *v = &p->vars.at[var];
  vec_push(&p->bounds, (lp_bound){{rat_copy(&value.real), value.tiny}, l, var, v->bound[s], s});
  v->bound[s] = p->bounds.size - 1;

  const tableau_var *tv = &p->tableau.vars.at[var];
  if (tv->row != NO_ID) {
    tableau_suspect(&p->tableau, tv->row);
    return true;
  }
  int order = perturbed_compare(&tv->value, &value);
  if (side_beyond(s, order))
    lp_move(p, var, &value);
  else
    v->blocked[s] = order == 0;
  return true;
}

void lp_retract(lp *p, uint32_t count) {
  while (p->bounds.size > count) {
    lp_bound *b = &vec_pop(&p->bounds);
    p->vars.at[b->var].bound[b->side] = b->previous;
    p->vars.at[b->var].blocked[b->side] = false;
    rat_clear(&b->value.real);
  }
}

bool lp_is_fixed(const lp *p, uint32_t var) {
  const lp_bound *lower = lp_bound_of(p, var, SIDE_LOWER), *upper = lp_bound_of(p, var, SIDE_UPPER);
  return lower && upper && perturbed_compare(&lower->value, &upper->value) == 0;
}

const lp_bound *lp_broken_by(const lp *p, uint32_t var, const perturbed *value) {
  for (side s = SIDE_LOWER; s <= SIDE_UPPER; s++) {
    const lp_bound *b = lp_bound_of(p, var, s);
    if (b && side_beyond(s, perturbed_compare(value, &b->value)))
      return b;
  }
  return NULL;
}

/* Evaluates the goals up to the first that breaks a bound. Returns NULL if none does. */
static lp_goal *find_missed_goal(const lp_bound **broken, lp *p) {
  vec_each(goal, &p->goals) {
    perturbed *value = &p->tableau.vars.at[goal->var].value;
    tableau_evaluate(value, &p->tableau, &goal->sum);
    *broken = lp_broken_by(p, goal->var, value);
    if (*broken)
      return goal;
  }
  return NULL;
}

static void turn_into_row(lp *p, lp_goal *goal) {
  lp_add_row(p, goal->var, &goal->sum);
  linear_free(&goal->sum);
  *goal = vec_pop(&p->goals);
}

static verdict reach_goals(lit_vec *conflict, lp *p) {
  for (;;) {
    verdict v = lp_repair(conflict, p);
    const lp_bound *broken = NULL;
    lp_goal *goal = v == VERDICT_CONSISTENT ? find_missed_goal(&broken, p) : NULL;
    if (!goal)
      return v;
    if (goal->ascents == MAX_ASCENTS) {
      turn_into_row(p, goal);
      continue;
    }
    v = lp_ascend(conflict, p, goal, broken);
    if (v != VERDICT_CONSISTENT)
      return v;
    goal->ascents++;
  }
}

verdict lp_check(lit_vec *conflict, lp *p) {
  verdict v = reach_goals(conflict, p);
  if (v == VERDICT_UNFINISHED)
    return v;
  while (p->exited.size)
    p->vars.at[vec_pop(&p->exited)].exits = 0;
  vec_each(goal, &p->goals)
    goal->ascents = 0;
  p->bland = false;
  return v;
}

void lp_choose_delta(rat *delta, const lp *p) {
  perturbed gap = PERTURBED_ZERO;
  rat limit = RAT_ZERO;
  const rat one = rat_of(1), two = rat_of(2);
  rat_set(delta, &one);
  vec_each(b, &p->bounds) {
    tableau_value(&gap, &p->tableau, b->var);
    perturbed_sub(&gap, &gap, &b->value);
    if (rat_sign(&gap.real) * rat_sign(&gap.tiny) >= 0)
      continue;
    rat_div(&limit, &gap.real, &gap.tiny);
    rat_neg(&limit, &limit);
    while (rat_compare(delta, &limit) > 0) /* a power of two keeps the model's numbers short */
      rat_div(delta, delta, &two);
  }
  budget_spend(p->budget, 5 * (uint64_t)p->bounds.size);
  perturbed_clear(&gap);
  rat_clear(&limit);
}
