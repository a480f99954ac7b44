/* Allocation that never returns NULL.
 *
 * When memory runs out, control jumps to the innermost guard of the calling thread. Each entry
 * point of the library sets one, so the code below it needs no error paths for allocation.
 *
 * The jump leaves data half built, which no destructor may walk. So a guard may name an owner,
 * which lists every block allocated under it and can release them all unseen. One thread at a time
 * may use the blocks of an owner.
 */
#ifndef STALSAT_BASE_MEMORY_H
#define STALSAT_BASE_MEMORY_H

#include <setjmp.h>
#include <stddef.h>

/* What precedes each block. `back` is the pointer that leads here, or NULL without an owner. */
typedef struct memory_link {
  struct memory_link *next, **back;
} memory_link;

/* A zeroed owner has nothing. It must not move. */
typedef struct {
  memory_link *blocks, *handles;
} memory_owner;

typedef struct memory_guard {
  jmp_buf target;
  memory_owner *owner;
  struct memory_guard *outer;
} memory_guard;

/* Call setjmp on `guard->target` right after entering. A failure leaves the guard by itself. */
void memory_guard_enter(memory_guard *guard);
void memory_guard_leave(memory_guard *guard);

/* The owner that the innermost guard names. It is NULL at first, and without a guard. */
memory_owner *memory_get_owner(void);
void memory_set_owner(memory_owner *owner);

/* Jumps to the innermost guard, or aborts if there is none. */
__attribute__((noreturn)) void memory_fail(void);

/* Zeroed room for `count` items. Release it with memory_free, never with free. */
void *memory_new(size_t count, size_t size);

/* Like realloc. After a failure `block` is still valid. */
void *memory_resize(void *block, size_t count, size_t size);

/* Accepts NULL. */
void memory_free(void *block);

/* A block that stands for an object of another library. If its owner releases it while `object`
 * is set, that goes to `release`. memory_free leaves the object alone. */
typedef struct memory_handle {
  void *object;
  void (*release)(void *object);
} memory_handle;

memory_handle *memory_new_handle(void (*release)(void *object));

/* Frees all that the owner still has. */
void memory_release(memory_owner *owner);

/* The bytes that the process holds in RAM, those of GMP and FLINT included. */
size_t memory_resident(void);

#endif
