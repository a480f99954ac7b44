/* Rules for sums and products: each becomes the cheaper of its two polynomials. */
#include "rewrite/rules.h"
#include "rewrite/sums.h"

/* Costs */

/* The powers of two that must be added or subtracted to get a number. */
static uint64_t signed_digits(const fmpz *n) {
  fmpz size = 0, triple = 0;
  fmpz_abs(&size, n);
  fmpz_mul_ui(&triple, &size, 3);
  fmpz_xor(&triple, &triple, &size);
  uint64_t digits = fmpz_popcnt(&triple);
  fmpz_clear(&size);
  fmpz_clear(&triple);
  return digits;
}

/* -x - 1 is ~x. */
static bool is_complement(const linear *sum) {
  return sum->size == 2 && sum->at[0].var == EMPTY_POWER && sum->at[0].coeff.num == -1 &&
         sum->at[1].coeff.num == -1;
}

uint64_t sums_private_cost(const rewriter *rw, term t) {
  const normal_form *form = polynomial_form(&rw->polynomials, t);
  return form && !is_shared(rw, t) ? form->cost : 0;
}

uint64_t sums_cost(const rewriter *rw, const linear *sum, uint32_t width) {
  uint64_t summands = 0, within = 0;
  vec_each(m, sum) {
    uint32_t degree = polynomial_degree(&rw->polynomials, m->var);
    summands += degree ? signed_digits(&m->coeff.num) : !is_complement(sum);
    for (uint32_t i = 0; i < degree; i++)
      within += sums_private_cost(rw, polynomial_atom(&rw->polynomials, m->var, i)) +
                (i ? width / 2 + 1 : 0);
  }
  bool only_negates = summands == 1 && sum->size == 1 && sum->at[0].var != EMPTY_POWER &&
                      rat_sign(&sum->at[0].coeff) < 0;
  return within + summands - (summands && !only_negates);
}

/* Terms from polynomials */

static term build_multiple(rewriter *rw, uint32_t power, const fmpz *size, uint32_t width) {
  term_table *tt = rw->terms;
  term_vec factors = {0};
  for (uint32_t i = 0; i < polynomial_degree(&rw->polynomials, power); i++)
    vec_push(&factors, make_resized(rw, polynomial_atom(&rw->polynomials, power, i), width));
  vec_sort(&factors, u32_compare);
  int32_t shift = bv_log(size);
  if (shift < 0)
    vec_push(&factors, term_word(tt, size, width));
  term product = term_bv(tt, KIND_BV_MUL, factors.at, factors.size);
  vec_free(&factors);
  return shift > 0 ? make2(rw, KIND_BV_SHL, product, term_small_word(tt, shift, width)) : product;
}

static term build_monomial(rewriter *rw, const monomial *m, uint32_t width) {
  if (m->var == EMPTY_POWER)
    return term_word(rw->terms, &m->coeff.num, width);
  fmpz size = 0;
  fmpz_abs(&size, &m->coeff.num);
  term t = build_multiple(rw, m->var, &size, width);
  bool negate = rat_sign(&m->coeff) < 0 && fmpz_bits(&size) < width;
  fmpz_clear(&size);
  return negate ? term_bv1(rw->terms, KIND_BV_NEG, t) : t;
}

/* Whether no two of the words can have a one at the same position. */
static bool are_disjoint(rewriter *rw, const term_vec *words) {
  for (uint32_t i = 0; i < words->size; i++) {
    for (uint32_t j = 0; j < i; j++) {
      shape a = shape_at(rw, words->at[i]), b = shape_at(rw, words->at[j]);
      if (i >= MAX_FLAT || (a.bits > b.low_zeros && b.bits > a.low_zeros))
        return false;
    }
  }
  return true;
}

term sums_build(rewriter *rw, const linear *sum, uint32_t width) {
  if (!sum->size)
    return term_small_word(rw->terms, 0, width);
  if (is_complement(sum))
    return make_not(rw, build_multiple(rw, sum->at[1].var, &(fmpz){1}, width));
  term_vec summands = {0};
  vec_each(m, sum)
    vec_push(&summands, build_monomial(rw, m, width));
  vec_sort(&summands, u32_compare);
  term result = summands.size > 1 && are_disjoint(rw, &summands)
                    ? make(rw, KIND_BV_OR, &summands)
                    : term_bv(rw->terms, KIND_BV_ADD, summands.at, summands.size);
  vec_free(&summands);
  return result;
}

/* Rules */

static term represent(rewriter *rw, normal_form *form, term t) {
  form->representative = t;
  polynomial_record(&rw->polynomials, form);
  return t;
}

static term build_cheaper(rewriter *rw, normal_form *full, const linear *near) {
  term earlier = polynomial_find(&rw->polynomials, full);
  if (earlier != NO_TERM)
    return earlier;
  uint64_t near_cost = sums_cost(rw, near, full->width);
  full->cost = sums_cost(rw, &full->sum, full->width);
  if (full->cost <= near_cost)
    return represent(rw, full, sums_build(rw, &full->sum, full->width));
  full->cost = near_cost;
  return represent(rw, full, sums_build(rw, near, full->width));
}

term rewrite_arithmetic(rewriter *rw, term t) {
  normal_form full = {.width = width_of(rw, t)};
  linear near = {0};
  sums_open_near(&near, rw, t);
  term result = sums_open_full(&full.sum, rw, t) ? build_cheaper(rw, &full, &near)
                                                 : sums_build(rw, &near, full.width);
  linear_free(&near);
  linear_free(&full.sum);
  return result;
}

term rewrite_low_slice(rewriter *rw, term t) {
  if (!polynomial_form(&rw->polynomials, arg(rw, t, 0)))
    return NO_TERM;
  normal_form full = {.width = width_of(rw, t)};
  sums_push_full(&full.sum, rw, t, &(fmpz){1});
  polynomial_reduce(&full.sum, full.width);
  term result = polynomial_find(&rw->polynomials, &full);
  if (result == NO_TERM) {
    bool is_free = !sums_cost(rw, &full.sum, full.width);
    result = represent(rw, &full, is_free ? sums_build(rw, &full.sum, full.width) : t);
  }
  linear_free(&full.sum);
  return result;
}

term rewrite_by_form(rewriter *rw, term t) {
  normal_form full = {.width = width_of(rw, t)};
  term result = NO_TERM;
  if (sums_open_full(&full.sum, rw, t)) {
    result = polynomial_find(&rw->polynomials, &full);
    if (result == NO_TERM)
      result = represent(rw, &full, t);
  }
  linear_free(&full.sum);
  return result;
}
