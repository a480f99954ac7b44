/* Calls that must fail with an error as their value. Later steps show that they had no effect. */
#include "calls/sequence.h"

#include <string.h>

static const stalsat_term STRAY_TERM = 1U << 30;
static const stalsat_sort STRAY_SORT = 1U << 30;

/* `gives_failure` holds a call. An error of another kind goes first, so that none is stale. */
#define REFUSED(q, status, gives_failure)                                                          \
  do {                                                                                             \
    stalsat_set_option((q)->ctx, (status) == STALSAT_INVALID ? "none" : "seed", "none");           \
    REQUIRE(q, gives_failure);                                                                     \
    REQUIRE(q, stalsat_error((q)->ctx) == (status) && *stalsat_error_message((q)->ctx));           \
    (q)->totals->refusals++;                                                                       \
  } while (0)

static void refuse_application(sequence *q, stalsat_status status, stalsat_op op, size_t count,
                               const stalsat_term *args) {
  REFUSED(q, status, stalsat_apply(q->ctx, op, count, args) == STALSAT_NO_TERM);
}

static void refuse_indices(sequence *q, stalsat_op op, size_t count, const uint32_t *indices,
                           stalsat_term arg) {
  REFUSED(q, STALSAT_INVALID,
          stalsat_apply_indexed(q->ctx, op, count, indices, arg) == STALSAT_NO_TERM);
}

static stalsat_term any_term(sequence *q) { return random_term(q, random_sort(q), 1).ours; }

static stalsat_op any_plain_op(sequence *q) {
  return STALSAT_OP_NOT + below(q, STALSAT_OP_CONCAT - STALSAT_OP_NOT + 1);
}

static void misuse_handles(sequence *q) {
  stalsat_context *ctx = q->ctx;
  stalsat_term t = any_term(q), stray = STRAY_TERM + below(q, STRAY_TERM);
  refuse_application(q, STALSAT_INVALID, any_plain_op(q), 2, (stalsat_term[]){t, stray});
  REFUSED(q, STALSAT_INVALID, stalsat_assert(ctx, stray) == STALSAT_INVALID);
  REFUSED(q, STALSAT_INVALID, stalsat_value(ctx, stray) == STALSAT_NO_TERM);
  REFUSED(q, STALSAT_INVALID, stalsat_term_op(ctx, stray) == STALSAT_OP_NONE);
  REFUSED(q, STALSAT_INVALID, stalsat_term_sort(ctx, stray) == STALSAT_NO_SORT);
  REFUSED(q, STALSAT_INVALID, !stalsat_term_text(ctx, stray));
  REFUSED(q, STALSAT_INVALID,
          stalsat_term_arg(ctx, t, stalsat_term_arity(ctx, t)) == STALSAT_NO_TERM);
  REFUSED(q, STALSAT_INVALID, stalsat_term_index(ctx, t, 2) == STALSAT_NO_INDEX);
  REFUSED(q, STALSAT_INVALID, stalsat_declare(ctx, STRAY_SORT, "x") == STALSAT_NO_TERM);
  REFUSED(q, STALSAT_INVALID, !stalsat_sort_name(ctx, STRAY_SORT));
}

/* No operator takes a formula and then something else, or a word and then a wider one. */
static void misuse_sorts(sequence *q) {
  stalsat_context *ctx = q->ctx;
  stalsat_term formula = random_formula(q).ours, other = random_term(q, q->sorts[0], 1).ours;
  refuse_application(q, STALSAT_INVALID, any_plain_op(q), 2, (stalsat_term[]){formula, other});
  stalsat_term narrow = stalsat_number(ctx, stalsat_bv_sort(ctx, 7), "1");
  stalsat_op op = any_plain_op(q);
  if (op != STALSAT_OP_CONCAT)
    refuse_application(q, STALSAT_INVALID, op, 2, (stalsat_term[]){narrow, other});
  refuse_indices(q, STALSAT_OP_ROTATE_LEFT, 1, (uint32_t[]){1}, formula);
  REFUSED(q, STALSAT_INVALID, stalsat_assert_tracked(ctx, other) == STALSAT_INVALID);
  REFUSED(q, STALSAT_INVALID, stalsat_bv_sort(ctx, 0) == STALSAT_NO_SORT);
  REQUIRE(q, stalsat_bv_sort(ctx, UINT32_MAX) == STALSAT_NO_SORT);
}

