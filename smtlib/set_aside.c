/* Declarations in theories that stalsat lacks.
 *
 * The peers' clients start each query with the same declarations, whatever it needs. Those
 * constrain nothing, so under a peer's name they are set aside, and only a term that uses one is an
 * error. A recursive definition is no such case: it may be contradictory.
 */
#include "smtlib/commands.h"

#include <string.h>

static void require_peer(session *s, lack missing) {
  reader *r = &s->reader;
  if (!s->peer)
    reader_fail_lacking(r, r->lex.token.at, read_symbol(r, "a command"), missing);
}

static void read_function_name(reader *r) {
  reader_set_function_aside(r, r->lex.token.at, read_name(r), LACKS_DATATYPES);
}

/* Z3 lets one without selectors stand alone. */
static void read_constructor(reader *r) {
  lexer *lx = &r->lex;
  bool stands_alone = lx->token.kind != TOKEN_OPEN;
  if (!stands_alone)
    lexer_next(lx);
  read_function_name(r);
  while (!stands_alone && lexer_next(lx) != TOKEN_CLOSE) {
    lexer_require(lx, TOKEN_OPEN, "'(' before a selector");
    lexer_next(lx);
    read_function_name(r);
    if (lexer_next(lx) == TOKEN_CLOSE)
      lexer_unexpected(lx, "a sort");
    lexer_skip(lx);
    lexer_expect(lx, TOKEN_CLOSE, "')' after the selector's sort");
  }
}

/* From the first of them to the parenthesis after the last. */
static void read_constructors(reader *r) {
  lexer *lx = &r->lex;
  bool has_parameters = lx->token.kind == TOKEN_SYMBOL && strcmp(lexer_text(lx), "par") == 0;
  if (has_parameters) {
    lexer_expect(lx, TOKEN_OPEN, "'(' before the parameters");
    lexer_skip(lx);
    lexer_expect(lx, TOKEN_OPEN, "'(' before the constructors");
    lexer_next(lx);
  }
  do
    read_constructor(r);
  while (lexer_next(lx) != TOKEN_CLOSE);
  if (has_parameters)
    lexer_expect(lx, TOKEN_CLOSE, "')' after the constructors");
}

/* The names of the sorts wait in `values`, since a failed command would not withdraw them. */
static void next_sort_name(session *s) {
  lexer_next(&s->reader.lex);
  uint32_t id = read_name(&s->reader);
  vec_push(&s->values, id);
}

static command_outcome finish_datatypes(session *s) {
  expect_command_end(s);
  vec_each(id, &s->values)
    reader_set_sort_aside(&s->reader, s->reader.lex.command_at, *id, LACKS_DATATYPES);
  return SUCCEEDED;
}

command_outcome command_declare_datatype(session *s) {
  require_peer(s, LACKS_DATATYPES);
  s->values.size = 0;
  next_sort_name(s);
  lexer_expect(&s->reader.lex, TOKEN_OPEN, "'(' before the constructors");
  lexer_next(&s->reader.lex);
  read_constructors(&s->reader);
  return finish_datatypes(s);
}

/* Before SMT-LIB 2.6 the first list held parameters, and each datatype began with its name. */
command_outcome command_declare_datatypes(session *s) {
  lexer *lx = &s->reader.lex;
  require_peer(s, LACKS_DATATYPES);
  s->values.size = 0;
  lexer_expect(lx, TOKEN_OPEN, "'(' before the sorts");
  while (lexer_next(lx) != TOKEN_CLOSE) {
    if (lx->token.kind == TOKEN_SYMBOL)
      continue;
    lexer_require(lx, TOKEN_OPEN, "'(' before a sort");
    next_sort_name(s);
    lexer_expect(lx, TOKEN_NUMBER, "the number of the sort's arguments");
    lexer_expect(lx, TOKEN_CLOSE, "')'");
  }
  bool is_old_form = !s->values.size;
  lexer_expect(lx, TOKEN_OPEN, "'(' before the datatypes");
  while (lexer_next(lx) != TOKEN_CLOSE) {
    lexer_require(lx, TOKEN_OPEN, "'(' before a datatype");
    if (is_old_form)
      next_sort_name(s);
    lexer_next(lx);
    read_constructors(&s->reader);
  }
  return finish_datatypes(s);
}
