#include "smtlib/meter.h"

#include "base/memory.h"

#include <inttypes.h>
#include <time.h>

enum { FREE_BYTES = 8 << 20 };
static const double FREE_SECONDS_PER_BYTE = 1e-6, LEAST_SECONDS = 1, SECONDS_PER_POLL = 0.001;

static double seconds_on(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double clock_seconds(void) { return seconds_on(CLOCK_MONOTONIC); }

static void poll_time(meter *m) {
  double work = seconds_on(CLOCK_THREAD_CPUTIME_ID) -
                FREE_SECONDS_PER_BYTE * (double)(m->lex->discarded + m->lex->cursor);
  if (!m->is_timing)
    m->base_work = work;
  m->is_timing = true;
  if (work - m->base_work < LEAST_SECONDS || work - m->base_work < m->limits.seconds)
    return;
  m->state = PAST_TIME;
  lexer_fail(m->lex, m->lex->command_at, "this takes more than the %g s of :timeout",
             m->limits.seconds);
}

static void poll_memory(meter *m) {
  size_t bytes = memory_resident();
  if (!m->base_bytes)
    m->base_bytes = bytes;
  if (bytes >> 20 < m->limits.megabytes || bytes <= m->base_bytes + FREE_BYTES)
    return;
  m->state = PAST_MEMORY;
  lexer_fail(m->lex, m->lex->command_at, "this takes more than the %" PRIu64 " MB of :memory",
             m->limits.megabytes);
}

void meter_poll(meter *m) {
  if (!m->limits.megabytes && m->limits.seconds == 0)
    return;
  double now = clock_seconds();
  if (now < m->next_poll)
    return;
  m->next_poll = now + SECONDS_PER_POLL;
  if (m->limits.seconds > 0)
    poll_time(m);
  if (m->limits.megabytes)
    poll_memory(m);
}
