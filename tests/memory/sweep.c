/* Fails allocations one after another.
 *
 *     tests/sweep [--all] [NAME]
 *
 * runs the trials whose names contain NAME. Each runs with one allocation failing, and again with
 * all failing from there on. That is every Nth allocation, or with --all every one.
 *
 * The program is linked with the command, and with --wrap=main, so it starts here and may call the
 * command's main.
 */
#include "memory/trials.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SAMPLES = 60, PATIENCE_SECONDS = 60, MAX_COMPLAINTS = 10 };

int sweep_main(int argc, char **argv) __asm__("__wrap_main");

int run_child(int (*work)(const void *subject, failure_plan *plan), const void *subject,
              failure_plan *plan, const int *files) {
  pid_t child = fork();
  if (child == 0) {
    alarm(PATIENCE_SECONDS);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    for (int i = 0; files && i < CHILD_FILES; i++)
      dup2(files[i], STDOUT_FILENO + i);
    int status = work(subject, plan);
    fflush(NULL);
    _exit(status);
  }
  int status;
  if (child < 0 || waitpid(child, &status, 0) != child)
    abort();
  return status;
}

const char *death_of(int status) {
  return WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : NULL;
}

/* Children write their counts into it. */
static failure_plan *new_shared_plan(void) {
  FILE *file = tmpfile();
  if (!file || ftruncate(fileno(file), sizeof(failure_plan)) != 0)
    abort();
  void *plan =
      mmap(NULL, sizeof(failure_plan), PROT_READ | PROT_WRITE, MAP_SHARED, fileno(file), 0);
  if (plan == MAP_FAILED)
    abort();
  fclose(file);
  return plan;
}

/* It prints with dprintf, so that a child finds the standard streams untouched. */
static bool passes(const trial *t, failure_plan *plan, uint64_t first, uint64_t last) {
  *plan = (failure_plan){.first = first, .last = last};
  const char *complaint = t->run(t, plan);
  if (first == UINT64_MAX && complaint)
    dprintf(STDOUT_FILENO, "%s: %s\n", t->name, complaint);
  else if (first != UINT64_MAX && (complaint || !plan->refusals))
    dprintf(STDOUT_FILENO, "%s, failing %s %" PRIu64 ": %s\n", t->name,
            first == last ? "at" : "from", first, complaint ? complaint : "it was never reached");
  return !complaint && (first == UINT64_MAX || plan->refusals);
}

static bool sweep(const trial *t, failure_plan *plan, bool all) {
  if (!passes(t, plan, UINT64_MAX, UINT64_MAX))
    return false;
  uint64_t count = plan->count, step = all ? 1 : count / SAMPLES + 1;
  unsigned runs = 1, complaints = 0;
  for (uint64_t n = 0; n < count && complaints < MAX_COMPLAINTS; n += step, runs += 2) {
    complaints += !passes(t, plan, n, n);
    complaints += !passes(t, plan, n, UINT64_MAX);
  }
  dprintf(STDOUT_FILENO, "%s: %" PRIu64 " allocations, %u runs, %u failed\n", t->name, count, runs,
          complaints);
  return !complaints;
}

int sweep_main(int argc, char **argv) {
  static const trial *const lists[] = {HOST_TRIALS, LIBRARY_TRIALS, COMMAND_TRIALS, NULL};
  bool all = argc > 1 && strcmp(argv[1], "--all") == 0;
  const char *pattern = argc > 1 + all ? argv[1 + all] : "";
  failure_plan *plan = new_shared_plan();
  unsigned tried = 0, failed = 0;
  for (const trial *const *list = lists; *list; list++) {
    for (const trial *t = *list; t->name; t++) {
      if (!strstr(t->name, pattern))
        continue;
      tried++;
      failed += !sweep(t, plan, all);
    }
  }
  return tried && !failed ? EXIT_SUCCESS : EXIT_FAILURE;
}
