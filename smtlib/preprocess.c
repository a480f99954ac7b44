#include "smtlib/preprocess.h"

#include "smtlib/cubes.h"
#include "smtlib/settings.h"

#include <fnmatch.h>
#include <string.h>

/* Learning starts from nothing at each check, so a script with very many would take quadratic
 * time. A check gets facts only if the ticks so far are within this allowance. */
enum { FREE_TICKS = 300000000, TICKS_PER_BYTE = 500 };

static bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

void preprocess_start(session *s) {
  preprocessor *p = &s->preprocess;
  p->is_on = true;
  p->out = s->cubes.wanted ? cubes_start(s) : s->out;
  p->flushes = s->dialogue;
  p->writer = (fact_writer){.names = &s->reader.symbols, .printer.ctx = s->ctx};
  s->reader.lex.transcript = &p->text;
  /* Z3 does not take b = a for the atom a = b, so a fact keeps the order of the script. */
  s->reader.macros.mirrored = &p->writer.printer.mirrored;
  s->dialogue = s->print_success = false;
}

void preprocess_free(session *s) {
  vec_free(&s->preprocess.text);
  vec_free(&s->preprocess.facts);
  cubes_free(&s->cubes);
  fact_writer_free(&s->preprocess.writer);
}

/* Copying */

/* Other solvers take no byte-order mark, and no lone CR for the end of a comment. Returns where the
 * command starts, or the end of the text. */
static const char *mend(char_vec *text) {
  static const char byte_order_mark[] = "\xef\xbb\xbf";
  char *out = text->at, *command = NULL, closer = '\0';
  for (const char *in = text->at; *in;) {
    if (!closer && starts_with(in, byte_order_mark)) {
      in += strlen(byte_order_mark);
      if (command)
        *out++ = ' ';
      continue;
    }
    char c = *in++;
    if (c == '\r' && *in != '\n' && (!closer || closer == '\n'))
      c = '\n';
    if (closer && c == closer)
      closer = '\0';
    else if (!closer && c == ';')
      closer = '\n';
    else if (!closer && (c == '"' || c == '|'))
      closer = c;
    else if (!closer && c == '(' && !command)
      command = out;
    *out++ = c;
  }
  *out = '\0';
  text->size = (uint32_t)(out - text->at);
  return command ? command : out;
}

/* The line of the last command has been ended already. */
static const char *skip_line_end(const char *text) {
  text += strspn(text, " \t");
  return text + (starts_with(text, "\r\n") ? 2 : *text == '\n');
}

/* Writes the blanks and comments before the command, and leaves that in the text. */
static void copy_preamble(session *s) {
  preprocessor *p = &s->preprocess;
  lexer_transcribe(&s->reader.lex);
  if (!p->text.size)
    return;
  const char *start = p->text.at, *command = mend(&p->text);
  if (p->bytes)
    start = skip_line_end(start);
  fwrite(start, 1, (size_t)(command - start), p->out);
  if (!*command && command > start && command[-1] != '\n')
    putc('\n', p->out);
  p->text.size -= (uint32_t)(command - p->text.at);
  memmove(p->text.at, command, (size_t)p->text.size + 1);
}

void preprocess_copy(session *s) {
  preprocessor *p = &s->preprocess;
  copy_preamble(s);
  if (p->text.size)
    fprintf(p->out, "%s\n", p->text.at);
  p->bytes += p->text.size;
  p->text.size = 0;
  if (p->flushes || s->finished)
    fflush(p->out);
}

void preprocess_omit(session *s) {
  copy_preamble(s);
  s->preprocess.text.size = 0;
}

/* Commands */

static void note_logic(session *s) {
  lexer_expect(&s->reader.lex, TOKEN_SYMBOL, "the name of a logic");
  const char *logic = lexer_text(&s->reader.lex);
  if (strcmp(logic, "HORN") == 0)
    lexer_fail(&s->reader.lex, s->reader.lex.token.at, "%s does not take Horn clauses",
               s->cubes.wanted ? "--cubes" : "--preprocess");
  s->preprocess.writer.wants_differences = strstr(logic, "RDL") || strstr(logic, "IDL");
  s->reader.uses |= logic_is_of_integers(logic) ? USES_INTEGERS : 0;
}

static bool read_switch(lexer *lx) {
  return lexer_next(lx) == TOKEN_SYMBOL && strcmp(lexer_text(lx), "true") == 0;
}

static void note_option(session *s) {
  lexer *lx = &s->reader.lex;
  lexer_expect(lx, TOKEN_KEYWORD, "a keyword");
  const char *name = lexer_text(lx);
  if (strcmp(name, ":print-success") == 0)
    s->preprocess.acknowledged = read_switch(lx);
  else if (fnmatch(":*unsat[-_]core*", name, 0) == 0)
    s->produce_unsat_cores |= read_switch(lx); /* for good, since Z3's options outlast a reset */
  else if (strcmp(name, ":global-declarations") == 0 || strcmp(name, ":global-decls") == 0)
    setting_change(s, "global-declarations", read_switch(lx) ? "true" : "false");
}

bool preprocess_note(session *s) {
  const char *name = lexer_text(&s->reader.lex);
  if (strcmp(name, "set-logic") == 0)
    note_logic(s);
  else if (strcmp(name, "set-option") == 0)
    note_option(s);
  else if (strcmp(name, "set-info") == 0)
    return lexer_next(&s->reader.lex) == TOKEN_KEYWORD &&
           strcmp(lexer_text(&s->reader.lex), ":status") == 0;
  return false;
}

/* Facts */

static uint64_t ticks_spent(const session *s) {
  size_t index = 0;
  while (strcmp(stalsat_statistic_name(index), "dilemma-ticks") != 0)
    index++;
  return stalsat_statistic_value(s->ctx, index);
}

/* Appends those that are not in force yet. It sorts a copy of the others in `values`. */
static void adopt_facts(session *s, const stalsat_term *facts, size_t count) {
  u32_vec *known = &s->values;
  known->size = 0;
  vec_each(fact, &s->preprocess.facts)
    vec_push(known, *fact);
  vec_sort(known, u32_compare);
  for (size_t i = 0; i < count; i++)
    if (!known->size || !bsearch(&facts[i], known->at, known->size, sizeof *facts, u32_compare))
      vec_push(&s->preprocess.facts, facts[i]);
}

/* Under :print-success each fact would get a reply that nobody expects. */
static void add_facts(session *s) {
  preprocessor *p = &s->preprocess;
  if (p->acknowledged || s->overdue || ticks_spent(s) > FREE_TICKS + TICKS_PER_BYTE * p->bytes)
    return;
  const stalsat_term *facts;
  size_t count;
  s->checking = true;
  stalsat_status status =
      stalsat_learn(s->ctx, s->assumptions.size, s->assumptions.at, &facts, &count);
  s->checking = false;
  s->reader.meter.base_bytes = 0;
  if (status != STALSAT_OK)
    reader_fail(&s->reader, s->reader.lex.command_at);
  uint32_t first = p->facts.size;
  adopt_facts(s, facts, count);
  if (p->facts.size == first)
    return;
  copy_preamble(s);
  write_facts(&p->writer, p->out, "learned by stalsat", &p->facts.at[first], p->facts.size - first);
}

void preprocess_check(session *s) {
  add_facts(s);
  if (s->cubes.wanted) {
    copy_preamble(s);
    cubes_split(s);
  }
}
