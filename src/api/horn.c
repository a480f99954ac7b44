/* Systems of Horn clauses. */
#include "invariant/horn.h"
#include "api/context.h"

struct stalsat_horn {
  stalsat_context *ctx;
  horn_program program;
  horn_answer answer;
  bool has_invariants;
  stalsat_step step;
};

stalsat_horn *stalsat_horn_new(stalsat_context *ctx) {
  if (!context_may_change(ctx))
    return NULL;
  stalsat_horn *h;
  GUARDED(ctx, NULL, h = memory_new(1, sizeof *h));
  *h = (stalsat_horn){.ctx = ctx, .program.terms = &ctx->terms};
  return h;
}

void stalsat_horn_free(stalsat_horn *h) {
  if (!h || h->ctx->exhausted)
    return;
  horn_program_free(&h->program);
  horn_answer_free(&h->answer);
  memory_free(h);
}

static void forget_answer(stalsat_horn *h) {
  horn_answer_free(&h->answer);
  h->has_invariants = false;
}

/* The program */

static bool are_constants(const term_table *tt, const term *terms, size_t count) {
  numbering seen = {0};
  bool fit = true;
  for (size_t i = 0; i < count; i++)
    fit &= term_kind_of(tt, terms[i]) == KIND_SYMBOL && !term_negated(terms[i]) &&
           numbering_add(&seen, terms[i]) == i;
  numbering_free(&seen);
  return fit;
}

static stalsat_status add_predicate(stalsat_horn *h, term pattern) {
  const term_table *tt = &h->ctx->terms;
  bool is_call = term_is_call(tt, pattern) && !term_negated(pattern);
  if (!(is_call ? are_constants(tt, &tt->args.at[term_node_of(tt, pattern)->data],
                                term_arity(tt, pattern))
                : are_constants(tt, &pattern, 1)))
    return context_fail(h->ctx, STALSAT_INVALID,
                        "a pattern is a constant, or a call on distinct constants");
  if (program_predicate(&h->program, pattern) != NO_ID || program_mentions(&h->program, pattern))
    return context_fail(h->ctx, STALSAT_INVALID, "this predicate is in the system already");
  forget_answer(h);
  program_add_predicate(&h->program, pattern);
  return STALSAT_OK;
}

stalsat_status stalsat_horn_add_predicate(stalsat_horn *h, stalsat_term pattern) {
  if (!h)
    return STALSAT_INVALID;
  if (!context_may_change(h->ctx) || !context_has_formula(h->ctx, pattern, "a predicate"))
    return h->ctx->error;
  stalsat_status status;
  GUARDED(h->ctx, STALSAT_OUT_OF_MEMORY, status = add_predicate(h, pattern));
  return status;
}

static stalsat_status add_clause(stalsat_horn *h, size_t count, const term *variables,
                                 term formula) {
  bool fit = are_constants(&h->ctx->terms, variables, count);
  for (size_t i = 0; i < count; i++)
    fit &= program_predicate(&h->program, variables[i]) == NO_ID;
  const char *fault = fit ? program_add_statement(&h->program, variables, (uint32_t)count, formula)
                          : "the variables of a clause are distinct constants, and no predicates";
  if (fault)
    return context_fail(h->ctx, STALSAT_INVALID, "%s", fault);
  forget_answer(h);
  return STALSAT_OK;
}

stalsat_status stalsat_horn_add_clause(stalsat_horn *h, size_t count, const stalsat_term *variables,
                                       stalsat_term formula) {
  if (!h)
    return STALSAT_INVALID;
  if (!context_may_change(h->ctx) || !context_has_terms(h->ctx, count, variables, NULL) ||
      !context_has_formula(h->ctx, formula, "a clause"))
    return h->ctx->error;
  stalsat_status status;
  GUARDED(h->ctx, STALSAT_OUT_OF_MEMORY, status = add_clause(h, count, variables, formula));
  return status;
}

static bool has_predicate(const stalsat_horn *h, size_t predicate) {
  if (predicate >= h->program.patterns.size)
    context_fail(h->ctx, STALSAT_INVALID, "the system has no predicate at index %zu", predicate);
  return predicate < h->program.patterns.size;
}

static stalsat_status add_candidate(stalsat_horn *h, uint32_t predicate, term formula) {
  if (!program_add_candidate(&h->program, predicate, formula))
    return context_fail(h->ctx, STALSAT_INVALID, "a candidate may not have a predicate in it");
  forget_answer(h);
  return STALSAT_OK;
}

