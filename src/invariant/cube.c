#include "invariant/cube.h"

#include "integrity/decoder.h"
#include "invariant/normal.h"
#include "term/word.h"

enum { MAX_DRIFTS = 4 };

bool cube_has(const term_vec *cube, term literal) {
  return cube->size && bsearch(&literal, cube->at, cube->size, sizeof literal, u32_compare);
}

bool cube_has_all(const term_vec *cube, const term_vec *literals) {
  uint32_t found = 0;
  for (uint32_t i = 0;
       i < cube->size && found < literals->size && cube->at[i] <= literals->at[found]; i++)
    found += cube->at[i] == literals->at[found];
  return found == literals->size;
}

/* Bounds */

static void make_primitive(constraint *c) {
  linear_normalize(&c->sum);
  if (!c->sum.size)
    return;
  rat factor = RAT_ZERO;
  linear_make_primitive(&factor, &c->sum);
  vec_each(m, &c->sum) {
    if (rat_sign(&factor) < 0)
      rat_neg(&m->coeff, &m->coeff);
  }
  fmpq_abs(&factor, &factor);
  rat_mul(&c->bound, &c->bound, &factor);
  rat_clear(&factor);
}

constraint bound_constraint(const term_table *tt, term literal) {
  constraint c = CONSTRAINT_EMPTY;
  comparison_constraint(&c, tt, literal);
  if (term_negated(literal))
    constraint_negate(&c);
  make_primitive(&c);
  if (c.sum.size && term_sort(tt, c.sum.at[0].var) == SORT_INT)
    constraint_tighten(&c);
  return c;
}

term bound_literal(substitution *sub, constraint *c) {
  term_vec names = {0};
  make_primitive(c);
  vec_each(m, &c->sum) {
    vec_push(&names, m->var);
    m->var = names.size - 1;
  }
  substitution_clear(sub);
  term literal = normalise(sub, decode_named(sub->terms, c, names.at));
  substitution_clear(sub);
  vec_free(&names);
  constraint_free(c);
  return literal;
}

/* Literals */

/* A remainder is better left in its equality. */
static bool is_ordered(const term_table *tt, term t) {
  return (sort_is_numeric(term_sort(tt, t)) || term_width(tt, t) > 1) &&
         term_kind_of(tt, t) != KIND_MOD;
}

static void split_literal(term_vec *out, substitution *sub, model *m, term literal) {
  term_table *tt = sub->terms;
  bool is_equality = term_kind_of(tt, literal) == KIND_EQUAL, negated = term_negated(literal);
  if (!is_equality || !is_ordered(tt, term_arg(tt, literal, 0)) ||
      !is_ordered(tt, term_arg(tt, literal, 1)) ||
      (negated && term_width(tt, term_arg(tt, literal, 0)))) {
    vec_push(out, literal);
    return;
  }
  for (uint32_t i = 0; i < 2; i++) {
    term a = term_arg(tt, literal, i), b = term_arg(tt, literal, !i);
    term order = term_width(tt, a) ? term_bv2(tt, KIND_BV_SLE, a, b) : term_le(tt, a, b);
    if (model_holds(m, order) != negated)
      vec_push(out, normalise(sub, term_not_if(order, negated)));
  }
}

void cube_split(term_vec *literals, substitution *sub, model *m) {
  term_vec split = {0};
  substitution_clear(sub);
  vec_each(literal, literals)
    split_literal(&split, sub, m, *literal);
  substitution_clear(sub);
  vec_free(literals);
  *literals = split;
  cube_tidy(literals, sub->terms);
}

typedef struct {
  constraint constraint;
  uint32_t hash; /* of the sum */
  term literal;
} listed_bound;

/* Parallel bounds come together, the strongest first. */
static int compare_bounds(const void *first, const void *second) {
  const listed_bound *a = first, *b = second;
  int order = u32_compare(&a->hash, &b->hash);
  order = order ? order : rat_compare(&a->constraint.bound, &b->constraint.bound);
  order = order ? order : (b->constraint.rel == REL_LT) - (a->constraint.rel == REL_LT);
  return order ? order : u32_compare(&a->literal, &b->literal);
}

