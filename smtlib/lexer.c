#include "smtlib/lexer.h"

#include "smtlib/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MAX_SHOWN = 60 };

void lexer_init(lexer *lx, int fd) {
  *lx = (lexer){.input.fd = fd, .line = 1, .after_return = UINT64_MAX};
  for (const char *c = SYMBOL_CHARACTERS; *c; c++)
    lx->in_symbol[(uint8_t)*c] = true;
}

void lexer_free(lexer *lx) {
  input_free(&lx->input);
  vec_free(&lx->buffer);
  vec_free(&lx->copy);
}

void lexer_fail(lexer *lx, position at, const char *format, ...) {
  va_list args;
  va_start(args, format);
  vsnprintf(lx->error, sizeof lx->error, format, args);
  va_end(args);
  lx->error_at = at;
  longjmp(lx->on_error, 1);
}

static uint64_t offset(const lexer *lx) { return lx->discarded + lx->cursor; }
static position here(const lexer *lx) {
  return (position){lx->line, offset(lx) - lx->line_start + 1};
}

/* For errors after which nothing more can be read. */
static _Noreturn void give_up(lexer *lx, position at, const char *why) {
  lx->ended = true;
  lx->depth = 0;
  lx->cursor = lx->buffer.size;
  lexer_fail(lx, at, "%s", why);
}

void lexer_transcribe(lexer *lx) {
  size_t count = (size_t)(offset(lx) - lx->transcribed);
  if (lx->transcript && count)
    text_add_bytes(lx->transcript, lx->buffer.at + lx->cursor - count, count);
  lx->transcribed = offset(lx);
}

/* Reads more input, keeping the part of the current token that is already there. */
static bool refill(lexer *lx) {
  char_vec *buffer = &lx->buffer;
  if (lx->ended)
    return false;
  if (lx->start) {
    lexer_transcribe(lx);
    buffer->size -= lx->start;
    memmove(buffer->at, buffer->at + lx->start, buffer->size);
    lx->discarded += lx->start;
    lx->cursor -= lx->start;
    lx->start = 0;
  }
  lx->ended = !input_read(&lx->input, buffer);
  if (lx->ended && lx->input.failure)
    give_up(lx, here(lx), lx->input.failure);
  return !lx->ended;
}

static inline int peek(lexer *lx) {
  if (lx->cursor == lx->buffer.size && !refill(lx))
    return EOF;
  return (uint8_t)lx->buffer.at[lx->cursor];
}

/* Consumes `c`, the next byte. LF, CR and CR LF each end one line. */
static inline void advance(lexer *lx, int c) {
  if (c == '\r' || (c == '\n' && offset(lx) != lx->after_return))
    lx->line++;
  lx->cursor++;
  if (c == '\r')
    lx->after_return = offset(lx);
  if (c == '\r' || c == '\n')
    lx->line_start = offset(lx);
}

static bool accept_byte(lexer *lx, int c) {
  if (peek(lx) != c)
    return false;
  lx->cursor++;
  return true;
}

/* One stands between two tokens where files were joined. It takes no column. */
static bool accept_byte_order_mark(lexer *lx) {
  if (accept_byte(lx, 0xef) && accept_byte(lx, 0xbb) && accept_byte(lx, 0xbf)) {
    lx->line_start += lx->cursor - lx->start;
    return true;
  }
  lx->cursor = lx->start;
  return false;
}

/* Returns the first byte of the next token, or EOF. */
static int skip_blanks(lexer *lx) {
  for (bool in_comment = false;;) {
    lx->start = lx->cursor;
    int c = peek(lx);
    if (c == '\n' || c == '\r')
      in_comment = false;
    else if (c == ';')
      in_comment = true;
    else if (c == 0xef && accept_byte_order_mark(lx))
      continue;
    else if (c == EOF || c == '\0' || !(in_comment || c == ' ' || c == '\t' || c == '\f'))
      return c;
    advance(lx, c);
  }
}

