/* From terms to polynomials. */
#include "rewrite/rules.h"
#include "rewrite/sums.h"

enum { MAX_UNWRAPPINGS = 8 };

static void push_leaf(linear *sum, rewriter *rw, term t, const fmpz *factor) {
  if (is_number(rw, t))
    polynomial_push_product(sum, EMPTY_POWER, bits_of(rw, t), factor);
  else
    polynomial_push_atom(sum, &rw->polynomials, t, factor);
}

/* Near polynomials */

static term without_negation(fmpz *coeff, const rewriter *rw, term t) {
  if (!is(rw, t, KIND_BV_NEG))
    return t;
  fmpz_neg(coeff, coeff);
  return arg(rw, t, 0);
}

static void take_factor(term_vec *atoms, fmpz *coeff, const rewriter *rw, term t) {
  if (is_number(rw, t))
    bv_mul(coeff, coeff, bits_of(rw, t), width_of(rw, t));
  else
    vec_push(atoms, t);
}

static void push_near_product(linear *sum, rewriter *rw, term t, const fmpz *factor) {
  term_vec atoms = {0};
  fmpz coeff = 1, sign = 1;
  for (uint32_t i = 0; i < arity_of(rw, t); i++) {
    term inner = without_negation(&sign, rw, arg(rw, t, i));
    if (!is_spare(rw, inner, KIND_BV_MUL)) {
      take_factor(&atoms, &coeff, rw, inner);
      continue;
    }
    for (uint32_t j = 0; j < arity_of(rw, inner); j++)
      take_factor(&atoms, &coeff, rw, arg(rw, inner, j));
  }
  vec_sort(&atoms, u32_compare);
  fmpz_mul(&coeff, &coeff, &sign);
  polynomial_push_product(sum, polynomial_power(&rw->polynomials, atoms.at, atoms.size), &coeff,
                          factor);
  fmpz_clear(&coeff);
  vec_free(&atoms);
}

static void push_near_summand(linear *sum, rewriter *rw, term t, const fmpz *factor) {
  fmpz coeff = 0;
  fmpz_set(&coeff, factor);
  t = without_negation(&coeff, rw, t);
  if (is_spare(rw, t, KIND_BV_MUL))
    push_near_product(sum, rw, t, &coeff);
  else
    push_leaf(sum, rw, t, &coeff);
  fmpz_clear(&coeff);
}

void sums_push_near(linear *sum, rewriter *rw, term t, const fmpz *factor) {
  fmpz coeff = 0;
  fmpz_set(&coeff, factor);
  t = without_negation(&coeff, rw, t);
  if (is_spare(rw, t, KIND_BV_ADD)) {
    for (uint32_t i = 0; i < arity_of(rw, t); i++)
      push_near_summand(sum, rw, arg(rw, t, i), &coeff);
  } else {
    push_near_summand(sum, rw, t, &coeff);
  }
  fmpz_clear(&coeff);
}

void sums_open_near(linear *sum, rewriter *rw, term t) {
  const fmpz sign = is(rw, t, KIND_BV_NEG) ? -1 : 1;
  if (is(rw, t, KIND_BV_MUL)) {
    push_near_product(sum, rw, t, &sign);
  } else {
    for (uint32_t i = 0; i < arity_of(rw, t); i++)
      sums_push_near(sum, rw, arg(rw, t, i), &sign);
  }
  polynomial_reduce(sum, width_of(rw, t));
}

/* Full polynomials */

static void push_form(linear *sum, rewriter *rw, const normal_form *form, const fmpz *factor) {
  const rat view = rat_view(*factor);
  linear_push_scaled(sum, &form->sum, &view);
  budget_spend(rw->budget, 4 * form->sum.size);
}

/* Whether a form always wraps around equally often. If so, sets what the word lacks of it. */
static bool has_fixed_overflow(fmpz *overflow, rewriter *rw, const normal_form *form) {
  const polynomial_store *p = &rw->polynomials;
  fmpz ends[2] = {0}, extreme = 0, ones = 0;
  bool fits = true;
  for (uint32_t n = 0; fits && n < form->sum.size; n++) {
    const monomial *m = &form->sum.at[n];
    bool rises = rat_sign(&m->coeff) > 0;
    fmpz_set(&extreme, &m->coeff.num);
    for (uint32_t i = 0; fits && i < polynomial_degree(p, m->var); i++) {
      bv_ones(&ones, larger(shape_at(rw, polynomial_atom(p, m->var, i)).bits, 1));
      fmpz_mul(&extreme, &extreme, &ones);
      fits = fmpz_bits(&extreme) <= form->width;
    }
    for (int end = 0; end < 2; end++)
      if (end == rises || m->var == EMPTY_POWER)
        fmpz_add(&ends[end], &ends[end], &extreme);
  }
  for (int end = 0; end < 2; end++)
    fmpz_fdiv_q_2exp(&ends[end], &ends[end], form->width);
  fits &= fmpz_equal(&ends[0], &ends[1]);
  fmpz_mul_2exp(overflow, &ends[0], form->width);
  fmpz_clear(&ends[0]);
  fmpz_clear(&ends[1]);
  fmpz_clear(&extreme);
  fmpz_clear(&ones);
  return fits;
}

