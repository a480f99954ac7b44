/* The commands that mean something else in the logic HORN. */
#include "smtlib/commands.h"
#include "smtlib/horn_writer.h"
#include "smtlib/settings.h"

/* Stating */

void assert_clause(session *s, stalsat_term formula) {
  horn_script *h = &s->horn;
  script_clause c = clauses_prepare(&h->clauses, &s->reader, formula, s->reader.lex.command_at);
  horn_problem_try_clause(&h->passing, &s->reader, &h->clauses, &c);
  vec_push(&h->clauses.all, c);
}

command_outcome command_declare_candidates(session *s) {
  horn_script *h = &s->horn;
  read_candidates(&h->clauses, &s->reader);
  h->candidates = h->clauses.candidates.size;
  return SUCCEEDED;
}

/* Checking */

command_outcome command_check_clauses(session *s) {
  horn_script *h = &s->horn;
  s->answer = STALSAT_UNKNOWN;
  if (lexer_next(&s->reader.lex) != TOKEN_CLOSE)
    lexer_fail(&s->reader.lex, s->reader.lex.token.at, "the logic HORN has no assumptions");
  horn_problem_build(&h->checked, &s->reader, &h->clauses, 0);
  session_listen(s);
  s->answer = session_check(s);
  write_verdict(s);
  h->shown_as = s->format;
  if (s->dump_models && s->produce_models && s->answer == STALSAT_SAT && s->format == FORMAT_SMT2)
    write_horn_model(s);
  return REPLIED;
}

/* In the other formats the answer has come with its evidence. */
static command_outcome show_evidence(session *s, void (*write_as_smt2)(session *s)) {
  if (s->format == FORMAT_SMT2)
    write_as_smt2(s);
  else if (s->format == s->horn.shown_as)
    return SUCCEEDED;
  else
    write_verdict(s);
  return REPLIED;
}

command_outcome command_get_invariants(session *s) {
  expect_command_end(s);
  require_model(s);
  return show_evidence(s, write_horn_model);
}

command_outcome command_get_counterexample(session *s) {
  expect_command_end(s);
  if (s->answer != STALSAT_UNSAT)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "there is no counterexample: it takes a check-sat that answered unsat, and no "
               "change since");
  return show_evidence(s, write_counterexample);
}

/* Abstracting */

void read_candidate_lists(session *s) {
  lexer *lx = &s->reader.lex;
  lexer_expect(lx, TOKEN_OPEN, "'(' before the candidates");
  while (lexer_next(lx) != TOKEN_CLOSE) {
    lexer_require(lx, TOKEN_OPEN, "'(' before the candidates of a predicate");
    read_candidates(&s->horn.clauses, &s->reader);
  }
}

command_outcome abstract_clauses(session *s) {
  horn_script *h = &s->horn;
  const abstraction_request *q = &s->request;
  if (q->has_over)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "the logic HORN has no 'over': an invariant is over its predicate's parameters");
  horn_problem_build(&h->passing, &s->reader, &h->clauses, q->has_predicates ? h->candidates : 0);
  if (q->method.size && stalsat_set_option(s->ctx, "method", q->method.at) != STALSAT_OK)
    reader_fail(&s->reader, s->reader.lex.command_at);
  session_listen(s);
  s->checking = true;
  stalsat_status status = stalsat_horn_abstract(h->passing.system, q->domains.at);
  s->checking = false;
  s->reader.meter.base_bytes = 0;
  stalsat_set_option(s->ctx, "method", setting_text(s, "method"));
  if (status != STALSAT_OK)
    reader_fail(&s->reader, s->reader.lex.command_at);
  write_invariants(s, &h->passing,
                   !s->gap && stalsat_horn_is_best(h->passing.system) ? "best" : "sound");
  return REPLIED;
}
