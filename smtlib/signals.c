#include "smtlib/signals.h"

#include <unistd.h>

/* After the run's time has ended a check, the client has this long to ask why. */
enum { GRACE_SECONDS = 1 };

static session *_Atomic watched;
static struct sigaction usual_interrupt;

static void handle(int signal_number, void (*handler)(int), struct sigaction *before) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  sigemptyset(&action.sa_mask);
  sigaction(signal_number, &action, before);
}

/* Whoever closed the pipe has heard all that they want. */
static void on_closed_pipe(int signal_number) {
  (void)signal_number;
  _exit(EXIT_SUCCESS);
}

static void on_interrupt(int signal_number) {
  session *s = watched;
  if (s->checking) {
    stalsat_interrupt(s->ctx);
  } else if (usual_interrupt.sa_handler != SIG_IGN) {
    sigaction(signal_number, &usual_interrupt, NULL);
    raise(signal_number);
  }
}

/* The last word is Z3's, whose flag this limit is. */
static void on_alarm(int signal_number) {
  static const char last_word[] = "timeout\n";
  (void)signal_number;
  session *s = watched;
  if (s->overdue || !s->checking)
    _exit(write(STDOUT_FILENO, last_word, sizeof last_word - 1) < 0 ? EXIT_FAILURE : EXIT_SUCCESS);
  s->overdue = true;
  stalsat_interrupt(s->ctx);
  alarm(GRACE_SECONDS);
}

void signals_start(void) { handle(SIGPIPE, on_closed_pipe, NULL); }

void signals_watch(session *s) {
  watched = s;
  handle(SIGINT, on_interrupt, &usual_interrupt);
  if (s->run_seconds) {
    handle(SIGALRM, on_alarm, NULL);
    alarm(s->run_seconds);
  }
}

void signals_stop(void) {
  alarm(0);
  sigaction(SIGINT, &usual_interrupt, NULL);
}
