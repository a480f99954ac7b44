/* Known bits. A word's value has no bit outside its mask. */
#include "domain/words.h"

static bool contradicts(const words *w, uint32_t x, const limb *mask, const limb *value) {
  const limb *known = words_mask(w, x), *bits = words_value(w, x);
  for (uint32_t i = 0; i < w->limbs; i++)
    if ((bits[i] ^ value[i]) & known[i] & mask[i])
      return true;
  return false;
}

/* Counts no further than two. */
static uint32_t count_unknown(const words *w, uint32_t x, const limb *mask) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < w->limbs; i++)
    for (limb open = mask[i] & ~words_mask(w, x)[i]; open && count < 2; open &= open - 1)
      count++;
  return count;
}

static bool has_pattern(const words *w, uint32_t x, const limb *mask, const limb *value) {
  return !count_unknown(w, x, mask) && !contradicts(w, x, mask, value);
}

static bool is_constant(const words *w, uint32_t x) {
  return limbs_low_ones(words_mask(w, x), w->limbs) == w->widths[x];
}

void words_fix_bits(words *w, uint32_t x, const limb *mask, const limb *value) {
  limb *known = words_mask(w, x), *bits = words_value(w, x);
  w->empty |= contradicts(w, x, mask, value);
  for (uint32_t i = 0; i < w->limbs; i++) {
    limb news = mask[i] & ~known[i];
    if (news)
      words_touch(w, x, HAS_BITS);
    bits[i] |= value[i] & news;
    known[i] |= news;
  }
  words_spend(w, 1);
}

/* That says something of a bit only if it is the last one that can differ. */
static void exclude(words *w, uint32_t x, const limb *mask, const limb *value) {
  uint32_t unknown = count_unknown(w, x, mask);
  if (unknown > 1 || contradicts(w, x, mask, value))
    return;
  number opposite;
  for (uint32_t i = 0; i < w->limbs; i++)
    opposite[i] = value[i] ^ ~words_mask(w, x)[i];
  words_fix_bits(w, x, mask, opposite);
  w->empty |= !unknown;
}

static void least(limb *r, const words *w, uint32_t x, view v) {
  words_turn(r, w, x, words_value(w, x), v);
  for (uint32_t i = 0; i < w->limbs; i++)
    r[i] &= words_mask(w, x)[i];
}

/* A bit must be set in the view if the greatest value falls below the floor without it. */
static void raise_floor(words *w, uint32_t x, view v, const limb *floor) {
  number greatest, slack, mask;
  least(greatest, w, x, v ^ VIEW_REVERSED);
  words_turn(greatest, w, x, greatest, VIEW_REVERSED);
  if (limbs_subtract(slack, greatest, floor, w->limbs)) {
    w->empty = true;
    return;
  }
  uint32_t spared = limbs_length(slack, w->limbs);
  for (uint32_t i = 0; i < w->limbs; i++)
    mask[i] = limb_of_ones(w->widths[x], i) & ~limb_of_ones(spared, i);
  words_turn(greatest, w, x, greatest, v);
  words_fix_bits(w, x, mask, greatest);
}

static const word_extremes extremes = {least, raise_floor};

static void assume_about(words *w, uint32_t x, uint32_t y, bool equal) {
  if (equal)
    words_fix_bits(w, x, words_mask(w, y), words_value(w, y));
  else if (is_constant(w, y))
    exclude(w, x, words_mask(w, y), words_value(w, y));
}

static void assume(words *w, const word_literal *l) {
  if (l->kind == LITERAL_PATTERN) {
    (l->equal ? words_fix_bits : exclude)(w, l->x, l->mask, l->value);
  } else if (l->kind == LITERAL_EQUALITY && words_tracks(w, l->x)) {
    assume_about(w, l->x, l->y, l->equal);
    assume_about(w, l->y, l->x, l->equal);
  } else {
    words_assume_gap(w, &extremes, l);
  }
}

static bool entails(const words *w, const word_literal *l) {
  if (l->kind == LITERAL_PATTERN)
    return (l->equal ? has_pattern : contradicts)(w, l->x, l->mask, l->value);
  if (l->kind != LITERAL_EQUALITY)
    return words_entail_gap(w, &extremes, l);
  const limb *mask = words_mask(w, l->y), *value = words_value(w, l->y);
  return l->equal ? is_constant(w, l->y) && has_pattern(w, l->x, mask, value)
                  : contradicts(w, l->x, mask, value);
}

static void meet(words *w, const words *other) {
  for (uint32_t x = 0; x < w->dims; x++)
    words_fix_bits(w, x, words_mask(other, x), words_value(other, x));
}

static void join(words *w, const words *other) {
  for (uint32_t x = 0; x < w->dims; x++) {
    limb *known = words_mask(w, x), *bits = words_value(w, x);
    for (uint32_t i = 0; i < w->limbs; i++) {
      known[i] &= words_mask(other, x)[i] & ~(bits[i] ^ words_value(other, x)[i]);
      bits[i] &= known[i];
    }
  }
}

static void project(words *w, const uint8_t *drop) {
  for (uint32_t x = 0; x < w->dims; x++)
    if (drop[x])
      memset(words_mask(w, x), 0, sizeof(limb) * 2 * w->limbs);
}

static bool leq(const words *w, const words *other) {
  for (uint32_t x = 0; x < w->dims; x++)
    if (!has_pattern(w, x, words_mask(other, x), words_value(other, x)))
      return false;
  return true;
}

void words_emit_bits(constraint_vec *out, const words *w, uint32_t x, const limb *mask) {
  if (limbs_is_zero(mask, w->limbs))
    return;
  constraint *c = words_emit(out, READ_MASKED, REL_EQ, w->widths[x]);
  vec_push(&c->sum, (monomial){RAT_ZERO, x});
  limbs_store(&c->sum.at[0].coeff.num, mask, w->limbs);
  limbs_store(&c->bound.num, words_value(w, x), w->limbs);
  fmpz_and(&c->bound.num, &c->bound.num, &c->sum.at[0].coeff.num);
  constraint_simplify(c);
  words_spend(w, 15);
}

static void describe(constraint_vec *out, const words *w) {
  for (uint32_t x = 0; x < w->dims; x++)
    words_emit_bits(out, w, x, words_mask(w, x));
}

const word_factor bits_factor = {assume, entails, meet, join, project, leq, describe};
