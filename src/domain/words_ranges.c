/* An unsigned and a signed interval for each word, as four floors.
 *
 * Each floor is a value that the word may take, so both intervals are as tight as they can be.
 * Their intersection is one interval of either sign, or one of each.
 */
#include "domain/words.h"

#include "base/bv.h"

/* Whether `a`, a value in the view v, lies in the interval of the reading of view u. */
static bool lies_within(const words *w, uint32_t x, const limb *a, view v, view u) {
  number turned;
  words_turn(turned, w, x, a, v ^ u);
  if (limbs_compare(turned, words_floor(w, x, u), w->limbs) < 0)
    return false;
  words_turn(turned, w, x, turned, VIEW_REVERSED);
  return limbs_compare(turned, words_floor(w, x, u ^ VIEW_REVERSED), w->limbs) >= 0;
}

static bool is_member(const words *w, uint32_t x, const limb *a, view v) {
  return lies_within(w, x, a, v, VIEW_UNSIGNED) && lies_within(w, x, a, v, VIEW_SIGNED);
}

/* A floor outside the other reading's interval moves up to where that begins. */
static void tighten(words *w, uint32_t x) {
  number start;
  for (view v = 0; v < VIEWS && !w->empty; v++) {
    limb *floor = words_floor(w, x, v);
    if (is_member(w, x, floor, v))
      continue;
    words_turn(start, w, x, words_floor(w, x, v ^ VIEW_SIGNED), VIEW_SIGNED);
    w->empty = limbs_compare(start, floor, w->limbs) < 0 || !is_member(w, x, start, v);
    limbs_copy(floor, start, w->limbs);
  }
  words_spend(w, 6);
}

static void raise_floor(words *w, uint32_t x, view v, const limb *floor) {
  if (limbs_compare(floor, words_floor(w, x, v), w->limbs) <= 0)
    return;
  limbs_copy(words_floor(w, x, v), floor, w->limbs);
  words_touch(w, x, HAS_RANGES);
  tighten(w, x);
}

static void least(limb *r, const words *w, uint32_t x, view v) {
  limbs_copy(r, words_floor(w, x, v), w->limbs);
}

static const word_extremes extremes = {least, raise_floor};

uint32_t words_spread(const words *w, uint32_t x) {
  number differing;
  words_turn(differing, w, x, words_floor(w, x, VIEW_REVERSED), VIEW_REVERSED);
  for (uint32_t i = 0; i < w->limbs; i++)
    differing[i] ^= words_floor(w, x, VIEW_UNSIGNED)[i];
  return limbs_length(differing, w->limbs);
}

/* Patterns */

/* Moves `a` to the next number in which one of the bits from `from` on rises that is clear in
 * `fixed`. The bits below that one become those of `low`. Returns false if there is none. */
static bool carry(limb *a, const words *w, uint32_t x, uint32_t from, const limb *fixed,
                  const limb *low) {
  number blocked;
  for (uint32_t i = 0; i < w->limbs; i++)
    blocked[i] = a[i] | fixed[i] | limb_of_ones(from, i);
  uint32_t rising = limbs_low_ones(blocked, w->limbs);
  if (rising >= w->widths[x])
    return false;
  for (uint32_t i = 0; i < w->limbs; i++)
    a[i] ^= (a[i] ^ low[i]) & limb_of_ones(rising, i);
  limbs_flip(a, rising);
  return true;
}

/* The first value from the floor on that has the pattern, or has not. Returns false if none. */
static bool next_fitting(limb *r, const words *w, uint32_t x, view v, const limb *mask,
                         const limb *value, bool equal) {
  uint32_t n = w->limbs;
  number wanted, other;
  least(r, w, x, v);
  words_turn(wanted, w, x, value, v);
  for (uint32_t i = 0; i < n; i++) {
    wanted[i] &= mask[i];
    other[i] = (r[i] & mask[i]) ^ wanted[i];
  }
  words_spend(w, 1);
  uint32_t wrong = limbs_length(other, n);
  if (equal == !wrong)
    return true;
  if (!equal) {
    limbs_set_small(other, 0, n);
    return carry(r, w, x, limbs_low_zeros(mask, n), other, other);
  }
  for (uint32_t i = 0; i < n; i++)
    other[i] = mask[i] & ~wanted[i];
  return carry(r, w, x, wrong - 1, other, wanted);
}

/* A floor that jumps the gap between the signs may have to move once more. */
void words_fit_range(words *w, uint32_t x, const limb *mask, const limb *value, bool equal) {
  number next;
  for (view v = 0, settled = 0; settled < VIEWS && !w->empty; v = (v + 1) % VIEWS) {
    if (!next_fitting(next, w, x, v, mask, value, equal)) {
      w->empty = true;
    } else if (limbs_compare(next, words_floor(w, x, v), w->limbs)) {
      raise_floor(w, x, v, next);
      settled = 0;
    } else {
      settled++;
    }
  }
}

/* The values of each sign begin at the floor of one of the readings. */
static bool admits(const words *w, uint32_t x, const limb *mask, const limb *value, bool equal) {
  number next;
  for (view v = VIEW_UNSIGNED; v < VIEWS; v += VIEW_SIGNED)
    if (next_fitting(next, w, x, v, mask, value, equal) && is_member(w, x, next, v))
      return true;
  return false;
}

/* Pairs of words */

