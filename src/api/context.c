#include "api/context.h"

#include "base/number_memory.h"

#include <stdarg.h>
#include <stdio.h>

const char *stalsat_version(void) { return PACKAGE_VERSION; }

static void start(stalsat_context *ctx) {
  context_reset_options(ctx);
  term_table_init(&ctx->terms);
  context_hand_out(ctx, TERM_TRUE);
  ctx->trace.listener = ctx;
  ctx->optimal_model.terms = &ctx->terms;
  ctx->solver = solver_new(&ctx->terms, &ctx->options, &ctx->stats, &ctx->trace);
}

static bool try_start(stalsat_context *ctx) {
  GUARDED(ctx, false, start(ctx));
  return true;
}

stalsat_context *stalsat_new(void) {
  stalsat_context *ctx = calloc(1, sizeof *ctx);
  if (ctx && try_start(ctx))
    return ctx;
  stalsat_free(ctx);
  return NULL;
}

static void free_parts(stalsat_context *ctx) {
  solver_free(ctx->solver);
  term_table_free(&ctx->terms);
  vec_each(name, &ctx->sort_names)
    memory_free(*name);
  vec_free(&ctx->sort_names);
  vec_each(name, &ctx->declared_sorts)
    memory_free(*name);
  vec_free(&ctx->declared_sorts);
  vec_free(&ctx->converted);
  vec_free(&ctx->scopes);
  vec_free(&ctx->objectives);
  vec_free(&ctx->objective_scopes);
  model_free(&ctx->optimal_model);
  vec_free(&ctx->operands);
  vec_free(&ctx->branches);
  vec_free(&ctx->digits);
  vec_free(&ctx->text);
}

static bool try_free_parts(stalsat_context *ctx) {
  GUARDED(ctx, false, free_parts(ctx));
  return true;
}

void stalsat_free(stalsat_context *ctx) {
  if (ctx && (ctx->exhausted || !try_free_parts(ctx)))
    memory_release(&ctx->memory);
  free(ctx);
}

stalsat_status stalsat_error(const stalsat_context *ctx) { return ctx->error; }
const char *stalsat_error_message(const stalsat_context *ctx) { return ctx->message; }

stalsat_status context_fail(stalsat_context *ctx, stalsat_status status, const char *format, ...) {
  va_list args;
  va_start(args, format);
  (void)vsnprintf(ctx->message, sizeof ctx->message, format, args);
  va_end(args);
  return ctx->error = status;
}

void context_exhaust(stalsat_context *ctx) {
  ctx->exhausted = true;
  context_fail(ctx, STALSAT_OUT_OF_MEMORY, "out of memory");
}

void context_guard(stalsat_context *ctx, memory_guard *guard) {
  number_memory_prepare();
  memory_guard_enter(guard);
  memory_set_owner(&ctx->memory);
}

void context_yield(void) { memory_set_owner(NULL); }

void context_resume(stalsat_context *ctx) {
  memory_set_owner(&ctx->memory);
  if (ctx->exhausted)
    memory_fail();
}

bool context_may_change(stalsat_context *ctx) {
  if (ctx->exhausted)
    context_exhaust(ctx);
  else if (ctx->checking)
    context_fail(ctx, STALSAT_WRONG_STATE, "a listener may not change the context");
  return !ctx->exhausted && !ctx->checking;
}

bool context_has_term(stalsat_context *ctx, stalsat_term t) {
  if (term_index(t) < ctx->client_nodes && term_kind_of(&ctx->terms, t) != KIND_FUNCTION &&
      (!term_negated(t) || term_sort(&ctx->terms, t) == SORT_BOOL))
    return true;
  if (t != STALSAT_NO_TERM || ctx->error == STALSAT_OK)
    context_fail(ctx, STALSAT_INVALID, "%u is not a term of this context", t);
  return false;
}
