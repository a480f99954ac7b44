#include "invariant/normal.h"

#include "integrity/decoder.h"
#include "term/word.h"

/* A longer sum stays nested, or a chain of them would cost its length squared. */
enum { MAX_FLAT_SUM = 24 };

static void add_summand(constraint *c, const term_table *tt, term t, const rat *factor) {
  rat coeff = rat_copy(factor);
  if (term_kind_of(tt, t) == KIND_SCALE) {
    rat_mul(&coeff, &coeff, term_value(tt, term_arg(tt, t, 0)));
    t = term_arg(tt, t, 1);
  }
  if (term_is_number(tt, t)) {
    rat_neg(&coeff, &coeff);
    rat_addmul(&c->bound, &coeff, term_value(tt, t));
  } else {
    linear_push(&c->sum, t, &coeff);
  }
  rat_clear(&coeff);
}

static void add_sum(constraint *c, const term_table *tt, term t, const rat *factor) {
  if (term_kind_of(tt, t) != KIND_ADD || term_arity(tt, t) > MAX_FLAT_SUM) {
    add_summand(c, tt, t, factor);
    return;
  }
  for (uint32_t i = 0; i < term_arity(tt, t); i++)
    add_summand(c, tt, term_arg(tt, t, i), factor);
}

void comparison_constraint(constraint *c, const term_table *tt, term comparison) {
  linear_reset(&c->sum);
  rat_clear(&c->bound);
  c->rel = term_kind_of(tt, comparison) == KIND_LE ? REL_LE : REL_EQ;
  add_sum(c, tt, term_arg(tt, comparison, 0), &(rat){1, 1});
  add_sum(c, tt, term_arg(tt, comparison, 1), &(rat){-1, 1});
  linear_normalize(&c->sum);
}

term sum_term(term_table *tt, const linear *sum, const rat *constant, sort s) {
  term_vec parts = {0};
  vec_each(m, sum)
    vec_push(&parts, term_scale(tt, &m->coeff, m->var));
  vec_push(&parts, term_constant(tt, constant, s));
  term result = term_add(tt, parts.at, parts.size);
  vec_free(&parts);
  return result;
}

static term normal_sum(term_table *tt, term t) {
  constraint c = CONSTRAINT_EMPTY;
  if (term_kind_of(tt, t) == KIND_SCALE)
    add_sum(&c, tt, term_arg(tt, t, 1), term_value(tt, term_arg(tt, t, 0)));
  for (uint32_t i = 0; term_kind_of(tt, t) == KIND_ADD && i < term_arity(tt, t); i++)
    add_sum(&c, tt, term_arg(tt, t, i), &(rat){1, 1});
  linear_normalize(&c.sum);
  rat_neg(&c.bound, &c.bound);
  term result = sum_term(tt, &c.sum, &c.bound, term_sort(tt, t));
  constraint_free(&c);
  return result;
}

static term normal_comparison(term_table *tt, term t) {
  constraint c = CONSTRAINT_EMPTY;
  comparison_constraint(&c, tt, t);
  if (c.rel == REL_EQ && c.sum.size) {
    rat factor = RAT_ZERO;
    linear_make_primitive(&factor, &c.sum);
    rat_mul(&c.bound, &c.bound, &factor);
    rat_clear(&factor);
  }
  term_vec names = {0};
  vec_each(m, &c.sum) {
    vec_push(&names, m->var);
    m->var = names.size - 1;
  }
  term result = decode_named(tt, &c, names.at);
  vec_free(&names);
  constraint_free(&c);
  return result;
}

static bool is_word_multiple(const term_table *tt, term t) {
  return term_kind_of(tt, t) == KIND_BV_NEG ||
         (term_kind_of(tt, t) == KIND_BV_MUL && term_arity(tt, t) == 2 &&
          (term_is_number(tt, term_arg(tt, t, 0)) || term_is_number(tt, term_arg(tt, t, 1))));
}

/* Multiplies the factor by that of a multiple, and returns the word that it is a multiple of. */
static term split_multiple(rat *factor, const term_table *tt, term t) {
  if (term_kind_of(tt, t) == KIND_BV_NEG) {
    rat_neg(factor, factor);
    return term_arg(tt, t, 0);
  }
  bool is_first = term_is_number(tt, term_arg(tt, t, 0));
  rat_mul(factor, factor, term_value(tt, term_arg(tt, t, !is_first)));
  return term_arg(tt, t, is_first);
}

/* The constant goes under TERM_TRUE. */
static void add_word_summand(linear *sum, const term_table *tt, term t, const rat *factor) {
  rat coeff = rat_copy(factor);
  if (is_word_multiple(tt, t))
    t = split_multiple(&coeff, tt, t);
  if (term_is_number(tt, t))
    rat_mul(&coeff, &coeff, term_value(tt, t));
  linear_push(sum, term_is_number(tt, t) ? TERM_TRUE : t, &coeff);
  rat_clear(&coeff);
}

static void add_word_sum(linear *sum, const term_table *tt, term t, const rat *factor) {
  bool is_flat = term_kind_of(tt, t) == KIND_BV_ADD && term_arity(tt, t) <= MAX_FLAT_SUM;
  for (uint32_t i = 0; i < (is_flat ? term_arity(tt, t) : 1); i++)
    add_word_summand(sum, tt, is_flat ? term_arg(tt, t, i) : t, factor);
}

static term word_multiple(term_table *tt, const monomial *m, uint32_t width) {
  if (rat_is_one(&m->coeff) && m->var != TERM_TRUE)
    return m->var;
  term factor = term_word(tt, &m->coeff.num, width);
  if (m->var == TERM_TRUE)
    return factor;
  return rat_equal(&m->coeff, &(rat){-1, 1}) ? term_bv1(tt, KIND_BV_NEG, m->var)
                                             : term_bv2(tt, KIND_BV_MUL, factor, m->var);
}

static term normal_word_sum(term_table *tt, term t) {
  uint32_t width = term_width(tt, t);
  linear sum = {0};
  rat factor = rat_of(1);
  if (is_word_multiple(tt, t))
    add_word_sum(&sum, tt, split_multiple(&factor, tt, t), &factor);
  for (uint32_t i = 0; term_kind_of(tt, t) == KIND_BV_ADD && i < term_arity(tt, t); i++)
    add_word_sum(&sum, tt, term_arg(tt, t, i), &factor);
  linear_normalize(&sum);
  linear_wrap(&sum, &(fmpz){1}, width);
  term_vec parts = {0};
  uint32_t first = sum.size && sum.at[0].var == TERM_TRUE;
  for (uint32_t i = 0; i < sum.size; i++)
    vec_push(&parts, word_multiple(tt, &sum.at[(first + i) % sum.size], width));
  term result =
      parts.size ? term_bv(tt, KIND_BV_ADD, parts.at, parts.size) : term_small_word(tt, 0, width);
  vec_free(&parts);
  linear_free(&sum);
  rat_clear(&factor);
  return result;
}

static term normal_node(void *context, term node, term t) {
  (void)node;
  term_table *tt = context;
  term_kind kind = term_kind_of(tt, t);
  if (kind == KIND_ADD || kind == KIND_SCALE)
    return normal_sum(tt, t);
  if (kind == KIND_BV_ADD || is_word_multiple(tt, t))
    return normal_word_sum(tt, t);
  if ((kind == KIND_LE || kind == KIND_EQUAL) && sort_is_numeric(term_sort(tt, term_arg(tt, t, 0))))
    return term_not_if(normal_comparison(tt, t), term_negated(t));
  return t;
}

term normalise(substitution *s, term t) { return substitute_with(s, t, normal_node, s->terms); }
