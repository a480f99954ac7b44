#include "memory/failing.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

/* ASan's allocator if it is linked, and else that of glibc. */
#define UNDERLYING(result, name, parameters)                                                       \
  result asan_##name parameters __asm__("__interceptor_" #name) __attribute__((weak));             \
  result libc_##name parameters __asm__("__libc_" #name)
#define CALL(name, ...) (asan_##name ? asan_##name : libc_##name)(__VA_ARGS__)

UNDERLYING(void *, malloc, (size_t size));
UNDERLYING(void *, calloc, (size_t count, size_t size));
UNDERLYING(void *, realloc, (void *block, size_t size));
UNDERLYING(void, free, (void *block));

/* The loader allocates before ASan is ready. */
#define EARLY __attribute__((no_sanitize("address", "undefined")))

static _Thread_local failure_plan *current;

void failing_follow(failure_plan *plan) { current = plan; }

EARLY static bool is_granted(bool is_new) {
  if (!current)
    return true;
  uint64_t number = current->count++;
  if (number < current->first || number > current->last) {
    current->held += is_new;
    return true;
  }
  current->refusals++;
  errno = ENOMEM;
  return false;
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's are reserved */

EARLY void *malloc(size_t size) { return is_granted(true) ? CALL(malloc, size) : NULL; }

EARLY void *calloc(size_t count, size_t size) {
  return is_granted(true) ? CALL(calloc, count, size) : NULL;
}

EARLY void *realloc(void *block, size_t size) {
  return is_granted(!block) ? CALL(realloc, block, size) : NULL;
}

EARLY void free(void *block) {
  if (current && block)
    current->held--;
  CALL(free, block);
}

/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */

void *failing_cxx_malloc(uint64_t size) {
  if (current && current->count == current->first)
    current->was_cxx = true;
  return malloc(size ? size : 1);
}
