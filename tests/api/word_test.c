/* The operators on words, against their definitions over the integers. */
#include "api/context.h"
#include "base/bv.h"
#include "unit.h"

#include <stdio.h>
#include <string.h>

enum { MAX_ENUMERATED = 5 };

static int64_t signed_value(int64_t a, int w) { return a >> (w - 1) ? a - (1LL << w) : a; }
static bool is_outside_signed(int64_t a, int w) {
  return a < -(1LL << (w - 1)) || a >= 1LL << (w - 1);
}

static int64_t floor_remainder(int64_t a, int64_t b) {
  return a % b && (a < 0) != (b < 0) ? a % b + b : a % b;
}

/* Before it is reduced to the result's width. */
static int64_t definition(stalsat_op op, int64_t a, int64_t b, int w) {
  int64_t x = signed_value(a, w), y = signed_value(b, w), size = 1LL << w;
  const int64_t values[] = {
      [STALSAT_OP_BV_NOT] = ~a,
      [STALSAT_OP_BV_NEG] = -a,
      [STALSAT_OP_BV_AND] = a & b,
      [STALSAT_OP_BV_OR] = a | b,
      [STALSAT_OP_BV_XOR] = a ^ b,
      [STALSAT_OP_BV_NAND] = ~(a & b),
      [STALSAT_OP_BV_NOR] = ~(a | b),
      [STALSAT_OP_BV_XNOR] = ~(a ^ b),
      [STALSAT_OP_BV_COMP] = a == b,
      [STALSAT_OP_BV_REDOR] = a != 0,
      [STALSAT_OP_BV_REDAND] = a == size - 1,
      [STALSAT_OP_BV_ADD] = a + b,
      [STALSAT_OP_BV_SUB] = a - b,
      [STALSAT_OP_BV_MUL] = a * b,
      [STALSAT_OP_BV_UDIV] = b ? a / b : -1,
      [STALSAT_OP_BV_UREM] = b ? a % b : a,
      [STALSAT_OP_BV_SDIV] = y ? x / y : 2 * (x < 0) - 1,
      [STALSAT_OP_BV_SREM] = y ? x % y : x,
      [STALSAT_OP_BV_SMOD] = y ? floor_remainder(x, y) : x,
      [STALSAT_OP_BV_SHL] = a << b,
      [STALSAT_OP_BV_LSHR] = a >> b,
      [STALSAT_OP_BV_ASHR] = x < 0 ? ~(~x >> b) : x >> b,
      [STALSAT_OP_BV_ULT] = a<b, [STALSAT_OP_BV_ULE] = a <= b, [STALSAT_OP_BV_UGT] = a> b,
      [STALSAT_OP_BV_UGE] = a >= b,
      [STALSAT_OP_BV_SLT] = x<y, [STALSAT_OP_BV_SLE] = x <= y, [STALSAT_OP_BV_SGT] = x> y,
      [STALSAT_OP_BV_SGE] = x >= y,
      [STALSAT_OP_BV_NEGO] = is_outside_signed(-x, w),
      [STALSAT_OP_BV_UADDO] = a + b >= size,
      [STALSAT_OP_BV_SADDO] = is_outside_signed(x + y, w),
      [STALSAT_OP_BV_USUBO] = a - b < 0,
      [STALSAT_OP_BV_SSUBO] = is_outside_signed(x - y, w),
      [STALSAT_OP_BV_UMULO] = a * b >= size,
      [STALSAT_OP_BV_SMULO] = is_outside_signed(x * y, w),
      [STALSAT_OP_BV_SDIVO] = y && is_outside_signed(x / y, w),
      [STALSAT_OP_CONCAT] = a * size + b};
  return values[op];
}

static uint32_t width_of(stalsat_context *ctx, stalsat_term t) {
  return stalsat_sort_width(ctx, stalsat_term_sort(ctx, t));
}

