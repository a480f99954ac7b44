/* The commands that ask: checks, models, values and information. */
#include "smtlib/commands.h"

#include <inttypes.h>
#include <string.h>

static void on_event(void *data, const stalsat_event *event) {
  session *s = data;
  if (s->explainer.form != EXPLAIN_NOTHING)
    explainer_tell(&s->explainer, event);
  if (s->lemmas.file && event->kind == STALSAT_EVENT_LEMMA)
    lemma_log_add(&s->lemmas, &s->printer, event);
}

static void on_progress(void *data) {
  const session *s = data;
  bool in_graph = s->explainer.form == EXPLAIN_DOT;
  if (in_graph && s->explainer.box_open)
    return;
  fprintf(s->err, "%s %.1f s", in_graph ? "//" : ";", session_seconds(s));
  for (size_t i = 0; stalsat_statistic_name(i); i++) {
    uint64_t value = stalsat_statistic_value(s->ctx, i);
    if (value)
      fprintf(s->err, ", %" PRIu64 " %s", value, stalsat_statistic_name(i));
  }
  putc('\n', s->err);
}

static const char *logic_in_use(const reader *r) {
  if (!r->has_words)
    return "QF_LRA";
  return r->has_reals ? "ALL" : "QF_BV";
}

/* Events cost the solver time, so it gets a listener only if somebody wants them. */
static stalsat_answer check_and_listen(session *s) {
  bool wants_events = s->explainer.form != EXPLAIN_NOTHING || s->lemmas.file;
  stalsat_on_event(s->ctx, wants_events ? on_event : NULL, s);
  stalsat_on_progress(s->ctx, s->verbose ? on_progress : NULL, s);
  if (s->lemmas.file)
    lemma_log_declare(&s->lemmas, &s->printer, logic_in_use(&s->reader), &s->constants);
  stalsat_answer answer = stalsat_check(s->ctx);
  if (s->lemmas.file)
    fflush(s->lemmas.file);
  return answer;
}

command_outcome command_check_sat(session *s) {
  static const char *const words[] = {
      [STALSAT_UNKNOWN] = "unknown", [STALSAT_SAT] = "sat", [STALSAT_UNSAT] = "unsat"};
  expect_command_end(s);
  if (s->pop_refused)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "no answer: the assertions that a pop or reset should have removed are still there");
  stalsat_answer answer = check_and_listen(s);
  s->has_model = answer == STALSAT_SAT;
  if (s->explainer.form != EXPLAIN_NOTHING)
    explainer_conclude(&s->explainer, words[answer]);
  fprintf(s->out, "%s\n", words[answer]);
  return REPLIED;
}

/* Replaces each term in `values` by its value. */
static void evaluate_all(session *s) {
  lexer *lx = &s->reader.lex;
  if (!s->produce_models)
    lexer_fail(lx, lx->command_at, "there is no model: :produce-models is false");
  if (!s->has_model)
    lexer_fail(lx, lx->command_at,
               "there is no model: it takes a check-sat that answered sat, and no assert since");
  vec_each(t, &s->values) {
    *t = stalsat_value(s->ctx, *t);
    if (*t == STALSAT_NO_TERM)
      reader_fail(&s->reader, lx->command_at);
  }
}

command_outcome command_get_model(session *s) {
  expect_command_end(s);
  s->values.size = 0;
  vec_each(constant, &s->constants)
    vec_push(&s->values, *constant);
  evaluate_all(s);
  fputs("(\n", s->out);
  for (uint32_t i = 0; i < s->constants.size; i++) {
    stalsat_term constant = s->constants.at[i];
    fputs("  (define-fun ", s->out);
    print_name(s->out, stalsat_term_text(s->ctx, constant));
    fprintf(s->out, " () %s\n    ", sort_name(s->ctx, stalsat_term_sort(s->ctx, constant)));
    print_term(&s->printer, s->out, s->values.at[i]);
    fputs(")\n", s->out);
  }
  fputs(")\n", s->out);
  return REPLIED;
}

static void read_echoed_terms(session *s) {
  lexer *lx = &s->reader.lex;
  s->echo.size = s->values.size = 0;
  lexer_expect(lx, TOKEN_OPEN, "'(' before the terms");
  lx->echo = &s->echo;
  lexer_next(lx);
  do {
    stalsat_term t = read_term(&s->reader).term;
    vec_push(&s->values, t);
    vec_push(&s->echo, '\0');
  } while (lexer_next(lx) != TOKEN_CLOSE);
  lx->echo = NULL;
}

command_outcome command_get_value(session *s) {
  read_echoed_terms(s);
  expect_command_end(s);
  evaluate_all(s);
  const char *written = s->echo.at;
  for (uint32_t i = 0; i < s->values.size; i++, written += strlen(written) + 1) {
    fprintf(s->out, "%s(%s ", i ? "\n " : "(", written + (*written == ' '));
    print_term(&s->printer, s->out, s->values.at[i]);
    putc(')', s->out);
  }
  fputs(")\n", s->out);
  return REPLIED;
}

void print_statistics(const session *s, FILE *out) {
  putc('(', out);
  for (size_t i = 0; stalsat_statistic_name(i); i++)
    fprintf(out, ":%s %" PRIu64 "\n ", stalsat_statistic_name(i),
            stalsat_statistic_value(s->ctx, i));
  fprintf(out, ":time %.3f)\n", session_seconds(s));
}

static void print_reason_unknown(session *s) {
  const char *reason = stalsat_reason_unknown(s->ctx);
  if (!reason)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "the latest check-sat did not answer unknown");
  fprintf(s->out, "(:reason-unknown %s)\n", reason);
}

command_outcome command_get_info(session *s) {
  lexer_expect(&s->reader.lex, TOKEN_KEYWORD, "a keyword");
  const char *key = lexer_text(&s->reader.lex);
  expect_command_end(s);
  if (strcmp(key, ":name") == 0)
    fputs("(:name \"stalsat\")\n", s->out);
  else if (strcmp(key, ":version") == 0)
    fprintf(s->out, "(:version \"%s\")\n", stalsat_version());
  else if (strcmp(key, ":authors") == 0)
    fputs("(:authors \"the stalsat authors\")\n", s->out);
  else if (strcmp(key, ":error-behavior") == 0)
    fprintf(s->out, "(%s %s)\n", key, s->dialogue ? "continued-execution" : "immediate-exit");
  else if (strcmp(key, ":assertion-stack-levels") == 0)
    fprintf(s->out, "(%s 0)\n", key);
  else if (strcmp(key, ":reason-unknown") == 0)
    print_reason_unknown(s);
  else if (strcmp(key, ":all-statistics") == 0)
    print_statistics(s, s->out);
  else
    fputs("unsupported\n", s->out);
  return REPLIED;
}
