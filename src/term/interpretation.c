#include "term/interpretation.h"

void interpretation_free(interpretation *in) {
  vec_free(&in->points);
  rat_vec_free(&in->numbers);
  table_free(&in->index);
}

void interpretation_copy(interpretation *in, const interpretation *other, const term_table *tt) {
  vec_each(p, &other->points)
    interpretation_add(in, tt, p->call, point_arguments(other, p), point_value(other, tt, p));
}

typedef struct {
  const interpretation *in;
  const term_table *tt;
  term call;
  const rat *args;
} probe;

static uint32_t hash_point(const term_table *tt, term call, const rat *args) {
  uint32_t hash = term_callee(tt, call);
  for (uint32_t i = 0; i < term_arity(tt, call); i++)
    hash = hash_mix(hash, rat_hash(&args[i]));
  return hash;
}

static bool same_point(const void *key, uint32_t id) {
  const probe *k = key;
  const function_point *p = &k->in->points.at[id];
  bool same = term_callee(k->tt, p->call) == term_callee(k->tt, k->call);
  for (uint32_t i = 0; same && i < term_arity(k->tt, k->call); i++)
    same = rat_equal(&point_arguments(k->in, p)[i], &k->args[i]);
  return same;
}

const function_point *interpretation_find(const interpretation *in, const term_table *tt, term call,
                                          const rat *args) {
  uint32_t id =
      table_find(&in->index, hash_point(tt, call, args), same_point, &(probe){in, tt, call, args});
  return id == NO_ID ? NULL : &in->points.at[id];
}

void interpretation_add(interpretation *in, const term_table *tt, term call, const rat *args,
                        const rat *value) {
  uint32_t first = in->numbers.size, arity = term_arity(tt, call);
  rat_vec_extend(&in->numbers, first + arity + 1);
  for (uint32_t i = 0; i <= arity; i++)
    rat_set(&in->numbers.at[first + i], i < arity ? &args[i] : value);
  vec_push(&in->points, (function_point){call, first});
  table_insert(&in->index, hash_point(tt, call, args), in->points.size - 1);
}

term term_of_value(term_table *tt, const rat *value, sort s) {
  return s == SORT_BOOL ? term_not_if(TERM_TRUE, rat_is_zero(value)) : term_constant(tt, value, s);
}

term interpretation_term(term_table *tt, const interpretation *in, term function,
                         const term *parameters) {
  sort result = term_sort(tt, function);
  term chain = term_of_value(tt, &RAT_ZERO, result);
  term_vec tests = {0};
  for (uint32_t i = in->points.size; i-- > 0;) {
    const function_point *p = &in->points.at[i];
    if (term_callee(tt, p->call) != function || rat_is_zero(point_value(in, tt, p)))
      continue;
    tests.size = 0;
    for (uint32_t j = 0; j < function_arity(tt, function); j++) {
      term value = term_of_value(tt, &point_arguments(in, p)[j], term_sort(tt, parameters[j]));
      vec_push(&tests, term_equal(tt, parameters[j], value));
    }
    term value = term_of_value(tt, point_value(in, tt, p), result);
    chain = term_ite(tt, term_and_in_order(tt, &tests), value, chain);
  }
  vec_free(&tests);
  return chain;
}
