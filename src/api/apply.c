/* The operators: one table row gives each its name, its signature and its meaning. */
#include "api/product.h"

/* Its pairs are all made, and this many arguments give eight million. */
enum { MAX_DISTINCT = 4096 };

/* A builder gets arguments that fit its row. It returns NO_TERM after recording a failure. */
typedef term builder(stalsat_context *ctx, const term *args, uint32_t count);
typedef term binary_builder(term_table *tt, term a, term b);

static term build_not(stalsat_context *ctx, const term *args, uint32_t count) {
  (void)ctx, (void)count;
  return term_not(args[0]);
}

static term build_and(stalsat_context *ctx, const term *args, uint32_t count) {
  return term_and(&ctx->terms, args, count);
}

static term build_or(stalsat_context *ctx, const term *args, uint32_t count) {
  return term_or(&ctx->terms, args, count);
}

static term build_implies(stalsat_context *ctx, const term *args, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    vec_push(&ctx->operands, term_not_if(args[i], i + 1 < count));
  return term_or(&ctx->terms, ctx->operands.at, count);
}

static term build_xor(stalsat_context *ctx, const term *args, uint32_t count) {
  term parity = args[0];
  for (uint32_t i = 1; i < count; i++)
    parity = term_xor(&ctx->terms, parity, args[i]);
  return parity;
}

static term build_distinct(stalsat_context *ctx, const term *args, uint32_t count) {
  if (count > 2 && term_sort(&ctx->terms, args[0]) == SORT_BOOL)
    return TERM_FALSE;
  if (count > MAX_DISTINCT) {
    context_fail(ctx, STALSAT_UNSUPPORTED, "'distinct' is limited to %d arguments, not %u",
                 MAX_DISTINCT, count);
    return NO_TERM;
  }
  for (uint32_t i = 0; i < count; i++)
    for (uint32_t j = i + 1; j < count; j++) {
      term different = term_not(term_equal(&ctx->terms, args[i], args[j]));
      vec_push(&ctx->operands, different);
    }
  return term_and(&ctx->terms, ctx->operands.at, ctx->operands.size);
}

static term build_ite(stalsat_context *ctx, const term *args, uint32_t count) {
  (void)count;
  return term_ite(&ctx->terms, args[0], args[1], args[2]);
}

static term build_add(stalsat_context *ctx, const term *args, uint32_t count) {
  return term_add(&ctx->terms, args, count);
}

static term build_sub(stalsat_context *ctx, const term *args, uint32_t count) {
  const rat minus_one = rat_of(-1);
  for (uint32_t i = 0; i < count; i++) {
    term summand = i > 0 || count == 1 ? term_scale(&ctx->terms, &minus_one, args[i]) : args[i];
    vec_push(&ctx->operands, summand);
  }
  return term_add(&ctx->terms, ctx->operands.at, count);
}

static term less(term_table *tt, term a, term b) { return term_not(term_le(tt, b, a)); }
static term greater(term_table *tt, term a, term b) { return term_not(term_le(tt, a, b)); }
static term at_least(term_table *tt, term a, term b) { return term_le(tt, b, a); }

static term build_chain(stalsat_context *ctx, binary_builder *relate, const term *args,
                        uint32_t count) {
  if (count == 2)
    return relate(&ctx->terms, args[0], args[1]);
  for (uint32_t i = 1; i < count; i++) {
    term link = relate(&ctx->terms, args[i - 1], args[i]);
    vec_push(&ctx->operands, link);
  }
  return term_and(&ctx->terms, ctx->operands.at, ctx->operands.size);
}

typedef enum { TAKES_BOOL, TAKES_REAL, TAKES_ONE_SORT, TAKES_CONDITION_AND_ONE_SORT } signature;

#define MANY (UINT32_MAX - 1)

typedef struct {
  const char *name;
  uint32_t min_count, max_count;
  signature takes;
  builder *build;          /* either this, */
  binary_builder *chained; /* or the relation between each argument and the next */
} operator_row;

