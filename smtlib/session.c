#include "smtlib/session.h"

#include "base/memory.h"
#include "smtlib/commands.h"
#include "smtlib/cubes.h"
#include "smtlib/preprocess.h"
#include "smtlib/settings.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

double session_seconds(const session *s) { return clock_seconds() - s->started_at; }

session *session_new(FILE *out, FILE *err) {
  stalsat_context *ctx = stalsat_new();
  session *s = ctx ? malloc(sizeof *s) : NULL;
  if (!s) {
    stalsat_free(ctx);
    return NULL;
  }
  *s = (session){.ctx = ctx,
                 .out = out,
                 .err = err,
                 .standard_out = out,
                 .standard_err = err,
                 .printer.ctx = ctx,
                 .explainer = {.out = err, .infix.ctx = ctx},
                 .produce_models = true,
                 .started_at = clock_seconds()};
  return s;
}

void session_free(session *s) {
  reader_free(&s->reader);
  printer_free(&s->printer);
  explainer_free(&s->explainer);
  lemma_log_close(&s->lemmas);
  preprocess_free(s);
  settings_free(s);
  clauses_free(&s->horn.clauses);
  horn_problem_free(&s->horn.checked);
  horn_problem_free(&s->horn.passing);
  vec_free(&s->scopes);
  vec_free(&s->named);
  vec_free(&s->objectives);
  vec_free(&s->request.domains);
  vec_free(&s->request.method);
  vec_free(&s->request.over);
  vec_free(&s->request.predicates);
  vec_free(&s->assertions);
  vec_free(&s->assumptions);
  vec_free(&s->assumption_texts);
  vec_free(&s->echo);
  vec_free(&s->values);
  vec_free(&s->parameters);
  vec_free(&s->elements);
  stalsat_free(s->ctx);
  free(s);
}

static stalsat_answer stay_unknown(session *s, const char *reason) {
  s->reason_unknown = reason;
  return STALSAT_UNKNOWN;
}

stalsat_answer session_check(session *s) {
  if (s->overdue)
    return stay_unknown(s, "timeout");
  s->checking = true;
  stalsat_answer answer =
      s->reader.is_horn ? stalsat_horn_check(s->horn.checked.system)
                        : stalsat_check_assuming(s->ctx, s->assumptions.size, s->assumptions.at);
  s->checking = false;
  s->reader.meter.base_bytes = 0;
  s->reason_unknown = stalsat_reason_unknown(s->ctx);
  if (answer == STALSAT_UNKNOWN && s->overdue)
    return stay_unknown(s, "timeout");
  return answer == STALSAT_SAT && s->gap ? stay_unknown(s, "incomplete") : answer;
}

static void report_error(session *s, position at, const char *message) {
  fputs("(error \"", s->out);
  print_escaped(s->out, s->source);
  fprintf(s->out, ":%" PRIu64 ":%" PRIu64 ": ", at.line, at.column);
  print_escaped(s->out, message);
  fputs("\")\n", s->out);
  fflush(s->out);
  s->failed = true;
}

/* Further errors within the failed command are not news, unless the input breaks off in it. */
static void skip_failed_command(session *s) {
  lexer *lx = &s->reader.lex;
  if (setjmp(lx->on_error)) {
    if (!lx->depth)
      report_error(s, lx->error_at, lx->error);
  }
  while (lx->depth)
    lexer_next(lx);
}

static void recover(session *s) {
  lexer *lx = &s->reader.lex;
  lx->echo = NULL;
  symbols_roll_back(&s->reader.symbols);
  if (excuse_command(s))
    return;
  report_error(s, lx->error_at, lx->error);
  if (s->peer && s->role == ASSERTS && !s->gap)
    s->gap = GAP_REFUSED;
  if (s->error_ends_file && !s->dialogue)
    s->finished = true;
  else
    skip_failed_command(s);
}

static void run_next_command(session *s) {
  lexer *lx = &s->reader.lex;
  s->reader.meter.is_timing &= s->role == DECLARES || s->role == ASSERTS;
  s->role = STEERS;
  s->error_ends_file = true;
  s->reader.newcomer.symbol = NO_ID;
  s->reader.takes_values = s->reader.takes_quantifiers = false;
  s->horn.clauses.candidates.size = s->horn.candidates;
  s->reader.meter.limits = s->limits;
  if (setjmp(lx->on_error)) {
    recover(s);
    return;
  }
  if (lexer_next(lx) == TOKEN_END) {
    s->finished = true;
    if (s->preprocess.is_on)
      preprocess_copy(s);
  } else {
    lexer_require(lx, TOKEN_OPEN, "'(' to start a command");
    run_command(s);
  }
  if (s->finished && s->abstracts)
    abstract_script(s);
}

/* Returns false if memory ran out. */
static bool run_script(session *s, int fd) {
  memory_guard guard;
  memory_guard_enter(&guard);
  if (setjmp(guard.target))
    return false;
  reader_init(&s->reader, s->ctx, fd);
  s->printer.writes_as_z3 = s->peer == PEER_Z3;
  settings_keep_as_flags(s);
  if (s->preprocess.is_on || s->cubes.wanted)
    preprocess_start(s);
  open_scope(s, 0);
  while (!s->finished && !ferror(s->out))
    run_next_command(s);
  memory_guard_leave(&guard);
  return true;
}

/* Returns false if some output was lost. */
static bool finish_output(session *s) {
  bool replied = !ferror(s->out);
  explainer_set_form(&s->explainer, EXPLAIN_NOTHING);
  if (s->stats)
    print_statistics(s, s->err, s->format);
  if (!replied)
    fputs("stalsat: cannot write the replies\n", s->err);
  bool logged = lemma_log_close(&s->lemmas);
  if (!logged)
    fprintf(s->err, "stalsat: cannot write the lemmas: %s\n", strerror(errno));
  fflush(s->err);
  return replied && logged;
}

int session_run(session *s, int fd, const char *path) {
  s->dialogue = !path;
  s->source = path ? path : "<stdin>";
  bool completed = run_script(s, fd);
  if (!completed)
    report_error(s, s->reader.lex.command_at, "out of memory");
  if (s->cubes.wanted && !s->failed)
    s->failed = !cubes_write(s);
  bool written = finish_output(s);
  return completed && written && (s->dialogue || !s->failed) ? EXIT_SUCCESS : EXIT_FAILURE;
}
