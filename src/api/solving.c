/* Assertions, checks, models and listeners. */
#include "api/context.h"

stalsat_status stalsat_assert(stalsat_context *ctx, stalsat_term formula) {
  if (!context_may_change(ctx) || !context_has_term(ctx, formula))
    return ctx->error;
  sort found = term_sort(&ctx->terms, formula);
  if (found != SORT_BOOL)
    return context_fail(ctx, STALSAT_INVALID, "an assertion must be Bool, not %s",
                        context_sort_text(found).text);
  bool accepted;
  GUARDED(ctx, STALSAT_OUT_OF_MEMORY, accepted = solver_assert(ctx->solver, formula));
  if (!accepted)
    return context_fail(ctx, STALSAT_UNSUPPORTED,
                        "reals and bit-vectors in one problem are not supported");
  ctx->has_model = false;
  return STALSAT_OK;
}

static solver_result check(stalsat_context *ctx) {
  solver_result result;
  GUARDED(ctx, RESULT_MEMOUT, result = solver_check(ctx->solver));
  return ctx->exhausted ? RESULT_MEMOUT : result;
}

stalsat_answer stalsat_check(stalsat_context *ctx) {
  static const struct {
    stalsat_answer answer;
    const char *reason;
  } outcomes[] = {[RESULT_SAT] = {STALSAT_SAT, NULL},
                  [RESULT_UNSAT] = {STALSAT_UNSAT, NULL},
                  [RESULT_INCOMPLETE] = {STALSAT_UNKNOWN, "incomplete"},
                  [RESULT_TIMEOUT] = {STALSAT_UNKNOWN, "timeout"},
                  [RESULT_MEMOUT] = {STALSAT_UNKNOWN, "memout"}};
  solver_result result = RESULT_MEMOUT;
  if (context_may_change(ctx)) {
    ctx->checking = true;
    result = check(ctx);
    ctx->checking = false;
  } else if (ctx->checking) {
    return STALSAT_UNKNOWN;
  }
  ctx->has_model = result == RESULT_SAT;
  ctx->reason_unknown = outcomes[result].reason;
  return outcomes[result].answer;
}

const char *stalsat_reason_unknown(const stalsat_context *ctx) { return ctx->reason_unknown; }

static term evaluate(stalsat_context *ctx, term t) {
  model *m = solver_model(ctx->solver);
  if (term_sort(&ctx->terms, t) == SORT_BOOL)
    return model_holds(m, t) ? TERM_TRUE : TERM_FALSE;
  rat value = rat_copy(model_number(m, t));
  term number = term_constant(&ctx->terms, &value, term_sort(&ctx->terms, t));
  rat_clear(&value);
  return number;
}

stalsat_term stalsat_value(stalsat_context *ctx, stalsat_term t) {
  if (!context_may_change(ctx) || !context_has_term(ctx, t))
    return STALSAT_NO_TERM;
  if (!ctx->has_model) {
    context_fail(ctx, STALSAT_WRONG_STATE,
                 "there is no model: it takes a check that answered sat, and no assertion since");
    return STALSAT_NO_TERM;
  }
  term value;
  GUARDED(ctx, STALSAT_NO_TERM, value = evaluate(ctx, t));
  return value;
}

static void forward_event(void *listener, const trace_event *event) {
  static const stalsat_event_kind kinds[] = {
      [TRACE_SPLIT] = STALSAT_EVENT_SPLIT,       [TRACE_KNOWN] = STALSAT_EVENT_KNOWN,
      [TRACE_CASE] = STALSAT_EVENT_CASE,         [TRACE_IMPLIED] = STALSAT_EVENT_IMPLIED,
      [TRACE_REFUTED] = STALSAT_EVENT_REFUTED,   [TRACE_COVERED] = STALSAT_EVENT_COVERED,
      [TRACE_CONFLICT] = STALSAT_EVENT_CONFLICT, [TRACE_JOIN] = STALSAT_EVENT_JOIN,
      [TRACE_LEMMA] = STALSAT_EVENT_LEMMA,       [TRACE_END] = STALSAT_EVENT_END};
  stalsat_context *ctx = listener;
  ctx->on_event(ctx->event_data, &(stalsat_event){kinds[event->kind], event->subject,
                                                  event->premises, event->premise_count});
}

static void forward_progress(void *listener) {
  stalsat_context *ctx = listener;
  ctx->on_progress(ctx->progress_data);
}

void stalsat_on_event(stalsat_context *ctx,
                      void (*listener)(void *data, const stalsat_event *event), void *data) {
  if (!context_may_change(ctx))
    return;
  ctx->on_event = listener;
  ctx->event_data = data;
  ctx->trace.event = listener ? forward_event : NULL;
}

void stalsat_on_progress(stalsat_context *ctx, void (*listener)(void *data), void *data) {
  if (!context_may_change(ctx))
    return;
  ctx->on_progress = listener;
  ctx->progress_data = data;
  ctx->trace.progress = listener ? forward_progress : NULL;
}
