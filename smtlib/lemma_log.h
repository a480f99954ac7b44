/* The lemma log: a script with one query for each learned fact, which any solver can refute.
 *
 * A query asserts the premises and then the negated fact, one to a line. It needs nothing of the
 * original script but its declarations.
 */
#ifndef STALSAT_SMTLIB_LEMMA_LOG_H
#define STALSAT_SMTLIB_LEMMA_LOG_H

#include "smtlib/print.h"

/* A zeroed log is closed. */
typedef struct {
  FILE *file;
  const char *logic; /* the one in force, or NULL */
  uint32_t declared; /* how many of the script's constants it has */
  uint64_t facts;
} lemma_log;

/* Both return false, with errno set, on an error of the file. */
bool lemma_log_open(lemma_log *log, const char *path);
bool lemma_log_close(lemma_log *log);

/* Declares those of the script's constants that are new since the last call. If the logic is not
 * that of the last call, the log is reset and declares all of them again. */
void lemma_log_declare(lemma_log *log, printer *p, const char *logic, const u32_vec *constants);

void lemma_log_add(lemma_log *log, printer *p, const stalsat_event *lemma);

#endif
