/* The table of commands, and those that only concern the session. */
#include "smtlib/commands.h"

#include "smtlib/cubes.h"
#include "smtlib/peers.h"
#include "smtlib/preprocess.h"
#include "smtlib/text.h"

static command_outcome command_set_logic(session *s) {
  lexer *lx = &s->reader.lex;
  lexer_expect(lx, TOKEN_SYMBOL, "the name of a logic");
  bool is_of_integers = logic_is_of_integers(lexer_text(lx));
  bool is_horn = strcmp(lexer_text(lx), "HORN") == 0;
  s->error_ends_file |= is_horn; /* it changes what the assertions mean */
  expect_command_end(s);
  if (s->logic_set)
    lexer_fail(lx, lx->command_at, "the logic is already set");
  if (is_horn && s->has_asserted)
    lexer_fail(lx, lx->command_at, "the logic HORN must be set before any assertion");
  if (is_horn)
    s->answer = STALSAT_UNKNOWN;
  s->reader.is_horn = is_horn;
  s->logic_set = true;
  s->reader.uses |= is_of_integers ? USES_INTEGERS : 0;
  return SUCCEEDED;
}

/* The current token's text, in which a string's two quotes have become one. */
static void add_value(char_vec *text, const token *t) {
  text_add(text, "");
  for (uint32_t i = 0; i < t->length; i += t->kind == TOKEN_STRING && t->text[i] == '"' ? 2 : 1)
    text_add_bytes(text, &t->text[i], 1);
}

/* Keeps the current token's value in `echo`, and returns where it starts. */
static uint32_t keep_text(session *s) {
  uint32_t start = s->echo.size;
  add_value(&s->echo, &s->reader.lex.token);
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
  stalsat_status status = peer_set_option(s, s->echo.at + 1, s->echo.at + value);
  if (status == STALSAT_OK || (status == STALSAT_UNSUPPORTED && s->abstracts))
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
  if (!peer_print_option(s, name))
    fputs("unsupported", s->out);
  putc('\n', s->out);
  return REPLIED;
}

/* Z3 prints the string's value, unless it is told to comply with the standard. */
static command_outcome command_echo(session *s) {
  lexer_expect(&s->reader.lex, TOKEN_STRING, "a string");
  const char *written = lexer_text(&s->reader.lex);
  s->echo.size = 0;
  keep_text(s);
  expect_command_end(s);
  if (s->peer == PEER_Z3 && !s->z3_complies)
    fprintf(s->out, "%s\n", s->echo.at);
  else
    fprintf(s->out, "\"%s\"\n", written);
  return REPLIED;
}

