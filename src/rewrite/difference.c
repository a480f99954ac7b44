/* Rules for an equality as a polynomial that is zero.
 *
 * The monomials go to the side on which they are positive, so that no side needs a negation.
 */
#include "rewrite/rules.h"
#include "rewrite/sums.h"

/* Cancelling a term spares the search a proof about adders, which is worth a few new ones. */
enum { CANCELLING_BONUS = 2 };

typedef void expansion(linear *sum, rewriter *rw, term t, const fmpz *factor);

typedef struct {
  linear difference, left, right;
  bool cancels;
  uint64_t cost;
} equation;

static void equation_free(equation *e) {
  linear_free(&e->difference);
  linear_free(&e->left);
  linear_free(&e->right);
}

static uint32_t count_unknowns(const linear *sum) {
  return sum->size - (sum->size && sum->at[0].var == EMPTY_POWER);
}

static void choose_sides(equation *e, uint32_t width) {
  vec_each(m, &e->difference)
    if (m->var != EMPTY_POWER)
      linear_push(rat_sign(&m->coeff) > 0 ? &e->left : &e->right, m->var, &m->coeff);
  if (count_unknowns(&e->difference) < e->difference.size) {
    const rat *constant = &e->difference.at[0].coeff;
    bool on_left = !e->left.size || (e->right.size && rat_sign(constant) > 0);
    linear_push(on_left ? &e->left : &e->right, EMPTY_POWER, constant);
  }
  linear_normalize(&e->left);
  linear_normalize(&e->right);
  linear_wrap(&e->right, &(fmpz){-1}, width);
}

static equation subtract_sides(rewriter *rw, term t, expansion *push) {
  equation e = {0};
  uint32_t width = width_of(rw, arg(rw, t, 0));
  push(&e.difference, rw, arg(rw, t, 0), &(fmpz){1});
  push(&e.difference, rw, arg(rw, t, 1), &(fmpz){-1});
  uint32_t unknowns = 0;
  vec_each(m, &e.difference)
    unknowns += m->var != EMPTY_POWER;
  polynomial_reduce(&e.difference, width);
  if (e.difference.size && rat_sign(&vec_last(&e.difference).coeff) < 0)
    linear_wrap(&e.difference, &(fmpz){-1}, width);
  e.cancels = count_unknowns(&e.difference) < unknowns;
  choose_sides(&e, width);
  e.cost = sums_cost(rw, &e.left, width) + sums_cost(rw, &e.right, width);
  return e;
}

/* The zeros that all coefficients of unknowns end in. */
static uint32_t common_zeros(const linear *sum, uint32_t width) {
  vec_each(m, sum)
    if (m->var != EMPTY_POWER)
      width = smaller(width, fmpz_val2(&m->coeff.num));
  return width;
}

/* 2^n * odd * x = 2^n * k fixes all but the n highest bits of x. */
static term solve_for_atom(rewriter *rw, const linear *sum, uint32_t zeros, uint32_t width) {
  const monomial *m = &vec_last(sum);
  fmpz value = 0, inverse = 0;
  fmpz_fdiv_q_2exp(&inverse, &m->coeff.num, zeros);
  bv_inverse(&inverse, &inverse, width);
  if (sum->size > 1)
    fmpz_submul(&value, &sum->at[0].coeff.num, &inverse);
  fmpz_fdiv_q_2exp(&value, &value, zeros);
  term number = term_word(rw->terms, &value, width - zeros);
  fmpz_clear(&value);
  fmpz_clear(&inverse);
  term atom = polynomial_atom(&rw->polynomials, m->var, 0);
  return make_equal(rw, make_resized(rw, atom, width - zeros), number);
}

static term try_solving(rewriter *rw, const linear *sum, uint32_t width) {
  if (!sum->size)
    return TERM_TRUE;
  uint32_t zeros = common_zeros(sum, width);
  if (fmpz_val2(&sum->at[0].coeff.num) < zeros)
    return TERM_FALSE;
  if (count_unknowns(sum) > 1 || polynomial_degree(&rw->polynomials, vec_last(sum).var) > 1)
    return NO_TERM;
  return solve_for_atom(rw, sum, zeros, width);
}

static term build_equality(rewriter *rw, const equation *e, uint32_t width) {
  term left = sums_build(rw, &e->left, width), right = sums_build(rw, &e->right, width);
  return e->cost ? term_equal(rw->terms, left, right) : make_equal(rw, left, right);
}

static term simplest(rewriter *rw, term t, const equation *full, uint32_t width) {
  uint64_t cost = sums_private_cost(rw, arg(rw, t, 0)) + sums_private_cost(rw, arg(rw, t, 1));
  equation near = subtract_sides(rw, t, sums_push_near);
  term result = try_solving(rw, &near.difference, width);
  if (result == NO_TERM) {
    if (!full->cost || (full->cancels && full->cost <= cost + CANCELLING_BONUS))
      result = build_equality(rw, full, width);
    else
      result = near.cancels || near.cost < cost ? build_equality(rw, &near, width) : t;
  }
  equation_free(&near);
  return result;
}

term rewrite_difference(rewriter *rw, term t) {
  term a = arg(rw, t, 0), b = arg(rw, t, 1);
  if (!is_arithmetic(rw, a) && !is_arithmetic(rw, b) && !polynomial_form(&rw->polynomials, a) &&
      !polynomial_form(&rw->polynomials, b))
    return NO_TERM;
  uint32_t width = width_of(rw, a);
  equation full = subtract_sides(rw, t, sums_push_full);
  normal_form form = {.sum = full.difference, .width = width, .is_equation = true};
  term result = try_solving(rw, &full.difference, width);
  if (result == NO_TERM)
    result = polynomial_find(&rw->polynomials, &form);
  if (result == NO_TERM) {
    result = form.representative = simplest(rw, t, &full, width);
    polynomial_record(&rw->polynomials, &form);
  }
  equation_free(&full);
  return result;
}
