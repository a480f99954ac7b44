/* The lexer: SMT-LIB tokens from a file descriptor, and the errors that point at them.
 *
 * It reads only when it needs one more byte to finish a token. A parenthesis needs none, so a
 * command can be answered as soon as it is closed. The current token lies in the input buffer,
 * which holds little else.
 */
#ifndef STALSAT_SMTLIB_LEXER_H
#define STALSAT_SMTLIB_LEXER_H

#include "smtlib/input.h"

#include <setjmp.h>
#include <stdbool.h>

#define SYMBOL_CHARACTERS                                                                          \
  "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789~!@$%^&*_-+=<>.?/"

typedef enum {
  TOKEN_END,
  TOKEN_OPEN,
  TOKEN_CLOSE,
  TOKEN_SYMBOL,
  TOKEN_KEYWORD,
  TOKEN_NUMBER, /* any word that starts with a digit */
  TOKEN_BITS,   /* any word that starts with # */
  TOKEN_STRING
} token_kind;

/* Both count from 1; columns count bytes. */
typedef struct {
  uint64_t line, column;
} position;

typedef struct {
  token_kind kind;
  position at;
  const char *text; /* without the bars or quotes around it, and not terminated */
  uint32_t length;
  bool quoted;
} token;

enum { ERROR_SIZE = 320, MAX_NESTING = 10000000 };

typedef struct {
  input input;
  bool ended;
  char_vec buffer;        /* followed by a NUL, which ends every scan */
  uint32_t start, cursor; /* the current token in the buffer */
  uint64_t discarded;     /* the input's bytes before the buffer */
  uint64_t line, line_start, after_return;
  bool in_symbol[UINT8_MAX + 1];

  token token;
  uint64_t depth;      /* open parentheses */
  position command_at; /* the outermost of them */
  char_vec copy;       /* for lexer_text */
  char_vec *echo;      /* if set, it receives each token as written */

  char_vec *transcript; /* if set, lexer_transcribe adds to it */
  uint64_t transcribed; /* the input's bytes that it has received */

  jmp_buf on_error; /* set by whoever runs the commands */
  position error_at;
  char error[ERROR_SIZE];
} lexer;

void lexer_init(lexer *lx, int fd);
void lexer_free(lexer *lx);

/* Makes the next token current. The input may end only at depth 0. A failure consumes input, so
 * that calling again always makes progress. */
token_kind lexer_next(lexer *lx);

/* Fails unless the next token, or the current one, is of this kind; `what` names it. */
void lexer_expect(lexer *lx, token_kind kind, const char *what);
void lexer_require(lexer *lx, token_kind kind, const char *what);

/* Passes over the S-expression that starts at the current token. */
void lexer_skip(lexer *lx);

/* The current token's text, terminated. It is valid until the next call of this function. */
const char *lexer_text(lexer *lx);

/* Brings the transcript, which has blanks and comments too, up to the end of the current token. */
void lexer_transcribe(lexer *lx);

/* Both record the error and jump to `on_error`. */
__attribute__((format(printf, 3, 4))) _Noreturn void lexer_fail(lexer *lx, position at,
                                                                const char *format, ...);
_Noreturn void lexer_unexpected(lexer *lx, const char *what);

#endif