static void misuse_operators(sequence *q) {
  stalsat_term t = any_term(q), word = stalsat_number(q->ctx, stalsat_bv_sort(q->ctx, 4), "9");
  refuse_application(q, STALSAT_INVALID, below(q, STALSAT_OP_TRUE), 1, &t);
  refuse_application(q, STALSAT_INVALID, STALSAT_OP_EXTRACT + below(q, 100), 1, &word);
  refuse_application(q, STALSAT_INVALID, STALSAT_OP_ITE, 2, (stalsat_term[]){t, t});
  refuse_application(q, STALSAT_INVALID, any_plain_op(q), 2, NULL);
  refuse_indices(q, any_plain_op(q), 1, (uint32_t[]){1}, word);
  refuse_indices(q, STALSAT_OP_EXTRACT, 2, (uint32_t[]){4, 0}, word);
  refuse_indices(q, STALSAT_OP_EXTRACT, 2, (uint32_t[]){1, 2}, word);
  refuse_indices(q, STALSAT_OP_EXTRACT, 1, (uint32_t[]){1}, word);
  refuse_indices(q, STALSAT_OP_REPEAT, 1, (uint32_t[]){0}, word);
  refuse_indices(q, STALSAT_OP_REPEAT, 1, NULL, word);
  stalsat_op widens = STALSAT_OP_ZERO_EXTEND + below(q, 3);
  REQUIRE(q, stalsat_apply_indexed(q->ctx, widens, 1, (uint32_t[]){UINT32_MAX - below(q, 4)},
                                   word) == STALSAT_NO_TERM);
}

/* The last failure shows that a missing term keeps the error that it came from. */
static void misuse_arithmetic(sequence *q) {
  stalsat_sort real = stalsat_real_sort(q->ctx);
  stalsat_term x = stalsat_declare(q->ctx, real, "x"), zero = stalsat_number(q->ctx, real, "0");
  refuse_application(q, STALSAT_UNSUPPORTED, STALSAT_OP_MUL, 2, (stalsat_term[]){x, x});
  refuse_application(q, STALSAT_UNSUPPORTED, STALSAT_OP_DIV, 2, (stalsat_term[]){x, zero});
  stalsat_term sum = stalsat_apply(q->ctx, STALSAT_OP_ADD, 2, (stalsat_term[]){x, STALSAT_NO_TERM});
  REQUIRE(q, sum == STALSAT_NO_TERM && stalsat_assert(q->ctx, sum) == STALSAT_UNSUPPORTED);
}

