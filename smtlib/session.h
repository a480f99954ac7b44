/* A session: one script, run command by command against one context.
 *
 * A command reads up to its closing parenthesis before it has any effect or writes any reply, so
 * one that fails changes nothing. In a dialogue the next command follows. In a file, an error that
 * may have lost a part of the problem ends the run.
 */
#ifndef STALSAT_SMTLIB_SESSION_H
#define STALSAT_SMTLIB_SESSION_H

#include "smtlib/explainer.h"
#include "smtlib/lemma_log.h"
#include "smtlib/reader.h"

typedef struct {
  stalsat_context *ctx;
  FILE *out, *err; /* for replies, and for what the options ask */
  const char *source;
  bool dialogue;

  reader reader;
  printer printer;
  explainer explainer;
  lemma_log lemmas;
  u32_vec constants; /* in the order of their declarations */
  char_vec echo;     /* the terms of a get-value as written, each ended by a NUL */
  u32_vec values;    /* and their values */

  bool print_success, produce_models, stats, verbose;
  char complaint[ERROR_SIZE]; /* about the latest option that could not be set */

  bool logic_set;
  bool has_model;       /* the latest check answered sat, and the problem is still the same */
  bool pop_refused;     /* so the context holds assertions that the client has withdrawn */
  bool error_ends_file; /* if the current command fails */
  bool failed, finished;
  double started_at;
} session;

/* NULL if memory runs out. */
session *session_new(FILE *out, FILE *err);
void session_free(session *s);

/* Runs the script that `fd` yields, once. A NULL path makes it a dialogue.
 * Returns the exit status. */
int session_run(session *s, int fd, const char *path);

/* Since the session was made. */
double session_seconds(const session *s);

#endif
