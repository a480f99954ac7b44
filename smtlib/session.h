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

/* An assertion that a core may name. */
typedef struct {
  uint32_t symbol;
  stalsat_term formula;
} named_assertion;

/* One scope of the library, and what was there before it. It stands for all the levels of one push,
 * since only the last of them can hold anything. */
typedef struct {
  uint64_t depth; /* the script's levels up to its last */
  reader_mark names;
  uint32_t named, assertions;
} script_scope;

typedef struct {
  char *flag;    /* the value from the command line, or NULL */
  char *current; /* NULL for the initial one */
} setting_value;

enum { MAX_SETTINGS = 48 };

typedef struct {
  stalsat_context *ctx;
  FILE *out, *err; /* for replies, and for what the options ask */
  FILE *standard_out, *standard_err;
  const char *source;
  bool dialogue;

  reader reader;
  printer printer;
  explainer explainer;
  lemma_log lemmas;
  char_vec echo;  /* the terms of the current command as written, each ended by a NUL */
  u32_vec values; /* those terms, or their values */

  VEC(script_scope) scopes; /* the first is level 0, which only a reset ends */
  VEC(named_assertion) named;
  char_vec assertions;       /* as written, one to a line, under :produce-assertions */
  u32_vec assumptions;       /* of the latest check */
  char_vec assumption_texts; /* as in `echo` */

  setting_value settings[MAX_SETTINGS];
  bool print_success, produce_models, produce_unsat_cores, produce_assertions;
  bool global_declarations, stats, verbose;
  char complaint[ERROR_SIZE]; /* about the latest option that could not be set */

  bool logic_set;
  stalsat_answer answer; /* of the latest check, while the problem is the same */
  bool error_ends_file;  /* if the current command fails */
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
