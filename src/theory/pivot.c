/* The pivot: solve one row for the entering variable, and substitute it into the others.
 *
 * A row that has the entering variable becomes (keep * row + take * pivot row) / content. The
 * content shares no factor with `keep`, so it divides the row's old scale.
 */
#include "theory/tableau.h"

enum { WORD_BITS = FLINT_BITS - 2 }; /* what FLINT keeps inline */

typedef struct {
  tableau *t;
  const tableau_row *source;
  perturbed shift; /* the source's scale times the change of the entering variable */
  uint32_t target;
  fmpz keep, take, content;
} elimination;

static void combine_words(elimination *el, tableau_row *r) {
  tableau *t = el->t;
  const row_entry *source = el->source->entries.at;
  const uint32_t *slots = t->slots.at, target = el->target, length = el->source->entries.size;
  uint32_t *merged = t->merged.at;
  const slong keep = el->keep, take = el->take;
  ulong all = (ulong)(r->scale *= keep);
  for (uint32_t i = r->entries.size; i-- > 0;) {
    row_entry *e = &r->entries.at[i];
    slong coeff = e->coeff * keep;
    uint32_t slot = slots[e->var];
    if (slot) {
      coeff += take * source[slot - 1].coeff;
      merged[slot - 1] = target;
    }
    all |= word_abs(coeff);
    e->coeff = coeff;
    if (!coeff)
      tableau_unlink(t, r, i);
  }
  for (uint32_t i = 0; i < length; i++) {
    if (merged[i] != target) {
      all |= word_abs(take * source[i].coeff);
      tableau_link(t, target, source[i].var, take * source[i].coeff);
    }
  }
  r->bits = (uint8_t)FLINT_BIT_COUNT(all);
  budget_spend(t->budget, 4 + (r->entries.size + 2 * length) / 3);
}

/* own = keep * own + take * other. Even in a long row most coefficients are words. */
static inline void mix(fmpz *own, const elimination *el, fmpz other) {
  slong kept, taken;
  if (!COEFF_IS_MPZ(*own) && !COEFF_IS_MPZ(other) && !COEFF_IS_MPZ(el->keep) &&
      !COEFF_IS_MPZ(el->take) && !__builtin_mul_overflow(*own, el->keep, &kept) &&
      !__builtin_mul_overflow(other, el->take, &taken) &&
      !__builtin_add_overflow(kept, taken, &kept) && word_is_small(kept)) {
    *own = kept;
    return;
  }
  if (*own && el->keep != 1)
    fmpz_mul(own, own, &el->keep);
  if (other)
    fmpz_addmul(own, &el->take, &other);
}

static void combine_long(elimination *el, tableau_row *r) {
  tableau *t = el->t;
  const row_entry *source = el->source->entries.at;
  const uint32_t length = el->source->entries.size;
  fmpz_mul(&r->scale, &r->scale, &el->keep);
  for (uint32_t i = r->entries.size; i-- > 0;) {
    row_entry *e = &r->entries.at[i];
    uint32_t slot = t->slots.at[e->var];
    mix(&e->coeff, el, slot ? source[slot - 1].coeff : 0);
    if (!slot)
      continue;
    t->merged.at[slot - 1] = el->target;
    if (!e->coeff)
      tableau_unlink(t, r, i);
  }
  for (uint32_t i = 0; i < length; i++) {
    if (t->merged.at[i] != el->target) {
      fmpz coeff = 0;
      mix(&coeff, el, source[i].coeff);
      tableau_link(t, el->target, source[i].var, coeff);
    }
  }
  uint64_t words = (uint64_t)(fmpz_size(&r->scale) + fmpz_size(&el->take));
  budget_spend(t->budget, (10 + r->entries.size + length) * (1 + words + words * words / 16));
  row_measure(r);
}

static bool fits_word(fmpz factor, const tableau_row *r) {
  return FLINT_BIT_COUNT(word_abs(factor)) + r->bits < WORD_BITS;
}

