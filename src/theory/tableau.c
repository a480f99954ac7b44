#include "theory/tableau.h"

#include <assert.h>

void tableau_free(tableau *t) {
  vec_each(r, &t->rows) {
    vec_each(e, &r->entries)
      fmpz_clear(&e->coeff);
    vec_free(&r->entries);
    fmpz_clear(&r->scale);
    perturbed_clear(&r->level);
  }
  vec_each(v, &t->vars) {
    vec_free(&v->column);
    perturbed_clear(&v->value);
  }
  vec_free(&t->rows);
  vec_free(&t->vars);
  vec_free(&t->vacant);
  vec_free(&t->suspects);
  vec_free(&t->slots);
  vec_free(&t->merged);
}

uint32_t tableau_add_var(tableau *t) {
  vec_push(&t->slots, 0);
  vec_push(&t->vars, (tableau_var){.value = PERTURBED_ZERO, .row = NO_ID});
  return t->vars.size - 1;
}

void row_measure(tableau_row *r) {
  /* FLINT's handle of a long integer has bit 62 set, so it too counts as longer than a word. */
  ulong all = word_abs(r->scale);
  vec_each(e, &r->entries)
    all |= word_abs(e->coeff);
  r->bits = all > COEFF_MAX ? FLINT_BITS : (uint8_t)FLINT_BIT_COUNT(all);
}

static void reduce_words(fmpz *content, tableau_row *r) {
  for (uint32_t i = 0; *content > 1 && i < r->entries.size; i++) {
    ulong rest = word_abs(r->entries.at[i].coeff) % (ulong)*content;
    if (rest)
      *content = (slong)word_gcd((ulong)*content, rest);
  }
  if (*content == 1)
    return;
  /* An exact division is a product with the odd part's inverse modulo 2^64, and a shift. */
  int twos = __builtin_ctzl((ulong)*content);
  ulong odd = (ulong)*content >> twos, inverse = (3 * odd) ^ 2;
  for (int correct = 5; correct < FLINT_BITS; correct *= 2)
    inverse *= 2 - odd * inverse;
  vec_each(e, &r->entries)
    e->coeff = (slong)((ulong)e->coeff * inverse) >> twos;
  r->scale /= *content;
  r->bits -= FLINT_BIT_COUNT((ulong)*content) - 1;
}

static void reduce_long(fmpz *content, tableau_row *r) {
  for (uint32_t i = 0; i < r->entries.size && *content != 1; i++) {
    if (!fmpz_divisible(&r->entries.at[i].coeff, content))
      fmpz_gcd(content, content, &r->entries.at[i].coeff);
  }
  if (*content == 1)
    return;
  vec_each(e, &r->entries)
    fmpz_divexact(&e->coeff, &e->coeff, content);
  fmpz_divexact(&r->scale, &r->scale, content);
  row_measure(r);
}

void row_reduce(fmpz *content, tableau_row *r) {
  if (r->bits < FLINT_BITS)
    reduce_words(content, r);
  else
    reduce_long(content, r);
}

void tableau_add_row(tableau *t, uint32_t var, const fmpz *scale, const linear *sum,
                     const perturbed *value) {
  assert(t->vars.at[var].row == NO_ID && t->vars.at[var].column.size == 0);
  uint32_t id = t->vacant.size ? vec_pop(&t->vacant) : t->rows.size;
  if (id == t->rows.size)
    vec_push(&t->rows, (tableau_row){.level = PERTURBED_ZERO});
  t->vars.at[var].row = id;
  tableau_row *r = &t->rows.at[id];
  r->basic = var;
  vec_reserve(&r->entries, sum->size);
  vec_each(m, sum) {
    if (!t->vars.at[m->var].constant)
      tableau_link(t, id, m->var, rat_copy(&m->coeff).num);
  }
  fmpz content = 0;
  fmpz_set(&content, scale);
  fmpz_set(&r->scale, scale);
  row_measure(r);
  row_reduce(&content, r);
  fmpz_clear(&content);
  const rat factor = rat_view(r->scale);
  perturbed_mul(&r->level, value, &factor);
  tableau_suspect(t, id);
  budget_spend(t->budget, 10 + sum->size * (1 + rat_ticks(&factor)));
}

