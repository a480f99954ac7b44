/* Assertions and scopes. */
#include "api/context.h"

bool context_has_formula(stalsat_context *ctx, stalsat_term t, const char *role) {
  if (!context_has_term(ctx, t))
    return false;
  sort found = term_sort(&ctx->terms, t);
  if (found != SORT_BOOL)
    context_fail(ctx, STALSAT_INVALID, "%s must be Bool, not %s", role,
                 context_sort_text(ctx, found).text);
  return found == SORT_BOOL;
}

bool context_has_terms(stalsat_context *ctx, size_t count, const stalsat_term *terms,
                       const char *role) {
  if (count >= NO_ID || (count && !terms)) {
    context_fail(ctx, STALSAT_INVALID, "a list needs as many terms as its count says");
    return false;
  }
  for (size_t i = 0; i < count; i++)
    if (!(role ? context_has_formula(ctx, terms[i], role) : context_has_term(ctx, terms[i])))
      return false;
  return true;
}

static stalsat_status add_assertion(stalsat_context *ctx, term formula,
                                    void (*add)(solver *s, term formula)) {
  if (!context_may_change(ctx) || !context_has_formula(ctx, formula, "an assertion"))
    return ctx->error;
  ctx->answer = STALSAT_UNKNOWN;
  GUARDED(ctx, STALSAT_OUT_OF_MEMORY, add(ctx->solver, formula));
  return STALSAT_OK;
}

stalsat_status stalsat_assert(stalsat_context *ctx, stalsat_term formula) {
  return add_assertion(ctx, formula, solver_assert);
}

stalsat_status stalsat_assert_tracked(stalsat_context *ctx, stalsat_term formula) {
  return add_assertion(ctx, formula, solver_assert_tracked);
}

size_t stalsat_scope_count(const stalsat_context *ctx) { return ctx->scopes.size; }

static void push(stalsat_context *ctx) {
  vec_push(&ctx->scopes, ctx->client_nodes);
  solver_push(ctx->solver);
}

stalsat_status stalsat_push(stalsat_context *ctx) {
  if (!context_may_change(ctx))
    return ctx->error;
  ctx->answer = STALSAT_UNKNOWN;
  GUARDED(ctx, STALSAT_OUT_OF_MEMORY, push(ctx));
  return STALSAT_OK;
}

/* Truncation costs the size of the table, so it waits until it frees a good part. */
static void free_unused_terms(stalsat_context *ctx) {
  if (solver_is_bare(ctx->solver) &&
      ctx->terms.nodes.size - ctx->client_nodes > ctx->terms.index.capacity / 16)
    term_table_truncate(&ctx->terms, ctx->client_nodes);
}

static void close_scope(stalsat_context *ctx) {
  solver_pop(ctx->solver);
  free_unused_terms(ctx);
}

static stalsat_status pop(stalsat_context *ctx, bool discards) {
  if (!context_may_change(ctx))
    return ctx->error;
  if (!ctx->scopes.size)
    return context_fail(ctx, STALSAT_WRONG_STATE, "there is no scope to pop");
  ctx->answer = STALSAT_UNKNOWN;
  uint32_t before = vec_pop(&ctx->scopes);
  while (ctx->objectives.size && vec_last(&ctx->objective_scopes) > ctx->scopes.size)
    ctx->objectives.size = --ctx->objective_scopes.size;
  if (discards)
    ctx->client_nodes = before;
  GUARDED(ctx, STALSAT_OUT_OF_MEMORY, close_scope(ctx));
  return STALSAT_OK;
}

stalsat_status stalsat_pop(stalsat_context *ctx) { return pop(ctx, false); }
stalsat_status stalsat_discard(stalsat_context *ctx) { return pop(ctx, true); }
