#include "base/linear.h"

#include "base/bv.h"
#include "base/table.h"

#include <assert.h>

void linear_push(linear *sum, uint32_t var, const rat *coeff) {
  vec_push(sum, (monomial){rat_copy(coeff), var});
}

linear linear_copy(const linear *sum) {
  linear copy = {0};
  vec_reserve(&copy, sum->size);
  vec_each(m, sum)
    linear_push(&copy, m->var, &m->coeff);
  return copy;
}

void linear_push_scaled(linear *sum, const linear *other, const rat *factor) {
  vec_reserve(sum, (size_t)sum->size + other->size);
  vec_each(m, other) {
    monomial scaled = {RAT_ZERO, m->var};
    rat_mul(&scaled.coeff, &m->coeff, factor);
    vec_push(sum, scaled);
  }
}

static int by_variable(const void *a, const void *b) {
  return u32_compare(&((const monomial *)a)->var, &((const monomial *)b)->var);
}

/* Most sums have two or three monomials, too few to pay for a call of qsort. */
static void sort_monomials(linear *sum) {
  if (sum->size > 16) {
    vec_sort(sum, by_variable);
    return;
  }
  for (uint32_t i = 1; i < sum->size; i++) {
    monomial m = sum->at[i];
    uint32_t j = i;
    for (; j > 0 && sum->at[j - 1].var > m.var; j--)
      sum->at[j] = sum->at[j - 1];
    sum->at[j] = m;
  }
}

void linear_normalize(linear *sum) {
  sort_monomials(sum);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < sum->size;) {
    monomial m = sum->at[i++];
    for (; i < sum->size && sum->at[i].var == m.var; i++) {
      rat_add(&m.coeff, &m.coeff, &sum->at[i].coeff);
      rat_clear(&sum->at[i].coeff);
    }
    if (!rat_is_zero(&m.coeff))
      sum->at[kept++] = m;
  }
  sum->size = kept;
}

void linear_make_primitive(rat *factor, linear *sum) {
  assert(sum->size > 0);
  rat_clear(factor);
  vec_each(m, sum) {
    if (!rat_is_one(factor) || !rat_is_word(&m->coeff))
      fmpq_gcd(factor, factor, &m->coeff);
  }
  fmpq_inv(factor, factor);
  if (rat_sign(&sum->at[0].coeff) < 0)
    rat_neg(factor, factor);
  if (rat_is_one(factor))
    return;
  vec_each(m, sum)
    rat_mul(&m->coeff, &m->coeff, factor);
}

void linear_wrap(linear *sum, const fmpz *factor, uint32_t width) {
  uint32_t kept = 0;
  vec_each(m, sum) {
    fmpz_mul(&m->coeff.num, &m->coeff.num, factor);
    bv_signed(&m->coeff.num, &m->coeff.num, width);
    if (!rat_is_zero(&m->coeff))
      sum->at[kept++] = *m;
  }
  sum->size = kept;
}

void linear_evaluate(rat *value, const linear *sum, const rat *point) {
  rat_clear(value);
  vec_each(m, sum)
    rat_addmul(value, &m->coeff, &point[m->var]);
}

bool linear_equal(const linear *a, const linear *b) {
  if (a->size != b->size)
    return false;
  for (uint32_t i = 0; i < a->size; i++)
    if (a->at[i].var != b->at[i].var || !rat_equal(&a->at[i].coeff, &b->at[i].coeff))
      return false;
  return true;
}

uint32_t linear_hash(const linear *sum) {
  uint32_t hash = 0;
  vec_each(m, sum)
    hash = hash_mix(hash, (uint64_t)m->var << 32 | rat_hash(&m->coeff));
  return hash;
}

void linear_reset(linear *sum) {
  vec_each(m, sum)
    rat_clear(&m->coeff);
  sum->size = 0;
}

void linear_free(linear *sum) {
  linear_reset(sum);
  vec_free(sum);
}
