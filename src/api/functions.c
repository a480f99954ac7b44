/* Uninterpreted functions: their declarations, their calls and their values. */
#include "api/context.h"
#include "api/product.h"

static bool has_function(stalsat_context *ctx, stalsat_function f) {
  if (term_index(f) < ctx->client_nodes && !term_negated(f) &&
      term_kind_of(&ctx->terms, f) == KIND_FUNCTION)
    return true;
  if (f != STALSAT_NO_FUNCTION || ctx->error == STALSAT_OK)
    context_fail(ctx, STALSAT_INVALID, "%u is not a function of this context", f);
  return false;
}

static bool is_signature(stalsat_context *ctx, const char *name, size_t count,
                         const stalsat_sort *parameters) {
  if (!name || !count || count >= NO_ID || !parameters) {
    context_fail(ctx, STALSAT_INVALID, "a function needs a name and at least one parameter");
    return false;
  }
  for (size_t i = 0; i < count; i++)
    if (!context_has_sort(ctx, parameters[i]))
      return false;
  return true;
}

stalsat_function stalsat_declare_function(stalsat_context *ctx, const char *name, size_t count,
                                          const stalsat_sort *parameters, stalsat_sort result) {
  if (!context_may_change(ctx) || !is_signature(ctx, name, count, parameters) ||
      !context_has_sort(ctx, result))
    return STALSAT_NO_FUNCTION;
  term f;
  GUARDED(ctx, STALSAT_NO_FUNCTION,
          f = term_function(&ctx->terms, context_keep_name(ctx, name), parameters, count, result));
  return context_hand_out(ctx, f);
}

const char *stalsat_function_name(stalsat_context *ctx, stalsat_function f) {
  return has_function(ctx, f) ? function_name(&ctx->terms, f) : NULL;
}

size_t stalsat_function_arity(stalsat_context *ctx, stalsat_function f) {
  return has_function(ctx, f) ? function_arity(&ctx->terms, f) : 0;
}

stalsat_sort stalsat_function_sort(stalsat_context *ctx, stalsat_function f, size_t index) {
  if (!has_function(ctx, f))
    return STALSAT_NO_SORT;
  if (index < function_arity(&ctx->terms, f))
    return function_parameter(&ctx->terms, f, (uint32_t)index);
  if (index == function_arity(&ctx->terms, f))
    return term_sort(&ctx->terms, f);
  context_fail(ctx, STALSAT_INVALID, "the function has no sort at index %zu", index);
  return STALSAT_NO_SORT;
}

stalsat_function stalsat_term_function(stalsat_context *ctx, stalsat_term call) {
  stalsat_op op = stalsat_term_op(ctx, call);
  if (op == STALSAT_OP_CALL)
    return term_callee(&ctx->terms, call);
  if (op != STALSAT_OP_NONE)
    context_fail(ctx, STALSAT_INVALID, "only a call has a function");
  return STALSAT_NO_FUNCTION;
}

static bool arguments_fit(stalsat_context *ctx, term f, size_t count, const term *args) {
  if (!context_may_change(ctx) || !has_function(ctx, f) ||
      !context_has_terms(ctx, count, args, NULL))
    return false;
  const term_table *tt = &ctx->terms;
  uint32_t arity = function_arity(tt, f);
  if (count != arity) {
    context_fail(ctx, STALSAT_INVALID, "'%.80s' takes %u argument%s, not %zu", function_name(tt, f),
                 arity, arity == 1 ? "" : "s", count);
    return false;
  }
  for (uint32_t i = 0; i < arity; i++) {
    sort found = term_sort(tt, args[i]), expected = function_parameter(tt, f, i);
    if (found != expected && (found != SORT_INT || expected != SORT_REAL)) {
      context_fail(ctx, STALSAT_INVALID, "argument %u of '%.60s' is %s, but must be %s", i + 1,
                   function_name(tt, f), context_sort_text(ctx, found).text,
                   context_sort_text(ctx, expected).text);
      return false;
    }
  }
  return true;
}

static const term *convert_arguments(stalsat_context *ctx, term f, const term *args) {
  ctx->converted.size = 0;
  for (uint32_t i = 0; i < function_arity(&ctx->terms, f); i++) {
    bool is_real = function_parameter(&ctx->terms, f, i) == SORT_REAL;
    term arg = is_real ? product_make_real(ctx, args[i]) : args[i];
    vec_push(&ctx->converted, arg);
  }
  return ctx->converted.at;
}

stalsat_term stalsat_call(stalsat_context *ctx, stalsat_function f, size_t count,
                          const stalsat_term *args) {
  if (!arguments_fit(ctx, f, count, args))
    return STALSAT_NO_TERM;
  term result;
  GUARDED(ctx, STALSAT_NO_TERM,
          result = term_call(&ctx->terms, f, convert_arguments(ctx, f, args)));
  return context_hand_out(ctx, result);
}

stalsat_term stalsat_function_value(stalsat_context *ctx, stalsat_function f, size_t count,
                                    const stalsat_term *parameters) {
  if (!arguments_fit(ctx, f, count, parameters) || !context_model(ctx))
    return STALSAT_NO_TERM;
  term result;
  GUARDED(ctx, STALSAT_NO_TERM,
          result = interpretation_term(&ctx->terms, &context_model(ctx)->functions, f,
                                       convert_arguments(ctx, f, parameters)));
  return context_hand_out(ctx, result);
}
