/* Programs that use GMP and FLINT themselves, and must not notice the library's hooks. They leave
 * the plan alone, so each runs once. */
#include "memory/trials.h"
#include "stalsat.h"

#include <fcntl.h>
#include <flint/fmpz.h>
#include <gmp.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Allocators whose blocks lie at an offset, so that mixing them with others crashes. */

enum { OFFSET = 16 };
static size_t requests;

static void *own_resize(void *block, size_t size) {
  char *whole = realloc(block ? (char *)block - OFFSET : NULL, size + OFFSET);
  if (!whole)
    abort();
  requests++;
  return whole + OFFSET;
}

static void *own_new(size_t size) { return own_resize(NULL, size); }
static void *own_zeroed(size_t n, size_t size) { return memset(own_new(n * size), 0, n * size); }
static void own_free(void *block) { free(block ? (char *)block - OFFSET : NULL); }

static void *own_resize_sized(void *block, size_t old_size, size_t size) {
  (void)old_size;
  return own_resize(block, size);
}

static void own_free_sized(void *block, size_t size) {
  (void)size;
  own_free(block);
}

static int keep_own_allocators(const void *subject, failure_plan *plan) {
  (void)subject, (void)plan;
  mp_set_memory_functions(own_new, own_resize_sized, own_free_sized);
  __flint_set_memory_functions(own_new, own_zeroed, own_resize, own_free);
  fmpz older = 3;
  fmpz_pow_ui(&older, &older, 100);
  size_t before = requests;
  bool is_right = solves_long_numbers() && requests > before;
  fmpz_pow_ui(&older, &older, 100);
  flint_free(flint_realloc(flint_calloc(2, 8), 100));
  fmpz_clear(&older);
  flint_cleanup();
  return is_right ? EXIT_SUCCESS : EXIT_FAILURE;
}

/* Failures of the program's own allocations, in the midst of a check. They must abort as ever,
 * and not end the check instead. */

static void *fail_in_gmp(void *unused) {
  mpz_t n;
  failing_follow(&(failure_plan){.last = UINT64_MAX});
  mpz_init2(n, 1000);
  return unused;
}

static void fail_gmp_here(void *data, const stalsat_event *event) {
  (void)event;
  fail_in_gmp(data);
}

static void fail_flint_here(void *data, const stalsat_event *event) {
  (void)data, (void)event;
  failing_follow(&(failure_plan){0}); /* only one, since FLINT allocates for its message */
  flint_free(flint_malloc(1000));
}

static void fail_gmp_elsewhere(void *data, const stalsat_event *event) {
  (void)event;
  pthread_t other;
  if (pthread_create(&other, NULL, fail_in_gmp, data) == 0)
    pthread_join(other, NULL);
}

typedef struct {
  void (*listener)(void *data, const stalsat_event *event);
} mishap;

static int check_with_listener(const void *subject, failure_plan *plan) {
  (void)plan;
  stalsat_context *ctx = stalsat_new();
  stalsat_term x = stalsat_declare(ctx, stalsat_real_sort(ctx), "x");
  stalsat_term y = stalsat_declare(ctx, stalsat_real_sort(ctx), "y");
  stalsat_term z = stalsat_declare(ctx, stalsat_real_sort(ctx), "z");
  stalsat_assert(ctx, stalsat_apply(ctx, STALSAT_OP_LT, 4, (stalsat_term[]){x, y, z, x}));
  stalsat_on_event(ctx, ((const mishap *)subject)->listener, NULL);
  stalsat_check(ctx);
  return EXIT_SUCCESS;
}

static const char *expect_success(const trial *t, failure_plan *plan) {
  return run_child(keep_own_allocators, t->subject, plan, NULL) ? "they were bypassed" : NULL;
}

static const char *expect_abort(const trial *t, failure_plan *plan) {
  int nowhere = open("/dev/null", O_WRONLY);
  int status = run_child(check_with_listener, t->subject, plan, (int[]){nowhere, nowhere, nowhere});
  close(nowhere);
  return WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT ? NULL : "it did not abort";
}

const trial HOST_TRIALS[] = {
    {"host: its own allocators", expect_success, NULL},
    {"host: GMP fails in a listener", expect_abort, &(mishap){fail_gmp_here}},
    {"host: FLINT fails in a listener", expect_abort, &(mishap){fail_flint_here}},
    {"host: GMP fails on another thread", expect_abort, &(mishap){fail_gmp_elsewhere}},
    {NULL, NULL, NULL}};
