/* Rules for connectives. They only uncover structure, and leave the rest to the blaster's graph. */
#include "rewrite/rules.h"

static void push_conjuncts(term_vec *out, const rewriter *rw, term t) {
  if (!term_negated(t) && is(rw, t, KIND_AND) && arity_of(rw, t) <= MAX_FLAT)
    push_args(out, rw, t);
  else
    vec_push(out, t);
}

/* For `sum = other`, with the symbol among the sum's own operands: what that makes it. */
static term solve_sum(rewriter *rw, term sum, term other, term symbol) {
  if (!is(rw, sum, KIND_BV_ADD) || arity_of(rw, sum) > MAX_FLAT || !has_arg(rw, sum, symbol))
    return NO_TERM;
  term_vec parts = {0};
  vec_push(&parts, other);
  bool found = false;
  for (uint32_t i = 0; i < arity_of(rw, sum); i++) {
    if (!found && arg(rw, sum, i) == symbol) {
      found = true;
    } else {
      term negated = rewriter_apply(rw, term_bv1(rw->terms, KIND_BV_NEG, arg(rw, sum, i)));
      vec_push(&parts, negated);
    }
  }
  term value = make(rw, KIND_BV_ADD, &parts);
  vec_free(&parts);
  return value;
}

/* What a formula says that a symbol is, or NO_TERM. With `in_sums` it may be a summand. */
static term value_in(rewriter *rw, term formula, term symbol, bool in_sums) {
  if (term_index(formula) == term_index(symbol))
    return term_not_if(TERM_TRUE, term_negated(formula));
  bool is_xor = is(rw, formula, KIND_XOR);
  if (!is_xor && (!is(rw, formula, KIND_EQUAL) || term_negated(formula)))
    return NO_TERM;
  term left = arg(rw, formula, 0), right = arg(rw, formula, 1);
  if (left == symbol || right == symbol)
    return term_not_if(left == symbol ? right : left, is_xor && !term_negated(formula));
  if (!in_sums)
    return NO_TERM;
  term value = solve_sum(rw, left, right, symbol);
  return value == NO_TERM ? solve_sum(rw, right, left, symbol) : value;
}

/* If a side of `a` is a symbol to which `b` gives a value too, makes both true and returns the
 * joint equation. */
static term try_joining(rewriter *rw, term condition, term *a, term *b, bool in_sums) {
  uint32_t sides = arity_of(rw, *a) == 2 ? 2 : 1;
  for (uint32_t i = 0; i < sides; i++) {
    term symbol = term_at(term_index(sides == 2 ? arg(rw, *a, i) : *a));
    term then = is(rw, symbol, KIND_SYMBOL) ? value_in(rw, *a, symbol, false) : NO_TERM;
    term otherwise = then == NO_TERM ? NO_TERM : value_in(rw, *b, symbol, in_sums);
    if (otherwise == NO_TERM)
      continue;
    *a = *b = TERM_TRUE;
    return make_equal(rw, symbol, make_ite(rw, condition, then, otherwise));
  }
  return NO_TERM;
}

static term join_conjuncts(rewriter *rw, term condition, term *a, term *b) {
  term equation = try_joining(rw, condition, a, b, false);
  if (equation == NO_TERM)
    equation = try_joining(rw, condition, a, b, true);
  return equation == NO_TERM ? try_joining(rw, term_not(condition), b, a, true) : equation;
}

term rewrite_branches(rewriter *rw, term condition, term then, term otherwise) {
  term_table *tt = rw->terms;
  term_vec left = {0}, right = {0}, joint = {0};
  push_conjuncts(&left, rw, then);
  push_conjuncts(&right, rw, otherwise);
  budget_spend(rw->budget, left.size * right.size);
  vec_each(a, &left) {
    vec_each(b, &right) {
      term equation = join_conjuncts(rw, condition, a, b);
      if (equation != NO_TERM)
        vec_push(&joint, equation);
    }
  }
  term result = NO_TERM;
  if (joint.size) {
    then = term_and(tt, left.at, left.size);
    vec_push(&joint, term_ite(tt, condition, then, term_and(tt, right.at, right.size)));
    result = term_and(tt, joint.at, joint.size);
  }
  vec_free(&left);
  vec_free(&right);
  vec_free(&joint);
  return result;
}

static bool is_negated_and(const rewriter *rw, term t) {
  return term_negated(t) && is(rw, t, KIND_AND) && arity_of(rw, t) <= MAX_FLAT;
}

static term without(rewriter *rw, term conjunction, term dropped) {
  term_vec rest = {0};
  for (uint32_t i = 0; i < arity_of(rw, conjunction); i++)
    if (arg(rw, conjunction, i) != dropped)
      vec_push(&rest, arg(rw, conjunction, i));
  term result = term_and(rw->terms, rest.at, rest.size);
  vec_free(&rest);
  return result;
}

/* (c and p) or (not c and q) is an ite, and may be an xor. */
term rewrite_and(rewriter *rw, term t) {
  term a = arg(rw, t, 0), b = arg(rw, t, 1);
  if (arity_of(rw, t) != 2 || !is_negated_and(rw, a) || !is_negated_and(rw, b))
    return NO_TERM;
  for (uint32_t i = 0; i < arity_of(rw, a); i++) {
    term condition = arg(rw, a, i);
    if (!has_arg(rw, b, term_not(condition)))
      continue;
    term then = without(rw, a, condition), otherwise = without(rw, b, term_not(condition));
    term result = then == term_not(otherwise) ? term_xor(rw->terms, condition, otherwise)
                                              : rewrite_branches(rw, condition, then, otherwise);
    return result == NO_TERM ? NO_TERM : term_not(result);
  }
  return NO_TERM;
}