static void misuse_functions(sequence *q) {
  stalsat_context *ctx = q->ctx;
  stalsat_sort sort = q->sorts[0];
  stalsat_term t = random_term(q, sort, 1).ours, formula = random_formula(q).ours;
  stalsat_function f = stalsat_declare_function(ctx, "f", 1, &sort, sort);
  REFUSED(q, STALSAT_INVALID, stalsat_call(ctx, f, 1, &formula) == STALSAT_NO_TERM);
  REFUSED(q, STALSAT_INVALID, stalsat_call(ctx, f, 2, (stalsat_term[]){t, t}) == STALSAT_NO_TERM);
  REFUSED(q, STALSAT_INVALID, stalsat_call(ctx, f, 1, NULL) == STALSAT_NO_TERM);
  REFUSED(q, STALSAT_INVALID, stalsat_call(ctx, t, 1, &t) == STALSAT_NO_TERM);
  REFUSED(q, STALSAT_INVALID, stalsat_term_sort(ctx, f) == STALSAT_NO_SORT);
  REFUSED(q, STALSAT_INVALID, stalsat_function_sort(ctx, f, 2) == STALSAT_NO_SORT);
  REFUSED(q, STALSAT_INVALID, !stalsat_function_name(ctx, STRAY_TERM));
  REFUSED(q, STALSAT_INVALID,
          stalsat_declare_function(ctx, "f", 0, &sort, sort) == STALSAT_NO_FUNCTION);
  REFUSED(q, STALSAT_INVALID,
          stalsat_declare_function(ctx, "f", 1, &STRAY_SORT, sort) == STALSAT_NO_FUNCTION);
  REFUSED(q, STALSAT_INVALID, stalsat_declare_sort(ctx, NULL) == STALSAT_NO_SORT);
}

static void misuse_texts(sequence *q) {
  static const char *const texts[] = {"",    "-",  "1/0", "1e3",   " 1",
                                      "#b2", "#x", "--1", "1.2.3", NULL};
  stalsat_context *ctx = q->ctx;
  const char *text = texts[below(q, COUNT(texts))];
  stalsat_sort sort = random_sort(q);
  REFUSED(q, STALSAT_INVALID, stalsat_number(ctx, sort, text) == STALSAT_NO_TERM);
  REFUSED(q, STALSAT_INVALID, stalsat_declare(ctx, sort, NULL) == STALSAT_NO_TERM);
  for (size_t i = 0; stalsat_option_at(i); i++)
    REFUSED(q, STALSAT_INVALID,
            stalsat_set_option(ctx, stalsat_option_at(i)->name, text) == STALSAT_INVALID);
  REFUSED(q, STALSAT_UNSUPPORTED, stalsat_set_option(ctx, "colour", "1") == STALSAT_UNSUPPORTED);
}

static void misuse_state(sequence *q) {
  stalsat_context *ctx = q->ctx;
  REFUSED(q, STALSAT_INVALID, stalsat_core(ctx, NULL, NULL) == STALSAT_INVALID);
  if (!q->depth) {
    REFUSED(q, STALSAT_WRONG_STATE, stalsat_pop(ctx) == STALSAT_WRONG_STATE);
    REFUSED(q, STALSAT_WRONG_STATE, stalsat_discard(ctx) == STALSAT_WRONG_STATE);
  }
}

static void misuse_check(sequence *q) {
  stalsat_term wrong = random_term(q, q->sorts[0], 1).ours;
  REFUSED(q, STALSAT_INVALID,
          stalsat_check_assuming(q->ctx, 1, one_in(q, 2) ? &wrong : NULL) == STALSAT_UNKNOWN);
  REQUIRE(q, strcmp(stalsat_reason_unknown(q->ctx), "error") == 0);
  q->answer = STALSAT_UNKNOWN;
}

void step_misuse(sequence *q) {
  static void (*const kinds[])(sequence *) = {misuse_handles,    misuse_sorts,    misuse_operators,
                                              misuse_arithmetic, misuse_texts,    misuse_state,
                                              misuse_check,      misuse_functions};
  kinds[below(q, COUNT(kinds))](q);
}

void misuse_in_listener(sequence *q) {
  stalsat_context *ctx = q->ctx;
  REQUIRE(q, stalsat_push(ctx) == STALSAT_WRONG_STATE);
  REQUIRE(q, stalsat_pop(ctx) == STALSAT_WRONG_STATE);
  REQUIRE(q, stalsat_set_option(ctx, "seed", "1") == STALSAT_WRONG_STATE);
  REQUIRE(q, stalsat_apply(ctx, STALSAT_OP_TRUE, 0, NULL) == STALSAT_NO_TERM);
  REQUIRE(q, stalsat_check(ctx) == STALSAT_UNKNOWN);
}
