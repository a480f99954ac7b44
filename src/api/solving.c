/* Checks, models, cores and listeners. */
#include "api/context.h"

static solver_result check(stalsat_context *ctx, uint32_t count, const term *assumptions) {
  solver_result result;
  GUARDED(ctx, RESULT_MEMOUT,
          result = ctx->objectives.size ? context_optimise(ctx, count, assumptions)
                                        : solver_check(ctx->solver, assumptions, count));
  return result;
}

static stalsat_answer conclude(stalsat_context *ctx, stalsat_answer answer, const char *reason) {
  ctx->reason_unknown = reason;
  return ctx->answer = answer;
}

stalsat_answer context_translate_result(stalsat_context *ctx, solver_result result) {
  static const struct {
    stalsat_answer answer;
    const char *reason;
  } outcomes[] = {[RESULT_SAT] = {STALSAT_SAT, NULL},
                  [RESULT_UNSAT] = {STALSAT_UNSAT, NULL},
                  [RESULT_INCOMPLETE] = {STALSAT_UNKNOWN, "incomplete"},
                  [RESULT_TIMEOUT] = {STALSAT_UNKNOWN, "timeout"},
                  [RESULT_MEMOUT] = {STALSAT_UNKNOWN, "memout"},
                  [RESULT_INTERRUPTED] = {STALSAT_UNKNOWN, "interrupted"}};
  ctx->reason_unknown = outcomes[result].reason;
  return outcomes[result].answer;
}

stalsat_answer stalsat_check_assuming(stalsat_context *ctx, size_t count,
                                      const stalsat_term *assumptions) {
  if (!context_may_change(ctx))
    return ctx->checking ? STALSAT_UNKNOWN : conclude(ctx, STALSAT_UNKNOWN, "memout");
  if (!context_has_terms(ctx, count, assumptions, "an assumption"))
    return conclude(ctx, STALSAT_UNKNOWN, "error");
  ctx->checking = true;
  solver_result result = check(ctx, (uint32_t)count, assumptions);
  ctx->checking = false;
  return ctx->answer = context_translate_result(ctx, result);
}

stalsat_answer stalsat_check(stalsat_context *ctx) { return stalsat_check_assuming(ctx, 0, NULL); }

void stalsat_interrupt(stalsat_context *ctx) { solver_interrupt(ctx->solver); }

const char *stalsat_reason_unknown(const stalsat_context *ctx) { return ctx->reason_unknown; }

model *context_model(stalsat_context *ctx) {
  if (ctx->answer == STALSAT_SAT)
    return ctx->objectives.size ? &ctx->optimal_model : solver_model(ctx->solver);
  context_fail(ctx, STALSAT_WRONG_STATE,
               "there is no model: it takes a check that answered sat, and no change since");
  return NULL;
}

static term evaluate(stalsat_context *ctx, term t) {
  model *m = context_model(ctx);
  stop_reason stop = solver_evaluate(ctx->solver, m, t);
  if (stop != STOP_NONE) {
    context_fail(ctx, STALSAT_UNSUPPORTED, "this value takes more than the option %s allows",
                 stop == STOP_TIMEOUT ? "timeout" : "memory");
    return NO_TERM;
  }
  return model_value(&ctx->terms, m, t);
}

stalsat_term stalsat_value(stalsat_context *ctx, stalsat_term t) {
  if (!context_may_change(ctx) || !context_has_term(ctx, t) || !context_model(ctx))
    return STALSAT_NO_TERM;
  term value;
  GUARDED(ctx, STALSAT_NO_TERM, value = evaluate(ctx, t));
  return context_hand_out(ctx, value);
}

stalsat_status stalsat_core(stalsat_context *ctx, const stalsat_term **formulas, size_t *count) {
  if (!context_may_change(ctx))
    return ctx->error;
  if (!formulas || !count)
    return context_fail(ctx, STALSAT_INVALID, "a core needs places for its formulas and count");
  if (ctx->answer != STALSAT_UNSAT)
    return context_fail(
        ctx, STALSAT_WRONG_STATE,
        "there is no core: it takes a check that answered unsat, and no change since");
  *formulas = solver_core(ctx->solver)->at;
  *count = solver_core(ctx->solver)->size;
  return STALSAT_OK;
}

