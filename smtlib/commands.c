/* The table of commands, and those that only concern the session. */
#include "smtlib/commands.h"

#include "smtlib/settings.h"
#include "smtlib/text.h"

static command_outcome command_set_logic(session *s) {
  lexer *lx = &s->reader.lex;
  lexer_expect(lx, TOKEN_SYMBOL, "the name of a logic");
  expect_command_end(s);
  if (s->logic_set)
    lexer_fail(lx, lx->command_at, "the logic is already set");
  s->logic_set = true;
  return SUCCEEDED;
}

/* Keeps the current token's text in `echo`, and returns where it starts. */
static uint32_t keep_text(session *s) {
  const token *t = &s->reader.lex.token;
  uint32_t start = s->echo.size;
  text_add_bytes(&s->echo, t->text, t->length);
  s->echo.size++; /* keeps the terminator */
  return start;
}

/* Reads the rest of a command that takes a keyword and perhaps a value. Both stay in `echo`: the
 * keyword at its start, and the value, or the first token of it, where the result says. */
static uint32_t read_attribute(session *s) {
  lexer *lx = &s->reader.lex;
  s->echo.size = 0;
  lexer_expect(lx, TOKEN_KEYWORD, "a keyword");
  keep_text(s);
  if (lexer_next(lx) == TOKEN_CLOSE)
    return s->echo.size - 1;
  uint32_t value = keep_text(s);
  lexer_skip(lx);
  expect_command_end(s);
  return value;
}

static command_outcome command_set_info(session *s) {
  read_attribute(s);
  return SUCCEEDED;
}

static command_outcome command_set_option(session *s) {
  uint32_t value = read_attribute(s);
  stalsat_status status = setting_change(s, s->echo.at + 1, s->echo.at + value);
  if (status == STALSAT_OK)
    return SUCCEEDED;
  if (status != STALSAT_UNSUPPORTED)
    lexer_fail(&s->reader.lex, s->reader.lex.command_at, "%s", s->complaint);
  fputs("unsupported\n", s->out);
  return REPLIED;
}

static command_outcome command_get_option(session *s) {
  lexer_expect(&s->reader.lex, TOKEN_KEYWORD, "a keyword");
  const char *name = lexer_text(&s->reader.lex) + 1;
  expect_command_end(s);
  if (!setting_print(s, name))
    fputs("unsupported", s->out);
  putc('\n', s->out);
  return REPLIED;
}

static command_outcome command_echo(session *s) {
  lexer_expect(&s->reader.lex, TOKEN_STRING, "a string");
  const char *text = lexer_text(&s->reader.lex);
  expect_command_end(s);
  fprintf(s->out, "\"%s\"\n", text);
  return REPLIED;
}

static command_outcome command_exit(session *s) {
  expect_command_end(s);
  s->finished = true;
  return SUCCEEDED;
}

static command_outcome refuse(session *s) {
  lexer *lx = &s->reader.lex;
  lexer_fail(lx, lx->token.at, "the command '%s' is not supported", lexer_text(lx));
}

typedef struct {
  const char *name;
  command_outcome (*run)(session *s);
  bool essential; /* later answers would be for another problem if it failed */
} command;

/* The frequent ones come first. */
static const command COMMANDS[] = {
    {"assert", command_assert, true},
    {"declare-fun", command_declare_fun, true},
    {"define-fun", command_define_fun, true},
    {"declare-const", command_declare_const, true},
    {"define-const", command_define_const, true},
    {"define-sort", command_define_sort, true},
    {"check-sat", command_check_sat, true},
    {"check-sat-assuming", command_check_sat_assuming, true},
    {"push", command_push, true},
    {"pop", command_pop, true},
    {"get-value", command_get_value, false},
    {"get-model", command_get_model, false},
    {"get-info", command_get_info, false},
    {"set-info", command_set_info, false},
    {"set-option", command_set_option, false},
    {"set-logic", command_set_logic, false},
    {"echo", command_echo, false},
    {"exit", command_exit, true},
    {"reset", command_reset, true},
    {"reset-assertions", command_reset_assertions, true},
    {"get-assertions", command_get_assertions, false},
    {"get-assignment", command_get_assignment, false},
    {"get-option", command_get_option, false},
    {"get-proof", refuse, false},
    {"get-unsat-assumptions", command_get_unsat_assumptions, false},
    {"get-unsat-core", command_get_unsat_core, false},
};

static const command *find_command(session *s) {
  reader *r = &s->reader;
  lexer_expect(&r->lex, TOKEN_SYMBOL, "a command");
  const char *name = lexer_text(&r->lex);
  for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++)
    if (strcmp(name, COMMANDS[i].name) == 0)
      return &COMMANDS[i];
  s->error_ends_file = strncmp(name, "get-", strlen("get-")) != 0;
  reader_fail_unknown(r, r->lex.token.at, "command", read_symbol(r, "a command"));
}

void run_command(session *s) {
  const command *c = find_command(s);
  s->error_ends_file = c->essential;
  command_outcome outcome = c->run(s);
  if (outcome == SUCCEEDED && s->print_success)
    fputs("success\n", s->out);
  if (outcome == REPLIED || s->print_success)
    fflush(s->out);
}
