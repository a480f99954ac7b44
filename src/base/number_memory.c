#include "base/number_memory.h"

#include "base/memory.h"

#include <flint/fmpz.h>
#include <gmp.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

/* GMP exports its defaults without declaring them. They call malloc and realloc, or abort. */
void *gmp_default_allocate(size_t size) __asm__("__gmp_default_allocate");
void *gmp_default_reallocate(void *block, size_t old_size,
                             size_t size) __asm__("__gmp_default_reallocate");

/* FLINT's allocators before the hooks. They may return NULL. */
static struct {
  void *(*allocate)(size_t size);
  void *(*allocate_zeroed)(size_t count, size_t size);
  void *(*reallocate)(void *block, size_t size);
  void (*release)(void *block);
} flint_base;

static pthread_key_t thread_end;
static bool has_thread_end;

/* Returns unless the library asked for the block. FLINT records the new size of its cache before it
 * asks for the room, so the cache must go. */
static void claim_failure(void) {
  if (!memory_get_owner())
    return;
  _fmpz_cleanup();
  memory_fail();
}

static void *checked(void *block) {
  if (!block)
    claim_failure();
  return block;
}

static void *allocate_for_gmp(size_t size) {
  void *block = checked(malloc(size));
  return block ? block : gmp_default_allocate(size);
}

static void *reallocate_for_gmp(void *block, size_t old_size, size_t size) {
  void *moved = realloc(block, size);
  if (moved)
    return moved;
  claim_failure();
  return gmp_default_reallocate(block, old_size, size);
}

static void *allocate_for_flint(size_t size) { return checked(flint_base.allocate(size)); }

static void *allocate_zeroed_for_flint(size_t count, size_t size) {
  return checked(flint_base.allocate_zeroed(count, size));
}

static void *reallocate_for_flint(void *block, size_t size) {
  return checked(flint_base.reallocate(block, size));
}

/* Allocators that a program gave to GMP never return from a failure, and stay in charge of it. */
static void hook_gmp(void) {
  void *(*allocate)(size_t), *(*reallocate)(void *, size_t, size_t);
  void (*release)(void *, size_t);
  mp_get_memory_functions(&allocate, &reallocate, &release);
  if (allocate == gmp_default_allocate && reallocate == gmp_default_reallocate)
    mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, release);
}

static void hook_flint(void) {
  __flint_get_memory_functions(&flint_base.allocate, &flint_base.allocate_zeroed,
                               &flint_base.reallocate, &flint_base.release);
  __flint_set_memory_functions(allocate_for_flint, allocate_zeroed_for_flint, reallocate_for_flint,
                               flint_base.release);
}

static _Thread_local bool is_prepared;

/* A later destructor of the thread may yet use a context. */
static void free_cache(void *unused) {
  (void)unused;
  _fmpz_cleanup();
  is_prepared = false;
}

static void prepare_process(void) {
  hook_gmp();
  hook_flint();
  has_thread_end = pthread_key_create(&thread_end, free_cache) == 0;
}

void number_memory_prepare(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  if (is_prepared)
    return;
  pthread_once(&once, prepare_process);
  is_prepared = !has_thread_end || pthread_setspecific(thread_end, &is_prepared) == 0;
}
