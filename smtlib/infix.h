/* Terms in infix notation, for people.
 *
 * Negations are pushed into what they negate, so the solver's not (a <= b) reads b < a. An integer
 * that is made real shows as itself. The text has a bounded number of operators: past that, a
 * subterm is shown as # and its handle.
 */
#ifndef STALSAT_SMTLIB_INFIX_H
#define STALSAT_SMTLIB_INFIX_H

#include "base/vec.h"
#include "smtlib/word_text.h"
#include "stalsat.h"

#include <stdbool.h>

/* Text to write, or if that is NULL a term, in parentheses if it binds more loosely than `level`.
 */
typedef struct {
  const char *text;
  stalsat_term term;
  word_style style;
  uint8_t level;
  bool negated;
  bool unsigned_only; /* its minus sign is already written */
  bool range_only;    /* it is an extraction whose argument is already written */
} infix_piece;

/* Working memory. A zeroed writer with `ctx` set is ready. */
typedef struct {
  stalsat_context *ctx;
  char_vec text;
  word_decimal decimal;
  VEC(infix_piece) pending; /* the next one last */
  uint32_t room;            /* for more arguments */
  uint32_t max_width;       /* of one list of them */
} infix_writer;

void infix_free(infix_writer *w);

/* The text is valid until the next call. */
const char *infix_text(infix_writer *w, stalsat_term t);
const char *infix_whole_text(infix_writer *w, stalsat_term t);

#endif
