/* Terms. Finished subterms wait on the operand stack until the frame around them closes.
 *
 * Numerals are reals until the script shows a sign of integers: in its logic, by the sort Int, or
 * by an operator on them. So a problem over the reals alone has no integer in it, in any logic.
 */
#include "smtlib/reader.h"

#include "smtlib/print.h"
#include "smtlib/text.h"

#include <string.h>

static void push_term(reader *r, position at, operand o) {
  if (o.term == STALSAT_NO_TERM)
    reader_fail(r, at);
  vec_push(&r->operands, o);
}

static void push_number(reader *r) {
  const char *text = lexer_text(&r->lex);
  bool is_numeral = is_whole_number(text + (*text == '-'));
  bool is_integer = is_numeral && r->uses & USES_INTEGERS;
  r->uses |= is_integer ? 0 : USES_REALS;
  r->has_real_numeral |= is_numeral && !is_integer;
  stalsat_sort sort = (is_integer ? stalsat_int_sort : stalsat_real_sort)(r->ctx);
  push_term(r, r->lex.token.at, operand_of(stalsat_number(r->ctx, sort, text)));
}

/* To the standard, -5 is a symbol. People mean the number, unless they have declared it. */
static bool looks_negative(const token *t) {
  return !t->quoted && t->length > 1 && t->text[0] == '-' && t->text[1] >= '0' && t->text[1] <= '9';
}

static void push_variable(reader *r, position at, uint32_t id) {
  const symbol *s = &r->symbols.all.at[id];
  if (s->binding != NO_ID)
    push_term(r, at, r->symbols.bindings.at[s->binding].value);
  else if (s->function.kind == MEANS_TERM)
    push_term(r, at, operand_of(s->function.id));
  else if (s->function.kind == MEANS_LACK)
    reader_fail_lacking(r, at, id, (lack)s->function.id);
  else if (s->function.kind != MEANS_NOTHING || s->theory_op != STALSAT_OP_NONE)
    lexer_fail(&r->lex, at, "'%.80s' needs arguments", symbols_name(&r->symbols, id));
  else if (looks_negative(&r->lex.token))
    push_number(r);
  else
    reader_fail_unknown(r, at, "constant", id);
}

static _Noreturn void refuse_string(reader *r) {
  r->missing = LACKS_STRINGS;
  lexer_fail(&r->lex, r->lex.token.at,
             "this literal needs strings, which stalsat does not support");
}

static void push_atom(reader *r) {
  const token *t = &r->lex.token;
  if (t->kind == TOKEN_NUMBER)
    push_number(r);
  else if (t->kind == TOKEN_BITS)
    push_term(r, t->at, operand_of(read_word_literal(r)));
  else if (t->kind == TOKEN_STRING)
    refuse_string(r);
  else
    push_variable(r, t->at, read_symbol(r, "a term"));
}

static meaning function_of(reader *r, position at, uint32_t id) {
  const symbol *s = &r->symbols.all.at[id];
  bool is_variable = s->binding != NO_ID || s->function.kind == MEANS_TERM;
  if (!is_variable && s->function.kind == MEANS_LACK)
    reader_fail_lacking(r, at, id, (lack)s->function.id);
  if (!is_variable && s->function.kind == MEANS_FUNCTION && s->is_overloaded)
    reader_fail_lacking(r, at, id, LACKS_OVERLOADING);
  if (!is_variable && s->function.kind != MEANS_NOTHING)
    return s->function;
  if (s->theory_op != STALSAT_OP_NONE)
    return (meaning){.kind = MEANS_OPERATOR, .id = s->theory_op};
  if (is_variable)
    lexer_fail(&r->lex, at, "'%.80s' takes no arguments", symbols_name(&r->symbols, id));
  reader_fail_unknown(r, at, "function", id);
}

