#include "rewrite/tangles.h"

enum { RECENT = 3, MAX_ARGS = 3 };

void tangle_init(tangle *t, term_table *terms, rng *r, uint32_t width) {
  *t = (tangle){0};
  word_source_init(&t->source, terms, r, width);
  for (int i = WORD_SYMBOLS - 1; i--;)
    vec_push(&t->words, t->source.symbols[i]);
  vec_push(&t->formulas, t->source.symbols[WORD_SYMBOLS - 1]);

  /* With few operators at a time, each meets itself and the others often. */
  for (uint32_t n = 2 + rng_below(r, 6); n--;)
    t->operators |= 1ULL << rng_between(r, KIND_AND, KIND_SIGN_EXTEND);
  t->operators &= ~((1ULL << KIND_BV_NOT) - (1ULL << KIND_LE));
  t->operators |= 1ULL << (rng_below(r, 2) ? KIND_EQUAL : KIND_BV_ULE + rng_below(r, 2));
}

void tangle_free(tangle *t) {
  word_source_free(&t->source);
  vec_free(&t->words);
  vec_free(&t->formulas);
}

static term pick(const term_vec *made, rng *r) {
  uint32_t reach = made->size > RECENT && rng_below(r, 3) ? RECENT : made->size;
  return made->at[made->size - 1 - rng_below(r, reach)];
}

term tangle_formula(tangle *t, rng *r) {
  bool negate = rng_below(r, 3) == 0;
  return term_not_if(pick(&t->formulas, r), negate);
}

term tangle_word(tangle *t, rng *r, uint32_t width) {
  term_table *tt = t->source.terms;
  if (!rng_below(r, 4))
    return random_word_constant(&t->source, r, width);
  term word = pick(&t->words, r);
  uint32_t own = term_width(tt, word);
  if (own >= width)
    return term_extract(tt, word, rng_below(r, 2) * rng_below(r, own - width + 1), width);
  if (rng_below(r, 3))
    return (rng_below(r, 2) ? term_sign_extend : term_zero_extend)(tt, word, width);
  return term_bv2(tt, KIND_CONCAT, word, term_small_word(tt, -rng_between(r, 0, 1), width - own));
}

static term connective(tangle *t, rng *r, term_kind kind) {
  term a = tangle_formula(t, r), b = tangle_formula(t, r);
  if (kind == KIND_ITE)
    return term_ite(t->source.terms, tangle_formula(t, r), a, b);
  return kind == KIND_XOR ? term_xor(t->source.terms, a, b)
                          : term_and(t->source.terms, (term[]){a, b}, 2);
}

static term application(tangle *t, rng *r, term_kind kind) {
  term_table *tt = t->source.terms;
  if (kind < KIND_ITE || (kind == KIND_ITE && !rng_below(r, 3)))
    return connective(t, r, kind);
  uint32_t width = term_width(tt, pick(&t->words, r)), other = 1 + rng_below(r, t->source.width);
  if (width > 2 * t->source.width || !rng_below(r, 8))
    width = 1 + rng_below(r, 2 * t->source.width);
  term args[MAX_ARGS];
  for (int i = 0; i < MAX_ARGS; i++)
    args[i] = tangle_word(t, r, width);
  switch (kind) {
  case KIND_ITE:
    return term_ite(tt, tangle_formula(t, r), args[0], args[1]);
  case KIND_EQUAL:
    return term_equal(tt, args[0], args[1]);
  case KIND_CONCAT:
    return term_bv2(tt, kind, tangle_word(t, r, other), args[0]);
  case KIND_EXTRACT:
    return tangle_word(t, r, other);
  case KIND_SIGN_EXTEND:
    return term_sign_extend(tt, args[0], width + other);
  default:
    return term_bv(tt, kind, args,
                   kind <= KIND_BV_NEG ? 1 : 2 + (kind <= KIND_BV_XOR && !rng_below(r, 5)));
  }
}

