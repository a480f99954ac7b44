#include "rewrite/polynomial.h"

#include <string.h>

enum { MAX_PRODUCT = THRESHOLD(512, 6), MAX_DEGREE = THRESHOLD(64, 3) };

/* Each stretch of this length in the coefficients counts as one more product of monomials. */
enum { BITS_PER_PRODUCT = 8192 };

void polynomial_store_clear(polynomial_store *p) {
  vec_each(form, &p->forms)
    linear_free(&form->sum);
  p->atoms.size = p->power_ends.size = p->forms.size = p->form_of.size = 0;
  table_free(&p->power_index);
  table_free(&p->form_index);
  numbering_clear(&p->described);
}

void polynomial_store_free(polynomial_store *p) {
  polynomial_store_clear(p);
  vec_free(&p->atoms);
  vec_free(&p->power_ends);
  vec_free(&p->forms);
  numbering_free(&p->described);
  vec_free(&p->form_of);
}

/* Powers */

static uint32_t power_start(const polynomial_store *p, uint32_t power) {
  return power > 1 ? p->power_ends.at[power - 2] : 0;
}

uint32_t polynomial_degree(const polynomial_store *p, uint32_t power) {
  return power_start(p, power + 1) - power_start(p, power);
}

term polynomial_atom(const polynomial_store *p, uint32_t power, uint32_t i) {
  return p->atoms.at[power_start(p, power) + i];
}

typedef struct {
  const polynomial_store *store;
  const term *atoms;
  uint32_t degree;
} power_key;

static bool same_power(const void *key, uint32_t power) {
  const power_key *k = key;
  return polynomial_degree(k->store, power) == k->degree &&
         !memcmp(&k->store->atoms.at[power_start(k->store, power)], k->atoms,
                 k->degree * sizeof(term));
}

uint32_t polynomial_power(polynomial_store *p, const term *atoms, uint32_t degree) {
  if (!degree)
    return EMPTY_POWER;
  uint32_t hash = hash_bytes((const char *)atoms, degree * sizeof(term));
  uint32_t power = table_find(&p->power_index, hash, same_power, &(power_key){p, atoms, degree});
  if (power != NO_ID)
    return power;
  for (uint32_t i = 0; i < degree; i++)
    vec_push(&p->atoms, atoms[i]);
  vec_push(&p->power_ends, p->atoms.size);
  table_insert(&p->power_index, hash, p->power_ends.size);
  return p->power_ends.size;
}

static uint32_t multiply_powers(polynomial_store *p, uint32_t a, uint32_t b) {
  if (a == EMPTY_POWER || b == EMPTY_POWER)
    return a == EMPTY_POWER ? b : a;
  term merged[MAX_DEGREE];
  uint32_t degree = 0, i = power_start(p, a), j = power_start(p, b);
  uint32_t a_end = power_start(p, a + 1), b_end = power_start(p, b + 1);
  while (i < a_end || j < b_end) {
    bool from_a = j == b_end || (i < a_end && p->atoms.at[i] < p->atoms.at[j]);
    merged[degree++] = p->atoms.at[from_a ? i++ : j++];
  }
  return polynomial_power(p, merged, degree);
}

/* Sums */

void polynomial_push(linear *sum, uint32_t power, const fmpz *coeff) {
  const rat view = rat_view(*coeff);
  linear_push(sum, power, &view);
}

void polynomial_push_product(linear *sum, uint32_t power, const fmpz *a, const fmpz *b) {
  polynomial_push(sum, power, a);
  fmpz *coeff = &vec_last(sum).coeff.num;
  fmpz_mul(coeff, coeff, b);
}

void polynomial_push_atom(linear *sum, polynomial_store *p, term atom, const fmpz *coeff) {
  polynomial_push(sum, polynomial_power(p, &atom, 1), coeff);
}

void polynomial_reduce(linear *sum, uint32_t width) {
  linear_normalize(sum);
  linear_wrap(sum, &(fmpz){1}, width);
}

uint32_t polynomial_total_degree(const polynomial_store *p, const linear *sum) {
  uint32_t degree = 0;
  vec_each(m, sum)
    if (polynomial_degree(p, m->var) > degree)
      degree = polynomial_degree(p, m->var);
  return degree;
}

static uint64_t longest_coefficient(const linear *sum) {
  uint64_t bits = 0;
  vec_each(m, sum)
    if (fmpz_bits(&m->coeff.num) > bits)
      bits = fmpz_bits(&m->coeff.num);
  return bits;
}

bool polynomial_multiply(linear *sum, polynomial_store *p, const linear *factor, uint32_t width) {
  uint64_t weight = 1 + (longest_coefficient(sum) + longest_coefficient(factor)) / BITS_PER_PRODUCT;
  if (weight * sum->size * factor->size > MAX_PRODUCT ||
      polynomial_total_degree(p, sum) + polynomial_total_degree(p, factor) > MAX_DEGREE)
    return false;
  linear product = {0};
  vec_each(a, sum) {
    vec_each(b, factor)
      polynomial_push_product(&product, multiply_powers(p, a->var, b->var), &a->coeff.num,
                              &b->coeff.num);
  }
  polynomial_reduce(&product, width);
  linear_free(sum);
  *sum = product;
  return true;
}

/* Forms */

typedef struct {
  const polynomial_store *store;
  const normal_form *form;
} form_key;

static uint32_t form_hash(const normal_form *form) {
  return hash_mix(linear_hash(&form->sum), form->width);
}

static bool same_form(const void *key, uint32_t id) {
  const form_key *k = key;
  const normal_form *other = &k->store->forms.at[id];
  return other->width == k->form->width && other->is_equation == k->form->is_equation &&
         linear_equal(&other->sum, &k->form->sum);
}

term polynomial_find(const polynomial_store *p, const normal_form *key) {
  uint32_t id = table_find(&p->form_index, form_hash(key), same_form, &(form_key){p, key});
  return id == NO_ID ? NO_TERM : p->forms.at[id].representative;
}

void polynomial_record(polynomial_store *p, const normal_form *form) {
  uint32_t id = p->forms.size, node = term_index(form->representative);
  vec_push(&p->forms, *form);
  linear *copy = &vec_last(&p->forms).sum;
  *copy = (linear){0};
  vec_reserve(copy, form->sum.size);
  vec_each(m, &form->sum)
    linear_push(copy, m->var, &m->coeff);
  table_insert(&p->form_index, form_hash(form), id);
  if (!form->is_equation && numbering_add(&p->described, node) == p->form_of.size)
    vec_push(&p->form_of, id);
}

const normal_form *polynomial_form(const polynomial_store *p, term t) {
  uint32_t number = numbering_find(&p->described, term_index(t));
  return number == NO_ID ? NULL : &p->forms.at[p->form_of.at[number]];
}
