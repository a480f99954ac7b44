/* Checks, and Z3's verdict on their models, cores and lemmas. */
#include "calls/sequence.h"

#include <string.h>

/* Z3 gives up after this much of its own measure of work. */
enum { Z3_EFFORT = 300000, LEMMAS_PER_CHECK = 4 };

static Z3_solver new_query(sequence *q) {
  Z3_solver query = Z3_mk_simple_solver(q->z3);
  Z3_solver_inc_ref(q->z3, query);
  Z3_params limits = Z3_mk_params(q->z3);
  Z3_params_inc_ref(q->z3, limits);
  Z3_params_set_uint(q->z3, limits, Z3_mk_string_symbol(q->z3, "rlimit"), Z3_EFFORT);
  Z3_solver_set_params(q->z3, query, limits);
  Z3_params_dec_ref(q->z3, limits);
  return query;
}

/* Consumes the query. */
static bool z3_finds_model(sequence *q, Z3_solver query) {
  Z3_lbool verdict = Z3_solver_check(q->z3, query);
  if (verdict == Z3_L_TRUE)
    say(q, "; Z3 satisfies this:\n%s", Z3_solver_to_string(q->z3, query));
  Z3_solver_dec_ref(q->z3, query);
  q->totals->unconfirmed += verdict == Z3_L_UNDEF;
  return verdict == Z3_L_TRUE;
}

/* Models */

static Z3_ast our_value(sequence *q, stalsat_term t) {
  stalsat_term value = stalsat_value(q->ctx, t);
  stalsat_op op = stalsat_term_op(q->ctx, value);
  REQUIRE(q, op == STALSAT_OP_NUMBER || op == STALSAT_OP_TRUE || op == STALSAT_OP_FALSE);
  return read_term(q, value);
}

static bool holds(sequence *q, Z3_model m, Z3_ast formula) {
  Z3_ast value;
  if (Z3_model_eval(q->z3, m, formula, false, &value) &&
      Z3_get_bool_value(q->z3, value) == Z3_L_TRUE)
    return true;
  say(q, "; The model is this:\n%s", Z3_model_to_string(q->z3, m));
  return false;
}

/* The term is made after the check, and may have constants that are new. */
static void inspect_model(sequence *q) {
  Z3_context z = q->z3;
  twin t = random_term(q, random_sort(q), 2);
  Z3_ast value = our_value(q, t.ours);
  Z3_model m = Z3_mk_model(z);
  Z3_model_inc_ref(z, m);
  for (const twin *c = q->constants; c != q->constants + q->now.constants; c++)
    Z3_add_const_interp(z, m, Z3_get_app_decl(z, Z3_to_app(z, c->theirs)), our_value(q, c->ours));
  interpret_functions(q, m);
  for (uint32_t i = 0; i < q->now.assertions; i++)
    REQUIRE(q, holds(q, m, q->assertions[i].formula.theirs));
  for (uint32_t i = 0; i < q->assumption_count; i++)
    REQUIRE(q, holds(q, m, q->assumptions[i].theirs));
  REQUIRE(q, holds(q, m, Z3_mk_eq(z, t.theirs, value)));
  REQUIRE(q, holds(q, m, Z3_mk_eq(z, read_term(q, t.ours), value)));
  Z3_model_dec_ref(z, m);
}

/* Cores */

/* NULL unless it is a tracked assertion or an assumption. */
static Z3_ast find_suspect(const sequence *q, stalsat_term formula) {
  for (uint32_t i = 0; i < q->now.assertions; i++)
    if (q->assertions[i].tracked && q->assertions[i].formula.ours == formula)
      return q->assertions[i].formula.theirs;
  for (uint32_t i = 0; i < q->assumption_count; i++)
    if (q->assumptions[i].ours == formula)
      return q->assumptions[i].theirs;
  return NULL;
}

static Z3_solver query_of_untracked(sequence *q) {
  Z3_solver query = new_query(q);
  for (uint32_t i = 0; i < q->now.assertions; i++)
    if (!q->assertions[i].tracked)
      Z3_solver_assert(q->z3, query, q->assertions[i].formula.theirs);
  return query;
}

static void inspect_core(sequence *q) {
  const stalsat_term *core;
  size_t count;
  REQUIRE(q, stalsat_core(q->ctx, &core, &count) == STALSAT_OK);
  Z3_solver query = query_of_untracked(q);
  for (size_t i = 0; i < count; i++) {
    REQUIRE(q, find_suspect(q, core[i]));
    Z3_solver_assert(q->z3, query, find_suspect(q, core[i]));
  }
  REQUIRE(q, !z3_finds_model(q, query));
}

