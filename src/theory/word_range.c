#include "theory/word_range.h"

#include "base/bv.h"

enum { MAX_LEAPS = 32 };

void word_range_free(word_range *range) {
  for (unsigned view = 0; view < VIEWS; view++)
    fmpz_clear(&range->least[view]);
  fmpz_clear(&range->mask);
  fmpz_clear(&range->bits);
  vec_each(p, &range->excluded) {
    fmpz_clear(&p->mask);
    fmpz_clear(&p->bits);
  }
  vec_free(&range->excluded);
}

void word_flip(fmpz *r, const fmpz *a, unsigned view, uint32_t width) {
  if (view & VIEW_DOWN)
    bv_not(r, a, width);
  else
    fmpz_set(r, a);
  if (view & VIEW_SIGNED)
    fmpz_combit(r, width - 1);
}

static void note_change(word_range *range, word_facts *f, uint32_t reason) {
  range->reason = word_facts_both(f, range->reason, reason);
  range->loose = true;
}

bool word_range_raise(word_range *range, word_facts *f, unsigned view, const fmpz *key,
                      uint32_t reason) {
  if (fmpz_cmp(key, &range->least[view]) <= 0)
    return false;
  fmpz_set(&range->least[view], key);
  note_change(range, f, reason);
  return true;
}

void word_range_match(word_range *range, word_facts *f, const word_pattern *p) {
  note_change(range, f, p->reason);
  fmpz clash = 0;
  fmpz_xor(&clash, &range->bits, &p->bits);
  fmpz_and(&clash, &clash, &range->mask);
  fmpz_and(&clash, &clash, &p->mask);
  if (!fmpz_is_zero(&clash))
    word_facts_refute(f, range->reason);
  fmpz_or(&range->mask, &range->mask, &p->mask);
  fmpz_or(&range->bits, &range->bits, &p->bits);
  fmpz_clear(&clash);
}

void word_range_exclude(word_range *range, word_facts *f, const word_pattern *p) {
  word_pattern copy = {.reason = p->reason};
  fmpz_set(&copy.mask, &p->mask);
  if (bv_log(&p->mask) < 0) {
    fmpz_set(&copy.bits, &p->bits);
    vec_push(&range->excluded, copy);
    range->loose = true;
    return;
  }
  fmpz_xor(&copy.bits, &p->bits, &p->mask);
  word_range_match(range, f, &copy);
  fmpz_clear(&copy.mask);
  fmpz_clear(&copy.bits);
}

/* Leaps. Each takes a key of the width, passes over no member, and may end beyond the width. */

/* To the next multiple of 2^bit above the key. */
static void round_up(fmpz *key, ulong bit) {
  fmpz_fdiv_q_2exp(key, key, bit);
  fmpz_add_ui(key, key, 1);
  fmpz_mul_2exp(key, key, bit);
}

static void leap_to_bits(fmpz *key, const word_range *range, unsigned view) {
  if (fmpz_is_zero(&range->mask))
    return;
  fmpz wanted = 0, wrong = 0;
  word_flip(&wanted, &range->bits, view, range->width);
  fmpz_and(&wanted, &wanted, &range->mask);
  fmpz_and(&wrong, key, &range->mask);
  fmpz_xor(&wrong, &wrong, &wanted);
  if (!fmpz_is_zero(&wrong)) {
    /* The free bits above the highest wrong one stay if it is too low, and else count up. */
    ulong bit = fmpz_bits(&wrong) - 1;
    if (fmpz_tstbit(key, bit)) {
      fmpz_or(key, key, &range->mask);
      round_up(key, bit);
    } else {
      fmpz_fdiv_q_2exp(key, key, bit);
      fmpz_mul_2exp(key, key, bit);
    }
    fmpz_or(key, key, &range->mask);
    fmpz_xor(key, key, &range->mask);
    fmpz_or(key, key, &wanted);
  }
  fmpz_clear(&wanted);
  fmpz_clear(&wrong);
}

static bool is_past(const fmpz *key, const word_range *range, unsigned view) {
  fmpz sum = 0;
  fmpz_add(&sum, key, &range->least[view ^ VIEW_DOWN]);
  bool past = fmpz_bits(&sum) > range->width;
  fmpz_clear(&sum);
  return past;
}

/* Within each half of the keys, both readings sort alike. */
static void leap_to_other_reading(fmpz *key, const word_range *range, unsigned view) {
  unsigned other = view ^ VIEW_SIGNED;
  fmpz seen = 0;
  word_flip(&seen, key, VIEW_SIGNED, range->width);
  if (is_past(&seen, range, other)) {
    round_up(key, range->width - 1);
  } else if (fmpz_cmp(&seen, &range->least[other]) < 0) {
    fmpz_sub(key, key, &seen);
    fmpz_add(key, key, &range->least[other]);
  }
  fmpz_clear(&seen);
}

static void leap_over_excluded(fmpz *key, word_range *range, word_facts *f, unsigned view) {
  fmpz bits = 0;
  vec_each(p, &range->excluded) {
    if (fmpz_bits(key) > range->width)
      break;
    word_flip(&bits, key, view, range->width);
    fmpz_and(&bits, &bits, &p->mask);
    if (fmpz_equal(&bits, &p->bits)) {
      round_up(key, fmpz_val2(&p->mask));
      range->reason = word_facts_both(f, range->reason, p->reason);
    }
  }
  fmpz_clear(&bits);
}

bool word_range_advance(fmpz *key, word_range *range, word_facts *f, unsigned view) {
  if (fmpz_cmp(key, &range->least[view]) < 0)
    fmpz_set(key, &range->least[view]);
  fmpz before = -1;
  for (int i = 0; i < MAX_LEAPS && !fmpz_equal(key, &before) && !is_past(key, range, view); i++) {
    fmpz_set(&before, key);
    leap_to_bits(key, range, view);
    if (fmpz_equal(key, &before))
      leap_to_other_reading(key, range, view);
    if (fmpz_equal(key, &before))
      leap_over_excluded(key, range, f, view);
    budget_spend(f->budget, (2 + range->excluded.size) * word_ticks(range->width));
  }
  fmpz_clear(&before);
  return !is_past(key, range, view);
}

void word_range_tighten(word_range *range, word_facts *f) {
  for (unsigned view = 0; view < VIEWS && range->loose; view++)
    if (!word_range_advance(&range->least[view], range, f, view)) {
      word_facts_refute(f, range->reason);
      break;
    }
  range->loose = false;
}

uint32_t word_range_low_bits(fmpz *value, const word_range *range) {
  bv_not(value, &range->least[VIEW_DOWN], range->width);
  if (fmpz_equal(value, &range->least[0]))
    return range->width;
  fmpz_add_ui(value, &range->mask, 1);
  uint32_t bits = (uint32_t)fmpz_val2(value);
  fmpz_set(value, &range->bits);
  return bits;
}
