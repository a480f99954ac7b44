#include "stalsat.h"
#include "unit.h"

#include <flint/fmpq.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { POOL_SIZE = 48, MAX_ARGS = 4 };

/* Terms beside their values, which this file computes by the definitions of SMT-LIB. */
typedef struct {
  stalsat_context *ctx;
  stalsat_term terms[POOL_SIZE];
  fmpq values[POOL_SIZE]; /* a Boolean is 0 or 1 */
  bool is_bool[POOL_SIZE];
  unsigned size;
} pool;

static stalsat_term number_of(stalsat_context *ctx, const fmpq *value) {
  char *text = fmpq_get_str(NULL, 10, value);
  stalsat_term number = stalsat_number(ctx, stalsat_real_sort(ctx), text);
  flint_free(text);
  return number;
}

static stalsat_term literal_of(const pool *p, unsigned i) {
  if (!p->is_bool[i])
    return number_of(p->ctx, &p->values[i]);
  return stalsat_apply(p->ctx, fmpq_is_zero(&p->values[i]) ? STALSAT_OP_FALSE : STALSAT_OP_TRUE, 0,
                       NULL);
}

/* Adds a literal, or a constant that an assertion pins to it. */
static void add_leaf(pool *p, rng *r, bool is_bool, bool is_literal) {
  unsigned i = p->size++;
  p->is_bool[i] = is_bool;
  if (is_bool)
    fmpq_set_si(&p->values[i], rng_below(r, 2), 1);
  else
    fmpq_set_si(&p->values[i], 2 * rng_between(r, -2, 1) + 1, 1 + rng_below(r, 2));
  p->terms[i] = literal_of(p, i);
  if (is_literal)
    return;
  stalsat_term sides[] = {p->terms[i],
                          stalsat_declare(p->ctx, stalsat_term_sort(p->ctx, p->terms[i]), "c")};
  CU_ASSERT_EQUAL(stalsat_assert(p->ctx, stalsat_apply(p->ctx, STALSAT_OP_EQUAL, 2, sides)),
                  STALSAT_OK);
  p->terms[i] = sides[1];
}

static bool related(stalsat_op op, int order) {
  switch (op) {
  case STALSAT_OP_EQUAL:
    return order == 0;
  case STALSAT_OP_DISTINCT:
    return order != 0;
  case STALSAT_OP_LT:
    return order < 0;
  case STALSAT_OP_LE:
    return order <= 0;
  case STALSAT_OP_GT:
    return order > 0;
  default:
    return order >= 0;
  }
}

static bool holds(stalsat_op op, const fmpq *args, unsigned count) {
  unsigned ones = 0;
  bool all_related = true;
  for (unsigned i = 0; i < count; i++) {
    ones += fmpq_is_one(&args[i]);
    for (unsigned j = 0; j < i; j++)
      all_related &= related(op, fmpq_cmp(&args[j], &args[i]));
  }
  switch (op) {
  case STALSAT_OP_NOT:
    return ones == 0;
  case STALSAT_OP_AND:
    return ones == count;
  case STALSAT_OP_OR:
    return ones > 0;
  case STALSAT_OP_IMPLIES:
    return fmpq_is_one(&args[count - 1]) || ones < count - 1;
  case STALSAT_OP_XOR:
    return ones % 2;
  default:
    return all_related;
  }
}

static bool is_arithmetic(stalsat_op op) { return op >= STALSAT_OP_ADD && op <= STALSAT_OP_DIV; }

static void compute(fmpq *value, stalsat_op op, const fmpq *args, unsigned count) {
  static void (*const folds[])(fmpq *, const fmpq *, const fmpq *) = {fmpq_add, fmpq_sub, fmpq_mul,
                                                                      fmpq_div};
  if (op == STALSAT_OP_ITE) {
    fmpq_set(value, &args[fmpq_is_one(&args[0]) ? 1 : 2]);
  } else if (op == STALSAT_OP_SUB && count == 1) {
    fmpq_neg(value, &args[0]);
  } else if (is_arithmetic(op)) {
    fmpq_set(value, &args[0]);
    for (unsigned i = 1; i < count; i++)
      folds[op - STALSAT_OP_ADD](value, value, &args[i]);
  } else {
    fmpq_set_si(value, holds(op, args, count), 1);
  }
}

