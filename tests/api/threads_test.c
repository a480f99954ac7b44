/* CUnit is not safe for threads, so they only record what they find. Under ASan, these tests also
 * show that a thread leaves nothing in FLINT's cache when it ends. */
#include "stalsat.h"
#include "unit.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <string.h>
#include <time.h>

static stalsat_term apply2(stalsat_context *ctx, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, op, 2, (stalsat_term[]){a, b});
}

/* A cycle of diamonds with the gap on each edge. It is unsatisfiable. */
static void assert_diamonds(stalsat_context *ctx, int count, const char *gap_text) {
  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term gap = stalsat_number(ctx, real, gap_text);
  stalsat_term first = stalsat_declare(ctx, real, "a"), low = first;
  for (int i = 0; i < count; i++) {
    stalsat_term high = stalsat_declare(ctx, real, "a"), edges[2];
    for (int side = 0; side < 2; side++) {
      stalsat_term middle = stalsat_declare(ctx, real, "b");
      stalsat_assert(ctx,
                     apply2(ctx, STALSAT_OP_LT, apply2(ctx, STALSAT_OP_ADD, low, gap), middle));
      edges[side] = apply2(ctx, STALSAT_OP_LT, middle, high);
    }
    stalsat_assert(ctx, stalsat_apply(ctx, STALSAT_OP_OR, 2, edges));
    low = high;
  }
  stalsat_assert(ctx, apply2(ctx, STALSAT_OP_LT, low, first));
}

/* That the number has two factors of this width. Returns the smaller one. */
static stalsat_term assert_factors(stalsat_context *ctx, uint32_t width, const char *number) {
  stalsat_term factors[2];
  for (int i = 0; i < 2; i++) {
    stalsat_term narrow = stalsat_declare(ctx, stalsat_bv_sort(ctx, width), "f");
    factors[i] = stalsat_apply_indexed(ctx, STALSAT_OP_ZERO_EXTEND, 1, &width, narrow);
  }
  stalsat_term product = stalsat_number(ctx, stalsat_bv_sort(ctx, 2 * width), number);
  stalsat_assert(ctx, stalsat_apply(ctx, STALSAT_OP_BV_ULE, 2, factors));
  stalsat_assert(ctx, apply2(ctx, STALSAT_OP_EQUAL, product,
                             stalsat_apply(ctx, STALSAT_OP_BV_MUL, 2, factors)));
  return factors[0];
}

static bool solves_both_theories(stalsat_context *ctx) {
  stalsat_push(ctx);
  assert_diamonds(ctx, 6, "100000000000000000000000000000001/7");
  bool is_right = stalsat_check(ctx) == STALSAT_UNSAT;
  stalsat_discard(ctx);
  stalsat_push(ctx);
  stalsat_term factor = assert_factors(ctx, 8, "60491");
  is_right &= stalsat_check(ctx) == STALSAT_SAT &&
              strcmp(stalsat_term_text(ctx, stalsat_value(ctx, factor)), "#x00f1") == 0;
  stalsat_discard(ctx);
  return is_right;
}

/* Returns the context if all went well. */
static void *solve_repeatedly(void *ctx) {
  for (int round = 0; round < 3; round++)
    if (!solves_both_theories(ctx))
      return NULL;
  return ctx;
}

TEST(contexts_work_side_by_side_and_outlive_their_threads) {
  enum { THREADS = 2 };
  stalsat_context *contexts[THREADS];
  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; i++) {
    contexts[i] = stalsat_new();
    stalsat_number(contexts[i], stalsat_real_sort(contexts[i]), "123456789012345678901234567890");
    CU_ASSERT_FATAL(pthread_create(&threads[i], NULL, solve_repeatedly, contexts[i]) == 0);
  }
  for (int i = 0; i < THREADS; i++) {
    void *result = NULL;
    pthread_join(threads[i], &result);
    CU_ASSERT_PTR_EQUAL(result, contexts[i]);
    CU_ASSERT(solves_both_theories(contexts[i]));
    stalsat_free(contexts[i]);
  }
}

typedef struct {
  stalsat_context *ctx;
  atomic_bool is_over;
} watch;

/* It repeats, since a request that comes before the check has begun does nothing. */
static void *interrupt_until_over(void *data) {
  watch *w = data;
  while (!atomic_load(&w->is_over)) {
    nanosleep(&(struct timespec){.tv_nsec = 100000000}, NULL);
    stalsat_interrupt(w->ctx);
  }
  return NULL;
}