static stalsat_term word(stalsat_context *ctx, int64_t value, uint32_t width) {
  char text[sizeof "-9223372036854775808"];
  snprintf(text, sizeof text, "%lld", (long long)value);
  return stalsat_number(ctx, stalsat_bv_sort(ctx, width), text);
}

static stalsat_term unknown(stalsat_context *ctx, uint32_t width) {
  return stalsat_declare(ctx, stalsat_bv_sort(ctx, width), "x");
}

static stalsat_term apply2(stalsat_context *ctx, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(ctx, op, 2, (stalsat_term[]){a, b});
}

static stalsat_term indexed(stalsat_context *ctx, stalsat_op op, uint32_t first, uint32_t second,
                            stalsat_term t) {
  return stalsat_apply_indexed(ctx, op, stalsat_op_indices(op), (uint32_t[]){first, second}, t);
}

static void check_value(stalsat_context *ctx, model *m, stalsat_term t, int64_t expected) {
  CU_ASSERT_FATAL(t != STALSAT_NO_TERM);
  uint32_t width = width_of(ctx, t);
  int64_t found = width ? fmpz_get_si(&model_number(m, t)->num) : model_holds(m, t);
  CU_ASSERT_EQUAL(found, width ? expected & ((1LL << width) - 1) : expected);
}

static void assign(model *m, stalsat_term symbol, int32_t value) {
  const rat number = rat_of(value);
  model_set_number(m, symbol, &number);
}

/* Operators may take another form when an argument is a number, so each is tried both ways. */
static void check_operator(stalsat_op op, int w) {
  stalsat_context *ctx = stalsat_new();
  model m = {.terms = &ctx->terms};
  stalsat_term x = unknown(ctx, w), y = unknown(ctx, w);
  size_t arity = apply2(ctx, op, x, y) == STALSAT_NO_TERM ? 1 : 2;
  for (int32_t a = 0; a < 1 << w; a++)
    for (int32_t b = 0; b < 1 << w; b++) {
      model_reset(&m);
      assign(&m, x, a);
      assign(&m, y, b);
      for (int known = 0; known < 4; known++) {
        stalsat_term args[] = {known & 1 ? word(ctx, a, w) : x, known & 2 ? word(ctx, b, w) : y};
        check_value(ctx, &m, stalsat_apply(ctx, op, arity, args), definition(op, a, b, w));
      }
    }
  model_free(&m);
  stalsat_free(ctx);
}

TEST(word_operators_meet_their_definitions) {
  for (stalsat_op op = STALSAT_OP_BV_NOT; op <= STALSAT_OP_CONCAT; op++)
    for (int w = 1; w < MAX_ENUMERATED + (op >= STALSAT_OP_BV_NEGO); w++)
      check_operator(op, w);
}

static void indexed_operators_move_bits(rng *r) {
  stalsat_context *ctx = stalsat_new();
  model m = {.terms = &ctx->terms};
  int w = rng_between(r, 1, MAX_ENUMERATED), n = rng_between(r, 0, 11);
  int low = rng_between(r, 0, w - 1), high = rng_between(r, low, w - 1);
  int64_t a = rng_below(r, 1 << w), copies = a;
  for (int i = 0; i < n; i++)
    copies = copies << w | a;
  stalsat_term x = unknown(ctx, w);
  assign(&m, x, (int32_t)a);
  const struct {
    stalsat_op op;
    int index, width;
    int64_t value;
  } cases[] = {{STALSAT_OP_EXTRACT, high, high - low + 1, a >> low},
               {STALSAT_OP_ZERO_EXTEND, n, w + n, a},
               {STALSAT_OP_SIGN_EXTEND, n, w + n, signed_value(a, w)},
               {STALSAT_OP_REPEAT, n + 1, w * (n + 1), copies},
               {STALSAT_OP_ROTATE_LEFT, n, w, a << n % w | a >> (w - n % w)},
               {STALSAT_OP_ROTATE_RIGHT, n, w, a >> n % w | a << (w - n % w)}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    stalsat_term t = indexed(ctx, cases[i].op, cases[i].index, low, x);
    CU_ASSERT_EQUAL(width_of(ctx, t), (uint32_t)cases[i].width);
    check_value(ctx, &m, t, cases[i].value);
  }
  model_free(&m);
  stalsat_free(ctx);
}

