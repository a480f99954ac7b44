/* minimize, maximize and get-objectives, in Z3's formats. */
#include "smtlib/commands.h"
#include "smtlib/text.h"

#include <inttypes.h>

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

/* Not by GMP, which outside the library aborts when memory runs out. */
static void print_decimal(FILE *out, const char *literal, u32_vec *groups) {
  enum { GROUP = 1000000000, BITS_AT_ONCE = 28 };
  const unsigned digit_bits = literal[1] == 'x' ? 4 : 1;
  groups->size = 0;
  vec_push(groups, 0);
  for (const char *digit = literal + 2; *digit;) {
    uint64_t carry = 0;
    unsigned bits = 0;
    for (; *digit && bits < BITS_AT_ONCE; digit++, bits += digit_bits)
      carry = carry << digit_bits | (uint64_t)(*digit <= '9' ? *digit - '0' : *digit - 'a' + 10);
    vec_each(group, groups) {
      carry += (uint64_t)*group << bits;
      *group = (uint32_t)(carry % GROUP);
      carry /= GROUP;
    }
    if (carry)
      vec_push(groups, (uint32_t)carry);
  }
  fprintf(out, "%" PRIu32, vec_pop(groups));
  while (groups->size)
    fprintf(out, "%09" PRIu32, vec_pop(groups));
}

static void print_attained(session *s, stalsat_term number) {
  const char *text = leaf_text(s->ctx, number);
  if (*text == '#') {
    print_decimal(s->out, text, &s->values);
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