static unsigned pick(const pool *p, rng *r, bool is_bool) {
  for (;;) {
    unsigned i = rng_below(r, p->size);
    if (p->is_bool[i] == is_bool)
      return i;
  }
}

static void add_application(pool *p, rng *r) {
  stalsat_op op = (stalsat_op)rng_between(r, STALSAT_OP_NOT, STALSAT_OP_GE);
  unsigned count = rng_between(r, op == STALSAT_OP_SUB ? 1 : 2, MAX_ARGS);
  if (op == STALSAT_OP_NOT || op == STALSAT_OP_ITE)
    count = op == STALSAT_OP_NOT ? 1 : 3;
  bool over_bools = op <= STALSAT_OP_XOR || (op <= STALSAT_OP_ITE && rng_below(r, 3) == 0);
  stalsat_term args[MAX_ARGS];
  fmpq values[MAX_ARGS] = {0}; /* borrowed from the pool */
  for (unsigned i = 0; i < count; i++) {
    unsigned arg = pick(p, r, over_bools || (op == STALSAT_OP_ITE && i == 0));
    args[i] = p->terms[arg];
    values[i] = p->values[arg];
  }
  stalsat_term t = stalsat_apply(p->ctx, op, count, args);
  if (t == STALSAT_NO_TERM) {
    CU_ASSERT(op == STALSAT_OP_MUL || op == STALSAT_OP_DIV);
    CU_ASSERT_EQUAL(stalsat_error(p->ctx), STALSAT_UNSUPPORTED);
    return;
  }
  compute(&p->values[p->size], op, values, count);
  p->is_bool[p->size] = op == STALSAT_OP_ITE ? over_bools : !is_arithmetic(op);
  p->terms[p->size++] = t;
}

static void check_inspection(stalsat_context *ctx, stalsat_term t) {
  stalsat_term args[MAX_ARGS * MAX_ARGS];
  size_t arity = stalsat_term_arity(ctx, t);
  for (size_t i = 0; i < arity; i++)
    args[i] = stalsat_term_arg(ctx, t, i);
  if (arity)
    CU_ASSERT_EQUAL(stalsat_apply(ctx, stalsat_term_op(ctx, t), arity, args), t);
}

static void operators_agree_with_their_definitions(rng *r) {
  pool p = {.ctx = stalsat_new()};
  for (unsigned i = 0; i < POOL_SIZE; i++)
    fmpq_init(&p.values[i]);
  for (unsigned i = 0; i < 8; i++)
    add_leaf(&p, r, i < 3, i >= 5);
  while (p.size < POOL_SIZE)
    add_application(&p, r);
  CU_ASSERT_EQUAL(stalsat_check(p.ctx), STALSAT_SAT);
  for (unsigned i = 0; i < POOL_SIZE; i++) {
    CU_ASSERT_EQUAL(stalsat_value(p.ctx, p.terms[i]), literal_of(&p, i));
    check_inspection(p.ctx, p.terms[i]);
    fmpq_clear(&p.values[i]);
  }
  stalsat_free(p.ctx);
}

TEST(operators_mean_what_smtlib_says) { for_seeds(300, operators_agree_with_their_definitions); }

