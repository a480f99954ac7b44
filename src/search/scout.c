#include "search/scout.h"

#include "base/tuning.h"

#include <math.h>

enum {
  MIN_SUMMANDS_PER_INPUT = THRESHOLD(64, 0),
  MAX_TERMS = 1000000, /* samples of more would be too few */
  MAX_SAMPLES = THRESHOLD(30000, 300),
  PATIENCE = 40,
  PATIENCE_PER_INPUT = 4,
  UNBOUNDED_BITS = 10, /* an input without bounds strays about this far */
  FINEST_STEP = 12,    /* in bits below the width of a range */
  TICKS_TO_READ = 10,  /* for each operand */
  TICKS_TO_CONFIRM = 30,
  OPERANDS_PER_TICK = 4
};

void scout_free(scout *s) {
  worksheet_free(&s->sheet);
  vec_free(&s->best);
  *s = (scout){0};
}

/* Sums of two, as in difference logic, do not count. */
static bool is_promising(const worksheet *w) {
  uint64_t summands = 0;
  vec_each(step, &w->steps)
    summands += step->kind == KIND_ADD ? step->arity - 2 : 0;
  return w->inputs.size && summands >= MIN_SUMMANDS_PER_INPUT * (uint64_t)w->inputs.size;
}

static void start(scout *s, const problem *p) {
  worksheet *w = &s->sheet;
  term_vec formulas = {0};
  vec_copy(&formulas, &p->assertions);
  vec_each(formula, &p->assumptions)
    vec_push(&formulas, *formula);
  s->has_started = true;
  const term_table *tt = p->encoder.terms;
  if (tt->nodes.size <= MAX_TERMS && worksheet_init(w, tt, &formulas) && is_promising(w)) {
    s->samples_left = MAX_SAMPLES;
    vec_extend(&s->best, w->inputs.size);
  }
  budget_spend(p->budget, TICKS_TO_READ * (uint64_t)w->operands.size);
  vec_free(&formulas);
}

/* Choosing values */

/* From -1 to 1, with few digits. */
static double signed_fraction(rng *r) { return rng_between(r, -1024, 1024) / 1024.0; }

static double width_of(const worksheet_input *in) {
  return isfinite(in->high - in->low) ? in->high - in->low : 1 << UNBOUNDED_BITS;
}

static double fitted(const worksheet_input *in, double value) {
  return fmin(fmax(in->sort == SORT_INT ? round(value) : value, in->low), in->high);
}

static double value_near(rng *r, const worksheet_input *in, double old) {
  if (in->sort == SORT_BOOL)
    return -old;
  double moved = old + ldexp(width_of(in) * signed_fraction(r), -rng_between(r, 0, FINEST_STEP));
  return isfinite(moved) ? fitted(in, moved) : old;
}

/* Extremes are often at the ends of a range, so these come up often. */
static double any_value(rng *r, const worksheet_input *in) {
  if (in->sort == SORT_BOOL)
    return rng_below(r, 2) ? 1 : -1;
  if (!isfinite(in->high - in->low))
    return value_near(r, in, fitted(in, 0));
  return fitted(in, in->low + width_of(in) * (0.5 + 0.625 * signed_fraction(r)));
}

static void choose_inputs(scout *s) {
  worksheet *w = &s->sheet;
  uint32_t sure = rng_below(&s->rng, w->inputs.size);
  uint32_t rarity = 1 + rng_below(&s->rng, w->inputs.size);
  for (uint32_t i = 0; i < w->inputs.size; i++) {
    const worksheet_input *in = &w->inputs.at[i];
    double *value = &w->values.at[in->position];
    if (!s->patience)
      *value = any_value(&s->rng, in);
    else if (i == sure || !rng_below(&s->rng, rarity))
      *value = value_near(&s->rng, in, s->best.at[i]);
    else
      *value = s->best.at[i];
  }
}

/* Searching */

/* Gains that dwindle do not renew the patience. */
static void judge(scout *s, double miss) {
  const worksheet *w = &s->sheet;
  bool is_fresh = !s->patience--;
  if (is_fresh || miss < 0.98 * s->miss)
    s->patience = PATIENCE + PATIENCE_PER_INPUT * w->inputs.size;
  if (!is_fresh && miss > s->miss)
    return;
  s->miss = miss;
  for (uint32_t i = 0; i < w->inputs.size; i++)
    s->best.at[i] = w->values.at[w->inputs.at[i].position];
}

static bool confirm(scout *s, problem *p) {
  s->patience = 0;
  budget_spend(p->budget, TICKS_TO_CONFIRM * (uint64_t)s->sheet.operands.size);
  p->model.budget = p->budget;
  bool is_model = worksheet_run_exactly(&p->model, &s->sheet, p->budget) &&
                  model_satisfies(&p->model, &p->assertions) &&
                  model_satisfies(&p->model, &p->assumptions);
  p->model.budget = NULL;
  return is_model;
}

bool scout_run(scout *s, problem *p, uint64_t ticks) {
  budget *b = p->budget;
  uint64_t end = b->ticks + ticks;
  if (!s->has_started)
    start(s, p);
  for (; s->samples_left && b->ticks < end && !budget_stopped(b); s->samples_left--) {
    choose_inputs(s);
    double miss = worksheet_run(&s->sheet);
    budget_spend(b, s->best.size + s->sheet.operands.size / OPERANDS_PER_TICK);
    p->stats->moves++;
    judge(s, miss);
    if (miss == 0 && confirm(s, p))
      return true;
  }
  if (!s->samples_left)
    worksheet_free(&s->sheet);
  return false;
}
