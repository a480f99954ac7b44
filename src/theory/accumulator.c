#include "theory/accumulator.h"

void accumulator_free(accumulator *acc) {
  rat_vec_free(&acc->coeffs);
  vec_free(&acc->listed);
  vec_free(&acc->support);
}

void accumulator_extend(accumulator *acc, uint32_t count) {
  rat_vec_extend(&acc->coeffs, count);
  while (acc->listed.size < count)
    vec_push(&acc->listed, false);
}

void accumulator_substitute(accumulator *acc, const tableau_row *r, budget *b) {
  const rat scale = rat_view(r->scale);
  rat factor = RAT_ZERO;
  rat_div(&factor, &acc->coeffs.at[r->basic], &scale);
  rat_clear(&acc->coeffs.at[r->basic]);
  vec_each(e, &r->entries) {
    const rat coeff = rat_view(e->coeff);
    accumulator_add(acc, e->var, &factor, &coeff);
  }
  budget_spend(b, 2 + r->entries.size * (rat_ticks(&factor) + rat_ticks(&scale)) / 2);
  rat_clear(&factor);
}

void accumulator_add_nonbasic(accumulator *acc, const tableau *t, const linear *sum,
                              const rat *factor) {
  vec_each(m, sum) {
    accumulator_add(acc, m->var, &m->coeff, factor);
    if (t->vars.at[m->var].row != NO_ID)
      accumulator_substitute(acc, &t->rows.at[t->vars.at[m->var].row], t->budget);
  }
  budget_spend(t->budget, sum->size);
}

void accumulator_drain(linear *sum, accumulator *acc) {
  vec_each(var, &acc->support) {
    if (!rat_is_zero(&acc->coeffs.at[*var]))
      vec_push(sum, (monomial){acc->coeffs.at[*var], *var});
    acc->coeffs.at[*var] = RAT_ZERO;
    acc->listed.at[*var] = false;
  }
  acc->support.size = 0;
}

void accumulator_reset(accumulator *acc) {
  vec_each(var, &acc->support) {
    rat_clear(&acc->coeffs.at[*var]);
    acc->listed.at[*var] = false;
  }
  acc->support.size = 0;
}
