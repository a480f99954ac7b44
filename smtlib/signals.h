/* Signals: Ctrl-C, a closed pipe, and the end of the time for the whole run. */
#ifndef STALSAT_SMTLIB_SIGNALS_H
#define STALSAT_SMTLIB_SIGNALS_H

#include "smtlib/session.h"

/* Makes a closed pipe end the process quietly. */
void signals_start(void);

/* From now on Ctrl-C interrupts this session's checks, and its `run_seconds` count. */
void signals_watch(session *s);

/* To be called before that session is freed. */
void signals_stop(void);

#endif
