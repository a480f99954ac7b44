#include "theory/integer_program.h"

#include <math.h>

static uint32_t add_slack(integer_program *p, const linear *sum, const numbering *places,
                          bool lazy) {
  if (sum->size == 1 && rat_is_one(&sum->at[0].coeff))
    return numbering_find(places, sum->at[0].var);
  linear *local = &p->system->scratch;
  vec_each(m, sum)
    linear_push(local, numbering_find(places, m->var), &m->coeff);
  uint32_t slack = lp_add_var(&p->lp);
  if (lazy)
    lp_add_derived(&p->lp, slack, local, false);
  else
    lp_add_row(&p->lp, slack, local);
  linear_reset(local);
  return slack;
}

void program_init(integer_program *p, integer_system *s, const integer_part *part,
                  numbering *places, bool lazy) {
  *p = (integer_program){.system = s, .part = part, .lp = lp_start(s->budget, s->stats)};
  numbering_clear(places);
  vec_each(var, &part->vars) {
    numbering_add(places, *var);
    lp_move(&p->lp, lp_add_var(&p->lp), &(perturbed){s->vars.at[*var].value, RAT_ZERO});
  }
  for (uint32_t i = 0; i < part->rows.size; i++) {
    uint32_t slack = add_slack(p, &program_row(p, i)->sum, places, lazy);
    vec_push(&p->slacks, slack);
  }
  budget_spend(s->budget, 10 * (uint64_t)p->lp.vars.size);
}

void program_free(integer_program *p) {
  lp_free(&p->lp);
  vec_free(&p->slacks);
  vec_free(&p->reasons);
}

/* Gives the bound that stands for a limit of a row, or returns false if there is none. */
typedef bool bound_rule(perturbed *bound, const integer_program *p, const integer_row *r, side s);

/* The reason of each bound is twice its row's position, plus its side. */
static verdict check_under(integer_program *p, bound_rule *rule) {
  perturbed bound = PERTURBED_ZERO;
  bool consistent = true;
  lp_retract(&p->lp, 0);
  p->reasons.size = 0;
  for (uint32_t id = 0; consistent && id < 2 * p->part->rows.size; id++) {
    side s = id % 2;
    if (rule(&bound, p, program_row(p, id / 2), s))
      consistent = lp_restrict(&p->reasons, &p->lp, p->slacks.at[id / 2], s, &bound, id);
  }
  perturbed_clear(&bound);
  return consistent ? lp_check(&p->reasons, &p->lp) : VERDICT_CONFLICT;
}

static bool own_bound(perturbed *bound, const integer_program *p, const integer_row *r, side s) {
  (void)p;
  perturbed_set(bound, &r->limits[s].value);
  return row_has_limit(r, s);
}

verdict program_relax(integer_program *p) {
  verdict v = check_under(p, own_bound);
  vec_each(id, &p->reasons)
    vec_push(&p->system->conflict, program_row(p, *id / 2)->limits[*id % 2].reason);
  return v;
}

void program_adopt(integer_program *p) {
  rat delta = RAT_ZERO;
  perturbed value = PERTURBED_ZERO;
  lp_choose_delta(&delta, &p->lp);
  for (uint32_t i = 0; i < p->part->vars.size; i++) {
    integer_var *v = &p->system->vars.at[p->part->vars.at[i]];
    tableau_value(&value, &p->lp.tableau, i);
    rat_set(&v->value, &value.real);
    rat_addmul(&v->value, &value.tiny, &delta);
    if (v->is_integer)
      round_to_nearest(&v->value, &v->value);
  }
  rat_clear(&delta);
  perturbed_clear(&value);
}

/* Rounding moves a row by at most half the sum of its integers' coefficients. A row of integers
 * then has a whole value, so it need only stop short of the next one. */