void step_inspect_answer(sequence *q) {
  const stalsat_term *core;
  size_t count;
  if (q->answer == STALSAT_SAT) {
    inspect_model(q);
  } else {
    stalsat_term truth = stalsat_apply(q->ctx, STALSAT_OP_TRUE, 0, NULL);
    REQUIRE(q, stalsat_value(q->ctx, truth) == STALSAT_NO_TERM);
    REQUIRE(q, stalsat_error(q->ctx) == STALSAT_WRONG_STATE);
  }
  if (q->answer == STALSAT_UNSAT)
    inspect_core(q);
  else
    REQUIRE(q, stalsat_core(q->ctx, &core, &count) == STALSAT_WRONG_STATE);
}

/* Listeners */

static void on_event(void *data, const stalsat_event *event) {
  sequence *q = data;
  if (event->kind != STALSAT_EVENT_LEMMA || !q->lemmas_left || !one_in(q, 2))
    return;
  q->lemmas_left--;
  q->totals->lemmas++;
  misuse_in_listener(q);
  Z3_solver query = new_query(q);
  for (size_t i = 0; i < event->premise_count; i++)
    Z3_solver_assert(q->z3, query, read_term(q, event->premises[i]));
  Z3_solver_assert(q->z3, query, Z3_mk_not(q->z3, read_term(q, event->subject)));
  REQUIRE(q, !z3_finds_model(q, query));
}

static void on_progress(void *data) {
  sequence *q = data;
  misuse_in_listener(q);
  if (one_in(q, 2)) {
    q->interrupted = true;
    stalsat_interrupt(q->ctx);
  }
}

void step_listen(sequence *q) {
  bool events = one_in(q, 2), progress = one_in(q, 2);
  say(q, "(set-option :explain %s) ; progress %s\n", events ? "true" : "false",
      progress ? "interrupts" : "is ignored");
  stalsat_on_event(q->ctx, events ? on_event : NULL, q);
  stalsat_on_progress(q->ctx, progress ? on_progress : NULL, q);
}

/* Checks */

static void inspect_reason(sequence *q) {
  const char *reason = stalsat_reason_unknown(q->ctx);
  say(q, "; %s\n", reason ? reason : q->answer == STALSAT_SAT ? "sat" : "unsat");
  REQUIRE(q, (reason != NULL) == (q->answer == STALSAT_UNKNOWN));
  if (!reason) {
    ++*(q->answer == STALSAT_SAT ? &q->totals->sat : &q->totals->unsat);
  } else if (strcmp(reason, "incomplete") == 0) {
    REQUIRE(q, !q->is_complete);
    q->totals->incomplete++;
  } else {
    REQUIRE(q, !strcmp(reason, "timeout") || (!strcmp(reason, "interrupted") && q->interrupted));
    q->totals->stopped++;
  }
}

/* Some assumptions of the last check come back. */
static void choose_assumptions(sequence *q) {
  uint32_t old = q->assumption_count;
  q->assumption_count = one_in(q, 2) ? 0 : 1 + below(q, MAX_ASSUMPTIONS);
  for (uint32_t i = 0; i < q->assumption_count; i++)
    if (i >= old || one_in(q, 2))
      q->assumptions[i] = random_formula(q);
}

/* The latest answer stays, so its assumptions do. */
void step_learn(sequence *q) {
  const stalsat_term *facts;
  size_t assumed = below(q, 2), count;
  twin hint = random_formula(q);
  say(q, "; learn under %zu assumptions\n", assumed);
  q->lemmas_left = LEMMAS_PER_CHECK;
  REQUIRE(q, stalsat_learn(q->ctx, assumed, &hint.ours, &facts, &count) == STALSAT_OK);
  Z3_ast all = Z3_mk_true(q->z3);
  for (size_t i = 0; i < count; i++)
    all = Z3_mk_and(q->z3, 2, (Z3_ast[]){all, read_term(q, facts[i])});
  Z3_solver query = query_of_untracked(q);
  Z3_solver_assert(q->z3, query, Z3_mk_not(q->z3, all));
  REQUIRE(q, !z3_finds_model(q, query));
  q->totals->facts += count;
  step_inspect_answer(q);
}

void step_check(sequence *q) {
  choose_assumptions(q);
  stalsat_term ours[MAX_ASSUMPTIONS];
  say(q, "(check-sat-assuming (");
  for (uint32_t i = 0; i < q->assumption_count; i++) {
    ours[i] = q->assumptions[i].ours;
    say_term(q, "", q->assumptions[i].theirs, " ");
  }
  say(q, "))\n");
  if (one_in(q, 16))
    stalsat_interrupt(q->ctx); /* none runs, so it does nothing */
  q->interrupted = false;
  q->lemmas_left = LEMMAS_PER_CHECK;
  q->answer = q->assumption_count ? stalsat_check_assuming(q->ctx, q->assumption_count, ours)
                                  : stalsat_check(q->ctx);
  inspect_reason(q);
  step_inspect_answer(q);
}
