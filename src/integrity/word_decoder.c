/* The decoder's half for words. */
#include "integrity/decoder.h"
#include "term/word.h"

#include <assert.h>

static term resized(term_table *tt, term t, uint32_t width) {
  return term_width(tt, t) < width ? term_zero_extend(tt, t, width) : term_extract(tt, t, 0, width);
}

/* The monomials that have this sign, made positive. The negative side also gets the bound. */
static term congruence_side(term_table *tt, const constraint *c, const term *names, int sign) {
  term_vec parts = {0};
  fmpz factor = 0;
  vec_each(m, &c->sum) {
    if (rat_sign(&m->coeff) != sign)
      continue;
    fmpz_abs(&factor, &m->coeff.num);
    term part = resized(tt, names[m->var], c->width);
    if (!fmpz_is_one(&factor))
      part = term_bv2(tt, KIND_BV_MUL, term_word(tt, &factor, c->width), part);
    vec_push(&parts, part);
  }
  if (sign < 0 && !rat_is_zero(&c->bound))
    vec_push(&parts, term_word(tt, &c->bound.num, c->width));
  term side = parts.size ? term_bv(tt, KIND_BV_ADD, parts.at, parts.size)
                         : term_small_word(tt, 0, c->width);
  fmpz_clear(&factor);
  vec_free(&parts);
  return side;
}

void decode_congruence_sides(term sides[2], term_table *tt, const constraint *c,
                             const term *names) {
  sides[0] = congruence_side(tt, c, names, 1);
  sides[1] = congruence_side(tt, c, names, -1);
}

/* The leaves and the domains compare two words only by <= and <. */
static term decode_order(term_table *tt, const constraint *c, const term *names) {
  term_kind at_most = c->read == READ_SIGNED ? KIND_BV_SLE : KIND_BV_ULE;
  term sides[2] = {NO_TERM, NO_TERM};
  vec_each(m, &c->sum)
    sides[rat_sign(&m->coeff) < 0] = names[m->var];
  if (c->sum.size == 2) {
    assert(c->bound.num == 0 || c->bound.num == -1);
    return rat_is_zero(&c->bound) ? term_bv(tt, at_most, sides, 2)
                                  : term_not(term_bv2(tt, at_most, sides[1], sides[0]));
  }
  term bound = term_word(tt, &c->bound.num, c->width);
  if (sides[0] != NO_TERM)
    return term_bv2(tt, at_most, sides[0], bound);
  return term_bv2(tt, at_most, term_bv1(tt, KIND_BV_NEG, bound), sides[1]);
}

static term decode_simplified(term_table *tt, const constraint *c, const term *names) {
  if (!c->sum.size)
    return term_not_if(TERM_FALSE, constraint_holds(c, NULL));
  if (reading_is_ordered(c->read))
    return decode_order(tt, c, names);
  term sides[2];
  if (c->read == READ_MASKED) {
    term mask = term_word(tt, &c->sum.at[0].coeff.num, c->width);
    sides[0] = term_bv2(tt, KIND_BV_AND, names[c->sum.at[0].var], mask);
    sides[1] = term_word(tt, &c->bound.num, c->width);
  } else {
    decode_congruence_sides(sides, tt, c, names);
  }
  return term_not_if(term_equal(tt, sides[0], sides[1]), c->rel == REL_NE);
}

term decode_word_constraint(term_table *tt, const constraint *c, const term *names) {
  constraint simple = CONSTRAINT_EMPTY;
  constraint_set(&simple, c);
  if (simple.sum.size)
    constraint_simplify(&simple);
  term t = decode_simplified(tt, &simple, names);
  constraint_free(&simple);
  return t;
}
