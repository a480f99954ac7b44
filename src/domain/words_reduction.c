/* The reduction of the product: what each factor tells the others.
 *
 *   congruences and bits   low bits, and so constants
 *   bits and ranges        bounds that fit the bits, and the high bits that the bounds share
 *   congruences and order  equalities, and differences that make an edge strict
 *   order to the rest      bounds along edges, and bits between equal words
 *   ranges to order        both readings agree on words of one sign, and words that differ get
 * edges
 */
#include "domain/words.h"

#include "base/memory.h"

/* Bounds can creep upwards by small steps, so the rounds are counted. */
enum { MAX_ROUNDS = 12 };

/* With more words, there are too many edges to ask the congruences about each. */
enum { MAX_DIMS_TO_PROBE = 32 };

bool words_share_sign(const words *w, uint32_t x, uint32_t y) {
  uint32_t sign = w->widths[x] - 1;
  for (view v = VIEW_UNSIGNED; v <= VIEW_REVERSED && words_tracks(w, x); v++)
    if (limbs_test(words_floor(w, x, v), sign) && limbs_test(words_floor(w, y, v), sign))
      return true;
  return false;
}

unsigned words_pair_by_ranges(const words *w, uint32_t x, uint32_t y) {
  if (w->widths[x] != w->widths[y] || !words_tracks(w, x))
    return 0;
  unsigned known = 0;
  number greatest;
  for (view v = VIEW_UNSIGNED; v < VIEWS; v += VIEW_SIGNED) {
    words_turn(greatest, w, x, words_floor(w, x, v ^ VIEW_REVERSED), VIEW_REVERSED);
    int order = limbs_compare(greatest, words_floor(w, y, v), w->limbs);
    known |= ((order <= 0 ? ORDER_LE : 0) | (order < 0 ? ORDER_LT : 0)) << v;
  }
  words_spend(w, 1);
  return known;
}

bool words_are_apart(const words *w, uint32_t x, uint32_t y) {
  word_literal l = {.kind = LITERAL_EQUALITY, .x = x, .y = y, .equal = false};
  words_spend(w, 8);
  return words_are_congruent(w, x, y, false) || bits_factor.entails(w, &l) ||
         ranges_factor.entails(w, &l);
}

/* From the congruences */

static void tell_low_bits(words *w) {
  number mask, value;
  for (uint32_t x = 0; x < w->dims && !w->empty && !budget_stopped(w->budget); x++) {
    if (!w->congruences->pivots[x].row || !words_tracks(w, x))
      continue;
    limbs_ones(mask, words_low_bits(value, w, x), w->limbs);
    words_fix_bits(w, x, mask, value);
  }
}

static bool tell_equality(words *w, uint32_t x, const uint32_t *signatures) {
  for (uint32_t y = 0; y < x; y++) {
    if (signatures[x] != signatures[y] || w->widths[x] != w->widths[y])
      continue;
    if (words_are_equal(w, x, y))
      return false;
    if (words_are_congruent(w, x, y, true)) {
      words_link(w, x, y, VIEW_UNSIGNED, false);
      words_link(w, y, x, VIEW_UNSIGNED, false);
      return true;
    }
  }
  return false;
}

static void tell_equalities(words *w) {
  uint32_t *signatures = memory_new(w->dims, sizeof *signatures);
  bool news = false;
  for (uint32_t x = 0; x < w->dims && !w->empty && !budget_stopped(w->budget); x++)
    if (words_tracks(w, x)) {
      signatures[x] = words_signature(w, x);
      news |= tell_equality(w, x, signatures);
    }
  memory_free(signatures);
  if (news)
    words_close_order(w);
}

/* Along the order */

static void tell_leaders(words *w, unsigned changed) {
  for (uint32_t x = 0; x < w->dims && !w->empty; x++) {
    uint32_t leader = words_leader(w, x);
    if (leader == x)
      continue;
    if (changed & HAS_ORDER)
      words_assume_congruent(w, leader, x);
    words_fix_bits(w, leader, words_mask(w, x), words_value(w, x));
    words_fix_bits(w, x, words_mask(w, leader), words_value(w, leader));
  }
}

/* Returns whether the order has news. */
static bool follow_edge(words *w, uint32_t x, uint32_t y, view v, bool probe) {
  bool strict = words_edge(w, x, y, v) & ORDER_LT, news = false;
  if (probe && !strict && !words_are_equal(w, x, y) && words_are_congruent(w, x, y, false)) {
    strict = true;
    news = words_link(w, x, y, v, true);
  }
  if (words_tracks(w, x))
    words_order_ranges(w, x, y, v, strict);
  if (words_share_sign(w, x, y))
    news |= words_link(w, x, y, v ^ VIEW_SIGNED, strict);
  return news;
}

/* Even ranges that touch give a strict edge. Returns whether the order has news. */
static bool follow_disequality(words *w, uint32_t x, uint32_t y) {
  words_separate_ranges(w, x, y);
  unsigned known = words_pair_by_ranges(w, x, y);
  bool news = false;
  for (view v = VIEW_UNSIGNED; v < VIEWS; v += VIEW_SIGNED)
    if (known >> v & ORDER_LE)
      news |= words_link(w, x, y, v, true);
  return news;
}

static void follow_edges(words *w, unsigned changed) {
  bool probe = changed & (HAS_CONGRUENCES | HAS_ORDER) && w->dims <= MAX_DIMS_TO_PROBE;
  bool news = false;
  for (uint32_t x = 0; x < w->dims && !budget_stopped(w->budget); x++)
    for (uint32_t y = 0; y < w->dims && !w->empty; y++) {
      unsigned known = w->order[x * w->dims + y];
      for (view v = VIEW_UNSIGNED; known && v < VIEWS; v += VIEW_SIGNED)
        if (known >> v & ORDER_LE)
          news |= follow_edge(w, x, y, v, probe);
      if (known & ORDER_DISTINCT && words_tracks(w, x))
        news |= follow_disequality(w, x, y);
    }
  budget_spend(w->budget, 1 + w->dims * w->dims / 4);
  if (news)
    words_close_order(w);
}

/* Within a word */

/* Bounds that fit the bits also fit the high bits that they share, so one pass is enough. */
static void reduce_word(words *w, uint32_t x) {
  const limb *mask = words_mask(w, x), *value = words_value(w, x);
  if (!limbs_is_zero(mask, w->limbs))
    words_fit_range(w, x, mask, value, true);
  uint32_t spread = words_spread(w, x);
  number shared;
  for (uint32_t i = 0; i < w->limbs; i++)
    shared[i] = limb_of_ones(w->widths[x], i) & ~limb_of_ones(spread, i);
  words_fix_bits(w, x, shared, words_floor(w, x, VIEW_UNSIGNED));
  if (!w->empty)
    words_assume_low_bits(w, x, value, limbs_low_ones(mask, w->limbs));
  w->touched[x] = false;
}

void words_reduce(words *w) {
  for (int round = 0; round < MAX_ROUNDS && w->changed && !w->empty; round++) {
    if (w->changed & HAS_CONGRUENCES && w->congruences->rows) {
      howell_tidy(w->congruences);
      tell_low_bits(w);
      tell_equalities(w);
    }
    unsigned changed = w->changed;
    w->changed &= ~HAS_CONGRUENCES;
    for (uint32_t x = 0; x < w->dims && !w->empty; x++)
      if (w->touched[x])
        reduce_word(w, x);
    w->changed &= HAS_CONGRUENCES;
    tell_leaders(w, changed);
    follow_edges(w, changed);
  }
  w->changed = 0;
}