/* The innermost scope must be far too hard. The time limit only guards against a hang. */
static void expect_interruption(stalsat_context *ctx, const char *engine) {
  watch w = {ctx, false};
  pthread_t watcher;
  stalsat_set_option(ctx, "engine", engine);
  stalsat_set_option(ctx, "timeout", "60");
  CU_ASSERT_FATAL(pthread_create(&watcher, NULL, interrupt_until_over, &w) == 0);
  stalsat_answer answer = stalsat_check(ctx);
  atomic_store(&w.is_over, true);
  pthread_join(watcher, NULL);
  CU_ASSERT_EQUAL_FATAL(answer, STALSAT_UNKNOWN);
  CU_ASSERT_STRING_EQUAL(stalsat_reason_unknown(ctx), "interrupted");
}

static void expect_recovery(stalsat_context *ctx) {
  stalsat_pop(ctx);
  stalsat_set_option(ctx, "engine", "auto");
  stalsat_interrupt(ctx);
  CU_ASSERT(solves_both_theories(ctx));
  stalsat_free(ctx);
}

TEST(another_thread_interrupts_a_check_on_reals) {
  stalsat_context *ctx = stalsat_new();
  stalsat_push(ctx);
  assert_diamonds(ctx, 100, "1");
  expect_interruption(ctx, "search");
  stalsat_set_option(ctx, "engine", "auto");
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_UNSAT);
  expect_recovery(ctx);
}

TEST(another_thread_interrupts_a_check_on_words) {
  stalsat_context *ctx = stalsat_new();
  stalsat_push(ctx);
  assert_factors(ctx, 64, "170141183460469231731687303715884105727"); /* a prime */
  expect_interruption(ctx, "search");
  expect_interruption(ctx, "auto");
  expect_recovery(ctx);
}

enum { MAX_HOLES = 20 };

typedef struct {
  stalsat_term sits[MAX_HOLES + 1][MAX_HOLES];
  stalsat_term is_housed[MAX_HOLES + 1];
} loft;

/* One pigeon more than holes. It asserts only that no two share a hole. */
static void build_loft(loft *l, stalsat_context *ctx, int holes) {
  for (int pigeon = 0; pigeon <= holes; pigeon++) {
    for (int hole = 0; hole < holes; hole++) {
      l->sits[pigeon][hole] = stalsat_declare(ctx, stalsat_bool_sort(ctx), "sits");
      stalsat_term is_away = stalsat_apply(ctx, STALSAT_OP_NOT, 1, &l->sits[pigeon][hole]);
      for (int other = 0; other < pigeon; other++)
        stalsat_assert(ctx, apply2(ctx, STALSAT_OP_IMPLIES, l->sits[other][hole], is_away));
    }
    l->is_housed[pigeon] = stalsat_apply(ctx, STALSAT_OP_OR, (size_t)holes, l->sits[pigeon]);
  }
}

static void assert_too_many_pigeons(stalsat_context *ctx) {
  loft l;
  build_loft(&l, ctx, MAX_HOLES);
  for (int pigeon = 0; pigeon <= MAX_HOLES; pigeon++)
    stalsat_assert(ctx, l.is_housed[pigeon]);
}

TEST(another_thread_interrupts_the_dilemma_engine) {
  stalsat_context *ctx = stalsat_new();
  stalsat_push(ctx);
  assert_too_many_pigeons(ctx);
  expect_interruption(ctx, "dilemma");
  expect_recovery(ctx);
}

/* The option `threads` */

static stalsat_context *context_with_threads(const char *count) {
  stalsat_context *ctx = stalsat_new();
  CU_ASSERT_EQUAL(stalsat_set_option(ctx, "threads", count), STALSAT_OK);
  return ctx;
}

static uint64_t statistic(const stalsat_context *ctx, const char *name) {
  size_t index = 0;
  while (strcmp(stalsat_statistic_name(index), name) != 0)
    index++;
  return stalsat_statistic_value(ctx, index);
}

static bool holds(stalsat_context *ctx, stalsat_term formula) {
  return stalsat_term_op(ctx, stalsat_value(ctx, formula)) == STALSAT_OP_TRUE;
}