TEST(indexed_operators_meet_their_definitions) { for_seeds(1000, indexed_operators_move_bits); }

TEST(the_widest_words_take_few_terms) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term x = unknown(ctx, MAX_WIDTH), y = unknown(ctx, MAX_WIDTH);
  for (stalsat_op op = STALSAT_OP_BV_ADD; op <= STALSAT_OP_BV_SDIVO; op++)
    CU_ASSERT(op == STALSAT_OP_BV_NEGO || apply2(ctx, op, x, y) != STALSAT_NO_TERM);
  stalsat_term copies = indexed(ctx, STALSAT_OP_REPEAT, MAX_WIDTH / 3, 0, unknown(ctx, 3));
  CU_ASSERT_EQUAL(width_of(ctx, copies), MAX_WIDTH / 3 * 3);
  CU_ASSERT_EQUAL(indexed(ctx, STALSAT_OP_ROTATE_LEFT, UINT32_MAX, 0, x),
                  indexed(ctx, STALSAT_OP_ROTATE_RIGHT, 1, 0, x));
  CU_ASSERT(ctx->terms.nodes.size + ctx->terms.args.size < 500);
  stalsat_free(ctx);
}

TEST(words_are_read_modulo_their_width_and_written_as_literals) {
  static const struct {
    uint32_t width;
    const char *text, *literal;
  } cases[] = {{1, "3", "#b1"},
               {3, "0", "#b000"},
               {8, "-1", "#xff"},
               {8, "#b1100", "#x0c"},
               {5, "#xAb", "#b01011"},
               {64, "#xFFFFFFFFffffffff", "#xffffffffffffffff"},
               {72, "18446744073709551617", "#x010000000000000001"},
               {4, "#x123456789abcdef0123456789", "#x9"},
               {8, "1.5", NULL},
               {8, "1/1", NULL},
               {8, "#b2", NULL},
               {8, "#x", NULL},
               {8, "#", NULL},
               {8, "-#x1", NULL}};
  stalsat_context *ctx = stalsat_new();
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    stalsat_term t = stalsat_number(ctx, stalsat_bv_sort(ctx, cases[i].width), cases[i].text);
    CU_ASSERT_EQUAL_FATAL(t == STALSAT_NO_TERM, !cases[i].literal);
    CU_ASSERT(!cases[i].literal || strcmp(stalsat_term_text(ctx, t), cases[i].literal) == 0);
  }
  CU_ASSERT_EQUAL(stalsat_number(ctx, stalsat_real_sort(ctx), "#x1"), STALSAT_NO_TERM);
  stalsat_free(ctx);
}

TEST(terms_show_their_indices_and_sorts_keep_their_names) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term x = unknown(ctx, 8), part = indexed(ctx, STALSAT_OP_EXTRACT, 6, 2, x);
  CU_ASSERT_EQUAL(stalsat_term_op(ctx, part), STALSAT_OP_EXTRACT);
  CU_ASSERT(stalsat_term_arity(ctx, part) == 1 && stalsat_term_arg(ctx, part, 0) == x);
  CU_ASSERT(stalsat_term_index(ctx, part, 0) == 6 && stalsat_term_index(ctx, part, 1) == 2);
  CU_ASSERT_EQUAL(stalsat_term_index(ctx, part, 2), STALSAT_NO_INDEX);
  CU_ASSERT_EQUAL(stalsat_term_index(ctx, x, 0), STALSAT_NO_INDEX);
  CU_ASSERT_EQUAL(stalsat_term_index(ctx, indexed(ctx, STALSAT_OP_SIGN_EXTEND, 3, 0, x), 0), 3);
  const char *name = stalsat_sort_name(ctx, stalsat_term_sort(ctx, x));
  CU_ASSERT_STRING_EQUAL(stalsat_sort_name(ctx, stalsat_bv_sort(ctx, 999)), "(_ BitVec 999)");
  CU_ASSERT_STRING_EQUAL(name, "(_ BitVec 8)");
  CU_ASSERT_EQUAL(stalsat_sort_width(ctx, stalsat_real_sort(ctx)), 0);
  stalsat_free(ctx);
}

