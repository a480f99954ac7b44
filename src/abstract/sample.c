#include "abstract/sample.h"

#include "base/tuning.h"

enum { MAX_ROUNDINGS = THRESHOLD(24, 1) };

void sample_free(sample *s) {
  implicant_free(&s->implicant);
  lp_free(&s->program);
  vec_free(&s->integers);
}

static implicant *implicant_of(sample *s) {
  implicant *im = &s->implicant;
  if (!im->model) {
    im->model = s->model;
    im->cell.budget = s->vocabulary->setting->budget;
    implicant_find(im, s->formulas, &s->vocabulary->numbers);
  }
  return im;
}

const term_vec *sample_literals(sample *s) { return &implicant_of(s)->literals; }

term sample_formula(sample *s) {
  term_table *tt = s->vocabulary->setting->terms;
  term_vec parts = {0};
  vec_each(literal, sample_literals(s))
    vec_push(&parts, *literal);
  vec_each(o, &s->implicant.orderings)
    vec_push(&parts, o->is_equal ? term_equal(tt, o->left, o->right)
                                 : term_not(term_le(tt, o->right, o->left)));
  term formula = term_and(tt, parts.at, parts.size);
  vec_free(&parts);
  return formula;
}

static void load_program(sample *s, cell *c) {
  assert(!s->is_projected);
  cell_reduce(c);
  s->program = lp_start(c->budget, s->vocabulary->setting->stats);
  cell_load(&s->program, c);
  for (uint32_t var = 0; var < c->users.size; var++)
    if (c->is_integer.at[var] && c->users.at[var].size)
      vec_push(&s->integers, var);
}

/* The last integer whose value in the program is not whole, or NO_ID. */
static uint32_t find_fraction(perturbed *value, const sample *s) {
  budget_spend(s->program.budget, s->integers.size);
  for (uint32_t i = s->integers.size; i-- > 0;) {
    uint32_t var = s->integers.at[i];
    tableau_value(value, &s->program.tableau, var);
    if (!rat_is_integer(&value->real) || !rat_is_zero(&value->tiny))
      return var;
  }
  return NO_ID;
}

/* Cuts the value off and keeps the model: by rounding towards it, or by going all the way. */
static void cut_off(sample *s, uint32_t var, const perturbed *value, bool all_the_way) {
  const perturbed home = {s->implicant.cell.point.at[var], RAT_ZERO};
  side beyond = perturbed_compare(value, &home) > 0 ? SIDE_UPPER : SIDE_LOWER;
  perturbed whole = PERTURBED_ZERO;
  rat_round_down(&whole.real, &value->real, rat_sign(&value->tiny) < 0);
  fmpz_add_ui(&whole.real.num, &whole.real.num, beyond == SIDE_LOWER);
  lit_vec conflict = {0};
  lp_restrict(&conflict, &s->program, var, beyond, all_the_way ? &home : &whole, LIT_TRUE);
  while (lp_check(&conflict, &s->program) == VERDICT_UNFINISHED)
    if (budget_stopped(s->program.budget))
      break;
  assert(!conflict.size);
  perturbed_clear(&whole);
}

/* From the optimum in reals to one with whole integers. It never has to go back. */
static void dive(perturbed *value, sample *s, const linear *sum) {
  lp *p = &s->program;
  uint32_t height = p->bounds.size;
  perturbed fraction = PERTURBED_ZERO;
  for (uint32_t step = 0, var;
       !budget_stopped(p->budget) && (var = find_fraction(&fraction, s)) != NO_ID; step++) {
    cut_off(s, var, &fraction, step >= MAX_ROUNDINGS);
    lp_maximize(value, p, sum);
  }
  lp_retract(p, height);
  perturbed_clear(&fraction);
}

/* A region with a model is unbounded in the same directions as it is in reals. */
bool sample_maximize(perturbed *value, perturbed *ceiling, sample *s, const linear *sum) {
  cell *c = &implicant_of(s)->cell;
  if (!s->program.budget)
    load_program(s, c);
  if (!lp_maximize(value, &s->program, sum))
    return false;
  perturbed_set(ceiling, value);
  dive(value, s, sum);
  if (budget_stopped(c->budget)) {
    perturbed_clear(value);
    linear_evaluate(&value->real, sum, c->point.at);
  }
  return true;
}

const cell *sample_project(sample *s) {
  cell *c = &implicant_of(s)->cell;
  cell_reduce(c);
  s->is_projected = true;
  return cell_project(c) ? c : NULL;
}
