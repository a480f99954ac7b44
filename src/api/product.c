#include "api/product.h"

#include "term/integer.h"

/* Bounds the work for one factor, which would otherwise be quadratic along a chain of ites. */
enum { MAX_BRANCHES = 512 };

static bool is_number(const stalsat_context *ctx, term t) {
  return term_kind_of(&ctx->terms, t) == KIND_NUMBER;
}

static uint32_t position_of(const term_vec *terms, term t) {
  uint32_t i = 0;
  while (i < terms->size && terms->at[i] != t)
    i++;
  return i;
}

/* Whether `t` is a number or a choice. If so, `branches` holds its nodes with `t` last, and each
 * ite after its two branches. */
static bool collect_branches(stalsat_context *ctx, term t) {
  term_vec *branches = &ctx->branches;
  branches->size = 0;
  vec_push(branches, t);
  for (uint32_t i = 0; i < branches->size; i++) {
    term node = branches->at[i];
    if (is_number(ctx, node))
      continue;
    if (term_kind_of(&ctx->terms, node) != KIND_ITE || branches->size > MAX_BRANCHES)
      return false;
    for (uint32_t side = 1; side <= 2; side++) {
      term branch = term_arg(&ctx->terms, node, side);
      if (position_of(branches, branch) == branches->size)
        vec_push(branches, branch);
    }
  }
  vec_sort(branches, u32_compare);
  return true;
}

/* What is done to a term with one number. */
typedef term number_operation(term_table *tt, term t, term number);

static term multiply(term_table *tt, term t, term number) {
  const rat view = *term_value(tt, number);
  return term_scale(tt, &view, t);
}

static term divide(term_table *tt, term t, term number) {
  rat factor = RAT_ZERO;
  fmpq_inv(&factor, term_value(tt, number));
  term quotient = term_scale(tt, &factor, t);
  rat_clear(&factor);
  return quotient;
}

static term signed_remainder(term_table *tt, term t, term number) {
  const rat sign = rat_of(rat_sign(term_value(tt, number)));
  return term_scale(tt, &sign, term_mod(tt, t, number));
}

static term to_real(term_table *tt, term t, term number) {
  (void)t;
  return term_to_real(tt, number);
}

static term to_int(term_table *tt, term t, term number) {
  (void)t;
  return term_to_int(tt, number);
}

/* Applies the operation in each branch of what collect_branches has just accepted. */
static term apply_in_branches(stalsat_context *ctx, term t, number_operation *operation) {
  term_table *tt = &ctx->terms;
  term_vec *results = &ctx->operands;
  results->size = 0;
  vec_each(node, &ctx->branches) {
    term result;
    if (is_number(ctx, *node))
      result = operation(tt, t, *node);
    else
      result = term_ite(tt, term_arg(tt, *node, 0),
                        results->at[position_of(&ctx->branches, term_arg(tt, *node, 1))],
                        results->at[position_of(&ctx->branches, term_arg(tt, *node, 2))]);
    if (operation != to_real && context_limit_folding(ctx, result) == NO_TERM)
      return NO_TERM;
    vec_push(results, result);
  }
  return vec_last(results);
}

term product_make_real(stalsat_context *ctx, term t) {
  if (term_is_integer(&ctx->terms, t) && collect_branches(ctx, t))
    return apply_in_branches(ctx, t, to_real);
  return term_to_real(&ctx->terms, t);
}

term product_to_int(stalsat_context *ctx, const term *args, uint32_t count) {
  (void)count;
  return collect_branches(ctx, args[0]) ? apply_in_branches(ctx, args[0], to_int)
                                        : term_to_int(&ctx->terms, args[0]);
}

static term refuse(stalsat_context *ctx, const char *why) {
  context_fail(ctx, STALSAT_UNSUPPORTED, "%s", why);
  return NO_TERM;
}

/* The factor that the others scale: if possible one that is no choice, else no number. */
static uint32_t main_factor(stalsat_context *ctx, const term *args, uint32_t count) {
  uint32_t best = 0;
  for (uint32_t i = 1; i < count; i++)
    if (!is_number(ctx, args[i]) && collect_branches(ctx, args[best]))
      best = i;
  return best;
}

term product_multiply(stalsat_context *ctx, const term *args, uint32_t count) {
  uint32_t scaled = main_factor(ctx, args, count);
  term product = args[scaled];
  for (uint32_t i = 0; i < count && product != NO_TERM; i++) {
    if (i == scaled)
      continue;
    if (!collect_branches(ctx, args[i]))
      return refuse(ctx, "non-linear arithmetic is not supported: "
                         "two factors of this product are not constant");
    product = apply_in_branches(ctx, product, multiply);
  }
  return product;
}

static term divide_in_turn(stalsat_context *ctx, const term *args, uint32_t count,
                           number_operation *operation) {
  term quotient = args[0];
  for (uint32_t i = 1; i < count && quotient != NO_TERM; i++) {
    if (!collect_branches(ctx, args[i]))
      return refuse(ctx, "non-linear arithmetic is not supported: this divisor is not constant");
    vec_each(node, &ctx->branches)
      if (is_number(ctx, *node) && rat_is_zero(term_value(&ctx->terms, *node)))
        return refuse(ctx, "division by zero is not supported");
    quotient = apply_in_branches(ctx, quotient, operation);
  }
  return quotient;
}

term product_divide(stalsat_context *ctx, const term *args, uint32_t count) {
  return divide_in_turn(ctx, args, count, divide);
}

term product_div(stalsat_context *ctx, const term *args, uint32_t count) {
  return divide_in_turn(ctx, args, count, term_div);
}

term product_mod(stalsat_context *ctx, const term *args, uint32_t count) {
  return divide_in_turn(ctx, args, count, term_mod);
}

term product_rem(stalsat_context *ctx, const term *args, uint32_t count) {
  return divide_in_turn(ctx, args, count, signed_remainder);
}