static bool cube_bound(perturbed *bound, const integer_program *p, const integer_row *r, side s) {
  if (!own_bound(bound, p, r, s))
    return false;
  const int32_t outwards = s == SIDE_UPPER ? 1 : -1;
  rat margin = RAT_ZERO;
  vec_each(m, &r->sum) {
    if (p->system->vars.at[m->var].is_integer)
      rat_addmul(&margin, &m->coeff, &(rat){rat_sign(&m->coeff), 1});
  }
  rat_addmul(&bound->real, &margin, &(rat){-outwards, 2});
  rat_clear(&margin);
  budget_spend(p->lp.budget, 4 + r->sum.size);
  if (system_is_integral(p->system, &r->sum)) {
    rat_add(&bound->real, &bound->real, &(rat){outwards, 1});
    bound->tiny = rat_of(-outwards);
  }
  return true;
}

bool program_fits_cube(integer_program *p) {
  bool fits = check_under(p, cube_bound) == VERDICT_CONSISTENT;
  if (fits)
    program_adopt(p);
  return fits;
}

/* Unbounded rows (Bromberger, "A Reduction from Unbounded Linear Mixed Arithmetic Problems into
 * Bounded Problems") */

static bool ray_bound(perturbed *bound, const integer_program *p, const integer_row *r, side s) {
  (void)p;
  *bound = (perturbed){rat_of(!r->dropped ? 0 : s == SIDE_UPPER ? -1 : 1), RAT_ZERO};
  return !r->dropped || row_has_limit(r, s);
}

static void read_ray(rat_vec *ray, const integer_program *p) {
  rat scale = rat_of(1);
  for (uint32_t i = 0; i < p->part->vars.size; i++) {
    perturbed value = PERTURBED_ZERO;
    tableau_value(&value, &p->lp.tableau, i);
    fmpz_lcm(&scale.num, &scale.num, &value.real.den);
    vec_push(ray, value.real);
  }
  vec_each(step, ray)
    rat_mul(step, step, &scale);
  budget_spend(p->lp.budget, 3 * rat_ticks(&scale) * ray->size);
  rat_clear(&scale);
}

/* A conflict is a positive sum of rows that is constant, so each of them bounds the others. */
bool program_drop_unbounded(rat_vec *ray, integer_program *p) {
  for (uint32_t i = 0; i < p->part->rows.size; i++) {
    integer_row *r = program_row(p, i);
    r->dropped = !row_has_limit(r, SIDE_LOWER) || !row_has_limit(r, SIDE_UPPER);
  }
  for (uint32_t i = 0; i < p->part->vars.size; i++)
    lp_move(&p->lp, i, &PERTURBED_ZERO);
  verdict v;
  while ((v = check_under(p, ray_bound)) == VERDICT_CONFLICT && !budget_exhausted(p->lp.budget)) {
    vec_each(id, &p->reasons)
      program_row(p, *id / 2)->dropped = false;
  }
  if (v == VERDICT_CONSISTENT)
    read_ray(ray, p);
  return v == VERDICT_CONSISTENT;
}

void program_measure(integer_program *p) {
  perturbed far = PERTURBED_ZERO;
  for (uint32_t i = 0; i < p->part->rows.size && !budget_exhausted(p->lp.budget); i++) {
    integer_row *r = program_row(p, i);
    side known = row_has_limit(r, SIDE_LOWER) ? SIDE_LOWER : SIDE_UPPER;
    if (row_has_limit(r, side_flip(known))) {
      perturbed_set(&far, &r->limits[side_flip(known)].value);
    } else {
      monomial away = {rat_of(known == SIDE_LOWER ? 1 : -1), p->slacks.at[i]};
      lp_maximize(&far, &p->lp, &(linear){.at = &away, .size = 1});
      perturbed_mul(&far, &far, &away.coeff);
    }
    rat_sub(&far.real, &far.real, &r->limits[known].value.real);
    r->width = fabs(rat_estimate(&far.real));
  }
  perturbed_clear(&far);
}