/* A word under two operators, and again beside them. */
static term echo(tangle *t, rng *r) {
  term_table *tt = t->source.terms;
  term x = pick(&t->words, r), y = tangle_word(t, r, term_width(tt, x));
  term_kind inner = rng_below(r, 3) ? rng_between(r, KIND_BV_ADD, KIND_BV_ASHR) : KIND_BV_ADD;
  term a = term_bv2(tt, inner, x, y), b = rng_below(r, 2) ? x : y;
  if (!rng_below(r, 3))
    a = term_bv1(tt, KIND_BV_NOT, a);
  if (!rng_below(r, 3))
    b = term_bv1(tt, KIND_BV_NOT, b);
  term_kind outer = rng_between(r, KIND_BV_ADD, KIND_SIGN_EXTEND);
  if (outer == KIND_CONCAT)
    return term_equal(tt, a, b);
  if (outer > KIND_CONCAT)
    return term_ite(tt, rng_below(r, 2) ? term_equal(tt, a, b) : tangle_formula(t, r), a, b);
  return rng_below(r, 2) ? term_bv2(tt, outer, a, b) : term_bv2(tt, outer, b, a);
}

/* Both branches say something about one symbol. */
static term branches(tangle *t, rng *r) {
  term_table *tt = t->source.terms;
  term symbol = t->source.symbols[rng_below(r, WORD_SYMBOLS)], cases[2];
  uint32_t width = term_width(tt, symbol);
  for (int i = 0; i < 2; i++) {
    term value = width ? tangle_word(t, r, width) : tangle_formula(t, r);
    term rest = tangle_formula(t, r);
    cases[i] = term_and(tt, (term[]){term_equal(tt, symbol, value), rest}, 1 + rng_below(r, 2));
  }
  term condition = tangle_formula(t, r);
  uint32_t spelling = rng_below(r, 3);
  if (spelling == 2)
    return term_ite(tt, condition, cases[0], cases[1]);
  for (int i = 0; i < 2; i++)
    cases[i] =
        term_and(tt, (term[]){term_not_if(condition, i), term_not_if(cases[i], spelling)}, 2);
  return term_not_if(term_or(tt, cases, 2), spelling);
}

/* The high bits of a product with a number that is close to a reciprocal. */
static term scaled_down(tangle *t, rng *r) {
  term_table *tt = t->source.terms;
  uint32_t bits = 2 + rng_below(r, 4), shift = bits + rng_below(r, 4), width = shift + bits + 1;
  int32_t reciprocal = (1 << shift) / rng_between(r, 1, 9) + rng_between(r, 0, 2);
  term x = term_zero_extend(tt, tangle_word(t, r, bits), width);
  return term_extract(tt, term_bv2(tt, KIND_BV_MUL, x, term_small_word(tt, reciprocal, width)),
                      shift, bits);
}

static term xor_by_and(tangle *t, rng *r) {
  term_table *tt = t->source.terms;
  term pair[2] = {tangle_formula(t, r)};
  pair[1] = tangle_formula(t, r);
  term not_both = term_not(term_and(tt, pair, 2));
  pair[0] = term_not_if(pair[0], !rng_below(r, 4));
  return term_and(tt, (term[]){not_both, term_or(tt, pair, 2)}, 2);
}

term tangle_grow(tangle *t, rng *r) {
  term_kind kind;
  do
    kind = rng_below(r, KIND_SIGN_EXTEND + 1);
  while (!(t->operators >> kind & 1));
  term (*const patterns[])(tangle *, rng *) = {echo, echo,     echo,        echo,
                                               echo, branches, scaled_down, xor_by_and};
  term made = rng_below(r, 4) ? application(t, r, kind)
                              : patterns[rng_below(r, sizeof patterns / sizeof *patterns)](t, r);
  term_vec *pool = term_width(t->source.terms, made) ? &t->words : &t->formulas;
  if (term_arity(t->source.terms, made))
    vec_push(pool, made);
  return made;
}
