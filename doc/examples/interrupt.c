/* Interruption: one thread tries to factor a large prime, and another stops it. It prints:
 *
 *     unknown: interrupted
 */
#include <stalsat.h>

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>

typedef struct {
  stalsat_context *ctx;
  stalsat_answer answer;
  atomic_bool is_done;
} job;

static void *work(void *data) {
  job *j = data;
  j->answer = stalsat_check(j->ctx);
  atomic_store(&j->is_done, true);
  return NULL;
}

/* The worker may not have begun its check yet, and then a request does nothing. So it repeats. */
static void cancel(job *j) {
  while (!atomic_load(&j->is_done)) {
    stalsat_interrupt(j->ctx);
    nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
  }
}

static stalsat_term new_factor(stalsat_context *ctx, const char *name) {
  stalsat_term factor = stalsat_declare(ctx, stalsat_bv_sort(ctx, 64), name);
  return stalsat_apply_indexed(ctx, STALSAT_OP_ZERO_EXTEND, 1, (uint32_t[]){64}, factor);
}

int main(void) {
  stalsat_context *ctx = stalsat_new();
  if (!ctx)
    return 1;
  stalsat_term factors[] = {new_factor(ctx, "p"), new_factor(ctx, "q")};
  stalsat_term sides[] = {
      stalsat_apply(ctx, STALSAT_OP_BV_MUL, 2, factors),
      stalsat_number(ctx, stalsat_bv_sort(ctx, 128), "170141183460469231731687303715884105727")};
  stalsat_assert(ctx, stalsat_apply(ctx, STALSAT_OP_EQUAL, 2, sides));

  job j = {.ctx = ctx};
  pthread_t worker;
  if (pthread_create(&worker, NULL, work, &j) == 0) {
    cancel(&j);
    pthread_join(worker, NULL);
    if (j.answer == STALSAT_UNKNOWN)
      printf("unknown: %s\n", stalsat_reason_unknown(ctx));
  }

  stalsat_free(ctx);
  return 0;
}
