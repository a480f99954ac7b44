/* The operators: one table row gives each its name, its signature and its meaning. */
#include "api/derived.h"
#include "api/product.h"
#include "term/integer.h"

/* Its pairs are all made, and this many arguments give eight million. */
enum { MAX_DISTINCT = 4096 };

/* A builder gets arguments that fit its row. It returns NO_TERM after recording a failure. */
typedef term builder(stalsat_context *ctx, const term *args, uint32_t count);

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

static term build_bv_sub(stalsat_context *ctx, const term *args, uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    term summand = i > 0 ? term_bv1(&ctx->terms, KIND_BV_NEG, args[i]) : args[i];
    vec_push(&ctx->operands, summand);
  }
  return term_bv(&ctx->terms, KIND_BV_ADD, ctx->operands.at, count);
}

static term build_concat(stalsat_context *ctx, const term *args, uint32_t count) {
  uint64_t width = 0;
  for (uint32_t i = 0; i < count; i++)
    width += term_width(&ctx->terms, args[i]);
  return context_has_width(ctx, width) ? term_bv(&ctx->terms, KIND_CONCAT, args, count) : NO_TERM;
}

static term build_first(stalsat_context *ctx, const term *args, uint32_t count) {
  (void)ctx, (void)count;
  return args[0];
}

static term magnitude(term_table *tt, term t) {
  term is_natural = term_le(tt, term_constant(tt, &RAT_ZERO, term_sort(tt, t)), t);
  return term_ite(tt, is_natural, t, term_scale(tt, &(rat){-1, 1}, t));
}