stalsat_status stalsat_horn_add_candidate(stalsat_horn *h, size_t predicate, stalsat_term formula) {
  if (!h)
    return STALSAT_INVALID;
  if (!context_may_change(h->ctx) || !has_predicate(h, predicate) ||
      !context_has_formula(h->ctx, formula, "a candidate"))
    return h->ctx->error;
  stalsat_status status;
  GUARDED(h->ctx, STALSAT_OUT_OF_MEMORY, status = add_candidate(h, (uint32_t)predicate, formula));
  return status;
}

/* Answers */

/* No listener hears of the many questions, whose terms are not the client's. */
static solver_setting begin_work(stalsat_horn *h) {
  static const tracer silence = {0};
  forget_answer(h);
  solver_setting setting = *solver_start_budget(h->ctx->solver);
  setting.trace = &silence;
  return setting;
}

static solver_result check(stalsat_horn *h) {
  const solver_setting setting = begin_work(h);
  outcome result = horn_check(&h->answer, &h->program, &setting);
  h->has_invariants = result == OUTCOME_MODEL;
  if (result != OUTCOME_OPEN)
    return result == OUTCOME_MODEL ? RESULT_SAT : RESULT_UNSAT;
  forget_answer(h);
  return solver_reason_to_stop(h->ctx->solver);
}

static solver_result try_check(stalsat_horn *h) {
  solver_result result;
  GUARDED(h->ctx, RESULT_MEMOUT, result = check(h));
  return result;
}

stalsat_answer stalsat_horn_check(stalsat_horn *h) {
  if (!h || (!context_may_change(h->ctx) && h->ctx->checking))
    return STALSAT_UNKNOWN;
  h->ctx->checking = true;
  solver_result result = h->ctx->exhausted ? RESULT_MEMOUT : try_check(h);
  h->ctx->checking = false;
  return context_translate_result(h->ctx, result);
}

static stalsat_status abstract(stalsat_horn *h, const char *names) {
  const term_table *tt = &h->ctx->terms;
  term_vec params = {0};
  vec_each(pattern, &h->program.patterns)
    for (uint32_t i = 0; i < term_arity(tt, *pattern); i++)
      vec_push(&params, term_arg(tt, *pattern, i));
  domain_set domains = context_parse_domains(h->ctx, names, params.size, params.at);
  vec_free(&params);
  if (!domains)
    return h->ctx->error;
  const solver_setting setting = begin_work(h);
  horn_abstract(&h->answer, &h->program, &setting, domains);
  h->has_invariants = true;
  return STALSAT_OK;
}

static stalsat_status try_abstract(stalsat_horn *h, const char *names) {
  stalsat_status status;
  GUARDED(h->ctx, STALSAT_OUT_OF_MEMORY, status = abstract(h, names));
  return status;
}

stalsat_status stalsat_horn_abstract(stalsat_horn *h, const char *names) {
  if (!h)
    return STALSAT_INVALID;
  if (!context_may_change(h->ctx))
    return h->ctx->error;
  h->ctx->checking = true;
  stalsat_status status = try_abstract(h, names);
  h->ctx->checking = false;
  return status;
}

int stalsat_horn_is_best(const stalsat_horn *h) {
  return h && !h->ctx->exhausted && h->answer.is_best;
}

stalsat_term stalsat_horn_invariant(stalsat_horn *h, size_t predicate) {
  if (!h || !context_may_change(h->ctx) || !has_predicate(h, predicate))
    return STALSAT_NO_TERM;
  if (h->has_invariants)
    return context_hand_out(h->ctx, h->answer.invariants.at[predicate]);
  context_fail(
      h->ctx, STALSAT_WRONG_STATE,
      "there are no invariants: it takes the answer sat or an abstraction, and no change since");
  return STALSAT_NO_TERM;
}

static void describe_step(stalsat_horn *h, const derivation_step *step) {
  const derivation *d = &h->answer.counterexample;
  const horn_rule *rule = &h->program.rules.at[step->clause];
  term_table *tt = &h->ctx->terms;
  term fact = term_arity(tt, rule->head)
                  ? term_rebuild(tt, rule->head, &d->values.at[step->first_value])
                  : rule->head;
  h->step = (stalsat_step){rule->statement, context_hand_out(h->ctx, fact),
                           rule->body.size ? &d->premises.at[step->first_premise] : NULL,
                           rule->body.size};
}

const stalsat_step *stalsat_horn_step(stalsat_horn *h, size_t index) {
  if (!h || !context_may_change(h->ctx) || index >= h->answer.counterexample.steps.size)
    return NULL;
  GUARDED(h->ctx, NULL, describe_step(h, &h->answer.counterexample.steps.at[index]));
  return &h->step;
}
