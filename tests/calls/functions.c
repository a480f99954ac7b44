/* Uninterpreted functions: random calls, and what the functions are in a model. */
#include "calls/sequence.h"

#include <stdio.h>

static stalsat_function declare_function(sequence *q, stalsat_sort result) {
  char name[16];
  snprintf(name, sizeof name, "f%u", q->names++);
  stalsat_sort parameters[MAX_ARITY];
  uint32_t arity = one_in(q, 2) ? 1 : 1 + below(q, MAX_ARITY);
  say(q, "(declare-fun %s (", name);
  for (uint32_t i = 0; i < arity; i++) {
    parameters[i] = random_sort(q);
    say(q, "%s ", stalsat_sort_name(q->ctx, parameters[i]));
  }
  say(q, ") %s)\n", stalsat_sort_name(q->ctx, result));
  stalsat_function f = stalsat_declare_function(q->ctx, name, arity, parameters, result);
  REQUIRE(q, stalsat_function_arity(q->ctx, f) == arity);
  return q->functions[q->now.functions++] = f;
}

static stalsat_function pick_function(sequence *q, stalsat_sort result) {
  stalsat_function chosen = STALSAT_NO_FUNCTION;
  for (uint32_t i = 0, seen = 0; i < q->now.functions; i++) {
    size_t arity = stalsat_function_arity(q->ctx, q->functions[i]);
    if (stalsat_function_sort(q->ctx, q->functions[i], arity) == result && one_in(q, ++seen))
      chosen = q->functions[i];
  }
  bool wants_new = chosen == STALSAT_NO_FUNCTION || one_in(q, 32);
  return wants_new && q->now.functions < MAX_FUNCTIONS ? declare_function(q, result) : chosen;
}

twin random_call(sequence *q, stalsat_sort sort, unsigned depth) {
  stalsat_function f = pick_function(q, sort);
  if (f == STALSAT_NO_FUNCTION)
    return random_term(q, sort, depth);
  uint32_t arity = (uint32_t)stalsat_function_arity(q->ctx, f);
  stalsat_term ours[MAX_ARITY] = {0};
  Z3_ast theirs[MAX_ARITY] = {0};
  for (uint32_t i = 0; i < arity; i++) {
    twin arg = random_term(q, stalsat_function_sort(q->ctx, f, i), depth);
    ours[i] = arg.ours;
    theirs[i] = arg.theirs;
  }
  return (twin){stalsat_call(q->ctx, f, arity, ours),
                Z3_mk_app(q->z3, function_in_z3(q, f), arity, theirs)};
}

static void interpret(sequence *q, Z3_model m, stalsat_function f) {
  uint32_t arity = (uint32_t)stalsat_function_arity(q->ctx, f);
  stalsat_term parameters[MAX_ARITY] = {0};
  Z3_ast constants[MAX_ARITY] = {0}, variables[MAX_ARITY] = {0};
  for (uint32_t i = 0; i < arity; i++) {
    stalsat_sort sort = stalsat_function_sort(q->ctx, f, i);
    parameters[i] = stalsat_declare(q->ctx, sort, (char[]){'c', (char)('a' + i), '\0'});
    constants[i] = read_term(q, parameters[i]);
    variables[i] = Z3_mk_bound(q->z3, i, sort_in_z3(q, sort));
  }
  Z3_ast body = read_term(q, stalsat_function_value(q->ctx, f, arity, parameters));
  Z3_func_decl declaration = function_in_z3(q, f);
  Z3_add_func_interp(q->z3, m, declaration,
                     Z3_substitute(q->z3, body, arity, constants, variables));
}

void interpret_functions(sequence *q, Z3_model m) {
  for (uint32_t i = 0; i < q->now.functions; i++)
    interpret(q, m, q->functions[i]);
}
