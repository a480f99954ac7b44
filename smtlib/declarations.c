/* The commands that state the problem: declarations, definitions and assertions. */
#include "smtlib/commands.h"
#include "smtlib/text.h"

typedef struct {
  uint32_t id;
  position at;
} new_name;

static new_name next_name(reader *r) {
  lexer_next(&r->lex);
  return (new_name){read_newcomer(r, false), r->lex.token.at};
}

static stalsat_sort next_sort(reader *r) {
  lexer_next(&r->lex);
  return read_sort(r);
}

static operand next_term(reader *r, stalsat_sort sort) {
  lexer_next(&r->lex);
  position at = r->lex.token.at;
  return reader_fit(r, at, read_term(r), sort);
}

_Static_assert(STALSAT_NO_FUNCTION == STALSAT_NO_TERM, "one test serves for both");

/* The sorts of the parameters are in `values`. */
static command_outcome finish_declaration(session *s, new_name name) {
  reader *r = &s->reader;
  stalsat_sort sort = next_sort(r);
  expect_command_end(s);
  const char *text = symbols_name(&r->symbols, name.id);
  uint32_t arity = s->values.size;
  if (s->peer && arity && reader_overloads(r, name.id))
    return SUCCEEDED;
  meaning declared = {.kind = arity ? MEANS_FUNCTION : MEANS_TERM,
                      .id = arity
                                ? stalsat_declare_function(s->ctx, text, arity, s->values.at, sort)
                                : stalsat_declare(s->ctx, sort, text)};
  if (declared.id == STALSAT_NO_TERM)
    reader_fail(r, name.at);
  reader_define(r, name.at, name.id, declared, arity ? ROLE_FUNCTION : ROLE_CONSTANT);
  r->uses |= arity ? USES_UNINTERPRETED : 0;
  return SUCCEEDED;
}

command_outcome command_declare_const(session *s) {
  s->values.size = 0;
  return finish_declaration(s, next_name(&s->reader));
}

command_outcome command_declare_fun(session *s) {
  reader *r = &s->reader;
  new_name name = next_name(r);
  lexer_expect(&r->lex, TOKEN_OPEN, "'(' before the sorts of the arguments");
  s->values.size = 0;
  while (lexer_next(&r->lex) != TOKEN_CLOSE) {
    stalsat_sort sort = read_sort(r);
    vec_push(&s->values, sort);
  }
  return finish_declaration(s, name);
}

command_outcome command_declare_sort(session *s) {
  lexer_next(&s->reader.lex);
  read_sort_declaration(&s->reader);
  return SUCCEEDED;
}

static void read_parameters(reader *r) {
  lexer *lx = &r->lex;
  lexer_expect(lx, TOKEN_OPEN, "'(' before the parameters");
  position at = lx->token.at;
  while (lexer_next(lx) != TOKEN_CLOSE) {
    lexer_require(lx, TOKEN_OPEN, "'(' before a parameter");
    lexer_next(lx);
    uint32_t id = read_name(r);
    symbols_push(&r->symbols, id, macros_add_parameter(&r->macros, next_sort(r)));
    lexer_expect(lx, TOKEN_CLOSE, "')' after the parameter's sort");
  }
  reader_bind(r, at, 0);
}

static command_outcome define_function(session *s, bool has_parameters) {
  reader *r = &s->reader;
  new_name name = next_name(r);
  macros_begin(&r->macros);
  if (has_parameters)
    read_parameters(r);
  operand body = next_term(r, next_sort(r));
  symbols_unbind(&r->symbols, 0);
  expect_command_end(s);
  reader_define(r, name.at, name.id, macros_end(&r->macros, body), ROLE_NONE);
  return SUCCEEDED;
}

command_outcome command_define_const(session *s) { return define_function(s, false); }
command_outcome command_define_fun(session *s) { return define_function(s, true); }

command_outcome command_define_sort(session *s) {
  lexer_next(&s->reader.lex);
  read_sort_definition(&s->reader);
  return SUCCEEDED;
}

command_outcome command_assert(session *s) {
  reader *r = &s->reader;
  s->echo.size = 0;
  r->lex.echo = s->produce_assertions ? &s->echo : NULL;
  r->takes_quantifiers = r->is_horn;
  stalsat_term formula = next_term(r, stalsat_bool_sort(s->ctx)).term;
  r->lex.echo = NULL;
  expect_command_end(s);
  bool tracked = s->produce_unsat_cores && r->label != NO_ID;
  if (r->is_horn)
    assert_clause(s, formula);
  else if ((tracked ? stalsat_assert_tracked : stalsat_assert)(s->ctx, formula) != STALSAT_OK)
    reader_fail(r, r->lex.command_at);
  s->answer = STALSAT_UNKNOWN;
  if (tracked)
    vec_push(&s->named, (named_assertion){r->label, formula});
  if (s->echo.size) {
    text_add_bytes(&s->assertions, s->echo.at, s->echo.size);
    text_add(&s->assertions, "\n");
  }
  return SUCCEEDED;
}
