/* The input: the bytes of a script, from a file descriptor.
 *
 * A script in UTF-16 or UTF-32 is turned into UTF-8, its byte-order mark included. It needs no
 * mark, since a script starts with an ASCII character, whose zero bytes tell the encoding. Any
 * other script passes as it is, so a code page such as Latin-1 does no harm.
 */
#ifndef STALSAT_SMTLIB_INPUT_H
#define STALSAT_SMTLIB_INPUT_H

#include "base/vec.h"

#include <iconv.h>
#include <stdbool.h>

/* A zeroed input with `fd` set is ready. */
typedef struct {
  int fd;
  bool started, ended;
  const char *failure; /* why it ended early, or NULL */

  bool is_wide;
  iconv_t converter; /* if it is wide */
  char_vec wide;     /* read, but not yet converted */
} input;

void input_free(input *in);

/* Appends what has arrived, followed by a NUL that is not counted. It waits only while that is
 * nothing, and returns false at the end. */
bool input_read(input *in, char_vec *text);

#endif