void tableau_remove_row(tableau *t, uint32_t row) {
  tableau_row *r = &t->rows.at[row];
  assert(!r->suspect);
  budget_spend(t->budget, 1 + r->entries.size / 2);
  while (r->entries.size) {
    fmpz_clear(&vec_last(&r->entries).coeff);
    tableau_unlink(t, r, r->entries.size - 1);
  }
  t->vars.at[r->basic].row = NO_ID;
  vec_push(&t->vacant, row);
}

void tableau_fix(tableau *t, uint32_t var) {
  tableau_var *v = &t->vars.at[var];
  v->constant = true;
  budget_spend(t->budget, v->column.size);
  while (v->column.size) {
    column_entry last = vec_last(&v->column);
    tableau_row *r = &t->rows.at[last.row];
    fmpz_zero(&r->entries.at[last.index].coeff);
    tableau_unlink(t, r, last.index);
  }
  vec_free(&v->column);
}

void tableau_move(tableau *t, uint32_t var, const perturbed *value) {
  tableau_var *v = &t->vars.at[var];
  perturbed change = PERTURBED_ZERO;
  perturbed_sub(&change, value, &v->value);
  perturbed_set(&v->value, value);
  uint64_t ticks = 2;
  vec_each(c, &v->column) {
    tableau_row *r = &t->rows.at[c->row];
    const rat coeff = rat_view(r->entries.at[c->index].coeff);
    perturbed_addmul(&r->level, &change, &coeff);
    tableau_suspect(t, c->row);
    ticks += perturbed_ticks(&r->level);
  }
  budget_spend(t->budget, ticks);
  perturbed_clear(&change);
}

void tableau_value(perturbed *value, const tableau *t, uint32_t var) {
  const tableau_var *v = &t->vars.at[var];
  if (v->row == NO_ID) {
    perturbed_set(value, &v->value);
    return;
  }
  const rat scale = rat_view(t->rows.at[v->row].scale);
  perturbed_div(value, &t->rows.at[v->row].level, &scale);
}

void tableau_evaluate(perturbed *value, const tableau *t, const linear *sum) {
  perturbed term = PERTURBED_ZERO;
  perturbed_clear(value);
  vec_each(m, sum) {
    tableau_value(&term, t, m->var);
    perturbed_addmul(value, &term, &m->coeff);
    budget_spend(t->budget, perturbed_ticks(value) + rat_ticks(&m->coeff));
  }
  perturbed_clear(&term);
}

/* The sign of level - scale * value, by cross-multiplying. */
static int compare_scaled(const rat *level, fmpz scale, const rat *value) {
  slong left, right;
  if (rat_is_zero(value))
    return rat_sign(level);
  if (rat_is_small(level) && rat_is_small(value) && !COEFF_IS_MPZ(scale) &&
      !__builtin_mul_overflow(level->num, value->den, &left) &&
      !__builtin_mul_overflow(value->num, level->den, &right) &&
      !__builtin_mul_overflow(right, scale, &right))
    return (left > right) - (left < right);
  fmpz long_left = 0, long_right = 0;
  fmpz_mul(&long_left, &level->num, &value->den);
  fmpz_mul(&long_right, &value->num, &level->den);
  fmpz_mul(&long_right, &long_right, &scale);
  int order = fmpz_cmp(&long_left, &long_right);
  fmpz_clear(&long_left);
  fmpz_clear(&long_right);
  return order;
}

int row_compare(const tableau_row *r, const perturbed *value) {
  int order = compare_scaled(&r->level.real, r->scale, &value->real);
  return order ? order : compare_scaled(&r->level.tiny, r->scale, &value->tiny);
}
