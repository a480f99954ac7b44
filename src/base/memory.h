/* Allocation that never returns NULL.
 *
 * When memory runs out, control jumps to the innermost guard of the calling thread. Each entry
 * point of the library sets one, so the code below it needs no error paths for allocation.
 */
#ifndef STALSAT_BASE_MEMORY_H
#define STALSAT_BASE_MEMORY_H

#include <setjmp.h>
#include <stddef.h>

typedef struct memory_guard {
  jmp_buf target;
  struct memory_guard *outer;
} memory_guard;

/* Call setjmp on `guard->target` right after entering. A failure leaves the guard by itself. */
void memory_guard_enter(memory_guard *guard);
void memory_guard_leave(memory_guard *guard);

/* Jumps to the innermost guard, or aborts if there is none. */
_Noreturn void memory_fail(void);

/* Zeroed room for `count` items. Release it with free. */
void *memory_new(size_t count, size_t size);

/* Like realloc. After a failure `block` is still valid. */
void *memory_resize(void *block, size_t count, size_t size);

/* The bytes that the process holds in RAM, those of GMP and FLINT included. */
size_t memory_resident(void);

#endif