/* Pushes what equals the unsigned value of `t` as an integer, not just modulo its width. */
static void push_exact(linear *sum, rewriter *rw, term t, const fmpz *factor) {
  if (is(rw, t, KIND_EXTRACT) && !term_low_bit(rw->terms, t) &&
      shape_at(rw, arg(rw, t, 0)).bits <= width_of(rw, t))
    t = arg(rw, t, 0);
  const normal_form *form = polynomial_form(&rw->polynomials, t);
  fmpz coeff = 0;
  if (form && has_fixed_overflow(&coeff, rw, form)) {
    push_form(sum, rw, form, factor);
    fmpz_neg(&coeff, &coeff);
    polynomial_push_product(sum, EMPTY_POWER, &coeff, factor);
  } else if (is(rw, t, KIND_BV_NOT)) {
    bv_ones(&coeff, width_of(rw, t));
    polynomial_push_product(sum, EMPTY_POWER, &coeff, factor);
    fmpz_neg(&coeff, factor);
    push_leaf(sum, rw, arg(rw, t, 0), &coeff);
  } else if (shape_at(rw, t).cases == 2) {
    push_leaf(sum, rw, arg(rw, t, 2), factor);
    fmpz_sub(&coeff, bits_of(rw, arg(rw, t, 1)), bits_of(rw, arg(rw, t, 2)));
    fmpz_mul(&coeff, &coeff, factor);
    push_leaf(sum, rw, rewrite_as_bit(rw, arg(rw, t, 0)), &coeff);
  } else {
    push_leaf(sum, rw, t, factor);
  }
  fmpz_clear(&coeff);
}

/* Where `t` is a simple sum with one term in it that matters only modulo its width: pushes the
 * rest, scales `factor`, and returns that term. */
static term try_unwrapping(linear *sum, fmpz *factor, rewriter *rw, term t) {
  if (is(rw, t, KIND_BV_NOT)) {
    fmpz_neg(factor, factor);
    polynomial_push(sum, EMPTY_POWER, factor);
  } else if (is(rw, t, KIND_CONCAT) && arity_of(rw, t) <= MAX_MONOMIALS / 2) {
    for (uint32_t i = arity_of(rw, t); --i;) {
      push_exact(sum, rw, arg(rw, t, i), factor);
      fmpz_mul_2exp(factor, factor, width_of(rw, arg(rw, t, i)));
    }
  } else if (!is(rw, t, KIND_EXTRACT) || term_low_bit(rw->terms, t)) {
    return NO_TERM;
  }
  return arg(rw, t, 0);
}

void sums_push_full(linear *sum, rewriter *rw, term t, const fmpz *factor) {
  fmpz scale = 0;
  fmpz_set(&scale, factor);
  for (int i = 0; i < MAX_UNWRAPPINGS && !polynomial_form(&rw->polynomials, t); i++) {
    term inner = try_unwrapping(sum, &scale, rw, t);
    if (inner == NO_TERM)
      break;
    t = inner;
  }
  const normal_form *form = polynomial_form(&rw->polynomials, t);
  if (form)
    push_form(sum, rw, form, &scale);
  else
    push_exact(sum, rw, t, &scale);
  fmpz_clear(&scale);
}

static bool multiply_out(linear *sum, rewriter *rw, term t) {
  linear factor = {0};
  bool fits = true;
  polynomial_push(sum, EMPTY_POWER, &(fmpz){1});
  for (uint32_t i = 0; fits && i < arity_of(rw, t); i++) {
    linear_reset(&factor);
    sums_push_full(&factor, rw, arg(rw, t, i), &(fmpz){1});
    polynomial_reduce(&factor, width_of(rw, t));
    budget_spend(rw->budget, 10 * sum->size * factor.size);
    fits = polynomial_multiply(sum, &rw->polynomials, &factor, width_of(rw, t));
  }
  linear_free(&factor);
  return fits;
}

bool sums_open_full(linear *sum, rewriter *rw, term t) {
  term_table *tt = rw->terms;
  term a = arg(rw, t, 0), b = arg(rw, t, arity_of(rw, t) - 1);
  const fmpz sign = is(rw, t, KIND_BV_NEG) ? -1 : 1;
  bool fits = true;
  if (is(rw, t, KIND_BV_MUL)) {
    fits = multiply_out(sum, rw, t);
  } else if (is(rw, t, KIND_BV_SHL)) {
    term scale = term_bv2(tt, KIND_BV_SHL, number_like(rw, 1, t), b);
    fits = multiply_out(sum, rw, term_bv2(tt, KIND_BV_MUL, a, scale));
  } else if (is(rw, t, KIND_BV_UREM)) {
    term quotient = term_bv2(tt, KIND_BV_UDIV, a, b);
    fits = multiply_out(sum, rw, term_bv2(tt, KIND_BV_MUL, b, quotient));
    linear_wrap(sum, &(fmpz){-1}, width_of(rw, t));
    sums_push_full(sum, rw, a, &sign);
  } else {
    for (uint32_t i = 0; i < arity_of(rw, t); i++)
      sums_push_full(sum, rw, arg(rw, t, i), &sign);
  }
  polynomial_reduce(sum, width_of(rw, t));
  return fits && sum->size <= MAX_MONOMIALS;
}

linear sums_difference(rewriter *rw, term equality) {
  linear sum = {0};
  sums_push_full(&sum, rw, arg(rw, equality, 0), &(fmpz){1});
  sums_push_full(&sum, rw, arg(rw, equality, 1), &(fmpz){-1});
  polynomial_reduce(&sum, width_of(rw, arg(rw, equality, 0)));
  return sum;
}
