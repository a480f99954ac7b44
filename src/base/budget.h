/* Budgets: work counted in ticks, and the limits on time and memory.
 *
 * A tick is about one visit of a watch or one operation on small numbers, some ten nanoseconds.
 * Ticks alone decide whose turn it is, so a run repeats exactly. The clock is read only now and
 * then, and can only stop a check.
 */
#ifndef STALSAT_BASE_BUDGET_H
#define STALSAT_BASE_BUDGET_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
  STOP_NONE,
  STOP_TIMEOUT,
  STOP_MEMOUT,
  STOP_INTERRUPT,
  STOP_TICKS,
  STOP_OVERTAKEN
} stop_reason;

typedef struct {
  uint64_t ticks;     /* spent so far */
  uint64_t turn_end;  /* the current turn is over at this many ticks */
  uint64_t next_poll; /* look at the clock at this many ticks */
  uint64_t last_tick; /* stop at about this many ticks */
  stop_reason stop;   /* once set, every turn is over */
  double deadline, next_weighing, next_report;
  size_t max_bytes;
  const atomic_bool *interrupt;   /* if set, any thread may raise it */
  const atomic_bool *rival;       /* the same, for a thread that has finished the same work */
  void (*report)(void *listener); /* if set, called about once a second */
  void *listener;
} budget;

/* A budget with an endless turn. A limit of zero is no limit. */
budget budget_start(double seconds, size_t max_bytes);

/* A budget for work on the side, which has the same limits but is no part of the turn. */
static inline budget budget_aside(const budget *b) {
  budget aside = *b;
  aside.turn_end = UINT64_MAX;
  aside.report = NULL;
  return aside;
}

/* Seconds on a monotonic clock. */
double budget_clock(void);

void budget_poll(budget *b);

#define NO_LIMIT UINT64_MAX

typedef struct {
  uint64_t last_tick;
  double deadline;
} budget_limits;

/* Makes the budget stop after about this many ticks, or this part of the time that is left. Given
 * the result, budget_unlimit lets it go on. */
budget_limits budget_limit(budget *b, uint64_t ticks, double part);
void budget_unlimit(budget *b, budget_limits outer);

/* Lets the budget go on, unless more than a rival has stopped it. */
void budget_forget_rival(budget *b);

static inline void budget_spend(budget *b, uint64_t ticks) { b->ticks += ticks; }

/* Makes the turn last for at least this many more ticks. */
static inline void budget_extend_turn(budget *b, uint64_t ticks) {
  if (b->turn_end < b->ticks + ticks)
    b->turn_end = b->ticks + ticks;
}

/* Whether the whole check must end. */
static inline bool budget_stopped(budget *b) {
  if (b->ticks >= b->next_poll)
    budget_poll(b);
  return b->stop != STOP_NONE;
}

/* Spends the ticks for a step, and tells whether the check may go on to take it. */
static inline bool budget_allows(budget *b, uint64_t ticks) {
  budget_spend(b, ticks);
  return !budget_stopped(b);
}

/* Whether the current turn must end. */
static inline bool budget_exhausted(budget *b) {
  return budget_stopped(b) || b->ticks >= b->turn_end;
}

#endif
