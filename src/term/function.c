#include "term/function.h"

term term_function(term_table *tt, const char *name, const sort *parameters, uint32_t count,
                   sort result) {
  uint32_t record = tt->args.size, start = term_add_name(tt, name);
  vec_push(&tt->args, start);
  vec_push(&tt->args, count);
  for (uint32_t i = 0; i < count; i++)
    vec_push(&tt->args, parameters[i]);
  return term_add_node(tt, KIND_FUNCTION, result, 0, record);
}

term term_call(term_table *tt, term function, const term *args) {
  uint32_t arity = function_arity(tt, function);
  tt->scratch.size = 0;
  for (uint32_t i = 0; i < arity; i++)
    vec_push(&tt->scratch, args[i]);
  vec_push(&tt->scratch, function);
  return term_intern(tt, KIND_CALL, term_sort(tt, function), tt->scratch.at, arity);
}
