#include "base/memory.h"
#include "stalsat.h"
#include "unit.h"

#include <string.h>

static stalsat_term apply2(stalsat_context *ctx, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, op, 2, (stalsat_term[]){a, b});
}

/* A cycle of diamonds, which takes a dilemma to refute. */
static stalsat_context *new_diamonds(void) {
  stalsat_context *ctx = stalsat_new();
  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term first = stalsat_declare(ctx, real, "a"), low = first;
  for (int i = 0; i < 3; i++) {
    stalsat_term high = stalsat_declare(ctx, real, "a"), edges[2];
    for (int side = 0; side < 2; side++) {
      stalsat_term middle = stalsat_declare(ctx, real, "b");
      stalsat_assert(ctx, apply2(ctx, STALSAT_OP_LT, low, middle));
      edges[side] = apply2(ctx, STALSAT_OP_LT, middle, high);
    }
    stalsat_assert(ctx, stalsat_apply(ctx, STALSAT_OP_OR, 2, edges));
    low = high;
  }
  stalsat_assert(ctx, apply2(ctx, STALSAT_OP_LT, low, first));
  stalsat_set_option(ctx, "engine", "dilemma");
  CU_ASSERT_EQUAL(stalsat_error(ctx), STALSAT_OK);
  return ctx;
}

TEST(the_first_error_survives_the_calls_that_it_spoils) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term x = stalsat_declare(ctx, stalsat_real_sort(ctx), "x");
  stalsat_term spoiled = apply2(ctx, STALSAT_OP_LT, apply2(ctx, STALSAT_OP_AND, x, x), x);
  CU_ASSERT_EQUAL(stalsat_assert(ctx, spoiled), STALSAT_INVALID);
  CU_ASSERT_STRING_EQUAL(stalsat_error_message(ctx),
                         "argument 1 of 'and' is Real, but must be Bool");
  stalsat_free(ctx);
}

TEST(wrong_arguments_are_errors) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term x = stalsat_declare(ctx, stalsat_real_sort(ctx), "x");
  CU_ASSERT_EQUAL(stalsat_assert(ctx, STALSAT_NO_TERM), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_assert(ctx, x), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_term_op(ctx, x + 1), STALSAT_OP_NONE);
  CU_ASSERT_EQUAL(stalsat_term_sort(ctx, x + 1000), STALSAT_NO_SORT);
  CU_ASSERT_EQUAL(stalsat_term_arg(ctx, x, 0), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_declare(ctx, STALSAT_NO_SORT, "y"), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_declare(ctx, stalsat_real_sort(ctx), NULL), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_apply(ctx, STALSAT_OP_LE, 1, &x), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_apply(ctx, STALSAT_OP_ADD, 2, NULL), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_apply(ctx, STALSAT_OP_NUMBER, 0, NULL), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_apply(ctx, (stalsat_op)1000, 0, NULL), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_SAT);
  stalsat_free(ctx);
}

TEST(a_constant_can_take_the_name_of_another) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term t = stalsat_declare(ctx, stalsat_real_sort(ctx), "name");
  for (int i = 0; i < 100; i++)
    t = stalsat_declare(ctx, stalsat_real_sort(ctx), stalsat_term_text(ctx, t));
  CU_ASSERT_STRING_EQUAL(stalsat_term_text(ctx, t), "name");
  stalsat_free(ctx);
}

TEST(a_model_lasts_from_sat_to_the_next_assertion) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term p = stalsat_declare(ctx, stalsat_bool_sort(ctx), "p");
  stalsat_assert(ctx, p);
  CU_ASSERT_EQUAL(stalsat_value(ctx, p), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_SAT);
  CU_ASSERT_EQUAL(stalsat_term_op(ctx, stalsat_value(ctx, p)), STALSAT_OP_TRUE);
  stalsat_term late = stalsat_declare(ctx, stalsat_real_sort(ctx), "late");
  CU_ASSERT_EQUAL(stalsat_term_op(ctx, stalsat_value(ctx, late)), STALSAT_OP_NUMBER);
  stalsat_assert(ctx, stalsat_apply(ctx, STALSAT_OP_NOT, 1, &p));
  CU_ASSERT_EQUAL(stalsat_value(ctx, p), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_error(ctx), STALSAT_WRONG_STATE);
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_UNSAT);
  CU_ASSERT_PTR_NULL(stalsat_reason_unknown(ctx));
  stalsat_free(ctx);
}