static stalsat_status learn(stalsat_context *ctx, uint32_t count, const term *assumptions) {
  GUARDED(ctx, STALSAT_OUT_OF_MEMORY, solver_learn(ctx->solver, assumptions, count));
  return ctx->exhausted ? STALSAT_OUT_OF_MEMORY : STALSAT_OK;
}

stalsat_status stalsat_learn(stalsat_context *ctx, size_t count, const stalsat_term *assumptions,
                             const stalsat_term **facts, size_t *fact_count) {
  if (!context_may_change(ctx) || !context_has_terms(ctx, count, assumptions, "an assumption"))
    return ctx->error;
  if (!facts || !fact_count)
    return context_fail(ctx, STALSAT_INVALID, "learning needs places for its facts and count");
  ctx->checking = true;
  stalsat_status status = learn(ctx, (uint32_t)count, assumptions);
  ctx->checking = false;
  if (status != STALSAT_OK)
    return status;
  vec_each(fact, solver_facts(ctx->solver))
    context_hand_out(ctx, *fact);
  *facts = solver_facts(ctx->solver)->at;
  *fact_count = solver_facts(ctx->solver)->size;
  return STALSAT_OK;
}

static const term_vec *split(stalsat_context *ctx, uint32_t wanted) {
  const term_vec *cubes;
  GUARDED(ctx, NULL, cubes = solver_split(ctx->solver, wanted));
  return cubes;
}

stalsat_status stalsat_split(stalsat_context *ctx, size_t wanted, const stalsat_term **cubes,
                             size_t *count) {
  enum { MAX_CUBES = 65536 };
  if (!context_may_change(ctx))
    return ctx->error;
  if (!cubes || !count)
    return context_fail(ctx, STALSAT_INVALID, "splitting needs places for its cubes and count");
  if (!wanted || wanted > MAX_CUBES)
    return context_fail(ctx, STALSAT_INVALID, "the number of cubes must be from 1 to %d",
                        MAX_CUBES);
  ctx->checking = true;
  const term_vec *found = split(ctx, (uint32_t)wanted);
  ctx->checking = false;
  if (!found || ctx->exhausted)
    return STALSAT_OUT_OF_MEMORY;
  vec_each(cube, found)
    context_hand_out(ctx, *cube);
  *cubes = found->at;
  *count = found->size;
  return STALSAT_OK;
}

static void forward_event(void *listener, const trace_event *event) {
  static const stalsat_event_kind kinds[] = {
      [TRACE_SPLIT] = STALSAT_EVENT_SPLIT,       [TRACE_KNOWN] = STALSAT_EVENT_KNOWN,
      [TRACE_CASE] = STALSAT_EVENT_CASE,         [TRACE_IMPLIED] = STALSAT_EVENT_IMPLIED,
      [TRACE_REFUTED] = STALSAT_EVENT_REFUTED,   [TRACE_COVERED] = STALSAT_EVENT_COVERED,
      [TRACE_CONFLICT] = STALSAT_EVENT_CONFLICT, [TRACE_JOIN] = STALSAT_EVENT_JOIN,
      [TRACE_LEMMA] = STALSAT_EVENT_LEMMA,       [TRACE_END] = STALSAT_EVENT_END,
      [TRACE_HINT] = STALSAT_EVENT_HINT};
  stalsat_context *ctx = listener;
  context_hand_out(ctx, event->subject);
  for (uint32_t i = 0; i < event->premise_count; i++)
    context_hand_out(ctx, event->premises[i]);
  context_yield();
  ctx->on_event(ctx->event_data, &(stalsat_event){kinds[event->kind], event->subject,
                                                  event->premises, event->premise_count});
  context_resume(ctx);
}

static void forward_progress(void *listener) {
  stalsat_context *ctx = listener;
  context_yield();
  ctx->on_progress(ctx->progress_data);
  context_resume(ctx);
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
