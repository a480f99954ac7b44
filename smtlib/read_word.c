/* The literals of words, and indexed identifiers. */
#include "smtlib/reader.h"

#include "smtlib/text.h"

/* The value of the current token, which stops growing once it is past 32 bits. */
static uint64_t read_numeral(reader *r, const char *what) {
  const token *t = &r->lex.token;
  lexer_require(&r->lex, TOKEN_NUMBER, what);
  uint64_t value = 0;
  for (const char *c = t->text; c != t->text + t->length; c++) {
    if (*c < '0' || *c > '9')
      lexer_unexpected(&r->lex, what);
    if (value <= UINT32_MAX)
      value = 10 * value + (uint64_t)(*c - '0');
  }
  return value;
}

uint32_t read_index(reader *r, const char *what) {
  uint64_t value = read_numeral(r, what);
  if (value > UINT32_MAX)
    lexer_fail(&r->lex, r->lex.token.at, "%.60s is too large for %s", lexer_text(&r->lex), what);
  return (uint32_t)value;
}

static stalsat_sort sort_of_width(reader *r, uint32_t width) {
  stalsat_sort sort = stalsat_bv_sort(r->ctx, width);
  if (sort == STALSAT_NO_SORT)
    reader_fail(r, r->lex.token.at);
  r->uses |= USES_WORDS;
  return sort;
}

/* A width and the parenthesis after it. */
static stalsat_sort next_width(reader *r) {
  lexer_next(&r->lex);
  stalsat_sort sort = sort_of_width(r, read_index(r, "a width"));
  lexer_expect(&r->lex, TOKEN_CLOSE, "')' after the width");
  return sort;
}

static uint32_t next_symbol(reader *r) {
  lexer_next(&r->lex);
  return read_symbol(r, "a symbol");
}

stalsat_sort read_indexed_sort(reader *r) {
  uint32_t id = next_symbol(r);
  if (strcmp(symbols_name(&r->symbols, id), "BitVec") != 0)
    reader_fail_unknown(r, r->lex.token.at, "indexed symbol", id);
  return next_width(r);
}

stalsat_term read_word_literal(reader *r) {
  const char *text = lexer_text(&r->lex);
  uint64_t length = r->lex.token.length;
  if (length < 3 || (text[1] != 'b' && text[1] != 'x'))
    lexer_unexpected(&r->lex, "#b and binary digits, or #x and hexadecimal digits");
  uint64_t width = (length - 2) * (text[1] == 'x' ? 4 : 1);
  return stalsat_number(r->ctx, sort_of_width(r, width < UINT32_MAX ? width : UINT32_MAX), text);
}

stalsat_term read_indexed_constant(reader *r) {
  uint32_t id = next_symbol(r);
  const char *name = symbols_name(&r->symbols, id);
  if (stalsat_op_indices(r->symbols.all.at[id].theory_op))
    lexer_fail(&r->lex, r->lex.token.at, "'%s' needs an argument", name);
  if (strncmp(name, "bv", 2) != 0 || !is_whole_number(name + 2))
    reader_fail_unknown(r, r->lex.token.at, "indexed symbol", id);
  return stalsat_number(r->ctx, next_width(r), name + 2);
}

static bool is_rotation(meaning function) {
  return function.id == STALSAT_OP_ROTATE_LEFT || function.id == STALSAT_OP_ROTATE_RIGHT;
}

/* A distance may have any size, so it waits among the symbols until the width is known. */
static uint32_t read_distance(reader *r) {
  read_numeral(r, "an index");
  return symbols_intern(&r->symbols, r->lex.token.text, r->lex.token.length);
}

meaning read_indexed_function(reader *r, uint32_t *id) {
  *id = next_symbol(r);
  meaning function = {.kind = MEANS_INDEXED, .id = r->symbols.all.at[*id].theory_op};
  size_t count = stalsat_op_indices((stalsat_op)function.id);
  if (!count)
    reader_fail_unknown(r, r->lex.token.at, "indexed function", *id);
  for (size_t i = 0; i < count; i++) {
    lexer_next(&r->lex);
    function.indices[i] = is_rotation(function) ? read_distance(r) : read_index(r, "an index");
  }
  lexer_expect(&r->lex, TOKEN_CLOSE, count == 1 ? "')' after 1 index" : "')' after 2 indices");
  return function;
}

void reader_complete_indexed(reader *r, frame *f, const operand *args, uint32_t count) {
  if (count != 1)
    lexer_fail(&r->lex, f->at, "'%s' takes 1 argument, not %u",
               symbols_name(&r->symbols, f->symbol), count);
  if (!is_rotation(f->function))
    return;
  uint64_t width = stalsat_sort_width(r->ctx, stalsat_term_sort(r->ctx, args[0].term));
  uint64_t distance = 0;
  for (const char *c = symbols_name(&r->symbols, f->function.indices[0]); *c && width; c++)
    distance = (10 * distance + (uint64_t)(*c - '0')) % width;
  f->function.indices[0] = (uint32_t)distance;
}
