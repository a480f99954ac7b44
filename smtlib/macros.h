/* Macros: the functions that define-fun gives parameters.
 *
 * A body such as (* a x) is linear only once `a` is known, so it cannot be kept as a term. It is
 * kept as straight-line code over slots: first the parameters, then one slot for each step. Only
 * what depends on a parameter becomes a step. Calls are remembered, so each distinct call costs
 * the length of one body, however the macros nest.
 */
#ifndef STALSAT_SMTLIB_MACROS_H
#define STALSAT_SMTLIB_MACROS_H

#include "smtlib/meter.h"
#include "smtlib/symbols.h"

typedef struct {
  meaning function;      /* an operator, a declared function or an earlier macro */
  uint32_t first, count; /* its arguments among the table's operands */
} macro_step;

typedef struct {
  uint32_t first_parameter, arity; /* among the table's operands */
  uint32_t first_step, step_count;
  operand result;
} macro;

/* A call in progress. Its slots are the last ones on the table's stack. */
typedef struct {
  uint32_t macro, first_slot;
} macro_call;

typedef struct {
  stalsat_context *ctx;
  meter *meter;
  VEC(macro) all; /* the last one may be in the making */
  VEC(macro_step) steps;
  operand_vec operands;

  u32_vec results; /* for each finished call: its macro, its result, its arguments */
  table result_index;

  VEC(macro_call) calls;
  u32_vec slots, args;
  u8_vec *mirrored; /* if set, by term: an equality whose sides the library has swapped */
} macro_table;

void macros_free(macro_table *mt);

/* Keeps the first `count` macros, and forgets every call. */
void macros_truncate(macro_table *mt, uint32_t count);

/* A definition: begin, add every parameter, read the body through macros_apply, end. */
void macros_begin(macro_table *mt);
operand macros_add_parameter(macro_table *mt, stalsat_sort sort);
meaning macros_end(macro_table *mt, operand body);

stalsat_sort macros_parameter_sort(const macro_table *mt, uint32_t id, uint32_t index);

/* Applies an operator, a declared function, or a macro that the arguments fit. If one of them has a
 * slot, so has the result. Its term is STALSAT_NO_TERM if the library refuses. An expansion that is
 * too large fails through the lexer. */
operand macros_apply(macro_table *mt, meaning function, const operand *args, uint32_t count);

#endif
