/* Runs the fuzzer's seeds through its target, whole and cut short, in every mode. */
#include "fuzz/target.h"

#include <glob.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_SEED = 1 << 16, MAX_PATH = 4096, CUTS = 4 };

static bool replay(const char *path) {
  static uint8_t bytes[MAX_SEED + FUZZ_MODES];
  FILE *file = fopen(path, "rb");
  if (!file)
    return false;
  size_t size = fread(bytes, 1, MAX_SEED, file);
  fclose(file);
  puts(path);
  fflush(stdout);
  memset(bytes + size, '\n', FUZZ_MODES);
  for (size_t padding = 0; padding < FUZZ_MODES; padding++)
    LLVMFuzzerTestOneInput(bytes, size + padding);
  for (size_t cut = 0; cut < CUTS; cut++)
    LLVMFuzzerTestOneInput(bytes, size * cut / CUTS);
  return true;
}

/* Fails for a folder without seeds. */
static bool replay_folder(const char *folder) {
  char pattern[MAX_PATH];
  const char *root = getenv("srcdir");
  snprintf(pattern, sizeof pattern, "%s/%s/*.smt2", root ? root : ".", folder);
  glob_t found = {0};
  bool replayed = glob(pattern, 0, NULL, &found) == 0;
  for (size_t i = 0; replayed && i < found.gl_pathc; i++)
    replayed = replay(found.gl_pathv[i]);
  globfree(&found);
  if (!replayed)
    fprintf(stderr, "cannot read %s\n", pattern);
  return replayed;
}

int main(void) {
  bool replayed = replay_folder("tests/regress") && replay_folder("doc/examples") &&
                  replay_folder("doc/examples/horn");
  return replayed ? EXIT_SUCCESS : EXIT_FAILURE;
}
