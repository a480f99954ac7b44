/* Usage: sequences [--verbose] [COUNT [FIRST-SEED]] */
#include "calls/sequence.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { USUAL_COUNT = 60, READINGS_PER_SECOND = 100, NANOSECONDS = 1000000000 };

static uint64_t readings;

/* The linker sends the library's calls here. */
int __wrap_clock_gettime(clockid_t clock, struct timespec *now) { // NOLINT(*reserved-identifier)
  (void)clock;
  readings++;
  now->tv_sec = (time_t)(readings / READINGS_PER_SECOND);
  now->tv_nsec = (long)(readings % READINGS_PER_SECOND) * (NANOSECONDS / READINGS_PER_SECOND);
  return 0;
}

void fail(const sequence *q, const char *file, int line, const char *condition) {
  fflush(stdout);
  fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
  fprintf(stderr,
          "The latest error was '%s'. To see the calls: sequences --verbose 1 %" PRIu64 "\n",
          stalsat_error_message(q->ctx), q->seed);
  _Exit(EXIT_FAILURE);
}

void say(const sequence *q, const char *format, ...) {
  va_list args;
  va_start(args, format);
  if (q->verbose)
    vprintf(format, args);
  va_end(args);
}

void say_term(const sequence *q, const char *before, Z3_ast t, const char *after) {
  if (q->verbose)
    printf("%s%s%s", before, Z3_ast_to_string(q->z3, t), after);
}

static void run_seed(tally *totals, uint64_t seed, bool verbose) {
  static sequence q;
  Z3_config config = Z3_mk_config();
  q = (sequence){.seed = seed,
                 .verbose = verbose,
                 .rng = {seed},
                 .totals = totals,
                 .ctx = stalsat_new(),
                 .z3 = Z3_mk_context(config)};
  Z3_del_config(config);
  readings = 0;
  printf("; seed %" PRIu64 "\n", seed); /* so that a crash has one too */
  run_sequence(&q);
  stalsat_free(q.ctx);
  Z3_del_context(q.z3);
}

static bool read_number(uint64_t *number, const char *text) {
  char *end;
  *number = strtoull(text, &end, 10);
  return *text >= '0' && *text <= '9' && !*end;
}

int main(int argc, char **argv) {
  bool verbose = argc > 1 && strcmp(argv[1], "--verbose") == 0;
  uint64_t count = USUAL_COUNT, first = 1;
  argc -= verbose;
  argv += verbose;
  if (argc > 3 || (argc > 1 && !read_number(&count, argv[1])) ||
      (argc > 2 && !read_number(&first, argv[2]))) {
    fputs("usage: sequences [--verbose] [COUNT [FIRST-SEED]]\n", stderr);
    return 2;
  }
  setvbuf(stdout, NULL, _IOLBF, BUFSIZ);
  tally t = {0};
  for (uint64_t i = 0; i < count; i++)
    run_seed(&t, first + i, verbose);
  printf("; %" PRIu64 " sat, %" PRIu64 " unsat, %" PRIu64 " stopped, %" PRIu64 " incomplete, "
         "%" PRIu64 " lemmas, %" PRIu64 " facts, %" PRIu64 " refusals; Z3 gave up %" PRIu64
         " times\n",
         t.sat, t.unsat, t.stopped, t.incomplete, t.lemmas, t.facts, t.refusals, t.unconfirmed);
  bool is_varied = t.sat && t.unsat && t.lemmas && t.refusals && 10 * t.unconfirmed < t.unsat;
  return is_varied || count < USUAL_COUNT ? EXIT_SUCCESS : EXIT_FAILURE;
}
