/* Sorts and their definitions. The parameters of a define-sort are bindings whose slot is their
 * index. Sorts also occur inside terms, where bindings are variables and must be passed over. */
#include "smtlib/reader.h"

#include "smtlib/print.h"

#include <string.h>

static _Noreturn void refuse_size(reader *r, position at) {
  if (stalsat_error(r->ctx) == STALSAT_OUT_OF_MEMORY)
    reader_fail(r, at);
  lexer_fail(&r->lex, at, "this sort is too large");
}

/* Returns the index of the name's definition, or else NO_ID and the item that it stands for. Int
 * is such an item, since a script in another logic may use the name as it likes. */
static uint32_t look_up(reader *r, position at, uint32_t id, bool in_definition, sort_item *item) {
  const symbol *s = &r->symbols.all.at[id];
  const char *name = symbols_name(&r->symbols, id);
  if (in_definition && s->binding != NO_ID) {
    *item = (sort_item){ITEM_PARAMETER, r->symbols.bindings.at[s->binding].value.slot};
    return NO_ID;
  }
  if (s->sort == NO_ID && strcmp(name, "Int") == 0) {
    *item = (sort_item){ITEM_SORT, stalsat_int_sort(r->ctx)};
    return NO_ID;
  }
  if (s->sort == NO_ID && strcmp(name, "BitVec") == 0)
    lexer_fail(&r->lex, at, "a bit-vector sort is written (_ BitVec width)");
  if (s->sort == NO_ID)
    reader_fail_unknown(r, at, "sort", id);
  if (r->sorts.definitions.at[s->sort].missing)
    reader_fail_lacking(r, at, id, r->sorts.definitions.at[s->sort].missing);
  return s->sort;
}

/* Replaces the arguments from `first` on by the result. */
static void apply_sort(reader *r, position at, uint32_t id, uint32_t first, bool in_definition) {
  sort_item item;
  uint32_t index = look_up(r, at, id, in_definition, &item);
  uint32_t arity = index == NO_ID ? 0 : r->sorts.definitions.at[index].arity;
  uint32_t count = r->sorts.starts.size - first;
  if (count != arity)
    lexer_fail(&r->lex, at, "the sort '%.80s' takes %u argument%s, not %u",
               symbols_name(&r->symbols, id), arity, arity == 1 ? "" : "s", count);
  if (index == NO_ID)
    sorts_push(&r->sorts, item);
  else if (!sorts_apply(&r->sorts, index))
    refuse_size(r, at);
}

static void open_sort(reader *r, bool in_definition) {
  lexer_next(&r->lex);
  position at = r->lex.token.at;
  uint32_t id = read_symbol(r, "a sort");
  if (reader_word(r, id) == WORD_INDEXED) {
    sorts_push(&r->sorts, (sort_item){ITEM_SORT, read_indexed_sort(r)});
    return;
  }
  look_up(r, at, id, in_definition, &(sort_item){0}); /* so that Array is blamed first */
  vec_push(&r->frames, (frame){.symbol = id, .first = r->sorts.starts.size, .at = at});
}

/* Leaves it as the only expression on the stack. */
static void read_sort_expression(reader *r, bool in_definition) {
  const token *t = &r->lex.token;
  uint32_t outside = r->frames.size;
  r->sorts.stack.size = r->sorts.starts.size = 0;
  for (;; lexer_next(&r->lex)) {
    meter_step(&r->meter);
    if (t->kind == TOKEN_OPEN) {
      open_sort(r, in_definition);
    } else if (t->kind == TOKEN_CLOSE && r->frames.size > outside) {
      frame f = vec_pop(&r->frames);
      apply_sort(r, f.at, f.symbol, f.first, in_definition);
    } else {
      apply_sort(r, t->at, read_symbol(r, "a sort"), r->sorts.starts.size, in_definition);
    }
    if (r->frames.size == outside)
      return;
  }
}

stalsat_sort read_sort(reader *r) {
  position at = r->lex.token.at;
  read_sort_expression(r, false);
  stalsat_sort sort = sorts_evaluate(&r->sorts, r->ctx, &r->symbols);
  if (sort == STALSAT_NO_SORT)
    refuse_size(r, at);
  r->uses |= sort == stalsat_real_sort(r->ctx)  ? USES_REALS
             : sort == stalsat_int_sort(r->ctx) ? USES_INTEGERS
             : is_declared_sort(r->ctx, sort)   ? USES_UNINTERPRETED
                                                : 0;
  return sort;
}

static void define_sort(reader *r, position at, sort_definition definition) {
  symbol *s = &r->symbols.all.at[definition.symbol];
  if (s->sort != NO_ID && (s->sort < BUILTIN_SORTS || s->sort >= r->sorts.stale))
    lexer_fail(&r->lex, at, "the sort '%.80s' is already defined",
               symbols_name(&r->symbols, definition.symbol));
  sorts_define(&r->sorts, definition);
  s->sort = r->sorts.definitions.size - 1;
  symbols_need(&r->symbols, definition.symbol);
}

static void define_without_body(reader *r, position at, sort_definition definition) {
  r->sorts.stack.size = 0;
  define_sort(r, at, definition);
}

void reader_set_sort_aside(reader *r, position at, uint32_t id, lack missing) {
  define_without_body(r, at, (sort_definition){.symbol = id, .missing = missing});
}

void read_sort_definition(reader *r) {
  lexer *lx = &r->lex;
  position at = lx->token.at;
  uint32_t id = read_newcomer(r, true), arity = 0;
  lexer_expect(lx, TOKEN_OPEN, "'(' before the parameters");
  while (lexer_next(lx) != TOKEN_CLOSE)
    symbols_push(&r->symbols, read_name(r), (operand){STALSAT_NO_TERM, arity++});
  reader_bind(r, at, 0);
  lexer_next(lx);
  read_sort_expression(r, true);
  symbols_unbind(&r->symbols, 0);
  lexer_expect(lx, TOKEN_CLOSE, "')'");
  define_sort(r, at, (sort_definition){.symbol = id, .arity = arity});
}

/* Z3 lets an arity of 0 be left out. */
void read_sort_declaration(reader *r) {
  position at = r->lex.token.at;
  uint32_t id = read_name(r), arity = 0;
  if (lexer_next(&r->lex) != TOKEN_CLOSE) {
    arity = read_index(r, "the number of the sort's arguments");
    lexer_expect(&r->lex, TOKEN_CLOSE, "')' to end the command");
  }
  define_without_body(r, at, (sort_definition){.symbol = id, .arity = arity});
}
