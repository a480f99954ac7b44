#include "word_formulas.h"

enum { WORDS = WORD_SYMBOLS - 1, MAX_ARGS = 3 };

void word_source_init(word_source *s, term_table *terms, rng *r, uint32_t width) {
  *s = (word_source){.terms = terms, .width = width};
  s->symbols[0] = term_symbol(terms, "x", word_sort(width));
  s->symbols[1] = term_symbol(terms, "y", word_sort(width));
  s->symbols[2] = term_symbol(terms, "z", word_sort(width - rng_below(r, 2) * rng_below(r, width)));
  s->symbols[3] = term_symbol(terms, "p", SORT_BOOL);
}

void word_source_free(word_source *s) { vec_free(&s->pool); }

term random_word_constant(word_source *s, rng *r, uint32_t width) {
  fmpz value = 0;
  if (rng_below(r, 2)) {
    for (uint32_t bit = 0; bit < width; bit++)
      if (rng_below(r, 2))
        fmpz_setbit(&value, bit);
  } else {
    fmpz_setbit(&value, rng_below(r, 2) ? width : rng_below(r, width));
    fmpz_add(&value, &value, &(fmpz){rng_between(r, -1, 1)});
  }
  term t = term_word(s->terms, &value, width);
  fmpz_clear(&value);
  return t;
}

static term resize(word_source *s, rng *r, term t, uint32_t width) {
  uint32_t own = term_width(s->terms, t);
  if (own >= width)
    return term_extract(s->terms, t, rng_below(r, 2) * rng_below(r, own - width + 1), width);
  return (rng_below(r, 2) ? term_sign_extend : term_zero_extend)(s->terms, t, width);
}

static term random_operand(word_source *s, rng *r, uint32_t width) {
  unsigned choice = rng_below(r, 4);
  if (choice == 0)
    return random_word_constant(s, r, width);
  if (choice == 1 && s->pool.size)
    return resize(s, r, s->pool.at[rng_below(r, s->pool.size)], width);
  return resize(s, r, s->symbols[rng_below(r, WORDS)], width);
}

static term random_application(word_source *s, rng *r, uint32_t width, unsigned depth) {
  term_kind kind = rng_below(r, 4) ? rng_between(r, KIND_BV_NOT, KIND_BV_ASHR) : KIND_BV_ADD;
  uint32_t count = kind <= KIND_BV_NEG ? 1 : kind <= KIND_BV_XOR && !rng_below(r, 4) ? 3 : 2;
  term args[MAX_ARGS];
  for (uint32_t i = 0; i < count; i++)
    args[i] = random_word(s, r, width, depth);
  return term_bv(s->terms, kind, args, count);
}

term random_word(word_source *s, rng *r, uint32_t width, unsigned depth) {
  unsigned choice = rng_below(r, 12);
  if (depth-- == 0 || choice < 3)
    return random_operand(s, r, width);
  term t;
  if (choice == 3) {
    term condition = random_word_formula(s, r, depth), then = random_word(s, r, width, depth);
    t = term_ite(s->terms, condition, then, random_word(s, r, width, depth));
  } else if (choice == 4) {
    t = resize(s, r, random_word(s, r, 1 + rng_below(r, 2 * s->width), depth), width);
  } else if (choice == 5 && width > 1) {
    uint32_t low = 1 + rng_below(r, width - 1);
    term high = random_word(s, r, width - low, depth);
    t = term_bv2(s->terms, KIND_CONCAT, high, random_word(s, r, low, depth));
  } else {
    t = random_application(s, r, width, depth);
  }
  vec_push(&s->pool, t);
  return t;
}

static term random_comparison(word_source *s, rng *r, unsigned depth) {
  uint32_t width = rng_below(r, 4) ? s->width : 1 + rng_below(r, 2 * s->width);
  term a = random_word(s, r, width, depth), b = random_word(s, r, width, depth);
  if (rng_below(r, 2))
    return term_equal(s->terms, a, b);
  return term_bv2(s->terms, rng_below(r, 2) ? KIND_BV_ULE : KIND_BV_SLE, a, b);
}

static term random_positive_formula(word_source *s, rng *r, unsigned depth) {
  unsigned choice = rng_below(r, 10);
  if (choice == 0)
    return s->symbols[WORDS];
  if (depth == 0 || choice > 4)
    return random_comparison(s, r, depth);
  term args[MAX_ARGS];
  for (int i = 0; i < 2 + (choice == 1); i++)
    args[i] = random_word_formula(s, r, depth - 1);
  if (choice == 1)
    return term_ite(s->terms, args[0], args[1], args[2]);
  return choice == 2 ? term_xor(s->terms, args[0], args[1]) : term_and(s->terms, args, 2);
}

term random_word_formula(word_source *s, rng *r, unsigned depth) {
  bool negate = rng_below(r, 2);
  return term_not_if(random_positive_formula(s, r, depth), negate);
}

uint32_t word_assignments(const word_source *s) {
  return 2U << (2 * s->width + term_width(s->terms, s->symbols[2]));
}

void word_assignment(model *m, const word_source *s, uint32_t index) {
  model_reset(m);
  for (int i = 0; i < WORDS; i++) {
    uint32_t width = term_width(s->terms, s->symbols[i]);
    const rat value = rat_of((int32_t)(index & ((1U << width) - 1)));
    model_set_number(m, s->symbols[i], &value);
    index >>= width;
  }
  model_set_bool(m, s->symbols[WORDS], index);
}

void random_word_assignment(model *m, word_source *s, rng *r) {
  model_reset(m);
  for (int i = 0; i < WORDS; i++) {
    term value = random_word_constant(s, r, term_width(s->terms, s->symbols[i]));
    model_set_number(m, s->symbols[i], term_value(s->terms, value));
  }
  model_set_bool(m, s->symbols[WORDS], rng_below(r, 2));
}