TEST(every_option_takes_its_initial_value_and_refuses_nonsense) {
  static const char *const nonsense[] = {"", "-1", "1x", ".", "1e3", " 1"};
  stalsat_context *ctx = stalsat_new();
  for (size_t i = 0; stalsat_option_at(i); i++) {
    const stalsat_option *option = stalsat_option_at(i);
    CU_ASSERT_EQUAL(stalsat_set_option(ctx, option->name, option->initial), STALSAT_OK);
    for (size_t j = 0; j < sizeof nonsense / sizeof *nonsense; j++)
      CU_ASSERT_EQUAL(stalsat_set_option(ctx, option->name, nonsense[j]), STALSAT_INVALID);
  }
  CU_ASSERT_EQUAL(stalsat_set_option(ctx, "seed", "18446744073709551616"), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_set_option(ctx, "colour", "1"), STALSAT_UNSUPPORTED);
  stalsat_free(ctx);
}

static uint64_t statistic(const stalsat_context *ctx, const char *name) {
  size_t i = 0;
  while (stalsat_statistic_name(i) && strcmp(stalsat_statistic_name(i), name) != 0)
    i++;
  return stalsat_statistic_value(ctx, i);
}

TEST(options_take_effect_at_the_next_check) {
  stalsat_context *ctx = new_diamonds();
  stalsat_set_option(ctx, "depth", "0");
  CU_ASSERT_EQUAL_FATAL(stalsat_check(ctx), STALSAT_UNKNOWN);
  CU_ASSERT_STRING_EQUAL(stalsat_reason_unknown(ctx), "incomplete");
  CU_ASSERT_EQUAL(statistic(ctx, "dilemmas"), 0);
  stalsat_set_option(ctx, "depth", "1");
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_UNSAT);
  CU_ASSERT(statistic(ctx, "dilemmas") > 0);
  stalsat_free(ctx);
}

typedef struct {
  stalsat_context *ctx;
  int open, lemmas;
} audience;

static void meddle(void *data, const stalsat_event *event) {
  audience *a = data;
  a->open += event->kind == STALSAT_EVENT_SPLIT || event->kind == STALSAT_EVENT_CASE;
  a->open -= event->kind == STALSAT_EVENT_END;
  if (event->kind != STALSAT_EVENT_LEMMA)
    return;
  a->lemmas++;
  CU_ASSERT_EQUAL(stalsat_term_sort(a->ctx, event->subject), stalsat_bool_sort(a->ctx));
  CU_ASSERT_EQUAL(stalsat_assert(a->ctx, event->subject), STALSAT_WRONG_STATE);
  CU_ASSERT_EQUAL(stalsat_check(a->ctx), STALSAT_UNKNOWN);
}

TEST(a_listener_may_read_but_not_change) {
  audience a = {.ctx = new_diamonds()};
  stalsat_on_event(a.ctx, meddle, &a);
  CU_ASSERT_EQUAL(stalsat_check(a.ctx), STALSAT_UNSAT);
  CU_ASSERT(a.lemmas > 0);
  CU_ASSERT_EQUAL(a.open, 0);
  stalsat_free(a.ctx);
}

static void run_out_of_memory(void *data, const stalsat_event *event) {
  (void)data, (void)event;
  memory_fail();
}

TEST(out_of_memory_in_a_check_ends_all_work) {
  stalsat_context *ctx = new_diamonds();
  stalsat_on_event(ctx, run_out_of_memory, NULL);
  for (int round = 0; round < 2; round++) {
    CU_ASSERT_EQUAL_FATAL(stalsat_check(ctx), STALSAT_UNKNOWN);
    CU_ASSERT_STRING_EQUAL(stalsat_reason_unknown(ctx), "memout");
    CU_ASSERT_EQUAL(stalsat_declare(ctx, stalsat_real_sort(ctx), "x"), STALSAT_NO_TERM);
    CU_ASSERT_EQUAL(stalsat_error(ctx), STALSAT_OUT_OF_MEMORY);
  }
  stalsat_free(ctx);
}
