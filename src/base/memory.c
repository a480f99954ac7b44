#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

static _Thread_local memory_guard *innermost;

void memory_guard_enter(memory_guard *guard) {
  guard->outer = innermost;
  innermost = guard;
}

void memory_guard_leave(memory_guard *guard) { innermost = guard->outer; }

void memory_fail(void) {
  memory_guard *guard = innermost;
  if (!guard)
    abort();
  memory_guard_leave(guard);
  longjmp(guard->target, 1);
}

void *memory_new(size_t count, size_t size) {
  void *block = calloc(count ? count : 1, size);
  if (!block)
    memory_fail();
  return block;
}

void *memory_resize(void *block, size_t count, size_t size) {
  if (count > SIZE_MAX / size)
    memory_fail();
  void *resized = realloc(block, (count ? count : 1) * size);
  if (!resized)
    memory_fail();
  return resized;
}

/* The peak stands in for the present size on systems without /proc. */
static size_t peak_resident(void) {
  struct rusage usage;
  return getrusage(RUSAGE_SELF, &usage) == 0 ? (size_t)usage.ru_maxrss * 1024 : 0;
}

size_t memory_resident(void) {
  FILE *file = fopen("/proc/self/statm", "r");
  if (!file)
    return peak_resident();
  char line[128];
  char *field = fgets(line, sizeof line, file);
  (void)fclose(file);
  if (!field)
    return peak_resident();
  (void)strtoul(line, &field, 10); /* the first field is the virtual size */
  return strtoul(field, NULL, 10) * (size_t)sysconf(_SC_PAGESIZE);
}
