/* Scripts for the tests of the front end: building their text and running it. */
#ifndef STALSAT_TESTS_SMTLIB_SCRIPT_H
#define STALSAT_TESTS_SMTLIB_SCRIPT_H

#include "smtlib/session.h"
#include "smtlib/text.h"

__attribute__((format(printf, 2, 3))) void script_add(char_vec *script, const char *format, ...);

/* A temporary file that holds the script, ready to be read. */
FILE *script_file(const char_vec *script);

/* Runs the script as a file of this name, or as a dialogue if that is NULL.
 * Returns the exit status; the caller frees the replies. */
int script_run(char **replies, const char_vec *script, const char *path);

/* Asserts that the script runs with these replies, and frees it. */
void script_expect(char_vec *script, const char *replies);

#endif