/* The core needs every pigeon, and the refutation must not outlast its assumptions. */
TEST(helpers_share_clauses_and_give_the_core) {
  enum { HOLES = 8 };
  stalsat_context *ctx = context_with_threads("3");
  stalsat_set_option(ctx, "engine", "search"); /* the Dilemma engine may blame the bystander too */
  loft l;
  build_loft(&l, ctx, HOLES);
  l.is_housed[HOLES + 1] = stalsat_declare(ctx, stalsat_bool_sort(ctx), "bystander");
  CU_ASSERT_EQUAL_FATAL(stalsat_check_assuming(ctx, HOLES + 2, l.is_housed), STALSAT_UNSAT);
  CU_ASSERT(statistic(ctx, "shared-clauses") > 0);
  const stalsat_term *core;
  size_t count;
  CU_ASSERT_EQUAL_FATAL(stalsat_core(ctx, &core, &count), STALSAT_OK);
  CU_ASSERT_EQUAL(count, HOLES + 1);
  for (size_t i = 0; i < count; i++)
    CU_ASSERT_NOT_EQUAL(core[i], l.is_housed[HOLES + 1]);
  CU_ASSERT_EQUAL_FATAL(stalsat_check_assuming(ctx, HOLES, l.is_housed), STALSAT_SAT);
  for (int pigeon = 0; pigeon < HOLES; pigeon++)
    CU_ASSERT(holds(ctx, l.is_housed[pigeon]));
  stalsat_free(ctx);
}

/* The search tries the pigeons first. The way out needs a function and a long number. */
TEST(helpers_give_a_model_with_functions) {
  enum { HOLES = 8 };
  static const char *const huge = "100000000000000000000000000000001";
  stalsat_context *ctx = context_with_threads("2");
  stalsat_set_option(ctx, "engine", "search");
  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term escapes = stalsat_declare(ctx, stalsat_bool_sort(ctx), "escapes");
  stalsat_term x = stalsat_declare(ctx, real, "x"), bound = stalsat_number(ctx, real, huge);
  stalsat_function f = stalsat_declare_function(ctx, "f", 1, &real, real);
  stalsat_term grows = apply2(ctx, STALSAT_OP_LT, x, stalsat_call(ctx, f, 1, &x));
  stalsat_term way_out = apply2(ctx, STALSAT_OP_AND, grows, apply2(ctx, STALSAT_OP_LT, bound, x));
  stalsat_assert(ctx, apply2(ctx, STALSAT_OP_IMPLIES, escapes, way_out));
  loft l;
  build_loft(&l, ctx, HOLES);
  for (int pigeon = 0; pigeon <= HOLES; pigeon++)
    stalsat_assert(ctx, apply2(ctx, STALSAT_OP_OR, escapes, l.is_housed[pigeon]));
  CU_ASSERT_EQUAL_FATAL(stalsat_check(ctx), STALSAT_SAT);
  CU_ASSERT(holds(ctx, way_out));
  stalsat_free(ctx);
}

TEST(helpers_give_a_model_on_words) {
  stalsat_context *ctx = context_with_threads("3");
  stalsat_term factor = assert_factors(ctx, 16, "2147708113"); /* 40961 * 52433 */
  CU_ASSERT_EQUAL_FATAL(stalsat_check(ctx), STALSAT_SAT);
  CU_ASSERT_STRING_EQUAL(stalsat_term_text(ctx, stalsat_value(ctx, factor)), "#x0000a001");
  stalsat_free(ctx);
}

static void expect_helpers_to_stop(stalsat_context *ctx) {
  stalsat_set_option(ctx, "timeout", "0.2");
  CU_ASSERT_EQUAL_FATAL(stalsat_check(ctx), STALSAT_UNKNOWN);
  CU_ASSERT_STRING_EQUAL(stalsat_reason_unknown(ctx), "timeout");
  expect_interruption(ctx, "auto");
  expect_recovery(ctx);
}

TEST(helpers_obey_the_timeout_and_an_interrupt) {
  stalsat_context *ctx = context_with_threads("2");
  stalsat_push(ctx);
  assert_too_many_pigeons(ctx);
  expect_helpers_to_stop(ctx);

  ctx = context_with_threads("3");
  stalsat_push(ctx);
  assert_factors(ctx, 32, "9223372036854775783"); /* a prime */
  expect_helpers_to_stop(ctx);
}
