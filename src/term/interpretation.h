/* Interpretations: the values of declared functions at finitely many points. */
#ifndef STALSAT_TERM_INTERPRETATION_H
#define STALSAT_TERM_INTERPRETATION_H

#include "term/function.h"

typedef struct {
  term call;      /* the first that came to this point */
  uint32_t first; /* in `numbers`: the arguments, then the value */
} function_point;

/* A zeroed interpretation has no points. */
typedef struct {
  VEC(function_point) points;
  rat_vec numbers;
  table index;
} interpretation;

void interpretation_free(interpretation *in);

/* Fills an empty interpretation. */
void interpretation_copy(interpretation *in, const interpretation *other, const term_table *tt);

/* The point of the call's function at these arguments, or NULL. */
const function_point *interpretation_find(const interpretation *in, const term_table *tt, term call,
                                          const rat *args);

/* For a point that is new. */
void interpretation_add(interpretation *in, const term_table *tt, term call, const rat *args,
                        const rat *value);

static inline const rat *point_arguments(const interpretation *in, const function_point *p) {
  return &in->numbers.at[p->first];
}

static inline const rat *point_value(const interpretation *in, const term_table *tt,
                                     const function_point *p) {
  return &in->numbers.at[p->first + term_arity(tt, p->call)];
}

/* The function at these terms, as a chain of ites that ends in false or 0. */
term interpretation_term(term_table *tt, const interpretation *in, term function,
                         const term *parameters);

/* A number, true or false. */
term term_of_value(term_table *tt, const rat *value, sort s);

#endif
