#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

typedef struct {
  _Alignas(max_align_t) memory_link link;
} header;

/* ASan must still see an access just before a block, so headers are off limits to all code but the
 * functions marked here. */
#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define USES_LINKS __attribute__((no_sanitize("address")))
static void protect(memory_link *link) { ASAN_POISON_MEMORY_REGION(link, sizeof(header)); }
#else
#define USES_LINKS
static void protect(memory_link *link) { (void)link; }
#endif

static _Thread_local memory_guard *innermost;

void memory_guard_enter(memory_guard *guard) {
  guard->owner = NULL;
  guard->outer = innermost;
  innermost = guard;
}

void memory_guard_leave(memory_guard *guard) { innermost = guard->outer; }

memory_owner *memory_get_owner(void) { return innermost ? innermost->owner : NULL; }
void memory_set_owner(memory_owner *owner) { innermost->owner = owner; }

void memory_fail(void) {
  memory_guard *guard = innermost;
  if (!guard)
    abort();
  memory_guard_leave(guard);
  longjmp(guard->target, 1);
}

static memory_link *link_of(void *block) { return &((header *)block - 1)->link; }
static void *block_of(memory_link *link) { return (header *)link + 1; }

static size_t bytes_for(size_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX - sizeof(header))
    memory_fail();
  return sizeof(header) + bytes;
}

/* Makes the neighbours that a link names point at it. */
USES_LINKS static void *attach(memory_link *link) {
  if (link->back)
    *link->back = link;
  if (link->next)
    link->next->back = &link->next;
  protect(link);
  return block_of(link);
}

static void *enlist(memory_link *fresh, memory_link **list) {
  if (!fresh)
    memory_fail();
  *fresh = (memory_link){list ? *list : NULL, list};
  return attach(fresh);
}

static memory_link **current_blocks(void) {
  memory_owner *owner = memory_get_owner();
  return owner ? &owner->blocks : NULL;
}

void *memory_new(size_t count, size_t size) {
  return enlist(calloc(1, bytes_for(count, size)), current_blocks());
}

void *memory_resize(void *block, size_t count, size_t size) {
  if (!block)
    return enlist(malloc(bytes_for(count, size)), current_blocks());
  memory_link *moved = realloc(link_of(block), bytes_for(count, size));
  if (!moved)
    memory_fail();
  return attach(moved);
}

USES_LINKS void memory_free(void *block) {
  if (!block)
    return;
  memory_link *link = link_of(block);
  if (link->back)
    *link->back = link->next;
  if (link->next)
    link->next->back = link->back;
  free(link);
}

memory_handle *memory_new_handle(void (*release)(void *object)) {
  memory_owner *owner = memory_get_owner();
  memory_handle *handle =
      enlist(malloc(bytes_for(1, sizeof *handle)), owner ? &owner->handles : NULL);
  *handle = (memory_handle){NULL, release};
  return handle;
}

USES_LINKS static void free_list(memory_link *link) {
  while (link) {
    memory_link *next = link->next;
    free(link);
    link = next;
  }
}

USES_LINKS void memory_release(memory_owner *owner) {
  for (memory_link *link = owner->handles; link; link = link->next) {
    const memory_handle *handle = block_of(link);
    if (handle->object)
      handle->release(handle->object);
  }
  free_list(owner->handles);
  free_list(owner->blocks);
  *owner = (memory_owner){0};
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