static void raise_above(words *w, uint32_t x, uint32_t y, view v, bool strict) {
  number floor;
  limbs_set_small(floor, strict, w->limbs);
  if (limbs_add(floor, floor, words_floor(w, x, v), w->limbs) ||
      limbs_length(floor, w->limbs) > w->widths[y])
    w->empty = true;
  else
    raise_floor(w, y, v, floor);
}

void words_order_ranges(words *w, uint32_t x, uint32_t y, view v, bool strict) {
  raise_above(w, x, y, v, strict);
  raise_above(w, y, x, v ^ VIEW_REVERSED, strict);
  words_spend(w, 1);
}

void words_separate_ranges(words *w, uint32_t x, uint32_t y) {
  number all;
  limbs_ones(all, w->widths[x], w->limbs);
  if (!words_spread(w, y))
    words_fit_range(w, x, all, words_floor(w, y, VIEW_UNSIGNED), false);
  if (!words_spread(w, x))
    words_fit_range(w, y, all, words_floor(w, x, VIEW_UNSIGNED), false);
}

static void meet_word(words *w, uint32_t x, const words *other, uint32_t y) {
  for (view v = 0; v < VIEWS; v++)
    raise_floor(w, x, v, words_floor(other, y, v));
}

/* Where two intervals overlap, one holds the start of the other. */
static bool overlap(const words *w, uint32_t x, uint32_t y) {
  for (view v = VIEW_UNSIGNED; v < VIEWS; v += VIEW_SIGNED)
    if (is_member(w, x, words_floor(w, y, v), v) || is_member(w, y, words_floor(w, x, v), v))
      return true;
  return false;
}

/* The factor */

static void assume(words *w, const word_literal *l) {
  if (l->kind == LITERAL_PATTERN) {
    words_fit_range(w, l->x, l->mask, l->value, l->equal);
  } else if (l->kind != LITERAL_EQUALITY || !words_tracks(w, l->x)) {
    words_assume_gap(w, &extremes, l);
  } else if (l->equal) {
    meet_word(w, l->x, w, l->y);
    meet_word(w, l->y, w, l->x);
  } else {
    words_separate_ranges(w, l->x, l->y);
  }
}

static bool entails(const words *w, const word_literal *l) {
  if (l->kind == LITERAL_PATTERN)
    return !admits(w, l->x, l->mask, l->value, !l->equal);
  if (l->kind != LITERAL_EQUALITY || !words_tracks(w, l->x))
    return words_entail_gap(w, &extremes, l);
  if (!l->equal)
    return !overlap(w, l->x, l->y);
  return !words_spread(w, l->x) && !words_spread(w, l->y) && overlap(w, l->x, l->y);
}

static void meet(words *w, const words *other) {
  for (uint32_t x = 0; x < w->dims; x++)
    meet_word(w, x, other, x);
}

static void join(words *w, const words *other) {
  for (uint32_t i = 0; i < VIEWS * w->dims * w->limbs; i += w->limbs)
    if (limbs_compare(other->floors + i, w->floors + i, w->limbs) < 0)
      limbs_copy(w->floors + i, other->floors + i, w->limbs);
}

static void project(words *w, const uint8_t *drop) {
  for (uint32_t x = 0; x < w->dims; x++)
    if (drop[x])
      memset(words_floor(w, x, 0), 0, sizeof(limb) * VIEWS * w->limbs);
}

static bool leq(const words *w, const words *other) {
  for (uint32_t i = 0; i < VIEWS * w->dims * w->limbs; i += w->limbs)
    if (limbs_compare(w->floors + i, other->floors + i, w->limbs) < 0)
      return false;
  return true;
}

static bool is_bounded(const words *w, uint32_t x, view v) {
  return !limbs_is_zero(words_floor(w, x, v), w->limbs);
}

static int count_bounds(const words *w, uint32_t x, view v) {
  return is_bounded(w, x, v) + is_bounded(w, x, v ^ VIEW_REVERSED);
}

/* With one sign, either reading describes the word alone. */
bool words_needs_bound(const words *w, uint32_t x, view v) {
  if (!is_bounded(w, x, v))
    return false;
  if (words_spread(w, x) == w->widths[x])
    return true;
  int excess = count_bounds(w, x, v) - count_bounds(w, x, v ^ VIEW_SIGNED);
  return excess ? excess < 0 : (v & VIEW_SIGNED) == words_usual_view(w);
}

void words_emit_bound(constraint_vec *out, const words *w, uint32_t x, view v) {
  constraint *c =
      words_emit(out, v & VIEW_SIGNED ? READ_SIGNED : READ_UNSIGNED, REL_LE, w->widths[x]);
  number end;
  words_turn(end, w, x, words_floor(w, x, v), v);
  limbs_store(&c->bound.num, end, w->limbs);
  if (v & VIEW_SIGNED)
    bv_signed(&c->bound.num, &c->bound.num, c->width);
  if (!(v & VIEW_REVERSED))
    rat_neg(&c->bound, &c->bound);
  vec_push(&c->sum, (monomial){rat_of(v & VIEW_REVERSED ? 1 : -1), x});
  words_spend(w, 10);
}

static void describe(constraint_vec *out, const words *w) {
  for (uint32_t x = 0; x < w->dims; x++)
    for (view v = 0; v < VIEWS; v++)
      if (words_needs_bound(w, x, v))
        words_emit_bound(out, w, x, v);
}

const word_factor ranges_factor = {assume, entails, meet, join, project, leq, describe};
