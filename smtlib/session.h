/* A session: one script, run command by command against one context.
 *
 * A command reads up to its closing parenthesis before it has any effect or writes any reply, so
 * one that fails changes nothing. In a dialogue the next command follows. In a file, an error that
 * may have lost a part of the problem ends the run.
 */
#ifndef STALSAT_SMTLIB_SESSION_H
#define STALSAT_SMTLIB_SESSION_H

#include "smtlib/explainer.h"
#include "smtlib/fact_writer.h"
#include "smtlib/horn_problem.h"
#include "smtlib/lemma_log.h"
#include "smtlib/reader.h"

#include <signal.h>

/* The solver that the command stands in for. */
typedef enum { PEER_NONE, PEER_Z3, PEER_YICES } peer;

typedef enum { FORMAT_SMT2, FORMAT_TEXT, FORMAT_JSON } output_format;

/* What a command does. If one that only asks fails, later answers are still for the same problem.
 */
typedef enum { ASKS, STEERS, DECLARES, ASSERTS, CHECKS } command_role;

/* What the session lacks of the problem that the client means. */
typedef enum {
  GAP_NONE,
  GAP_REFUSED, /* an assertion that the peer might have taken, so a model proves nothing */
  GAP_TIMEOUT, /* all that came after reading had reached the limit on time */
  GAP_MEMOUT   /* or that on memory */
} problem_gap;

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
  uint32_t named, assertions, facts, objectives, clauses, candidates;
  problem_gap gap;
} script_scope;

typedef struct {
  char *flag;    /* the value from the command line, or NULL */
  char *current; /* NULL for the initial one */
} setting_value;

/* The state of --preprocess. */
typedef struct {
  bool is_on;
  FILE *out;
  bool flushes;      /* after each command */
  bool acknowledged; /* the script has set :print-success */
  char_vec text;     /* read, and not yet written */
  uint64_t bytes;    /* copied so far */
  u32_vec facts;     /* written, and in force */
  fact_writer writer;
} preprocessor;

typedef struct {
  FILE *file; /* writes to the other two */
  char *bytes;
  size_t size;
} memory_text;

/* The state of --cubes. */
typedef struct {
  uint32_t wanted; /* 0 if it is off */
  memory_text script, assertions;
  size_t check_at;  /* in the script */
  VEC(size_t) ends; /* of each cube among the assertions */
} cube_maker;

/* What an abstraction is asked for. An empty text stands for the default. */
typedef struct {
  char_vec domains, method;
  u32_vec over, predicates;
  bool has_over, has_predicates;
} abstraction_request;

/* The state of the logic HORN. */
typedef struct {
  clause_list clauses;
  uint32_t candidates;    /* those in force; any others are the current command's */
  horn_problem checked;   /* by the latest check */
  horn_problem passing;   /* for any other command */
  output_format shown_as; /* the answer of that check */
} horn_script;

enum { MAX_SETTINGS = 48 };

typedef struct {
  stalsat_context *ctx;
  FILE *out, *err; /* for replies, and for what the options ask */
  FILE *standard_out, *standard_err;
  const char *source;
  bool dialogue;
  peer peer;

  reader reader;
  printer printer;
  explainer explainer;
  lemma_log lemmas;
  preprocessor preprocess;
  cube_maker cubes;
  char_vec echo;  /* the terms of the current command as written, each ended by a NUL */
  u32_vec values; /* those terms, or their values */
  u32_vec parameters, elements; /* of the functions and the declared sorts in a model */
  abstraction_request request;
  horn_script horn;

  VEC(script_scope) scopes; /* the first is level 0, which only a reset ends */
  VEC(named_assertion) named;
  char_vec assertions;       /* as written, one to a line, under :produce-assertions */
  char_vec objectives;       /* each a sign for its sense, its term as written, and a NUL */
  u32_vec assumptions;       /* of the latest check */
  char_vec assumption_texts; /* as in `echo` */

  setting_value settings[MAX_SETTINGS];
  bool print_success, produce_models, produce_unsat_cores, produce_assertions;
  bool global_declarations, stats, verbose;
  bool dump_models, z3_complies, abstracts;
  output_format format;
  meter_limits limits;
  unsigned run_seconds;       /* 0 for no limit */
  char complaint[ERROR_SIZE]; /* about the latest option that could not be set */

  bool logic_set, has_asserted; /* since the last reset */
  stalsat_answer answer;        /* of the latest check, while the problem is the same */
  const char *reason_unknown;
  problem_gap gap;
  command_role role;    /* of the current command */
  bool error_ends_file; /* if the current command fails */
  bool failed, finished;
  double started_at;
  volatile sig_atomic_t checking, overdue; /* shared with the handlers of signals */
} session;

/* NULL if memory runs out. */
session *session_new(FILE *out, FILE *err);
void session_free(session *s);

/* Runs the script that `fd` yields, once. A NULL path makes it a dialogue.
 * Returns the exit status. */
int session_run(session *s, int fd, const char *path);

/* Checks under `assumptions`, or else the Horn clauses, and sets `reason_unknown`. */
stalsat_answer session_check(session *s);

/* Since the session was made. */
double session_seconds(const session *s);

#endif
