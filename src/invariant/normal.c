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

static term normal_word_sum(term_table *tt, term t) {
  term_vec parts = {0};
  term constant = term_small_word(tt, 0, term_width(tt, t));
  for (uint32_t i = 0; i < term_arity(tt, t); i++) {
    term arg = term_arg(tt, t, i);
    bool is_nested = term_kind_of(tt, arg) == KIND_BV_ADD && term_arity(tt, arg) <= MAX_FLAT_SUM;
    for (uint32_t j = 0; j < (is_nested ? term_arity(tt, arg) : 1); j++) {
      term part = is_nested ? term_arg(tt, arg, j) : arg;
      if (term_is_number(tt, part))
        constant = term_bv2(tt, KIND_BV_ADD, constant, part);
      else
        vec_push(&parts, part);
    }
  }
  vec_sort(&parts, u32_compare);
  if (!parts.size || !rat_is_zero(term_value(tt, constant)))
    vec_push(&parts, constant);
  term result = term_bv(tt, KIND_BV_ADD, parts.at, parts.size);
  vec_free(&parts);
  return result;
}

static term normal_node(void *context, term node, term t) {
  (void)node;
  term_table *tt = context;
  term_kind kind = term_kind_of(tt, t);
  if (kind == KIND_ADD || kind == KIND_SCALE)
    return normal_sum(tt, t);
  if (kind == KIND_BV_ADD)
    return normal_word_sum(tt, t);
  if ((kind == KIND_LE || kind == KIND_EQUAL) && sort_is_numeric(term_sort(tt, term_arg(tt, t, 0))))
    return term_not_if(normal_comparison(tt, t), term_negated(t));
  return t;
}

term normalise(substitution *s, term t) { return substitute_with(s, t, normal_node, s->terms); }