void cube_tidy(term_vec *literals, term_table *tt) {
  VEC(listed_bound) bounds = {0};
  uint32_t kept = 0;
  vec_sort(literals, u32_compare);
  vec_each(literal, literals) {
    if (is_bound(tt, *literal)) {
      constraint c = bound_constraint(tt, *literal);
      vec_push(&bounds, (listed_bound){c, linear_hash(&c.sum), *literal});
    } else if (*literal != TERM_TRUE && (!kept || literals->at[kept - 1] != *literal)) {
      literals->at[kept++] = *literal;
    }
  }
  vec_sort(&bounds, compare_bounds);
  for (uint32_t i = 0; i < bounds.size; i++)
    if (!i || !linear_equal(&bounds.at[i - 1].constraint.sum, &bounds.at[i].constraint.sum))
      literals->at[kept++] = bounds.at[i].literal;
  literals->size = kept;
  vec_sort(literals, u32_compare);
  vec_each(b, &bounds)
    constraint_free(&b->constraint);
  vec_free(&bounds);
}

/* Extrapolation */

/* How far the constant of the newer bound is above that of a parallel one in the cube, or 0. */
static rat drift_of(const term_table *tt, const constraint *newer, const term_vec *older) {
  rat drift = RAT_ZERO;
  vec_each(literal, older) {
    if (!is_bound(tt, *literal))
      continue;
    constraint c = bound_constraint(tt, *literal);
    if (linear_equal(&c.sum, &newer->sum))
      rat_sub(&drift, &newer->bound, &c.bound);
    constraint_free(&c);
  }
  return drift;
}

/* The sum of a rising and a falling bound in which the drifts cancel. */
static term steady_sum(substitution *sub, const constraint *rising, const rat *rise,
                       const constraint *falling, const rat *fall) {
  constraint sum = CONSTRAINT_EMPTY;
  rat factor = RAT_ZERO;
  rat_div(&factor, rise, fall);
  rat_neg(&factor, &factor);
  constraint_set(&sum, rising);
  linear_push_scaled(&sum.sum, &falling->sum, &factor);
  rat_addmul(&sum.bound, &falling->bound, &factor);
  sum.rel = falling->rel == REL_LT ? REL_LT : sum.rel;
  rat_clear(&factor);
  return bound_literal(sub, &sum);
}

static bool differ_in_few_bounds(const term_table *tt, const term_vec *a, const term_vec *b) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < a->size && count <= MAX_DRIFTS; i++)
    if (!cube_has(b, a->at[i]))
      count += is_bound(tt, a->at[i]) ? 1 : MAX_DRIFTS + 1;
  return count <= MAX_DRIFTS;
}

bool cube_extrapolate(term_vec *out, substitution *sub, const term_vec *older,
                      const term_vec *newer) {
  term_table *tt = sub->terms;
  if (older->size != newer->size || !differ_in_few_bounds(tt, newer, older))
    return false;
  constraint_vec bounds = {0};
  rat_vec drifts = {0};
  bool is_parallel = true, any_rises = false;
  vec_each(literal, newer) {
    int sign = 0;
    if (!cube_has(older, *literal)) {
      vec_push(&bounds, bound_constraint(tt, *literal));
      vec_push(&drifts, drift_of(tt, &vec_last(&bounds), older));
      sign = rat_sign(&vec_last(&drifts));
      is_parallel &= sign != 0;
      any_rises |= sign > 0;
    }
    if (sign <= 0)
      vec_push(out, *literal);
  }
  for (uint32_t i = 0; is_parallel && i < bounds.size; i++)
    for (uint32_t j = 0; j < bounds.size; j++)
      if (rat_sign(&drifts.at[i]) > 0 && rat_sign(&drifts.at[j]) < 0)
        vec_push(out, steady_sum(sub, &bounds.at[i], &drifts.at[i], &bounds.at[j], &drifts.at[j]));
  bool ok = is_parallel && any_rises;
  out->size = ok ? out->size : 0;
  cube_tidy(out, tt);
  constraint_vec_free(&bounds);
  rat_vec_free(&drifts);
  return ok;
}