/* True and false are the empty conjunction and disjunction. */
static const operator_row OPERATORS[] = {
    [STALSAT_OP_TRUE] = {"true", 0, 0, TAKES_BOOL, build_and, NULL},
    [STALSAT_OP_FALSE] = {"false", 0, 0, TAKES_BOOL, build_or, NULL},
    [STALSAT_OP_NOT] = {"not", 1, 1, TAKES_BOOL, build_not, NULL},
    [STALSAT_OP_AND] = {"and", 0, MANY, TAKES_BOOL, build_and, NULL},
    [STALSAT_OP_OR] = {"or", 0, MANY, TAKES_BOOL, build_or, NULL},
    [STALSAT_OP_IMPLIES] = {"=>", 2, MANY, TAKES_BOOL, build_implies, NULL},
    [STALSAT_OP_XOR] = {"xor", 1, MANY, TAKES_BOOL, build_xor, NULL},
    [STALSAT_OP_EQUAL] = {"=", 2, MANY, TAKES_ONE_SORT, NULL, term_equal},
    [STALSAT_OP_DISTINCT] = {"distinct", 1, MANY, TAKES_ONE_SORT, build_distinct, NULL},
    [STALSAT_OP_ITE] = {"ite", 3, 3, TAKES_CONDITION_AND_ONE_SORT, build_ite, NULL},
    [STALSAT_OP_ADD] = {"+", 1, MANY, TAKES_REAL, build_add, NULL},
    [STALSAT_OP_SUB] = {"-", 1, MANY, TAKES_REAL, build_sub, NULL},
    [STALSAT_OP_MUL] = {"*", 1, MANY, TAKES_REAL, product_multiply, NULL},
    [STALSAT_OP_DIV] = {"/", 2, MANY, TAKES_REAL, product_divide, NULL},
    [STALSAT_OP_LT] = {"<", 2, MANY, TAKES_REAL, NULL, less},
    [STALSAT_OP_LE] = {"<=", 2, MANY, TAKES_REAL, NULL, term_le},
    [STALSAT_OP_GT] = {">", 2, MANY, TAKES_REAL, NULL, greater},
    [STALSAT_OP_GE] = {">=", 2, MANY, TAKES_REAL, NULL, at_least},
};

const char *stalsat_op_name(stalsat_op op) {
  return (size_t)op < sizeof OPERATORS / sizeof *OPERATORS ? OPERATORS[op].name : NULL;
}

static bool count_fits(stalsat_context *ctx, const operator_row *row, size_t count) {
  if (count >= row->min_count && count <= row->max_count)
    return true;
  context_fail(ctx, STALSAT_INVALID, "'%s' takes %s%u argument%s, not %zu", row->name,
               row->max_count == MANY ? "at least " : "", row->min_count,
               row->min_count == 1 ? "" : "s", count);
  return false;
}

static sort expected_sort(const term_table *tt, signature takes, const term *args, uint32_t i) {
  if (takes == TAKES_ONE_SORT)
    return term_sort(tt, args[0]);
  if (takes == TAKES_CONDITION_AND_ONE_SORT && i > 0)
    return term_sort(tt, args[1]);
  return takes == TAKES_REAL ? SORT_REAL : SORT_BOOL;
}

static bool sorts_fit(stalsat_context *ctx, const operator_row *row, const term *args,
                      uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (!context_has_term(ctx, args[i]))
      return false;
    sort found = term_sort(&ctx->terms, args[i]);
    sort expected = expected_sort(&ctx->terms, row->takes, args, i);
    if (found != expected) {
      context_fail(ctx, STALSAT_INVALID, "argument %u of '%s' is %s, but must be %s", i + 1,
                   row->name, stalsat_sort_name(ctx, found), stalsat_sort_name(ctx, expected));
      return false;
    }
  }
  return true;
}

static term build(stalsat_context *ctx, const operator_row *row, const term *args, uint32_t count) {
  ctx->operands.size = 0;
  return row->build ? row->build(ctx, args, count) : build_chain(ctx, row->chained, args, count);
}

stalsat_term stalsat_apply(stalsat_context *ctx, stalsat_op op, size_t count,
                           const stalsat_term *args) {
  if (!context_may_change(ctx))
    return STALSAT_NO_TERM;
  if (!stalsat_op_name(op) || (count && !args)) {
    context_fail(ctx, STALSAT_INVALID, "an application needs an operator and its arguments");
    return STALSAT_NO_TERM;
  }
  const operator_row *row = &OPERATORS[op];
  if (!count_fits(ctx, row, count) || !sorts_fit(ctx, row, args, (uint32_t)count))
    return STALSAT_NO_TERM;
  term result;
  GUARDED(ctx, STALSAT_NO_TERM, result = build(ctx, row, args, (uint32_t)count));
  return result;
}