static void a_decimal_equals_its_fraction(rng *r) {
  enum { MAX_DIGITS = 45 };
  char digits[MAX_DIGITS + 1] = "", decimal[2 * MAX_DIGITS], fraction[3 * MAX_DIGITS];
  int length = rng_between(r, 2, MAX_DIGITS), places = rng_between(r, 1, length - 1);
  for (int i = 0; i < length; i++)
    digits[i] = (char)('0' + rng_below(r, 10));
  const char *sign = rng_below(r, 2) ? "-" : "";
  snprintf(decimal, sizeof decimal, "%s%.*s.%s", sign, length - places, digits,
           digits + length - places);
  snprintf(fraction, sizeof fraction, "%s%s/1%0*d", sign, digits, places, 0);

  fmpq_t expected;
  fmpq_init(expected);
  fmpq_set_str(expected, fraction, 10);
  fmpq_canonicalise(expected);
  char *lowest_terms = fmpq_get_str(NULL, 10, expected);
  stalsat_context *ctx = stalsat_new();
  stalsat_term number = stalsat_number(ctx, stalsat_real_sort(ctx), decimal);
  CU_ASSERT_EQUAL(number, stalsat_number(ctx, stalsat_real_sort(ctx), fraction));
  CU_ASSERT_STRING_EQUAL(stalsat_term_text(ctx, number), lowest_terms);
  stalsat_free(ctx);
  flint_free(lowest_terms);
  fmpq_clear(expected);
}

TEST(numbers_are_read_exactly) { for_seeds(500, a_decimal_equals_its_fraction); }

TEST(malformed_numbers_are_refused) {
  static const char *const texts[] = {"",   "-",     ".5",  "1/0",   "1/00", "1/", "1/-2",
                                      " 1", "1.2.3", "1e3", "1.5/2", "--1",  "+1", NULL};
  stalsat_context *ctx = stalsat_new();
  for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
    CU_ASSERT_EQUAL(stalsat_number(ctx, stalsat_real_sort(ctx), texts[i]), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_number(ctx, stalsat_bool_sort(ctx), "1"), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_error(ctx), STALSAT_INVALID);
  stalsat_free(ctx);
}

TEST(a_product_is_linear_only_with_one_factor_that_is_no_choice) {
  stalsat_context *ctx = stalsat_new();
  stalsat_sort real = stalsat_real_sort(ctx);
  stalsat_term x = stalsat_declare(ctx, real, "x"), zero = stalsat_number(ctx, real, "0");
  stalsat_term parts[] = {stalsat_declare(ctx, stalsat_bool_sort(ctx), "p"), zero,
                          stalsat_number(ctx, real, "2")};
  stalsat_term choice = stalsat_apply(ctx, STALSAT_OP_ITE, 3, parts);
  CU_ASSERT_NOT_EQUAL(stalsat_apply(ctx, STALSAT_OP_MUL, 3, (stalsat_term[]){choice, choice, x}),
                      STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_apply(ctx, STALSAT_OP_MUL, 3, (stalsat_term[]){x, choice, x}),
                  STALSAT_NO_TERM);
  CU_ASSERT_PTR_NOT_NULL(strstr(stalsat_error_message(ctx), "non-linear"));
  CU_ASSERT_EQUAL(stalsat_apply(ctx, STALSAT_OP_DIV, 2, (stalsat_term[]){x, choice}),
                  STALSAT_NO_TERM);
  CU_ASSERT_PTR_NOT_NULL(strstr(stalsat_error_message(ctx), "by zero"));
  stalsat_free(ctx);
}

TEST(a_huge_distinct_is_refused) {
  enum { COUNT = 100000 };
  static stalsat_term args[COUNT];
  stalsat_context *ctx = stalsat_new();
  for (size_t i = 0; i < COUNT; i++)
    args[i] = stalsat_declare(ctx, stalsat_real_sort(ctx), "x");
  CU_ASSERT_EQUAL(stalsat_apply(ctx, STALSAT_OP_DISTINCT, COUNT, args), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_error(ctx), STALSAT_UNSUPPORTED);
  CU_ASSERT_EQUAL(stalsat_check(ctx), STALSAT_SAT);
  stalsat_free(ctx);
}