/* Takes over `coeff`, which the entering variable had in the target. */
static void choose_factors(elimination *el, fmpz coeff) {
  const fmpz *scale = &el->source->scale;
  if (*scale == 1) {
    fmpz_one(&el->keep);
    fmpz_swap(&el->take, &coeff);
  } else if (!COEFF_IS_MPZ(*scale) && !COEFF_IS_MPZ(coeff)) {
    slong shared = (slong)word_gcd((ulong)*scale, word_abs(coeff));
    fmpz_set_si(&el->keep, *scale / shared);
    fmpz_set_si(&el->take, coeff / shared);
  } else {
    fmpz_gcd(&el->content, scale, &coeff);
    fmpz_divexact(&el->keep, scale, &el->content);
    fmpz_divexact(&el->take, &coeff, &el->content);
  }
  fmpz_clear(&coeff);
}

static void eliminate(elimination *el, column_entry at) {
  tableau *t = el->t;
  tableau_row *r = &t->rows.at[at.row];
  el->target = at.row;
  choose_factors(el, r->entries.at[at.index].coeff);
  tableau_unlink(t, r, at.index);
  fmpz_set(&el->content, &r->scale);
  if (fits_word(el->keep, r) && fits_word(el->take, el->source))
    combine_words(el, r);
  else
    combine_long(el, r);
  if (el->content != 1)
    row_reduce(&el->content, r);

  const rat keep = rat_view(el->keep), take = rat_view(el->take), content = rat_view(el->content);
  if (el->keep != 1)
    perturbed_mul(&r->level, &r->level, &keep);
  perturbed_addmul(&r->level, &el->shift, &take);
  if (el->content != 1)
    perturbed_div(&r->level, &r->level, &content);
  budget_spend(t->budget, 2 * perturbed_ticks(&r->level));
  tableau_suspect(t, at.row);
}

/* Turns the pivot row around, and gives the shift of its new basic variable. */
static void solve_row(perturbed *shift, tableau *t, column_entry pivot, const perturbed *value) {
  tableau_row *r = &t->rows.at[pivot.row];
  const row_entry entering = r->entries.at[pivot.index];
  const uint32_t leaving = r->basic;
  const rat old_scale = rat_view(r->scale), sign = rat_of(entry_sign(&entering));
  perturbed_mul(shift, value, &old_scale);
  perturbed_sub(shift, shift, &r->level);
  perturbed_mul(shift, shift, &sign);

  tableau_unlink(t, r, pivot.index);
  fmpz_neg(&r->scale, &r->scale);
  if (t->vars.at[leaving].constant)
    fmpz_clear(&r->scale);
  else
    tableau_link(t, pivot.row, leaving, r->scale);
  r->scale = entering.coeff;
  fmpz_abs(&r->scale, &r->scale);
  if (sign.num > 0) {
    vec_each(e, &r->entries)
      fmpz_neg(&e->coeff, &e->coeff);
  }

  const rat new_scale = rat_view(r->scale);
  perturbed_set(&r->level, shift);
  perturbed_addmul(&r->level, &t->vars.at[entering.var].value, &new_scale);
  perturbed_set(&t->vars.at[leaving].value, value);
  t->vars.at[leaving].row = NO_ID;
  t->vars.at[entering.var].row = pivot.row;
  r->basic = entering.var;
  tableau_suspect(t, pivot.row);
}

void tableau_pivot(tableau *t, column_entry pivot, const perturbed *value) {
  elimination el = {.t = t, .source = &t->rows.at[pivot.row], .shift = PERTURBED_ZERO};
  solve_row(&el.shift, t, pivot, value);
  t->merged.size = 0;
  vec_each(e, &el.source->entries) {
    vec_push(&t->merged, NO_ID);
    t->slots.at[e->var] = t->merged.size;
  }
  const tableau_var *entering = &t->vars.at[el.source->basic];
  while (entering->column.size)
    eliminate(&el, vec_last(&entering->column));
  vec_each(e, &el.source->entries)
    t->slots.at[e->var] = 0;
  budget_spend(t->budget, 10 + el.source->entries.size);
  perturbed_clear(&el.shift);
  fmpz_clear(&el.keep);
  fmpz_clear(&el.take);
  fmpz_clear(&el.content);
}
