/* --preprocess: the script is copied to the output, with learned facts before each check.
 *
 * Commands that state the problem are run as usual, and copied once they have succeeded. The others
 * are meant for the solver that gets the output, and are only copied. A fact is written once, and
 * again after the scope that it was written in has ended.
 */
#ifndef STALSAT_SMTLIB_PREPROCESS_H
#define STALSAT_SMTLIB_PREPROCESS_H

#include "smtlib/session.h"

/* After the reader has been started. */
void preprocess_start(session *s);
void preprocess_free(session *s);

/* At the name of a command that is only copied: reads on as far as it bears on the facts.
 * Returns whether it states the script's status. */
bool preprocess_note(session *s);

/* In the place of a check under the session's assumptions. */
void preprocess_check(session *s);

/* Writes what has been read since the last call. */
void preprocess_copy(session *s);

/* Likewise, but without the command itself. */
void preprocess_omit(session *s);

#endif
