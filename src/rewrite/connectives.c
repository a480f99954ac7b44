/* Rules for connectives. They only uncover structure, and leave the rest to the blaster's graph. */
#include "rewrite/rules.h"

static void push_conjuncts(term_vec *out, const rewriter *rw, term t) {
  if (!term_negated(t) && is(rw, t, KIND_AND) && arity_of(rw, t) <= MAX_FLAT)
    push_args(out, rw, t);
  else
    vec_push(out, t);
}

/* What a formula says that a symbol is, or NO_TERM. */
static term value_in(const rewriter *rw, term formula, term symbol) {
  if (term_index(formula) == term_index(symbol))
    return term_not_if(TERM_TRUE, term_negated(formula));
  bool is_xor = is(rw, formula, KIND_XOR);
  if (!(is_xor || (is(rw, formula, KIND_EQUAL) && !term_negated(formula))) ||
      !has_arg(rw, formula, symbol))
    return NO_TERM;
  term other = arg(rw, formula, arg(rw, formula, 0) == symbol);
  return term_not_if(other, is_xor && !term_negated(formula));
}

/* If both conjuncts give one symbol a value, makes them true and returns the joint equation. */
static term try_joining(rewriter *rw, term condition, term *a, term *b) {
  uint32_t sides = arity_of(rw, *a) == 2 ? 2 : 1;
  for (uint32_t i = 0; i < sides; i++) {
    term symbol = term_at(term_index(sides == 2 ? arg(rw, *a, i) : *a));
    if (!is(rw, symbol, KIND_SYMBOL))
      continue;
    term then = value_in(rw, *a, symbol), otherwise = value_in(rw, *b, symbol);
    if (then == NO_TERM || otherwise == NO_TERM)
      continue;
    *a = *b = TERM_TRUE;
    return make_equal(rw, symbol, make_ite(rw, condition, then, otherwise));
  }
  return NO_TERM;
}

term rewrite_branches(rewriter *rw, term condition, term then, term otherwise) {
  term_table *tt = rw->terms;
  term_vec left = {0}, right = {0}, joint = {0};
  push_conjuncts(&left, rw, then);
  push_conjuncts(&right, rw, otherwise);
  budget_spend(rw->budget, left.size * right.size);
  vec_each(a, &left) {
    vec_each(b, &right) {
      term equation = try_joining(rw, condition, a, b);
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
