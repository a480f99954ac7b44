/* From a constraint on words to the literal that the factors read. */
#include "domain/words.h"

static literal_kind truth_of(bool holds) { return holds ? LITERAL_TRUE : LITERAL_FALSE; }

static bool holds_without_variables(const constraint *c) {
  if (c->read == READ_MODULAR && !rat_is_zero(&c->bound))
    return (fmpz_val2(&c->bound.num) >= c->width) == (c->rel == REL_EQ);
  return constraint_holds(c, NULL);
}

/* The gap of a bound is counted from the least value of its view. That value is -2^(w-1) for a
 * signed word, and for a negated word it is minus the greatest. */
static void add_origin(fmpz *gap, view v, uint32_t width) {
  if (v == VIEW_UNSIGNED)
    return;
  fmpz power = 0;
  fmpz_setbit(&power, v & VIEW_SIGNED ? width - 1 : width);
  fmpz_add(gap, gap, &power);
  fmpz_sub_ui(gap, gap, v & VIEW_REVERSED);
  fmpz_clear(&power);
}

static literal_kind read_gap(word_literal *l, const words *w, const fmpz *gap, bool is_bound) {
  l->steps = fmpz_sgn(gap) <= 0 ? fmpz_sgn(gap) : 2 - fmpz_is_one(gap);
  if (fmpz_bits(gap) > w->widths[l->y] || (is_bound && l->steps <= 0))
    return truth_of(l->steps <= 0);
  if (!words_tracks(w, l->y))
    return is_bound ? LITERAL_OPAQUE : LITERAL_ORDER;
  limbs_load(l->gap, gap, w->limbs);
  if (l->steps < 0)
    limbs_negate(l->gap, l->gap, w->limbs);
  return is_bound ? LITERAL_BOUND : LITERAL_ORDER;
}

static literal_kind read_comparison(word_literal *l, const words *w, const constraint *c) {
  bool is_bound = c->sum.size == 1, first_is_lower = rat_sign(&c->sum.at[0].coeff) > 0;
  fmpz gap = c->rel == REL_LT;
  fmpz_sub(&gap, &gap, &c->bound.num);
  l->view = c->read == READ_SIGNED ? VIEW_SIGNED : VIEW_UNSIGNED;
  if (is_bound) {
    l->y = c->sum.at[0].var;
    l->view |= first_is_lower ? VIEW_REVERSED : 0;
    add_origin(&gap, l->view, c->width);
  } else {
    l->x = c->sum.at[!first_is_lower].var;
    l->y = c->sum.at[first_is_lower].var;
  }
  literal_kind kind = read_gap(l, w, &gap, is_bound);
  fmpz_clear(&gap);
  return kind;
}

static literal_kind read_pattern(word_literal *l, const words *w, const constraint *c) {
  l->x = c->sum.at[0].var;
  if (!words_tracks(w, l->x))
    return LITERAL_OPAQUE;
  limbs_load(l->mask, &c->sum.at[0].coeff.num, w->limbs);
  limbs_load(l->value, &c->bound.num, w->limbs);
  return LITERAL_PATTERN;
}

/* Whether simplifying would show nothing more: no variable drops out, and none needs scaling. */
static bool is_plain(const constraint *c) {
  bool has_unit = false;
  vec_each(m, &c->sum) {
    if (fmpz_is_pm1(&m->coeff.num))
      has_unit = true;
    else if (fmpz_bits(&m->coeff.num) >= c->width)
      return false;
  }
  return has_unit;
}

static bool is_equality(const words *w, const constraint *c) {
  const monomial *m = c->sum.at;
  if (c->sum.size != 2 || w->widths[m[0].var] != c->width || w->widths[m[1].var] != c->width)
    return false;
  return fmpz_is_pm1(&m[0].coeff.num) && fmpz_is_pm1(&m[1].coeff.num) &&
         (m[0].coeff.num != m[1].coeff.num || c->width == 1) &&
         (rat_is_zero(&c->bound) || fmpz_val2(&c->bound.num) >= c->width);
}

static literal_kind read_congruence(word_literal *l, const words *w, const constraint *c) {
  if (!is_plain(c)) {
    constraint_set(&l->simplified, c);
    constraint_simplify(&l->simplified);
    words_spend(w, 20 * (uint64_t)c->sum.size);
    c = &l->simplified;
    if (!c->sum.size)
      return truth_of(holds_without_variables(c));
  }
  l->congruence = c;
  l->x = c->sum.at[0].var;
  l->y = vec_last(&c->sum).var;
  if (c->sum.size > 1 || !words_tracks(w, l->x))
    return is_equality(w, c) ? LITERAL_EQUALITY : LITERAL_CONGRUENCE;
  limbs_ones(l->mask, c->width, w->limbs);
  limbs_load(l->value, &c->bound.num, w->limbs);
  if (rat_sign(&c->sum.at[0].coeff) < 0)
    limbs_negate(l->value, l->value, w->limbs);
  for (uint32_t i = 0; i < w->limbs; i++)
    l->value[i] &= l->mask[i];
  return LITERAL_PATTERN;
}

void word_literal_init(word_literal *l, const words *w, const constraint *c) {
  l->simplified = CONSTRAINT_EMPTY;
  l->equal = c->rel == REL_EQ;
  words_spend(w, 2 + c->sum.size);
  if (!c->sum.size)
    l->kind = truth_of(holds_without_variables(c));
  else if (c->read == READ_MODULAR)
    l->kind = read_congruence(l, w, c);
  else if (c->read == READ_MASKED)
    l->kind = read_pattern(l, w, c);
  else
    l->kind = read_comparison(l, w, c);
}

void word_literal_free(word_literal *l) {
  if (l->simplified.sum.at)
    constraint_free(&l->simplified);
}

constraint *words_emit(constraint_vec *out, reading read, relation rel, uint32_t width) {
  vec_push(out, (constraint){.rel = rel, .bound = RAT_ZERO, .read = read, .width = width});
  return &vec_last(out);
}
