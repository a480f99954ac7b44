/* Abstract values as replies, in the session's format. */
#ifndef STALSAT_SMTLIB_VALUE_WRITER_H
#define STALSAT_SMTLIB_VALUE_WRITER_H

#include "smtlib/session.h"

void write_value(session *s, stalsat_term value, bool is_best);

#endif
