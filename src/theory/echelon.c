#include "theory/echelon.h"

#include "base/tuning.h"

/* A row is a goal if it has this many entries and few others are as long. */
enum { GOAL_LENGTH = THRESHOLD(200, 3), MAX_GOALS = THRESHOLD(32, 2) };

void echelon_free(echelon *e) {
  vec_free(&e->var_of_unknown);
  vec_free(&e->vars);
  linear_free(&e->definitions);
  vec_free(&e->heap);
  linear_free(&e->reduced);
}

uint32_t echelon_add_slack(echelon *e) {
  vec_push(&e->vars, (echelon_var){0});
  return lp_add_var(e->lp);
}

uint32_t echelon_place(echelon *e, uint32_t unknown) {
  while (e->var_of_unknown.size <= unknown)
    vec_push(&e->var_of_unknown, NO_ID);
  if (e->var_of_unknown.at[unknown] == NO_ID) {
    e->var_of_unknown.at[unknown] = echelon_add_slack(e);
    vec_last(&e->vars).free = true;
  }
  return e->var_of_unknown.at[unknown];
}

uint32_t echelon_bind(echelon *e, uint32_t unknown) {
  uint32_t var = echelon_place(e, unknown);
  if (e->vars.at[var].count)
    return NO_ID;
  e->vars.at[var].free = false;
  return var;
}

static void heap_push(u32_vec *heap, uint32_t var) {
  vec_push(heap, var);
  uint32_t i = heap->size - 1;
  for (; i > 0 && heap->at[(i - 1) / 2] < var; i = (i - 1) / 2)
    heap->at[i] = heap->at[(i - 1) / 2];
  heap->at[i] = var;
}

static uint32_t heap_pop(u32_vec *heap) {
  uint32_t top = heap->at[0], last = vec_pop(heap), i = 0;
  for (uint32_t child = 1; child < heap->size; child = 2 * i + 1) {
    child += child + 1 < heap->size && heap->at[child + 1] > heap->at[child];
    if (heap->at[child] < last)
      break;
    heap->at[i] = heap->at[child];
    i = child;
  }
  heap->at[i] = last;
  return top;
}

static void add_monomial(echelon *e, uint32_t var, const rat *coeff, const rat *factor) {
  accumulator *work = &e->lp->work;
  if (!work->listed.at[var] && e->vars.at[var].free)
    heap_push(&e->heap, var);
  accumulator_add(work, var, coeff, factor);
  budget_spend(e->lp->budget, 1 + rat_ticks(&work->coeffs.at[var]));
}

static linear definition_of(const echelon *e, uint32_t var) {
  return (linear){.at = e->definitions.at + e->vars.at[var].first, .size = e->vars.at[var].count};
}

static void substitute(echelon *e, uint32_t var) {
  rat factor = e->lp->work.coeffs.at[var];
  e->lp->work.coeffs.at[var] = RAT_ZERO;
  const linear definition = definition_of(e, var);
  vec_each(m, &definition)
    add_monomial(e, m->var, &m->coeff, &factor);
  rat_clear(&factor);
}

/* Solves slack = the accumulated sum for `var`. */
static void define(echelon *e, uint32_t var, uint32_t slack) {
  accumulator *work = &e->lp->work;
  const rat minus = rat_of(-1);
  rat factor = RAT_ZERO;
  rat_div(&factor, &minus, &work->coeffs.at[var]);
  rat_clear(&work->coeffs.at[var]);
  uint32_t first = e->definitions.size;
  linear_push(&e->definitions, slack, &minus);
  accumulator_drain(&e->definitions, work);
  e->vars.at[var] = (echelon_var){first, e->definitions.size - first, true};
  const linear definition = definition_of(e, var);
  vec_each(m, &definition)
    rat_mul(&m->coeff, &m->coeff, &factor);
  budget_spend(e->lp->budget, definition.size * rat_ticks(&factor));
  rat_clear(&factor);
}

static void hand_over(echelon *e, uint32_t slack) {
  accumulator_drain(&e->reduced, &e->lp->work);
  bool goal = e->reduced.size >= GOAL_LENGTH && e->lp->goals < MAX_GOALS;
  if (goal || e->lazy)
    lp_add_derived(e->lp, slack, &e->reduced, goal);
  else
    lp_add_row(e->lp, slack, &e->reduced);
  linear_reset(&e->reduced);
}

bool echelon_admit(echelon *e, uint32_t slack, const linear *sum, uint64_t effort) {
  const rat one = rat_of(1);
  e->heap.size = 0;
  vec_each(m, sum)
    add_monomial(e, e->var_of_unknown.at[m->var], &m->coeff, &one);
  while (e->heap.size) {
    uint32_t top = heap_pop(&e->heap), length = e->vars.at[top].count;
    if (rat_is_zero(&e->lp->work.coeffs.at[top]))
      continue;
    if (!length) {
      define(e, top, slack);
      return true;
    }
    if (length > effort) {
      accumulator_reset(&e->lp->work);
      return false;
    }
    effort -= length;
    substitute(e, top);
  }
  hand_over(e, slack);
  return true;
}

void echelon_evaluate(echelon *e) {
  tableau *t = &e->lp->tableau;
  for (uint32_t var = 0; var < e->vars.size; var++) {
    if (e->vars.at[var].count) {
      const linear definition = definition_of(e, var);
      tableau_evaluate(&t->vars.at[var].value, t, &definition);
    }
  }
}

void echelon_value(perturbed *value, const echelon *e, const linear *sum) {
  perturbed term = PERTURBED_ZERO;
  perturbed_clear(value);
  vec_each(m, sum) {
    tableau_value(&term, &e->lp->tableau, e->var_of_unknown.at[m->var]);
    perturbed_addmul(value, &term, &m->coeff);
    budget_spend(e->lp->budget, 2 * perturbed_ticks(value));
  }
  perturbed_clear(&term);
}

void echelon_solution(rat_vec *point, const echelon *e, uint32_t unknowns) {
  rat delta = RAT_ZERO;
  perturbed value = PERTURBED_ZERO;
  lp_choose_delta(&delta, e->lp);
  rat_vec_extend(point, unknowns);
  for (uint32_t unknown = 0; unknown < unknowns; unknown++) {
    uint32_t var = echelon_var_of(e, unknown);
    perturbed_clear(&value);
    if (var != NO_ID)
      tableau_value(&value, &e->lp->tableau, var);
    rat_set(&point->at[unknown], &value.real);
    rat_addmul(&point->at[unknown], &value.tiny, &delta);
  }
  rat_clear(&delta);
  perturbed_clear(&value);
}
