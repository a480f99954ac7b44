#include "fuzz/target.h"

#include "base/budget.h"
#include "smtlib/settings.h"

#include <string.h>
#include <unistd.h>

static const double SECONDS_PER_CHECK = 0.02;

/* The fuzzer opens files too, and within a session a binary one for an input that fails. */
static bool in_session;

// NOLINTBEGIN(*reserved-identifier)
FILE *__real_fopen(const char *path, const char *mode);
budget __real_budget_start(double seconds, size_t max_bytes);

FILE *__wrap_fopen(const char *path, const char *mode) {
  bool is_the_scripts = in_session && *mode != 'r' && !strchr(mode, 'b') && *path;
  return __real_fopen(is_the_scripts ? "/dev/null" : path, mode);
}

budget __wrap_budget_start(double seconds, size_t max_bytes) {
  bool is_short = seconds > 0 && seconds < SECONDS_PER_CHECK;
  return __real_budget_start(is_short ? seconds : SECONDS_PER_CHECK, max_bytes);
}
// NOLINTEND(*reserved-identifier)

static void require(bool holds, const char *what) {
  if (!holds) {
    fprintf(stderr, "failed: %s\n", what);
    abort();
  }
}

static int descriptor_of(const uint8_t *data, size_t size) {
  static FILE *file;
  if (!file)
    file = tmpfile();
  int fd = file ? fileno(file) : -1;
  require(pwrite(fd, data, size, 0) == (ssize_t)size && ftruncate(fd, (off_t)size) == 0 &&
              lseek(fd, 0, SEEK_SET) == 0,
          "the input goes to a temporary file");
  return fd;
}

static session *start_session(FILE *out, FILE *err, size_t mode) {
  session *s = session_new(out, err);
  require(s, "a session starts");
  s->peer = mode == FUZZ_DIALOGUE_AS_Z3 ? PEER_Z3 : PEER_NONE;
  require(setting_change(s, "timeout", "1") == STALSAT_OK, "--timeout is taken");
  if (mode == FUZZ_PREPROCESS)
    require(setting_change(s, "preprocess", "true") == STALSAT_OK, "--preprocess is taken");
  return s;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  size_t mode = size % FUZZ_MODES, length = 0;
  bool is_dialogue = mode == FUZZ_DIALOGUE || mode == FUZZ_DIALOGUE_AS_Z3;
  char *replies = NULL;
  FILE *out = open_memstream(&replies, &length), *err = fopen("/dev/null", "w");
  require(out && err, "the channels open");
  int fd = descriptor_of(data, size);

  in_session = true;
  session *s = start_session(out, err, mode);
  int status = session_run(s, fd, is_dialogue ? NULL : "input");
  session_free(s);
  in_session = false;

  fclose(out);
  fclose(err);
  require(status == EXIT_SUCCESS || (status == EXIT_FAILURE && !is_dialogue),
          "only an error in a file changes the exit status");
  require(mode == FUZZ_PREPROCESS || !length || replies[length - 1] == '\n',
          "the last reply ends its line");
  free(replies);
  return 0;
}
