/* The lemma log: a script with one query for each learned fact, which any solver can refute.
 *
 * A query asserts the premises, any hints and the negated fact, one to a line. It needs nothing of
 * the original script but its declarations.
 */
#ifndef STALSAT_SMTLIB_LEMMA_LOG_H
#define STALSAT_SMTLIB_LEMMA_LOG_H

#include "smtlib/print.h"
#include "smtlib/symbols.h"

typedef struct {
  stalsat_sort sort;
  uint32_t definition; /* the first of the script's that needs it */
} logged_sort;

/* A zeroed log is closed. */
typedef struct {
  FILE *file;
  const char *logic;      /* the one in force, or NULL */
  uint32_t declared;      /* how many of the script's definitions it has seen */
  u32_vec scopes;         /* that number where each of its own scopes of declarations starts */
  uint32_t replacements;  /* those of the symbol table that it has seen */
  bool is_outdated;       /* it has a name outside those scopes that the script has withdrawn */
  VEC(logged_sort) sorts; /* the declared ones in force */
  u32_vec hints;          /* for the next fact */
  uint64_t facts;
} lemma_log;

/* Both return false, with errno set, on an error of the file. */
bool lemma_log_open(lemma_log *log, const char *path);
bool lemma_log_close(lemma_log *log);

/* Declares those of the script's constants and functions that are new since the last call, in a
 * scope unless they are among the first `lasting` definitions. If the logic is not that of the last
 * call, the log is reset and declares all of them again. */
void lemma_log_declare(lemma_log *log, printer *p, const char *logic, const symbol_table *names,
                       uint32_t lasting);

/* The script has gone back to this many definitions. */
void lemma_log_withdraw(lemma_log *log, uint32_t count);

void lemma_log_tell(lemma_log *log, printer *p, const stalsat_event *event);

#endif