static void open_application(reader *r, position at, uint32_t id, meaning function,
                             stalsat_sort sort) {
  reader_note_function(r, function);
  vec_push(&r->frames, (frame){.kind = IN_APPLICATION,
                               .symbol = id,
                               .function = function,
                               .first = r->operands.size,
                               .sort = sort,
                               .at = at});
}

static void close_application(reader *r) {
  frame f = vec_pop(&r->frames);
  uint32_t count = r->operands.size - f.first;
  operand result = reader_apply(r, &f, count ? &r->operands.at[f.first] : NULL, count);
  r->operands.size = f.first;
  vec_push(&r->operands, result);
}

/* The rest of (as name sort), after the `as`. */
static uint32_t read_qualified(reader *r, stalsat_sort *sort) {
  lexer_next(&r->lex);
  uint32_t id = read_name(r);
  lexer_next(&r->lex);
  *sort = read_sort(r);
  lexer_expect(&r->lex, TOKEN_CLOSE, "')'");
  return id;
}

/* The digits of a name like @U_3, if it stands for an element of the sort; else NULL. */
static const char *element_number(const reader *r, uint32_t id, stalsat_sort sort) {
  const symbol *s = &r->symbols.all.at[id];
  const char *name = symbols_name(&r->symbols, id), *last = strrchr(name, '_');
  bool is_free = s->binding == NO_ID && s->function.kind == MEANS_NOTHING;
  bool is_element = r->takes_values && is_free && *name == '@' && is_declared_sort(r->ctx, sort);
  return is_element && last && is_whole_number(last + 1) && strlen(last + 1) <= MAX_ELEMENT_DIGITS
             ? last + 1
             : NULL;
}

static void push_qualified(reader *r, position at) {
  stalsat_sort sort;
  uint32_t id = read_qualified(r, &sort);
  const char *number = element_number(r, id, sort);
  if (number)
    push_term(r, at, operand_of(stalsat_number(r->ctx, sort, number)));
  else
    push_variable(r, at, id);
  vec_last(&r->operands) = reader_fit(r, at, vec_last(&r->operands), sort);
}

/* An application whose function is itself in parentheses. */
static void open_qualified(reader *r, position at) {
  lexer_next(&r->lex);
  reserved_word word = reader_word(r, read_symbol(r, "'as' or '_'"));
  uint32_t id;
  if (word == WORD_INDEXED) {
    meaning function = read_indexed_function(r, &id);
    open_application(r, at, id, function, STALSAT_NO_SORT);
  } else if (word == WORD_AS) {
    stalsat_sort sort;
    id = read_qualified(r, &sort);
    open_application(r, at, id, function_of(r, at, id), sort);
  } else {
    lexer_unexpected(&r->lex, "'as' or '_'");
  }
}

/* Reads up to the term of the next binding, or else up to the body. */
static void continue_let(reader *r) {
  frame *f = &vec_last(&r->frames);
  if (lexer_next(&r->lex) == TOKEN_CLOSE) {
    reader_bind(r, f->at, f->first);
    f->kind = IN_LET_BODY;
    return;
  }
  lexer_require(&r->lex, TOKEN_OPEN, "'(' before a binding");
  lexer_next(&r->lex);
  f->symbol = read_name(r);
}

/* Whether the term that starts here is the value of the whole term. */
static bool starts_whole(const reader *r) {
  if (!r->frames.size)
    return true;
  return vec_last(&r->frames).is_whole && vec_last(&r->frames).kind != IN_BINDING;
}

static void open_frame(reader *r, frame_kind kind, position at) {
  frame f = {
      .kind = kind, .first = r->symbols.bindings.size, .is_whole = starts_whole(r), .at = at};
  vec_push(&r->frames, f);
}

static void open_let(reader *r, position at) {
  lexer_expect(&r->lex, TOKEN_OPEN, "'(' before the bindings");
  open_frame(r, IN_BINDING, at);
  continue_let(r);
}

