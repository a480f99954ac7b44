#include "theory/lp.h"

lp lp_start(budget *b, statistics *stats) {
  return (lp){.tableau.budget = b, .climber = NO_ID, .budget = b, .stats = stats};
}

void lp_free(lp *p) {
  vec_each(b, &p->bounds)
    perturbed_clear(&b->value);
  vec_each(links, &p->links) {
    linear_free(&links->origin);
    vec_free(&links->users);
    perturbed_clear(&links->seen);
  }
  tableau_free(&p->tableau);
  vec_free(&p->vars);
  vec_free(&p->bounds);
  vec_free(&p->links);
  vec_free(&p->changed);
  vec_free(&p->unchecked);
  vec_free(&p->exited);
  accumulator_free(&p->work);
  linear_free(&p->scratch);
}

uint32_t lp_add_var(lp *p) {
  vec_push(&p->vars, (lp_var){.bound = {NO_ID, NO_ID}});
  accumulator_extend(&p->work, p->vars.size);
  return tableau_add_var(&p->tableau);
}

/* A factor that makes a sum integral, also after its basic variables are replaced by their rows. */
static void common_scale(fmpz *scale, const tableau *t, const linear *sum) {
  fmpz divisor = 0;
  fmpz_one(scale);
  vec_each(m, sum) {
    uint32_t row = t->vars.at[m->var].row;
    const fmpz *row_scale = row == NO_ID ? &(fmpz){1} : &t->rows.at[row].scale;
    if (m->coeff.den == 1 && (*row_scale == 1 || *row_scale == *scale))
      continue;
    fmpz_mul(&divisor, &m->coeff.den, row_scale);
    fmpz_lcm(scale, scale, &divisor);
  }
  fmpz_clear(&divisor);
}

void lp_insert_row(lp *p, uint32_t var, const linear *sum, const perturbed *value) {
  rat scale = RAT_ZERO;
  common_scale(&scale.num, &p->tableau, sum);
  accumulator_add_nonbasic(&p->work, &p->tableau, sum, &scale);
  accumulator_drain(&p->scratch, &p->work);
  tableau_add_row(&p->tableau, var, &scale.num, &p->scratch, value);
  lp_var *v = &p->vars.at[var];
  v->blocked[SIDE_LOWER] = v->blocked[SIDE_UPPER] = false;
  v->idle = 0;
  linear_reset(&p->scratch);
  rat_clear(&scale);
}

void lp_add_row(lp *p, uint32_t var, const linear *sum) {
  perturbed value = PERTURBED_ZERO;
  tableau_evaluate(&value, &p->tableau, sum);
  lp_insert_row(p, var, sum, &value);
  perturbed_clear(&value);
}

static void note_move(lp *p, uint32_t var) {
  if (p->vars.at[var].used)
    lp_enqueue(p, &p->changed, var);
  for (side s = SIDE_LOWER; s <= SIDE_UPPER; s++) {
    const lp_bound *b = lp_bound_of(p, var, s);
    p->vars.at[var].blocked[s] =
        b && perturbed_compare(&p->tableau.vars.at[var].value, &b->value) == 0;
  }
}

void lp_move(lp *p, uint32_t var, const perturbed *value) {
  tableau_move(&p->tableau, var, value);
  note_move(p, var);
}

void lp_pivot(lp *p, column_entry pivot, const lp_bound *to) {
  tableau_pivot(&p->tableau, pivot, &to->value);
  lp_var *entered = &p->vars.at[p->tableau.rows.at[pivot.row].basic];
  entered->blocked[SIDE_LOWER] = entered->blocked[SIDE_UPPER] = false;
  entered->idle = 0;
  note_move(p, to->var);
  p->stats->pivots++;
}

