/* Trials: pieces of work that must end well whichever allocation fails. Each run of one has a
 * process of its own, so that a crash or a hang names the allocation that caused it. */
#ifndef STALSAT_TESTS_MEMORY_TRIALS_H
#define STALSAT_TESTS_MEMORY_TRIALS_H

#include "memory/failing.h"

#include <stdbool.h>

typedef struct trial {
  const char *name;
  /* Does the work under the plan. Returns what went wrong, or NULL. The first run of each trial has
   * a plan in which nothing fails. */
  const char *(*run)(const struct trial *t, failure_plan *plan);
  const void *subject;
} trial;

/* Each list ends with a trial that has no name. */
extern const trial LIBRARY_TRIALS[], COMMAND_TRIALS[], HOST_TRIALS[];

/* Runs `work` in a child, whose standard output, standard error and descriptor 3 go to `files`
 * unless that is NULL. Returns the status of waitpid. A child that hangs gets SIGALRM. */
enum { CHILD_FILES = 3 };
int run_child(int (*work)(const void *subject, failure_plan *plan), const void *subject,
              failure_plan *plan, const int *files);

/* How a child died, or NULL if it exited. */
const char *death_of(int status);

/* Whether a new context finds the one solution of a system with long numbers. */
bool solves_long_numbers(void);

#endif
