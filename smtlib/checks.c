/* The commands that check, and those that ask why the answer was unsat. */
#include "smtlib/commands.h"
#include "smtlib/preprocess.h"
#include "smtlib/text.h"

#include <inttypes.h>

static void on_event(void *data, const stalsat_event *event) {
  session *s = data;
  if (s->explainer.form != EXPLAIN_NOTHING)
    explainer_tell(&s->explainer, event);
  if (s->lemmas.file)
    lemma_log_tell(&s->lemmas, &s->printer, event);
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

static void declare_for_lemmas(session *s) {
  const symbol_table *names = &s->reader.symbols;
  uint32_t lasting =
      s->scopes.size > 1 ? s->scopes.at[1].names.definitions : names->definitions.size;
  lemma_log_declare(&s->lemmas, &s->printer, logic_for(s->reader.uses), names, lasting);
}

/* Events cost the solver time, so it gets a listener only if somebody wants them. */
void session_listen(session *s) {
  bool wants_events = s->explainer.form != EXPLAIN_NOTHING || s->lemmas.file;
  stalsat_on_event(s->ctx, wants_events ? on_event : NULL, s);
  stalsat_on_progress(s->ctx, s->verbose ? on_progress : NULL, s);
  if (s->lemmas.file)
    declare_for_lemmas(s);
}

static stalsat_answer check_and_listen(session *s) {
  session_listen(s);
  stalsat_answer answer = STALSAT_UNKNOWN;
  if (s->preprocess.is_on)
    preprocess_check(s);
  else
    answer = session_check(s);
  if (s->lemmas.file)
    fflush(s->lemmas.file);
  return answer;
}

/* Under the terms that were just read. */
static command_outcome check(session *s) {
  static const char *const words[] = {
      [STALSAT_UNKNOWN] = "unknown", [STALSAT_SAT] = "sat", [STALSAT_UNSAT] = "unsat"};
  s->assumptions.size = s->assumption_texts.size = 0;
  vec_each(formula, &s->values)
    vec_push(&s->assumptions, *formula);
  if (s->echo.size)
    text_add_bytes(&s->assumption_texts, s->echo.at, s->echo.size);
  s->answer = check_and_listen(s);
  if (s->preprocess.is_on)
    return SUCCEEDED;
  if (s->explainer.form != EXPLAIN_NOTHING)
    explainer_conclude(&s->explainer, words[s->answer]);
  fprintf(s->out, "%s\n", words[s->answer]);
  if (s->dump_models && s->produce_models && s->answer == STALSAT_SAT)
    print_model(s);
  return REPLIED;
}

/* Z3 takes assumptions here too. A check that fails leaves no model, which a client would take for
 * that of its question. */
command_outcome command_check_sat(session *s) {
  s->answer = STALSAT_UNKNOWN;
  read_term_list(s, stalsat_bool_sort(s->ctx));
  return check(s);
}

command_outcome command_check_sat_assuming(session *s) {
  s->answer = STALSAT_UNKNOWN;
  lexer_expect(&s->reader.lex, TOKEN_OPEN, "'(' before the assumptions");
  read_term_list(s, stalsat_bool_sort(s->ctx));
  expect_command_end(s);
  return check(s);
}

/* Cores */

/* Leaves the core in `values`, sorted. */
static void fetch_core(session *s) {
  const stalsat_term *core;
  size_t count;
  if (s->answer != STALSAT_UNSAT)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "there is no core: it takes a check-sat that answered unsat, and no change since");
  if (stalsat_core(s->ctx, &core, &count) != STALSAT_OK)
    reader_fail(&s->reader, s->reader.lex.command_at);
  s->values.size = 0;
  for (size_t i = 0; i < count; i++)
    vec_push(&s->values, core[i]);
  vec_sort(&s->values, u32_compare);
}

static bool is_in_core(const session *s, stalsat_term formula) {
  return s->values.size &&
         bsearch(&formula, s->values.at, s->values.size, sizeof formula, u32_compare);
}

/* Ends the list that has `count` items so far. */
static command_outcome print_failed_assumptions(session *s, uint32_t count) {
  const char *written = s->assumption_texts.at;
  vec_each(formula, &s->assumptions) {
    if (is_in_core(s, *formula))
      fprintf(s->out, "%s%s", count++ ? " " : "(", written + (*written == ' '));
    written += strlen(written) + 1;
  }
  fputs(count ? ")\n" : "()\n", s->out);
  return REPLIED;
}

command_outcome command_get_unsat_assumptions(session *s) {
  expect_command_end(s);
  fetch_core(s);
  return print_failed_assumptions(s, 0);
}

/* As in Z3, the assumptions are part of the core. */
command_outcome command_get_unsat_core(session *s) {
  expect_command_end(s);
  if (!s->produce_unsat_cores)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "there is no core: set :produce-unsat-cores to true before the assertions");
  fetch_core(s);
  uint32_t count = 0;
  vec_each(named, &s->named) {
    if (!is_in_core(s, named->formula))
      continue;
    putc(count++ ? ' ' : '(', s->out);
    print_name(s->out, symbols_name(&s->reader.symbols, named->symbol));
  }
  return print_failed_assumptions(s, count);
}
