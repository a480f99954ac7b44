/* minimize, maximize and get-objectives, in Z3's formats. */
#include "smtlib/commands.h"
#include "smtlib/text.h"

#include <gmp.h>

/* Z3 takes an :id, and prints the term all the same. */
static command_outcome add_objective(session *s, stalsat_sense sense) {
  lexer *lx = &s->reader.lex;
  s->echo.size = 0;
  lx->echo = &s->echo;
  lexer_next(lx);
  position at = lx->token.at;
  stalsat_term subject = read_term(&s->reader).term;
  lx->echo = NULL;
  if (lexer_next(lx) == TOKEN_KEYWORD && strcmp(lexer_text(lx), ":id") == 0) {
    lexer_expect(lx, TOKEN_SYMBOL, "a name");
    lexer_next(lx);
  }
  require_command_end(s);
  if (stalsat_add_objective(s->ctx, sense, subject) != STALSAT_OK)
    reader_fail(&s->reader, at);
  s->answer = STALSAT_UNKNOWN;
  vec_push(&s->objectives, sense == STALSAT_MAXIMIZE ? '+' : '-');
  text_add_bytes(&s->objectives, s->echo.at, s->echo.size);
  s->objectives.size++; /* keeps the terminator */
  return SUCCEEDED;
}

command_outcome command_minimize(session *s) { return add_objective(s, STALSAT_MINIMIZE); }
command_outcome command_maximize(session *s) { return add_objective(s, STALSAT_MAXIMIZE); }

static void print_attained(session *s, stalsat_term number) {
  const char *text = leaf_text(s->ctx, number);
  if (*text == '#') {
    mpz_t word;
    mpz_init_set_str(word, text + 2, text[1] == 'x' ? 16 : 2);
    mpz_out_str(s->out, 10, word);
    mpz_clear(word);
    return;
  }
  s->printer.has_numerals = true;
  print_term(&s->printer, s->out, number);
  s->printer.has_numerals = false;
}

static void print_approached(session *s, stalsat_term number, bool is_greatest) {
  const char *step = is_greatest ? "(* (- 1.0) epsilon)" : "epsilon";
  if (strcmp(leaf_text(s->ctx, number), "0") == 0) {
    fputs(step, s->out);
    return;
  }
  fputs("(+ ", s->out);
  print_term(&s->printer, s->out, number);
  fprintf(s->out, " %s)", step);
}

/* With a part of the problem missing, the library may have an optimum though the answer is unknown.
 */
static void print_optimum(session *s, size_t index, bool is_greatest) {
  stalsat_term number = STALSAT_NO_TERM;
  switch (s->answer == STALSAT_SAT ? stalsat_optimum(s->ctx, index, &number)
                                   : STALSAT_OPTIMUM_UNKNOWN) {
  case STALSAT_OPTIMUM_ATTAINED:
    print_attained(s, number);
    break;
  case STALSAT_OPTIMUM_APPROACHED:
    print_approached(s, number, is_greatest);
    break;
  case STALSAT_OPTIMUM_UNBOUNDED:
    fputs(is_greatest ? "oo" : "(* (- 1) oo)", s->out);
    break;
  default:
    fputs("(interval (* (- 1) oo) oo)", s->out);
  }
}

command_outcome command_get_objectives(session *s) {
  expect_command_end(s);
  fputs("(objectives\n", s->out);
  for (uint32_t next = 0, index = 0; next < s->objectives.size; index++) {
    const char *entry = &s->objectives.at[next];
    fprintf(s->out, " (%s ", entry + 1 + (entry[1] == ' '));
    print_optimum(s, index, *entry == '+');
    fputs(")\n", s->out);
    next += (uint32_t)strlen(entry) + 1;
  }
  fputs(")\n", s->out);
  return REPLIED;
}