static term is_whole(term_table *tt, term t) {
  return term_equal(tt, t, term_to_real(tt, term_to_int(tt, t)));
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

typedef enum {
  TAKES_BOOL,
  TAKES_REAL, /* or integers, which it converts */
  TAKES_INT,
  TAKES_NUMBERS,
  TAKES_ONE_SORT,
  TAKES_CONDITION_AND_ONE_SORT,
  TAKES_ONE_WIDTH,
  TAKES_WORDS
} signature;

#define MANY (UINT32_MAX - 1)

typedef struct {
  const char *name;
  uint32_t min_count, max_count;
  signature takes;

  /* A row sets one of these. */
  builder *build;
  unary_builder *unary;
  binary_builder *chained; /* of two arguments; with more, it relates each to the next */
  term_kind kind;          /* of an operator on words that the term table has */
  uint32_t indices;        /* of an operator that is left to indexed.c */
} operator_row;

/* True and false are the empty conjunction and disjunction. */
static const operator_row OPERATORS[] = {
    [STALSAT_OP_TRUE] = {"true", 0, 0, TAKES_BOOL, .build = build_and},
    [STALSAT_OP_FALSE] = {"false", 0, 0, TAKES_BOOL, .build = build_or},
    [STALSAT_OP_NOT] = {"not", 1, 1, TAKES_BOOL, .build = build_not},
    [STALSAT_OP_AND] = {"and", 0, MANY, TAKES_BOOL, .build = build_and},
    [STALSAT_OP_OR] = {"or", 0, MANY, TAKES_BOOL, .build = build_or},
    [STALSAT_OP_IMPLIES] = {"=>", 2, MANY, TAKES_BOOL, .build = build_implies},
    [STALSAT_OP_XOR] = {"xor", 1, MANY, TAKES_BOOL, .build = build_xor},
    [STALSAT_OP_EQUAL] = {"=", 2, MANY, TAKES_ONE_SORT, .chained = term_equal},
    [STALSAT_OP_DISTINCT] = {"distinct", 1, MANY, TAKES_ONE_SORT, .build = build_distinct},
    [STALSAT_OP_ITE] = {"ite", 3, 3, TAKES_CONDITION_AND_ONE_SORT, .build = build_ite},
    [STALSAT_OP_ADD] = {"+", 1, MANY, TAKES_NUMBERS, .build = build_add},
    [STALSAT_OP_SUB] = {"-", 1, MANY, TAKES_NUMBERS, .build = build_sub},
    [STALSAT_OP_MUL] = {"*", 1, MANY, TAKES_NUMBERS, .build = product_multiply},
    [STALSAT_OP_DIV] = {"/", 2, MANY, TAKES_REAL, .build = product_divide},
    [STALSAT_OP_LT] = {"<", 2, MANY, TAKES_NUMBERS, .chained = less},
    [STALSAT_OP_LE] = {"<=", 2, MANY, TAKES_NUMBERS, .chained = term_le},
    [STALSAT_OP_GT] = {">", 2, MANY, TAKES_NUMBERS, .chained = greater},
    [STALSAT_OP_GE] = {">=", 2, MANY, TAKES_NUMBERS, .chained = at_least},

    [STALSAT_OP_BV_NOT] = {"bvnot", 1, 1, TAKES_ONE_WIDTH, .kind = KIND_BV_NOT},
    [STALSAT_OP_BV_NEG] = {"bvneg", 1, 1, TAKES_ONE_WIDTH, .kind = KIND_BV_NEG},
    [STALSAT_OP_BV_AND] = {"bvand", 1, MANY, TAKES_ONE_WIDTH, .kind = KIND_BV_AND},
    [STALSAT_OP_BV_OR] = {"bvor", 1, MANY, TAKES_ONE_WIDTH, .kind = KIND_BV_OR},
    [STALSAT_OP_BV_XOR] = {"bvxor", 1, MANY, TAKES_ONE_WIDTH, .kind = KIND_BV_XOR},
    [STALSAT_OP_BV_NAND] = {"bvnand", 2, 2, TAKES_ONE_WIDTH, .chained = derived_nand},
    [STALSAT_OP_BV_NOR] = {"bvnor", 2, 2, TAKES_ONE_WIDTH, .chained = derived_nor},
    [STALSAT_OP_BV_XNOR] = {"bvxnor", 2, 2, TAKES_ONE_WIDTH, .chained = derived_xnor},
    [STALSAT_OP_BV_COMP] = {"bvcomp", 2, 2, TAKES_ONE_WIDTH, .chained = derived_comp},
    [STALSAT_OP_BV_REDOR] = {"bvredor", 1, 1, TAKES_ONE_WIDTH, .unary = derived_redor},
    [STALSAT_OP_BV_REDAND] = {"bvredand", 1, 1, TAKES_ONE_WIDTH, .unary = derived_redand},
    [STALSAT_OP_BV_ADD] = {"bvadd", 1, MANY, TAKES_ONE_WIDTH, .kind = KIND_BV_ADD},
    [STALSAT_OP_BV_SUB] = {"bvsub", 2, MANY, TAKES_ONE_WIDTH, .build = build_bv_sub},
    [STALSAT_OP_BV_MUL] = {"bvmul", 1, MANY, TAKES_ONE_WIDTH, .kind = KIND_BV_MUL},
    [STALSAT_OP_BV_UDIV] = {"bvudiv", 2, 2, TAKES_ONE_WIDTH, .kind = KIND_BV_UDIV},
    [STALSAT_OP_BV_UREM] = {"bvurem", 2, 2, TAKES_ONE_WIDTH, .kind = KIND_BV_UREM},
    [STALSAT_OP_BV_SDIV] = {"bvsdiv", 2, 2, TAKES_ONE_WIDTH, .chained = derived_sdiv},
    [STALSAT_OP_BV_SREM] = {"bvsrem", 2, 2, TAKES_ONE_WIDTH, .chained = derived_srem},
    [STALSAT_OP_BV_SMOD] = {"bvsmod", 2, 2, TAKES_ONE_WIDTH, .chained = derived_smod},
    [STALSAT_OP_BV_SHL] = {"bvshl", 2, 2, TAKES_ONE_WIDTH, .kind = KIND_BV_SHL},
    [STALSAT_OP_BV_LSHR] = {"bvlshr", 2, 2, TAKES_ONE_WIDTH, .kind = KIND_BV_LSHR},
    [STALSAT_OP_BV_ASHR] = {"bvashr", 2, 2, TAKES_ONE_WIDTH, .kind = KIND_BV_ASHR},
    [STALSAT_OP_BV_ULT] = {"bvult", 2, 2, TAKES_ONE_WIDTH, .chained = derived_ult},
    [STALSAT_OP_BV_ULE] = {"bvule", 2, 2, TAKES_ONE_WIDTH, .kind = KIND_BV_ULE},
    [STALSAT_OP_BV_UGT] = {"bvugt", 2, 2, TAKES_ONE_WIDTH, .chained = derived_ugt},
    [STALSAT_OP_BV_UGE] = {"bvuge", 2, 2, TAKES_ONE_WIDTH, .chained = derived_uge},
    [STALSAT_OP_BV_SLT] = {"bvslt", 2, 2, TAKES_ONE_WIDTH, .chained = derived_slt},
    [STALSAT_OP_BV_SLE] = {"bvsle", 2, 2, TAKES_ONE_WIDTH, .kind = KIND_BV_SLE},
    [STALSAT_OP_BV_SGT] = {"bvsgt", 2, 2, TAKES_ONE_WIDTH, .chained = derived_sgt},
    [STALSAT_OP_BV_SGE] = {"bvsge", 2, 2, TAKES_ONE_WIDTH, .chained = derived_sge},
    [STALSAT_OP_BV_NEGO] = {"bvnego", 1, 1, TAKES_ONE_WIDTH, .unary = derived_nego},
    [STALSAT_OP_BV_UADDO] = {"bvuaddo", 2, 2, TAKES_ONE_WIDTH, .chained = derived_uaddo},
    [STALSAT_OP_BV_SADDO] = {"bvsaddo", 2, 2, TAKES_ONE_WIDTH, .chained = derived_saddo},
    [STALSAT_OP_BV_USUBO] = {"bvusubo", 2, 2, TAKES_ONE_WIDTH, .chained = derived_ult},
    [STALSAT_OP_BV_SSUBO] = {"bvssubo", 2, 2, TAKES_ONE_WIDTH, .chained = derived_ssubo},
    [STALSAT_OP_BV_UMULO] = {"bvumulo", 2, 2, TAKES_ONE_WIDTH, .chained = derived_umulo},
    [STALSAT_OP_BV_SMULO] = {"bvsmulo", 2, 2, TAKES_ONE_WIDTH, .chained = derived_smulo},
    [STALSAT_OP_BV_SDIVO] = {"bvsdivo", 2, 2, TAKES_ONE_WIDTH, .chained = derived_sdivo},
    [STALSAT_OP_CONCAT] = {"concat", 1, MANY, TAKES_WORDS, .build = build_concat},
    [STALSAT_OP_EXTRACT] = {"extract", .indices = 2},
    [STALSAT_OP_ZERO_EXTEND] = {"zero_extend", .indices = 1},
    [STALSAT_OP_SIGN_EXTEND] = {"sign_extend", .indices = 1},
    [STALSAT_OP_REPEAT] = {"repeat", .indices = 1},
    [STALSAT_OP_ROTATE_LEFT] = {"rotate_left", .indices = 1},
    [STALSAT_OP_ROTATE_RIGHT] = {"rotate_right", .indices = 1},
    [STALSAT_OP_DIVISIBLE] = {"divisible", .indices = 1},

    [STALSAT_OP_INT_DIV] = {"div", 2, MANY, TAKES_INT, .build = product_div},
    [STALSAT_OP_MOD] = {"mod", 2, 2, TAKES_INT, .build = product_mod},
    [STALSAT_OP_REM] = {"rem", 2, 2, TAKES_INT, .build = product_rem},
    [STALSAT_OP_ABS] = {"abs", 1, 1, TAKES_NUMBERS, .unary = magnitude},
    [STALSAT_OP_TO_REAL] = {"to_real", 1, 1, TAKES_REAL, .build = build_first},
    [STALSAT_OP_TO_INT] = {"to_int", 1, 1, TAKES_REAL, .build = product_to_int},
    [STALSAT_OP_IS_INT] = {"is_int", 1, 1, TAKES_REAL, .unary = is_whole},
};

const char *stalsat_op_name(stalsat_op op) {
  return (size_t)op < sizeof OPERATORS / sizeof *OPERATORS ? OPERATORS[op].name : NULL;
}

size_t stalsat_op_indices(stalsat_op op) { return stalsat_op_name(op) ? OPERATORS[op].indices : 0; }

static bool count_fits(stalsat_context *ctx, const operator_row *row, size_t count) {
  if (count >= row->min_count && count <= row->max_count)
    return true;
  context_fail(ctx, STALSAT_INVALID, "'%s' takes %s%u argument%s, not %zu", row->name,
               row->max_count == MANY ? "at least " : "", row->min_count,
               row->min_count == 1 ? "" : "s", count);
  return false;
}

static sort expected_sort(const term_table *tt, signature takes, const term *args, uint32_t i) {
  if (takes == TAKES_WORDS)
    return term_sort(tt, args[i]);
  if (takes == TAKES_ONE_SORT || takes == TAKES_ONE_WIDTH)
    return term_sort(tt, args[0]);
  if (takes == TAKES_CONDITION_AND_ONE_SORT && i > 0)
    return term_sort(tt, args[1]);
  if (takes == TAKES_INT || (takes == TAKES_NUMBERS && term_is_integer(tt, args[0])))
    return SORT_INT;
  return takes == TAKES_REAL || takes == TAKES_NUMBERS ? SORT_REAL : SORT_BOOL;
}

static bool sorts_fit(stalsat_context *ctx, const operator_row *row, const term *args,
                      uint32_t count) {
  for (uint32_t i = 0; i < count; i++) {
    if (!context_has_term(ctx, args[i]))
      return false;
    sort found = term_sort(&ctx->terms, args[i]);
    sort expected = expected_sort(&ctx->terms, row->takes, args, i);
    bool needs_word =
        (row->takes == TAKES_ONE_WIDTH || row->takes == TAKES_WORDS) && !sort_width(expected);
    bool converts = sort_is_numeric(found) && sort_is_numeric(expected) && row->takes != TAKES_INT;
    if ((found != expected && !converts) || needs_word) {
      context_fail(ctx, STALSAT_INVALID, "argument %u of '%s' is %s, but must be %s", i + 1,
                   row->name, context_sort_text(ctx, found).text,
                   needs_word ? "a bit-vector" : context_sort_text(ctx, expected).text);
      return false;
    }
  }
  return true;
}

/* The arguments, with integers made real if the operator or another argument asks for it. */
static const term *convert(stalsat_context *ctx, signature takes, const term *args,
                           uint32_t count) {
  bool has_real = takes == TAKES_REAL, has_integer = false;
  for (uint32_t i = 0; i < count; i++) {
    has_real |= term_sort(&ctx->terms, args[i]) == SORT_REAL;
    has_integer |= term_is_integer(&ctx->terms, args[i]);
  }
  if (!has_real || !has_integer)
    return args;
  ctx->converted.size = 0;
  for (uint32_t i = 0; i < count; i++) {
    term real = product_make_real(ctx, args[i]);
    vec_push(&ctx->converted, real);
  }
  return ctx->converted.at;
}

static term build(stalsat_context *ctx, const operator_row *row, const term *args, uint32_t count) {
  args = convert(ctx, row->takes, args, count);
  ctx->operands.size = 0;
  if (row->build)
    return row->build(ctx, args, count);
  if (row->chained)
    return build_chain(ctx, row->chained, args, count);
  return row->unary ? row->unary(&ctx->terms, args[0])
                    : term_bv(&ctx->terms, row->kind, args, count);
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
  if (row->indices) {
    context_fail(ctx, STALSAT_INVALID, "'%s' needs indices", row->name);
    return STALSAT_NO_TERM;
  }
  if (!count_fits(ctx, row, count) || !sorts_fit(ctx, row, args, (uint32_t)count))
    return STALSAT_NO_TERM;
  term result;
  GUARDED(ctx, STALSAT_NO_TERM, result = build(ctx, row, args, (uint32_t)count));
  return context_hand_out(ctx, context_limit_folding(ctx, result));
}
