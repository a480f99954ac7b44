/* Invariants and counterexamples, in the session's format. */
#ifndef STALSAT_SMTLIB_HORN_WRITER_H
#define STALSAT_SMTLIB_HORN_WRITER_H

#include "smtlib/session.h"

void write_invariants(session *s, const horn_problem *p, const char *status);

/* The answer of the latest check. As text or JSON, it has the invariants or the counterexample. */
void write_verdict(session *s);

/* These are always in SMT-LIB. */
void write_horn_model(session *s);
void write_counterexample(session *s);

#endif
