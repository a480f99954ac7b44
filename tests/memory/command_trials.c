/* The command on the scripts in tests/memory/. It either writes all that it writes with enough
 * memory, or says `unknown` or that memory ran out. No answer is ever wrong. */
#include "memory/trials.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

int command_main(int argc, char **argv) __asm__("__real_main");

enum { MAX_FLAGS = 4, MAX_OUTPUT = 1 << 20, OUT = 0, ERR = 1 };

typedef struct {
  const char *script;
  bool is_dialogue;
  const char *answers; /* by their first letters */
  char *flags[MAX_FLAGS];
} command_line;

typedef struct {
  char text[CHILD_FILES][MAX_OUTPUT];
} transcript;

static int run_command(const void *subject, failure_plan *plan) {
  const command_line *line = subject;
  const char *sources = getenv("srcdir");
  char path[4096], *argv[MAX_FLAGS + 3] = {"stalsat", line->is_dialogue ? "-" : path};
  snprintf(path, sizeof path, "%s/tests/memory/%s", sources ? sources : "..", line->script);
  dup2(open(path, O_RDONLY), STDIN_FILENO);
  int argc = 2;
  for (int i = 0; i < MAX_FLAGS && line->flags[i]; i++)
    argv[argc++] = line->flags[i];
  failing_follow(plan);
  return command_main(argc, argv);
}

static int record(transcript *found, const command_line *line, failure_plan *plan) {
  FILE *streams[CHILD_FILES];
  int files[CHILD_FILES];
  for (int i = 0; i < CHILD_FILES; i++) {
    if (!(streams[i] = tmpfile()))
      abort();
    files[i] = fileno(streams[i]);
  }
  int status = run_child(run_command, line, plan, files);
  for (int i = 0; i < CHILD_FILES; i++) {
    rewind(streams[i]);
    found->text[i][fread(found->text[i], 1, MAX_OUTPUT - 1, streams[i])] = '\0';
    fclose(streams[i]);
  }
  return status;
}

static bool starts_with(const char *text, const char *start) {
  return strncmp(text, start, strlen(start)) == 0;
}

/* Returns the answers that were not given, or NULL if one is wrong. After an `unknown`, which
 * counts as not given, a dialogue may skip checks, so no other answer may follow. */
static const char *missing_answers(const char *replies, const char *answers) {
  bool gave_up = false;
  for (const char *line = replies; line; line = strchr(line, '\n')) {
    line += *line == '\n';
    gave_up |= starts_with(line, "unknown\n");
    if ((starts_with(line, "sat\n") || starts_with(line, "unsat\n")) &&
        (gave_up || *answers++ != *line))
      return NULL;
  }
  return answers;
}

static bool are_equal(const transcript *a, const transcript *b) {
  for (int i = 0; i < CHILD_FILES; i++)
    if (strcmp(a->text[i], b->text[i]) != 0)
      return false;
  return true;
}

static bool blames_memory(const transcript *t) {
  return strstr(t->text[OUT], "memory") || strstr(t->text[ERR], "memory") ||
         strstr(t->text[OUT], "unknown\n");
}

static const char *run(const trial *t, failure_plan *plan) {
  static transcript whole, cut;
  const command_line *line = t->subject;
  bool is_first = plan->first == UINT64_MAX;
  transcript *found = is_first ? &whole : &cut;
  int status = record(found, line, plan);
  const char *missing = missing_answers(found->text[OUT], line->answers);
  if (death_of(status))
    return death_of(status);
  if (strstr(found->text[ERR], "Sanitizer") || strstr(found->text[ERR], "runtime error"))
    return found->text[ERR];
  if (!missing)
    return "an answer is wrong";
  if (is_first)
    return status || *missing || strstr(whole.text[OUT], "(error") ? whole.text[OUT] : NULL;
  if (are_equal(&cut, &whole))
    return status ? "the exit status is wrong" : NULL;
  return blames_memory(&cut) ? NULL : "the output differs, with no word of memory";
}

#define COMMAND(name, ...)                                                                         \
  {                                                                                                \
    "command: " name, run, &(command_line) { __VA_ARGS__ }                                         \
  }
#define WATCHED "--explain", "--lemmas=/dev/fd/3"

const trial COMMAND_TRIALS[] = {
    COMMAND("long numbers", "numbers.smt2", false, "su", {NULL}),
    COMMAND("long numbers, explained", "numbers.smt2", false, "su", {"--engine=dilemma", WATCHED}),
    COMMAND("polyhedra, explained", "polyhedra.smt2", false, "su", {"--engine=dilemma", WATCHED}),
    COMMAND("polyhedra, preprocessed", "polyhedra.smt2", false, "", {"--preprocess"}),
    COMMAND("words, by search", "words.smt2", false, "su", {"--engine=search"}),
    COMMAND("words, explained", "words.smt2", false, "su", {"--explain=dot", "--lemmas=/dev/fd/3"}),
    COMMAND("integers and functions, explained", "functions.smt2", false, "su", {WATCHED}),
    COMMAND("scopes, as a dialogue", "scopes.smt2", true, "suusus", {NULL}),
    COMMAND("abstractions and optima", "abstraction.smt2", false, "ss", {NULL}),
    COMMAND("Horn clauses", "horn.smt2", false, "su", {NULL}),
    {NULL, NULL, NULL}};
