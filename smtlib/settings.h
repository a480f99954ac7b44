/* Settings: the library's options followed by the session's own.
 *
 * Each is both a flag and a set-option keyword.
 */
#ifndef STALSAT_SMTLIB_SETTINGS_H
#define STALSAT_SMTLIB_SETTINGS_H

#include "smtlib/session.h"
#include "smtlib/text.h"

typedef struct {
  const char *name;
  const char *values;  /* for the help; NULL for true and false */
  const char *implied; /* the value of a flag that is given none, or NULL if it needs one */
  const char *initial;
  const char *help; /* NULL for one that only scripts have a use for */
} setting;

/* The settings in turn, from index 0. Past the last, the name is NULL. */
setting setting_at(size_t index);

/* STALSAT_UNSUPPORTED for an unknown name. Any failure leaves its message in `s->complaint`. */
stalsat_status setting_change(session *s, const char *name, const char *value);

/* Leaves the message for a wrong value, and returns STALSAT_INVALID. */
stalsat_status setting_reject(session *s, const char *name, const char *expected,
                              const char *value);

/* The value in force. NULL for an unknown name. */
const char *setting_text(const session *s, const char *name);

/* Prints the value as a reply. Returns false for an unknown name. */
bool setting_print(session *s, const char *name);

/* Makes the present values those that settings_reset goes back to. */
void settings_keep_as_flags(session *s);
void settings_reset(session *s);
void settings_free(session *s);

#endif
