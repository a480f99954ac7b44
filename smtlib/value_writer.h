/* Abstract values as replies, in the session's format. */
#ifndef STALSAT_SMTLIB_VALUE_WRITER_H
#define STALSAT_SMTLIB_VALUE_WRITER_H

#include "smtlib/session.h"

void write_value(session *s, stalsat_term value, bool is_best);

/* Its parts: a term in SMT-LIB, that as a JSON string, the members "formula" and "conjuncts" of a
 * JSON object, and a line of text for each conjunct. */
void write_smt2(session *s, FILE *out, stalsat_term t);
void write_smt2_as_json(session *s, stalsat_term t);
void write_json_members(session *s, stalsat_term value);
void write_conjuncts(session *s, stalsat_term value, const char *indent);

#endif
