/* The meter: it holds reading to the limits on time and memory, as the library holds a check.
 *
 * Reading may always take a little memory. So a script that is not itself large is read in full,
 * also when the last check has left the process beyond the limit, and may go on under a higher one.
 * It may also take time in proportion to the text, and waiting for input is free. What counts
 * against the limit on time is thus what a short text unfolds into.
 */
#ifndef STALSAT_SMTLIB_METER_H
#define STALSAT_SMTLIB_METER_H

#include "smtlib/lexer.h"

/* A limit of zero is no limit. */
typedef struct {
  double seconds;
  uint64_t megabytes;
} meter_limits;

/* A zeroed meter with `lex` set is ready. */
typedef struct {
  lexer *lex;
  meter_limits limits;
  size_t base_bytes; /* in use at the first poll since this was set to 0 */
  double base_work;  /* the same, for the processor's seconds that the text does not excuse */
  bool is_timing;    /* whether that is set */
  uint32_t steps;
  double next_poll;
  enum { WITHIN_LIMITS, PAST_TIME, PAST_MEMORY } state; /* if the latest failure is its own */
} meter;

/* Seconds on a monotonic clock. */
double clock_seconds(void);

void meter_poll(meter *m);

/* Counts a step that may take time or memory. Past a limit, it fails through the lexer. */
static inline void meter_step(meter *m) {
  enum { STEPS_PER_POLL = 64 };
  if (++m->steps % STEPS_PER_POLL == 0)
    meter_poll(m);
}

#endif
