/* The commands that ask for values and information. */
#include "smtlib/commands.h"
#include "smtlib/peers.h"

#include <inttypes.h>
#include <string.h>

void require_model(session *s) {
  lexer *lx = &s->reader.lex;
  if (!s->produce_models)
    lexer_fail(lx, lx->command_at, "there is no model: :produce-models is false");
  if (s->answer != STALSAT_SAT)
    lexer_fail(lx, lx->command_at,
               "there is no model: it takes a check-sat that answered sat, and no assert since");
}

/* Replaces each term in `values` by its value. */
static void evaluate_all(session *s) {
  require_model(s);
  vec_each(t, &s->values) {
    meter_step(&s->reader.meter);
    *t = stalsat_value(s->ctx, *t);
    if (*t == STALSAT_NO_TERM)
      reader_fail(&s->reader, s->reader.lex.command_at);
  }
}

command_outcome command_get_assignment(session *s) {
  expect_command_end(s);
  s->values.size = 0;
  vec_each(d, &s->reader.symbols.definitions) {
    if (d->role == ROLE_LABEL)
      vec_push(&s->values, symbols_term(&s->reader.symbols, d));
  }
  evaluate_all(s);
  uint32_t next = 0, count = 0;
  vec_each(d, &s->reader.symbols.definitions) {
    stalsat_term value = d->role == ROLE_LABEL ? s->values.at[next++] : STALSAT_NO_TERM;
    if (value == STALSAT_NO_TERM || stalsat_term_sort(s->ctx, value) != stalsat_bool_sort(s->ctx))
      continue;
    fputs(count++ ? " (" : "((", s->out);
    print_name(s->out, symbols_name(&s->reader.symbols, d->symbol));
    fprintf(s->out, " %s)", stalsat_op_name(stalsat_term_op(s->ctx, value)));
  }
  fputs(count ? ")\n" : "()\n", s->out);
  return REPLIED;
}

/* Each line of the text starts with a space, in whose place the first has the parenthesis. */
command_outcome command_get_assertions(session *s) {
  expect_command_end(s);
  if (!s->produce_assertions)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "the assertions were not kept: set :produce-assertions to true before them");
  putc('(', s->out);
  if (s->assertions.size)
    fwrite(s->assertions.at + 1, 1, s->assertions.size - 2, s->out);
  fputs(")\n", s->out);
  return REPLIED;
}

void read_term_list(session *s, stalsat_sort sort) {
  lexer *lx = &s->reader.lex;
  s->echo.size = s->values.size = 0;
  lx->echo = &s->echo;
  while (lexer_next(lx) != TOKEN_CLOSE) {
    position at = lx->token.at;
    stalsat_term t = read_term(&s->reader).term;
    if (sort != STALSAT_NO_SORT)
      t = reader_fit(&s->reader, at, operand_of(t), sort).term;
    vec_push(&s->values, t);
    vec_push(&s->echo, '\0');
  }
  lx->echo = NULL;
}

command_outcome command_get_value(session *s) {
  lexer_expect(&s->reader.lex, TOKEN_OPEN, "'(' before the terms");
  s->reader.takes_values = true;
  read_term_list(s, STALSAT_NO_SORT);
  if (!s->values.size)
    lexer_unexpected(&s->reader.lex, "a term");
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

/* Z3's command. Its options ask for a value for every constant, which each has here. */
command_outcome command_eval(session *s) {
  lexer *lx = &s->reader.lex;
  s->reader.takes_values = true;
  lexer_next(lx);
  stalsat_term t = read_term(&s->reader).term;
  while (lexer_next(lx) == TOKEN_KEYWORD)
    lexer_expect(lx, TOKEN_SYMBOL, "true or false");
  require_command_end(s);
  s->values.size = 0;
  vec_push(&s->values, t);
  evaluate_all(s);
  print_term(&s->printer, s->out, s->values.at[0]);
  putc('\n', s->out);
  return REPLIED;
}

void print_statistics(const session *s, FILE *out, output_format format) {
  static const struct {
    const char *start, *after_name, *after_value, *end;
  } layouts[] = {[FORMAT_SMT2] = {"(:", " ", "\n :", ")"},
                 [FORMAT_TEXT] = {"", ": ", "\n", ""},
                 [FORMAT_JSON] = {"{\"", "\": ", ", \"", "}"}};
  fputs(layouts[format].start, out);
  for (size_t i = 0; stalsat_statistic_name(i); i++)
    fprintf(out, "%s%s%" PRIu64 "%s", stalsat_statistic_name(i), layouts[format].after_name,
            stalsat_statistic_value(s->ctx, i), layouts[format].after_value);
  fprintf(out, "time%s%.3f%s\n", layouts[format].after_name, session_seconds(s),
          layouts[format].end);
}

/* Z3 gives a string, and clients ask for it whatever the answer was. */
static void print_reason_unknown(session *s) {
  if (s->peer == PEER_Z3)
    fprintf(s->out, "(:reason-unknown \"%s\")\n",
            s->reason_unknown ? s->reason_unknown : "unknown");
  else if (s->reason_unknown)
    fprintf(s->out, "(:reason-unknown %s)\n", s->reason_unknown);
  else
    lexer_fail(&s->reader.lex, s->reader.lex.command_at,
               "the latest check-sat did not answer unknown");
}

command_outcome command_get_info(session *s) {
  lexer_expect(&s->reader.lex, TOKEN_KEYWORD, "a keyword");
  const char *key = lexer_text(&s->reader.lex);
  expect_command_end(s);
  if (strcmp(key, ":name") == 0)
    fprintf(s->out, "(:name \"%s%s\")\n", peer_title(s->peer),
            s->peer ? ", served by stalsat" : "");
  else if (strcmp(key, ":version") == 0)
    fprintf(s->out, "(:version \"%s\")\n", peer_version(s->peer));
  else if (strcmp(key, ":authors") == 0)
    fputs("(:authors \"the stalsat authors\")\n", s->out);
  else if (strcmp(key, ":error-behavior") == 0)
    fprintf(s->out, "(%s %s)\n", key, s->dialogue ? "continued-execution" : "immediate-exit");
  else if (strcmp(key, ":assertion-stack-levels") == 0)
    fprintf(s->out, "(%s %" PRIu64 ")\n", key, script_depth(s));
  else if (strcmp(key, ":reason-unknown") == 0)
    print_reason_unknown(s);
  else if (strcmp(key, ":all-statistics") == 0)
    print_statistics(s, s->out, FORMAT_SMT2);
  else
    fputs("unsupported\n", s->out);
  return REPLIED;
}
