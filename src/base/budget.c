#include "base/budget.h"

#include "base/memory.h"
#include "base/tuning.h"

#include <math.h>
#include <time.h>

enum { TICKS_PER_POLL = THRESHOLD(10000, 100) };
static const double SECONDS_PER_WEIGHING = 0.005, SECONDS_PER_REPORT = 1;

double budget_clock(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

budget budget_start(double seconds, size_t max_bytes) {
  double now = budget_clock();
  return (budget){.turn_end = UINT64_MAX,
                  .last_tick = NO_LIMIT,
                  .deadline = seconds > 0 ? now + seconds : INFINITY,
                  .next_report = now + SECONDS_PER_REPORT,
                  .max_bytes = max_bytes};
}

void budget_poll(budget *b) {
  b->next_poll = b->ticks + TICKS_PER_POLL;
  if (b->stop != STOP_NONE)
    return;
  double now = budget_clock();
  if (b->rival && atomic_load(b->rival))
    b->stop = STOP_OVERTAKEN;
  if (b->ticks >= b->last_tick)
    b->stop = STOP_TICKS;
  if (now >= b->deadline)
    b->stop = STOP_TIMEOUT;
  if (b->interrupt && atomic_load(b->interrupt))
    b->stop = STOP_INTERRUPT;
  if (b->max_bytes && now >= b->next_weighing) {
    b->next_weighing = now + SECONDS_PER_WEIGHING;
    if (memory_resident() > b->max_bytes)
      b->stop = STOP_MEMOUT;
  }
  if (b->report && now >= b->next_report) {
    b->next_report = now + SECONDS_PER_REPORT;
    b->report(b->listener);
  }
}

budget_limits budget_limit(budget *b, uint64_t ticks, double part) {
  budget_limits outer = {b->last_tick, b->deadline};
  if (b->ticks < b->last_tick && ticks < b->last_tick - b->ticks)
    b->last_tick = b->ticks + ticks;
  if (part < 1 && isfinite(b->deadline))
    b->deadline -= (1 - part) * fmax(0, b->deadline - budget_clock());
  b->turn_end = UINT64_MAX;
  return outer;
}

void budget_forget_rival(budget *b) {
  b->rival = NULL;
  if (b->stop == STOP_OVERTAKEN)
    b->stop = STOP_NONE;
}

void budget_unlimit(budget *b, budget_limits outer) {
  b->last_tick = outer.last_tick;
  b->deadline = outer.deadline;
  b->turn_end = UINT64_MAX;
  if (b->stop == STOP_TICKS || b->stop == STOP_TIMEOUT) {
    b->stop = STOP_NONE;
    budget_poll(b);
  }
}
