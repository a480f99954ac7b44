/* Sorts and their definitions. The parameters of a define-sort are bindings whose slot is their
 * index. Sorts also occur inside terms, where bindings are variables and must be passed over. */
#include "smtlib/reader.h"

#include <string.h>

static sort_definition look_up(reader *r, position at, uint32_t id, bool in_definition) {
  const symbol *s = &r->symbols.all.at[id];
  if (in_definition && s->binding != NO_ID)
    return (sort_definition){.value = {true, r->symbols.bindings.at[s->binding].value.slot}};
  if (s->sort == NO_ID && strcmp(symbols_name(&r->symbols, id), "BitVec") == 0)
    lexer_fail(&r->lex, at, "a bit-vector sort is written (_ BitVec width)");
  if (s->sort == NO_ID)
    reader_fail_unknown(r, at, "sort", id);
  if (r->sorts.at[s->sort].missing)
    reader_fail_lacking(r, at, id, r->sorts.at[s->sort].missing);
  return r->sorts.at[s->sort];
}

/* Replaces the arguments from `first` on by the result. */
static void apply_sort(reader *r, position at, uint32_t id, uint32_t first, bool in_definition) {
  sort_definition definition = look_up(r, at, id, in_definition);
  uint32_t count = r->sort_arguments.size - first;
  if (count != definition.arity)
    lexer_fail(&r->lex, at, "the sort '%.80s' takes %u argument%s, not %u",
               symbols_name(&r->symbols, id), definition.arity, definition.arity == 1 ? "" : "s",
               count);
  sort_value value = definition.value;
  if (count && value.is_parameter)
    value = r->sort_arguments.at[first + value.id];
  r->sort_arguments.size = first;
  vec_push(&r->sort_arguments, value);
}

static void open_sort(reader *r, bool in_definition) {
  lexer_next(&r->lex);
  position at = r->lex.token.at;
  uint32_t id = read_symbol(r, "a sort");
  if (reader_word(r, id) == WORD_INDEXED) {
    stalsat_sort sort = read_indexed_sort(r);
    vec_push(&r->sort_arguments, (sort_value){.id = sort});
    return;
  }
  look_up(r, at, id, in_definition); /* so that Array is blamed before its arguments */
  vec_push(&r->frames, (frame){.symbol = id, .first = r->sort_arguments.size, .at = at});
}

static sort_value read_sort_value(reader *r, bool in_definition) {
  const token *t = &r->lex.token;
  uint32_t outside = r->frames.size;
  r->sort_arguments.size = 0;
  for (;; lexer_next(&r->lex)) {
    meter_step(&r->meter);
    if (t->kind == TOKEN_OPEN) {
      open_sort(r, in_definition);
    } else if (t->kind == TOKEN_CLOSE && r->frames.size > outside) {
      frame f = vec_pop(&r->frames);
      apply_sort(r, f.at, f.symbol, f.first, in_definition);
    } else {
      apply_sort(r, t->at, read_symbol(r, "a sort"), r->sort_arguments.size, in_definition);
    }
    if (r->frames.size == outside)
      return vec_last(&r->sort_arguments);
  }
}

stalsat_sort read_sort(reader *r) {
  stalsat_sort sort = read_sort_value(r, false).id;
  r->has_reals |= sort == stalsat_real_sort(r->ctx);
  return sort;
}

static void define_sort(reader *r, position at, sort_definition definition) {
  symbol *s = &r->symbols.all.at[definition.symbol];
  if (s->sort != NO_ID && (s->sort < BUILTIN_SORTS || s->sort >= r->stale_sorts))
    lexer_fail(&r->lex, at, "the sort '%.80s' is already defined",
               symbols_name(&r->symbols, definition.symbol));
  vec_push(&r->sorts, definition);
  s->sort = r->sorts.size - 1;
  symbols_need(&r->symbols, definition.symbol);
}

void reader_set_sort_aside(reader *r, position at, uint32_t id, lack missing) {
  define_sort(r, at, (sort_definition){.symbol = id, .missing = missing});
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
  sort_value value = read_sort_value(r, true);
  symbols_unbind(&r->symbols, 0);
  lexer_expect(lx, TOKEN_CLOSE, "')'");
  define_sort(r, at, (sort_definition){.symbol = id, .arity = arity, .value = value});
}