bool lp_restrict(lit_vec *conflict, lp *p, uint32_t var, side s, const perturbed *bound, lit l) {
  const perturbed value = *bound;
  lp_var *v = &p->vars.at[var];
  const uint32_t same = v->bound[s], opposite = v->bound[side_flip(s)];
  budget_spend(p->budget, 2);
  if (same != NO_ID && !side_beyond(s, perturbed_compare(&p->bounds.at[same].value, &value)))
    return true;
  if (opposite != NO_ID &&
      side_beyond(s, perturbed_compare(&p->bounds.at[opposite].value, &value))) {
    vec_push(conflict, p->bounds.at[opposite].reason);
    vec_push(conflict, l);
    return false;
  }
  vec_push(&p->bounds, (lp_bound){{rat_copy(&value.real), value.tiny}, l, var, same, s});
  v->bound[s] = p->bounds.size - 1;

  const tableau_var *tv = &p->tableau.vars.at[var];
  if (v->dormant) {
    lp_enqueue(p, &p->unchecked, var);
    return true;
  }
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

bool lp_assert(lit_vec *conflict, lp *p, uint32_t var, const atom *a, lit l) {
  if (!a->integral || !lit_negated(l)) {
    const perturbed view = {a->bound, rat_of((int32_t)lit_negated(l) - (int32_t)a->strict)};
    return lp_restrict(conflict, p, var, leaf_side(l), &view, l);
  }
  perturbed next = {rat_of(1), RAT_ZERO};
  rat_add(&next.real, &next.real, &a->bound);
  bool consistent = lp_restrict(conflict, p, var, SIDE_LOWER, &next, l);
  perturbed_clear(&next);
  return consistent;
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

uint32_t lp_count_exit(lp *p, uint32_t var) {
  lp_var *v = &p->vars.at[var];
  if (!v->exits)
    vec_push(&p->exited, var);
  v->exits += v->exits < UINT8_MAX;
  return v->exits;
}

static verdict satisfy_bounds(lit_vec *conflict, lp *p) {
  verdict v = lp_repair(conflict, p);
  while (v == VERDICT_CONSISTENT && p->changed.size + p->unchecked.size > 0) {
    const lp_bound *missed_goal = lp_check_dormant(p);
    if (missed_goal)
      v = lp_ascend(conflict, p, missed_goal);
    if (v == VERDICT_CONSISTENT)
      v = lp_repair(conflict, p);
  }
  return v;
}

verdict lp_check(lit_vec *conflict, lp *p) {
  verdict v = satisfy_bounds(conflict, p);
  if (v == VERDICT_UNFINISHED)
    return v;
  while (p->exited.size)
    p->vars.at[vec_pop(&p->exited)].exits = 0;
  p->cautious = false;
  p->repairs = 0;
  p->climber = NO_ID;
  return v;
}

int lp_compare(lp *p, uint32_t var, const perturbed *value) {
  const tableau_var *v = &p->tableau.vars.at[var];
  if (v->row != NO_ID)
    return row_compare(&p->tableau.rows.at[v->row], value);
  return perturbed_compare(p->vars.at[var].dormant ? lp_dormant_value(p, var) : &v->value, value);
}

void lp_choose_delta(rat *delta, const lp *p) {
  perturbed gap = PERTURBED_ZERO;
  rat limit = RAT_ZERO;
  const rat one = rat_of(1);
  rat_set(delta, &one);
  vec_each(b, &p->bounds) {
    tableau_value(&gap, &p->tableau, b->var);
    perturbed_sub(&gap, &gap, &b->value);
    if (rat_sign(&gap.real) * rat_sign(&gap.tiny) >= 0)
      continue;
    rat_div(&limit, &gap.real, &gap.tiny);
    rat_neg(&limit, &limit);
    if (rat_compare(delta, &limit) > 0) /* a power of two keeps the model's numbers short */
      fmpq_div_2exp(delta, &one, fmpz_bits(&limit.den) - fmpz_bits(&limit.num) + 1);
  }
  budget_spend(p->budget, 5 * (uint64_t)p->bounds.size);
  perturbed_clear(&gap);
  rat_clear(&limit);
}
