/* Integers, declared sorts and functions, as a client sees them. */
#include "stalsat.h"
#include "unit.h"

#include <stdio.h>
#include <stdlib.h>

static stalsat_term integer(stalsat_context *ctx, int value) {
  char text[16];
  snprintf(text, sizeof text, "%d", value);
  return stalsat_number(ctx, stalsat_int_sort(ctx), text);
}

static stalsat_term apply1(stalsat_context *ctx, stalsat_op op, stalsat_term a) {
  return stalsat_apply(ctx, op, 1, &a);
}

static stalsat_term apply2(stalsat_context *ctx, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, op, 2, (stalsat_term[]){a, b});
}

static void require(stalsat_context *ctx, stalsat_op op, stalsat_term a, stalsat_term b) {
  CU_ASSERT_EQUAL(stalsat_assert(ctx, apply2(ctx, op, a, b)), STALSAT_OK);
}

/* Both when it is folded, and when the solver has to find it. */
static void expect_result(stalsat_context *ctx, stalsat_op op, int a, int b, int result) {
  CU_ASSERT_EQUAL(apply2(ctx, op, integer(ctx, a), integer(ctx, b)), integer(ctx, result));
  stalsat_push(ctx);
  stalsat_term x = stalsat_declare(ctx, stalsat_int_sort(ctx), "x");
  require(ctx, STALSAT_OP_LT, integer(ctx, a - 1), x);
  require(ctx, STALSAT_OP_LT, x, integer(ctx, a + 1));
  require(ctx, STALSAT_OP_DISTINCT, apply2(ctx, op, x, integer(ctx, b)), integer(ctx, result));
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_UNSAT);
  stalsat_discard(ctx);
}

TEST(division_of_integers_is_euclidean) {
  stalsat_context *ctx = stalsat_new();
  for (int a = -4; a <= 4; a++)
    for (int b = -3; b <= 3; b += b == -1 ? 2 : 1) {
      int remainder = (a % b + abs(b)) % abs(b);
      expect_result(ctx, STALSAT_OP_INT_DIV, a, b, (a - remainder) / b);
      expect_result(ctx, STALSAT_OP_MOD, a, b, remainder);
      expect_result(ctx, STALSAT_OP_REM, a, b, b < 0 ? -remainder : remainder);
    }
  stalsat_free(ctx);
}

TEST(an_integer_is_made_real_but_no_real_whole) {
  stalsat_context *ctx = stalsat_new();
  stalsat_sort real = stalsat_real_sort(ctx), whole = stalsat_int_sort(ctx);
  stalsat_term n = stalsat_declare(ctx, whole, "n"), half = stalsat_number(ctx, real, "-0.5");
  CU_ASSERT_EQUAL(stalsat_term_sort(ctx, apply2(ctx, STALSAT_OP_ADD, n, n)), whole);
  CU_ASSERT_EQUAL(stalsat_term_sort(ctx, apply2(ctx, STALSAT_OP_ADD, n, half)), real);
  CU_ASSERT_EQUAL(apply1(ctx, STALSAT_OP_TO_INT, half), integer(ctx, -1));
  CU_ASSERT_EQUAL(apply1(ctx, STALSAT_OP_TO_INT, apply1(ctx, STALSAT_OP_TO_REAL, n)), n);
  CU_ASSERT_EQUAL(apply2(ctx, STALSAT_OP_MOD, half, integer(ctx, 2)), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_number(ctx, whole, "0.5"), STALSAT_NO_TERM);

  stalsat_function of_real = stalsat_declare_function(ctx, "f", 1, &real, real);
  stalsat_function of_whole = stalsat_declare_function(ctx, "g", 1, &whole, real);
  CU_ASSERT_EQUAL(stalsat_term_arg(ctx, stalsat_call(ctx, of_real, 1, &n), 0),
                  apply1(ctx, STALSAT_OP_TO_REAL, n));
  CU_ASSERT_EQUAL(stalsat_call(ctx, of_whole, 1, &half), STALSAT_NO_TERM);
  CU_ASSERT_STRING_EQUAL(stalsat_error_message(ctx), "argument 1 of 'g' is Real, but must be Int");
  stalsat_free(ctx);
}

TEST(each_declaration_is_new_whatever_its_name) {
  stalsat_context *ctx = stalsat_new();
  stalsat_sort u = stalsat_declare_sort(ctx, "U"), other = stalsat_declare_sort(ctx, "U");
  CU_ASSERT_STRING_EQUAL(stalsat_sort_name(ctx, other), "U");
  stalsat_term a = stalsat_declare(ctx, u, "a");
  CU_ASSERT_EQUAL(apply2(ctx, STALSAT_OP_EQUAL, a, stalsat_declare(ctx, other, "a")),
                  STALSAT_NO_TERM);
  stalsat_function f = stalsat_declare_function(ctx, "f", 1, &u, other);
  stalsat_function g = stalsat_declare_function(ctx, "f", 1, &u, other);
  stalsat_term call = stalsat_call(ctx, f, 1, &a);
  CU_ASSERT_EQUAL(stalsat_term_op(ctx, call), STALSAT_OP_CALL);
  CU_ASSERT_EQUAL(stalsat_term_function(ctx, call), f);
  CU_ASSERT_EQUAL(stalsat_function_sort(ctx, f, 1), other);
  require(ctx, STALSAT_OP_DISTINCT, call, stalsat_call(ctx, g, 1, &a));
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_SAT);
  stalsat_free(ctx);
}

TEST(the_value_of_a_function_agrees_with_the_values_of_its_calls) {
  stalsat_context *ctx = stalsat_new();
  stalsat_sort whole = stalsat_int_sort(ctx);
  stalsat_function f = stalsat_declare_function(ctx, "f", 1, &whole, whole);
  stalsat_term t = integer(ctx, 1);
  CU_ASSERT_EQUAL(stalsat_function_value(ctx, f, 1, &t), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_error(ctx), STALSAT_WRONG_STATE);
  for (int i = 2; i <= 4; i++) {
    t = stalsat_call(ctx, f, 1, &t);
    require(ctx, STALSAT_OP_EQUAL, t, integer(ctx, i));
  }
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_SAT);
  for (int i = 0; i <= 4; i++) {
    t = integer(ctx, i);
    stalsat_term value = stalsat_function_value(ctx, f, 1, &t);
    CU_ASSERT_EQUAL(value, stalsat_value(ctx, stalsat_call(ctx, f, 1, &t)));
    CU_ASSERT(i < 1 || i > 3 || value == integer(ctx, i + 1));
  }
  stalsat_free(ctx);
}
