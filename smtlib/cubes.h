/* --cubes: the output of --preprocess, once for each cube, with that cube asserted before the
 * check. Questions before the check are left out, so that the first reply is the answer.
 *
 * The text is gathered in memory, and no file is written unless the whole script was read. Each
 * file's name tells how many there are, so that a missing one is noticed.
 */
#ifndef STALSAT_SMTLIB_CUBES_H
#define STALSAT_SMTLIB_CUBES_H

#include "smtlib/session.h"

/* Returns where the text of the script is to go. */
FILE *cubes_start(session *s);
void cubes_free(cube_maker *m);

static inline bool cubes_await_check(const cube_maker *m) { return m->wanted && !m->ends.size; }

/* At the check, once all that comes before it has been written. */
void cubes_split(session *s);

/* At the end of the script: writes the files, and prints their paths. Returns false after
 * reporting why not. */
bool cubes_write(session *s);

#endif