static void check_refusal(stalsat_context *ctx, stalsat_term t, stalsat_status status,
                          const char *message) {
  CU_ASSERT_EQUAL(t, STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_error(ctx), status);
  CU_ASSERT_PTR_NOT_NULL(strstr(stalsat_error_message(ctx), message));
}

TEST(wrong_widths_and_indices_are_refused) {
  stalsat_context *ctx = stalsat_new();
  stalsat_term x = unknown(ctx, 8), widest = unknown(ctx, MAX_WIDTH);
  check_refusal(ctx, unknown(ctx, 0), STALSAT_INVALID, "at least 1 bit");
  check_refusal(ctx, word(ctx, 1, MAX_WIDTH + 1), STALSAT_UNSUPPORTED, "not 1048577");
  check_refusal(ctx, apply2(ctx, STALSAT_OP_CONCAT, widest, x), STALSAT_UNSUPPORTED, "not 1048584");
  check_refusal(ctx, indexed(ctx, STALSAT_OP_ZERO_EXTEND, UINT32_MAX, 0, x), STALSAT_UNSUPPORTED,
                "not 4294967303");
  check_refusal(ctx, indexed(ctx, STALSAT_OP_REPEAT, (1U << 29) + 1, 0, x), STALSAT_UNSUPPORTED,
                "not 4294967304");
  check_refusal(ctx, indexed(ctx, STALSAT_OP_EXTRACT, 8, 0, x), STALSAT_INVALID, "bit 8");
  check_refusal(ctx, indexed(ctx, STALSAT_OP_BV_NOT, 0, 0, x), STALSAT_INVALID, "indexed operator");
  check_refusal(ctx, stalsat_apply(ctx, STALSAT_OP_REPEAT, 1, &x), STALSAT_INVALID,
                "needs indices");
  check_refusal(ctx, stalsat_apply_indexed(ctx, STALSAT_OP_EXTRACT, 1, (uint32_t[]){0}, x),
                STALSAT_INVALID, "2 indices, not 1");
  check_refusal(ctx, stalsat_apply_indexed(ctx, STALSAT_OP_REPEAT, 1, NULL, x), STALSAT_INVALID,
                "and indices");
  stalsat_free(ctx);
}

TEST(one_assertion_may_mix_reals_and_words) {
  stalsat_context *ctx = stalsat_new();
  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term x = stalsat_declare(ctx, real, "x"), w = unknown(ctx, 8);
  stalsat_term on_reals = apply2(ctx, STALSAT_OP_LT, x, stalsat_number(ctx, real, "0"));
  stalsat_term on_words = apply2(ctx, STALSAT_OP_BV_ULT, w, word(ctx, 1, 8));
  CU_ASSERT_EQUAL(stalsat_assert(ctx, apply2(ctx, STALSAT_OP_EQUAL, on_reals, on_words)),
                  STALSAT_OK);
  CU_ASSERT_EQUAL(stalsat_assert(ctx, on_reals), STALSAT_OK);
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_SAT);
  CU_ASSERT_EQUAL(stalsat_value(ctx, w), word(ctx, 0, 8));
  CU_ASSERT_EQUAL(stalsat_assert(ctx, apply2(ctx, STALSAT_OP_BV_UGT, w, word(ctx, 7, 8))),
                  STALSAT_OK);
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_UNSAT);
  stalsat_free(ctx);
}
