#include "smtlib/reader.h"

#include "smtlib/print.h"

#include <string.h>

static symbol *builtin(reader *r, const char *name) {
  uint32_t id = symbols_intern(&r->symbols, name, (uint32_t)strlen(name));
  symbols_need(&r->symbols, id);
  return &r->symbols.all.at[id];
}

static void add_sort(reader *r, stalsat_sort sort) {
  builtin(r, sort_name(r->ctx, sort))->sort = r->sorts.definitions.size;
  sorts_push(&r->sorts, (sort_item){ITEM_SORT, sort});
  sorts_define(&r->sorts, (sort_definition){.symbol = NO_ID});
}

void reader_init(reader *r, stalsat_context *ctx, int fd) {
  *r = (reader){.ctx = ctx, .meter.lex = &r->lex, .macros = {.ctx = ctx, .meter = &r->meter}};
  lexer_init(&r->lex, fd);
  builtin(r, "let")->word = WORD_LET;
  builtin(r, "!")->word = WORD_ANNOTATE;
  builtin(r, "as")->word = WORD_AS;
  builtin(r, "_")->word = WORD_INDEXED;
  add_sort(r, stalsat_bool_sort(ctx));
  add_sort(r, stalsat_real_sort(ctx));
  for (stalsat_op op = STALSAT_OP_TRUE; op <= STALSAT_OP_FALSE; op++)
    builtin(r, stalsat_op_name(op))->function =
        (meaning){.kind = MEANS_TERM, .id = stalsat_apply(ctx, op, 0, NULL)};
  for (stalsat_op op = STALSAT_OP_NOT; op < STALSAT_OP_BV_NOT; op++)
    builtin(r, stalsat_op_name(op))->function = (meaning){.kind = MEANS_OPERATOR, .id = op};
  for (stalsat_op op = STALSAT_OP_BV_NOT; stalsat_op_name(op); op++)
    builtin(r, stalsat_op_name(op))->theory_op = op;
}

void reader_free(reader *r) {
  lexer_free(&r->lex);
  symbols_free(&r->symbols);
  macros_free(&r->macros);
  sorts_free(&r->sorts);
  vec_free(&r->variables);
  vec_free(&r->marks);
  vec_free(&r->frames);
  vec_free(&r->operands);
}

reader_mark reader_now(const reader *r) {
  return (reader_mark){r->symbols.needed, r->symbols.definitions.size, r->sorts.definitions.size,
                       r->macros.all.size};
}

void reader_restore(reader *r, reader_mark mark) {
  for (uint32_t i = mark.sorts; i < r->sorts.definitions.size; i++)
    r->symbols.all.at[r->sorts.definitions.at[i].symbol].sort = NO_ID;
  sorts_truncate(&r->sorts, mark.sorts);
  macros_truncate(&r->macros, mark.macros);
  symbols_restore(&r->symbols, mark.definitions, mark.symbols);
}

void reader_make_stale(reader *r) {
  r->symbols.stale = r->symbols.definitions.size;
  r->sorts.stale = r->sorts.definitions.size;
}

void reader_fail(reader *r, position at) {
  lexer_fail(&r->lex, at, "%s", stalsat_error_message(r->ctx));
}

void reader_fail_lacking(reader *r, position at, uint32_t id, lack missing) {
  r->missing = missing;
  lexer_fail(&r->lex, at, "'%.80s' needs %s, which stalsat does not support",
             symbols_name(&r->symbols, id), lack_name(missing));
}

void reader_fail_unknown(reader *r, position at, const char *what, uint32_t id) {
  const char *name = symbols_name(&r->symbols, id);
  lack missing = missing_theory(name);
  if (missing)
    reader_fail_lacking(r, at, id, missing);
  lexer_fail(&r->lex, at, "unknown %s '%.80s'", what, name);
}

void reader_bind(reader *r, position at, uint32_t first) {
  uint32_t twice = symbols_bind(&r->symbols, first);
  if (twice != NO_ID)
    lexer_fail(&r->lex, at, "'%.80s' is bound twice", symbols_name(&r->symbols, twice));
}

void reader_define(reader *r, position at, uint32_t id, meaning function, name_role role) {
  if (!symbols_define(&r->symbols, id, function, role))
    lexer_fail(&r->lex, at, "'%.80s' is already declared", symbols_name(&r->symbols, id));
}

bool reader_overloads(reader *r, uint32_t id) {
  symbol *s = &r->symbols.all.at[id];
  bool may_be_overloaded = s->function.kind == MEANS_LACK || s->function.kind == MEANS_FUNCTION;
  if (!may_be_overloaded || s->definition < r->symbols.stale)
    return false;
  s->is_overloaded = true;
  return true;
}

void reader_set_function_aside(reader *r, position at, uint32_t id, lack missing) {
  if (!reader_overloads(r, id))
    reader_define(r, at, id, (meaning){.kind = MEANS_LACK, .id = missing}, ROLE_NONE);
}

uint32_t read_symbol(reader *r, const char *what) {
  lexer_require(&r->lex, TOKEN_SYMBOL, what);
  return symbols_intern(&r->symbols, r->lex.token.text, r->lex.token.length);
}

uint32_t read_name(reader *r) {
  uint32_t id = read_symbol(r, "a name");
  if (reader_word(r, id) != WORD_NONE)
    lexer_unexpected(&r->lex, "a name that is no reserved word");
  return id;
}

uint32_t read_newcomer(reader *r, bool is_sort) {
  r->newcomer = (newcomer){read_name(r), is_sort, r->lex.token.at};
  return r->newcomer.symbol;
}