/* Z3's tactic says how to search, and the answer does not depend on that. */
static command_outcome command_check_sat_using(session *s) {
  if (lexer_next(&s->reader.lex) == TOKEN_CLOSE)
    lexer_unexpected(&s->reader.lex, "a tactic");
  lexer_skip(&s->reader.lex);
  return s->reader.is_horn ? command_check_clauses(s) : command_check_sat(s);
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

static command_outcome refuse_in_horn(session *s) {
  lexer *lx = &s->reader.lex;
  lexer_fail(lx, lx->token.at, "the logic HORN has no command '%s'", lexer_text(lx));
}

typedef struct {
  const char *name;
  command_outcome (*run)(session *s);
  command_role role;
} command;

/* The frequent ones come first. */
static const command COMMANDS[] = {
    {"assert", command_assert, ASSERTS},
    {"declare-fun", command_declare_fun, DECLARES},
    {"define-fun", command_define_fun, DECLARES},
    {"declare-const", command_declare_const, DECLARES},
    {"define-const", command_define_const, DECLARES},
    {"define-sort", command_define_sort, DECLARES},
    {"check-sat", command_check_sat, CHECKS},
    {"check-sat-assuming", command_check_sat_assuming, CHECKS},
    {"push", command_push, STEERS},
    {"pop", command_pop, STEERS},
    {"get-value", command_get_value, ASKS},
    {"get-model", command_get_model, ASKS},
    {"get-info", command_get_info, ASKS},
    {"set-info", command_set_info, ASKS},
    {"set-option", command_set_option, ASKS},
    {"set-logic", command_set_logic, ASKS},
    {"echo", command_echo, ASKS},
    {"exit", command_exit, STEERS},
    {"reset", command_reset, STEERS},
    {"reset-assertions", command_reset_assertions, STEERS},
    {"get-assertions", command_get_assertions, ASKS},
    {"get-assignment", command_get_assignment, ASKS},
    {"get-option", command_get_option, ASKS},
    {"get-proof", refuse, ASKS},
    {"get-unsat-assumptions", command_get_unsat_assumptions, ASKS},
    {"get-unsat-core", command_get_unsat_core, ASKS},
    {"declare-sort", command_declare_sort, DECLARES},
    {"declare-datatype", command_declare_datatype, DECLARES},
    {"declare-datatypes", command_declare_datatypes, DECLARES},
    {"check-sat-using", command_check_sat_using, CHECKS},
    {"eval", command_eval, ASKS},
    {"get-abstraction", command_get_abstraction, ASKS},
    {"minimize", command_minimize, ASSERTS},
    {"maximize", command_maximize, ASSERTS},
    {"get-objectives", command_get_objectives, ASKS},
};

/* In the logic HORN, these hide the others. */
static const command HORN_COMMANDS[] = {
    {"check-sat", command_check_clauses, CHECKS},
    {"get-model", command_get_invariants, ASKS},
    {"get-proof", command_get_counterexample, ASKS},
    {"declare-candidates", command_declare_candidates, DECLARES},
    {"check-sat-assuming", refuse_in_horn, CHECKS},
    {"get-value", refuse_in_horn, ASKS},
    {"eval", refuse_in_horn, ASKS},
    {"get-assignment", refuse_in_horn, ASKS},
    {"get-unsat-assumptions", refuse_in_horn, ASKS},
    {"get-unsat-core", refuse_in_horn, ASKS},
    {"minimize", refuse_in_horn, ASSERTS},
    {"maximize", refuse_in_horn, ASSERTS},
    {"get-objectives", refuse_in_horn, ASKS},
};

static const command *command_named(const session *s, const char *name) {
  for (size_t i = 0; s->reader.is_horn && i < sizeof HORN_COMMANDS / sizeof *HORN_COMMANDS; i++)
    if (strcmp(name, HORN_COMMANDS[i].name) == 0)
      return &HORN_COMMANDS[i];
  for (size_t i = 0; i < sizeof COMMANDS / sizeof *COMMANDS; i++)
    if (strcmp(name, COMMANDS[i].name) == 0)
      return &COMMANDS[i];
  return NULL;
}

static command_outcome refuse_unknown(session *s) {
  reader *r = &s->reader;
  reader_fail_unknown(r, r->lex.token.at, "command", read_symbol(r, "a command"));
}

static const command *find_command(session *s) {
  static const command unknown[] = {{"", refuse_unknown, STEERS}, {"", refuse_unknown, ASKS}};
  reader *r = &s->reader;
  const char *name = lexer_text(&r->lex);
  const command *c = command_named(s, name);
  return c ? c : &unknown[strncmp(name, "get-", strlen("get-")) == 0];
}

static void finish_command(session *s, command_outcome outcome) {
  symbols_commit(&s->reader.symbols);
  s->has_asserted |= s->role == ASSERTS;
  if (s->preprocess.is_on)
    preprocess_copy(s);
  if (outcome == SUCCEEDED && s->print_success && !s->abstracts)
    fputs("success\n", s->out);
  if (outcome == REPLIED || s->print_success)
    fflush(s->out);
}

/* Passes over the rest of the command, unless a misplaced ')' has let it swallow an assertion. */
static void pass_over_command(lexer *lx) {
  while (lx->depth) {
    bool after_open = lx->token.kind == TOKEN_OPEN;
    if (lexer_next(lx) == TOKEN_SYMBOL && after_open && !lx->token.quoted &&
        strcmp(lexer_text(lx), "assert") == 0)
      lexer_unexpected(lx, "')' to end the command before");
  }
}

/* Once a limit has kept a part of the problem from being read, the rest is of no use. */
static command_outcome starve(session *s) {
  pass_over_command(&s->reader.lex);
  s->answer = STALSAT_UNKNOWN;
  if (s->role != CHECKS || s->preprocess.is_on)
    return SUCCEEDED;
  s->reason_unknown = s->gap == GAP_TIMEOUT ? "timeout" : "memout";
  fputs("unknown\n", s->out);
  return REPLIED;
}

static bool is_of_the_problem(command_role role) { return role != ASKS && role != STEERS; }

static bool is_question(const command *c) {
  return c->role == CHECKS || (c->role == ASKS && strncmp(c->name, "set-", strlen("set-")) != 0);
}

/* Under --preprocess, such a command is meant for the solver that gets the output. A cube asks
 * nothing before its check, since the reply to an echo could pass for the answer, and its status
 * need not be the script's. */
static void pass_on(session *s, const command *c) {
  bool is_status = preprocess_note(s);
  pass_over_command(&s->reader.lex);
  if ((is_question(c) || is_status) && cubes_await_check(&s->cubes))
    preprocess_omit(s);
  finish_command(s, SUCCEEDED);
}

void run_command(session *s) {
  lexer_expect(&s->reader.lex, TOKEN_SYMBOL, "a command");
  const command *c = find_command(s);
  s->role = c->role;
  s->error_ends_file = c->role != ASKS || s->preprocess.is_on;
  if (s->preprocess.is_on && c->role == ASKS)
    pass_on(s, c);
  else if (s->abstracts && is_question(c))
    pass_over_command(&s->reader.lex);
  else
    finish_command(s, s->gap > GAP_REFUSED && is_of_the_problem(c->role) ? starve(s) : c->run(s));
}

bool excuse_command(session *s) {
  reader *r = &s->reader;
  problem_gap gap = r->meter.state == PAST_TIME ? GAP_TIMEOUT : GAP_MEMOUT;
  bool starves = r->meter.state != WITHIN_LIMITS && is_of_the_problem(s->role);
  lack missing = s->peer && r->newcomer.symbol != NO_ID ? r->missing : LACKS_NOTHING;
  r->meter.state = WITHIN_LIMITS;
  r->missing = LACKS_NOTHING;
  if (starves) {
    s->gap = gap;
    finish_command(s, starve(s));
  } else if (missing) {
    pass_over_command(&r->lex);
    (r->newcomer.is_sort ? reader_set_sort_aside : reader_set_function_aside)(
        r, r->newcomer.at, r->newcomer.symbol, missing);
    finish_command(s, SUCCEEDED);
  }
  return starves || missing;
}
