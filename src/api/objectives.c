/* Objectives and their optima. */
#include "api/context.h"

static void add_objective(stalsat_context *ctx, objective goal) {
  vec_push(&ctx->objectives, goal);
  vec_push(&ctx->objective_scopes, ctx->scopes.size);
}

stalsat_status stalsat_add_objective(stalsat_context *ctx, stalsat_sense sense, stalsat_term t) {
  if (!context_may_change(ctx) || !context_has_term(ctx, t))
    return ctx->error;
  if (sense != STALSAT_MINIMIZE && sense != STALSAT_MAXIMIZE)
    return context_fail(ctx, STALSAT_INVALID, "an objective is to be minimized or maximized");
  if (!sort_is_numeric(term_sort(&ctx->terms, t)) && !term_width(&ctx->terms, t))
    return context_fail(ctx, STALSAT_INVALID, "an objective must be Int, Real or a bit-vector");
  ctx->answer = STALSAT_UNKNOWN;
  const objective goal = {.subject = t, .is_least = sense == STALSAT_MINIMIZE};
  GUARDED(ctx, STALSAT_OUT_OF_MEMORY, add_objective(ctx, goal));
  return STALSAT_OK;
}

solver_result context_optimise(stalsat_context *ctx, uint32_t count, const term *assumptions) {
  term_vec formulas = {0};
  solver_list_assertions(&formulas, ctx->solver);
  for (uint32_t i = 0; i < count; i++)
    vec_push(&formulas, assumptions[i]);
  uint32_t nodes = ctx->terms.nodes.size;
  outcome result =
      optimise(&ctx->objectives, &ctx->optimal_model, solver_start_budget(ctx->solver), &formulas);
  vec_free(&formulas);
  solver_count_litter(ctx->solver, ctx->terms.nodes.size - nodes);
  if (result == OUTCOME_REFUTED)
    return solver_blame_all(ctx->solver, assumptions, count);
  return result == OUTCOME_MODEL ? RESULT_SAT : solver_reason_to_stop(ctx->solver);
}

stalsat_optimum_kind stalsat_optimum(stalsat_context *ctx, size_t index, stalsat_term *value) {
  static const stalsat_optimum_kind kinds[] = {[OPTIMUM_UNKNOWN] = STALSAT_OPTIMUM_UNKNOWN,
                                               [OPTIMUM_ATTAINED] = STALSAT_OPTIMUM_ATTAINED,
                                               [OPTIMUM_APPROACHED] = STALSAT_OPTIMUM_APPROACHED,
                                               [OPTIMUM_UNBOUNDED] = STALSAT_OPTIMUM_UNBOUNDED};
  optimum found = {OPTIMUM_UNKNOWN, NO_TERM};
  if (context_may_change(ctx) && index >= ctx->objectives.size)
    context_fail(ctx, STALSAT_INVALID, "there is no objective %zu", index);
  else if (context_may_change(ctx) && ctx->answer == STALSAT_SAT)
    found = ctx->objectives.at[index].result;
  if (value)
    *value = context_hand_out(ctx, found.value);
  return kinds[found.kind];
}
