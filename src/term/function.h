/* Declared functions and their calls.
 *
 * A function is a node, so that it lasts as a symbol would, but it is never an argument. Its data
 * is a record among the table's arguments.
 */
#ifndef STALSAT_TERM_FUNCTION_H
#define STALSAT_TERM_FUNCTION_H

#include "term/term.h"

enum { FUNCTION_NAME, FUNCTION_ARITY, FUNCTION_PARAMETERS };

/* A new function at every call. It has at least one parameter. */
term term_function(term_table *tt, const char *name, const sort *parameters, uint32_t count,
                   sort result);

static inline const char *function_name(const term_table *tt, term function) {
  return &tt->names.at[term_arg(tt, function, FUNCTION_NAME)];
}

static inline uint32_t function_arity(const term_table *tt, term function) {
  return term_arg(tt, function, FUNCTION_ARITY);
}

static inline sort function_parameter(const term_table *tt, term function, uint32_t i) {
  return term_arg(tt, function, FUNCTION_PARAMETERS + i);
}

term term_call(term_table *tt, term function, const term *args);

static inline bool term_is_call(const term_table *tt, term t) {
  return term_kind_of(tt, t) == KIND_CALL;
}

static inline term term_callee(const term_table *tt, term call) {
  return term_arg(tt, call, term_arity(tt, call));
}

#endif