static void scan_word(lexer *lx) {
  do {
    const char *c = lx->buffer.at + lx->cursor;
    while (lx->in_symbol[(uint8_t)*c])
      c++;
    lx->cursor = (uint32_t)(c - lx->buffer.at);
  } while (lx->cursor == lx->buffer.size && refill(lx));
}

static _Noreturn void refuse_nul(lexer *lx, position at) {
  give_up(lx, at, "the input holds a NUL byte, so it is not text");
}

/* Within a string, two quotes stand for one. */
static void scan_quoted(lexer *lx, int quote) {
  lx->token.quoted = true;
  for (;;) {
    int c = peek(lx);
    if (c == EOF)
      give_up(lx, lx->token.at,
              quote == '"' ? "this string is never closed" : "this quoted symbol is never closed");
    if (c == '\0')
      refuse_nul(lx, here(lx));
    advance(lx, c);
    if (c == quote && !(quote == '"' && accept_byte(lx, '"')))
      return;
  }
}

static token_kind scan_token(lexer *lx, int first) {
  lx->cursor++;
  switch (first) {
  case '(':
    if (lx->depth++ == 0)
      lx->command_at = lx->token.at;
    if (lx->depth == MAX_NESTING + 1)
      lexer_fail(lx, lx->token.at, "nesting is limited to %d parentheses", MAX_NESTING);
    return TOKEN_OPEN;
  case ')':
    lx->depth -= lx->depth > 0;
    return TOKEN_CLOSE;
  case '"':
  case '|':
    scan_quoted(lx, first);
    return first == '"' ? TOKEN_STRING : TOKEN_SYMBOL;
  case ':':
  case '#':
    scan_word(lx);
    return first == ':' ? TOKEN_KEYWORD : TOKEN_BITS;
  case '\0':
    refuse_nul(lx, lx->token.at);
  default:
    if (lx->in_symbol[first]) {
      scan_word(lx);
      return first >= '0' && first <= '9' ? TOKEN_NUMBER : TOKEN_SYMBOL;
    }
    if (first > ' ' && first <= '~')
      lexer_fail(lx, lx->token.at, "unexpected character '%c'", first);
    lexer_fail(lx, lx->token.at,
               "unexpected byte 0x%02X; outside comments, strings and |bars|, write ASCII", first);
  }
}

static void echo_token(lexer *lx, bool after_open) {
  if (!after_open && lx->token.kind != TOKEN_CLOSE)
    vec_push(lx->echo, ' ');
  text_add_bytes(lx->echo, lx->buffer.at + lx->start, lx->cursor - lx->start);
}

token_kind lexer_next(lexer *lx) {
  token *t = &lx->token;
  bool after_open = t->kind == TOKEN_OPEN;
  int first = skip_blanks(lx);
  if (first == EOF && lx->depth)
    give_up(lx, lx->command_at, "the input ends before this command is closed");
  t->at = here(lx);
  t->quoted = false;
  t->kind = first == EOF ? TOKEN_END : scan_token(lx, first);
  t->text = lx->buffer.at + lx->start + t->quoted;
  t->length = lx->cursor - lx->start - 2 * t->quoted;
  if (lx->echo)
    echo_token(lx, after_open);
  return t->kind;
}

void lexer_unexpected(lexer *lx, const char *what) {
  uint32_t length = lx->cursor - lx->start;
  lexer_fail(lx, lx->token.at, "expected %s, found '%.*s'", what,
             length < MAX_SHOWN ? (int)length : MAX_SHOWN, lx->buffer.at + lx->start);
}

void lexer_require(lexer *lx, token_kind kind, const char *what) {
  if (lx->token.kind != kind)
    lexer_unexpected(lx, what);
}

void lexer_expect(lexer *lx, token_kind kind, const char *what) {
  lexer_next(lx);
  lexer_require(lx, kind, what);
}

void lexer_skip(lexer *lx) {
  uint64_t outside = lx->depth - (lx->token.kind == TOKEN_OPEN);
  while (lx->depth > outside)
    lexer_next(lx);
}

const char *lexer_text(lexer *lx) {
  lx->copy.size = 0;
  text_add_bytes(&lx->copy, lx->token.text, lx->token.length);
  return lx->copy.at;
}
