#include "dilemma/below.h"

#include "blast/blaster.h"
#include "integrity/decoder.h"

typedef struct {
  const domain *domain;
  term_table *terms;
  const term_vec *words;
  u32_vec widths;
  budget budget; /* its own, since a circuit that is too large must not end the check */
  model model;
  abstract *value;
  constraint_vec constraints; /* of `value` */
} ascent;

static void join_model(ascent *a) {
  const rat one = rat_of(1);
  abstract *point = a->domain->top(a->widths.size, a->widths.at, &a->budget);
  constraint c = {.rel = REL_EQ, .bound = RAT_ZERO, .read = READ_MODULAR};
  for (uint32_t i = 0; i < a->widths.size; i++) {
    linear_reset(&c.sum);
    linear_push(&c.sum, i, &one);
    rat_set(&c.bound, model_number(&a->model, a->words->at[i]));
    c.width = a->widths.at[i];
    a->domain->assume(point, &c);
  }
  a->domain->join(a->value, point);
  a->domain->release(point);
  constraint_free(&c);
  constraint_vec_free(&a->constraints);
  a->domain->constraints(&a->constraints, a->value);
}

static term outside(ascent *a) {
  term_vec parts = {0};
  vec_each(c, &a->constraints)
    vec_push(&parts, decode_word_constraint(a->terms, c, a->words->at));
  term inside = term_and(a->terms, parts.at, parts.size);
  vec_free(&parts);
  return term_not(inside);
}

/* Returns whether the value has reached the best one. */
static bool ascend(ascent *a, term formula) {
  statistics uncounted = {0};
  blaster *bl = blaster_new(a->terms, &a->budget, &uncounted);
  outcome result;
  for (;; formula = outside(a)) {
    blaster_assert(bl, formula);
    result = blaster_run(bl, &a->model);
    if (result != OUTCOME_MODEL || budget_exhausted(&a->budget))
      break;
    join_model(a);
  }
  blaster_free(bl);
  return result == OUTCOME_REFUTED;
}

void below_abstract(constraint_vec *out, const domain *d, term_table *terms, term formula,
                    const term_vec *words, budget *b, uint64_t ticks) {
  ascent a = {.domain = d, .terms = terms, .words = words, .budget = *b, .model.terms = terms};
  a.budget.turn_end = b->ticks + ticks;
  vec_each(word, words)
    vec_push(&a.widths, term_width(terms, *word));
  a.value = d->bottom(words->size, a.widths.at, &a.budget);
  vec_push(&a.constraints, (constraint){.rel = REL_LT, .bound = RAT_ZERO});
  if (ascend(&a, formula)) {
    vec_each(c, &a.constraints)
      vec_push(out, *c);
    a.constraints.size = 0;
  }
  b->ticks = a.budget.ticks;
  d->release(a.value);
  constraint_vec_free(&a.constraints);
  model_free(&a.model);
  vec_free(&a.widths);
}