/* Reads what follows an opening parenthesis. Returns whether that was a whole term. */
static bool open_term(reader *r) {
  token_kind head = lexer_next(&r->lex);
  position at = r->lex.token.at;
  if (head == TOKEN_OPEN) {
    open_qualified(r, at);
    return false;
  }
  uint32_t id = read_symbol(r, "a function");
  switch (reader_word(r, id)) {
  case WORD_AS:
    push_qualified(r, at);
    return true;
  case WORD_INDEXED:
    push_term(r, at, operand_of(read_indexed_constant(r)));
    return true;
  case WORD_LET:
    open_let(r, at);
    break;
  case WORD_ANNOTATE:
    open_frame(r, IN_ANNOTATION, at);
    break;
  case WORD_NONE:
    if (!r->is_horn || !reader_open_quantifier(r, id, starts_whole(r)))
      open_application(r, at, id, function_of(r, at, id), STALSAT_NO_SORT);
  }
  return false;
}

static void name_term(reader *r, operand named) {
  position at = r->lex.token.at;
  uint32_t id = read_name(r);
  if (named.slot != NO_ID)
    lexer_fail(&r->lex, at, "a named term may not depend on a parameter");
  if (r->variables.size) /* they mean nothing outside this assertion */
    reader_define(r, at, id, (meaning){.kind = MEANS_LACK, .id = LACKS_QUANTIFIERS}, ROLE_NONE);
  else
    reader_define(r, at, id, (meaning){.kind = MEANS_TERM, .id = named.term}, ROLE_LABEL);
  if (vec_last(&r->frames).is_whole)
    r->label = id;
}

static void read_attributes(reader *r) {
  lexer *lx = &r->lex;
  lexer_next(lx);
  while (lx->token.kind != TOKEN_CLOSE) {
    lexer_require(lx, TOKEN_KEYWORD, "an attribute");
    bool names = strcmp(lexer_text(lx), ":named") == 0;
    token_kind value = lexer_next(lx);
    if (names)
      name_term(r, vec_last(&r->operands));
    else if (value == TOKEN_KEYWORD || value == TOKEN_CLOSE)
      continue;
    lexer_skip(lx);
    lexer_next(lx);
  }
}

/* Hands the term on top of the stack to the innermost frame. Returns whether that finished the
 * frame, which leaves its own term there. */
static bool deliver(reader *r) {
  const frame *f = &vec_last(&r->frames);
  switch (f->kind) {
  case IN_APPLICATION:
    return false;
  case IN_BINDING:
    symbols_push(&r->symbols, f->symbol, vec_pop(&r->operands));
    lexer_expect(&r->lex, TOKEN_CLOSE, "')' after the bound term");
    continue_let(r);
    return false;
  case IN_LET_BODY:
    lexer_expect(&r->lex, TOKEN_CLOSE, "')' after the body of let");
    symbols_unbind(&r->symbols, f->first);
    break;
  case IN_FORALL:
  case IN_EXISTS:
    reader_close_quantifier(r, f);
    break;
  case IN_ANNOTATION:
    read_attributes(r);
  }
  r->frames.size--;
  return true;
}

/* Takes the current token. Returns whether it finished a term. */
static bool step(reader *r) {
  token_kind kind = r->lex.token.kind;
  meter_step(&r->meter);
  if (kind == TOKEN_OPEN)
    return open_term(r);
  if (kind == TOKEN_CLOSE && r->frames.size && vec_last(&r->frames).kind == IN_APPLICATION)
    close_application(r);
  else
    push_atom(r);
  return true;
}

operand read_term(reader *r) {
  r->frames.size = r->operands.size = r->variables.size = r->marks.size = 0;
  r->label = NO_ID;
  r->has_real_numeral = false;
  for (;; lexer_next(&r->lex))
    for (bool finished = step(r); finished; finished = deliver(r))
      if (!r->frames.size)
        return vec_pop(&r->operands);
}
