#include "api/product.h"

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

static term scale_by_number(stalsat_context *ctx, term t, term number, bool divide) {
  rat factor = rat_copy(term_value(&ctx->terms, number));
  if (divide)
    fmpq_inv(&factor, &factor);
  term scaled = term_scale(&ctx->terms, &factor, t);
  rat_clear(&factor);
  return context_limit_folding(ctx, scaled);
}

/* Multiplies or divides `t` by what collect_branches has just accepted. */
static term scale_by_branches(stalsat_context *ctx, term t, bool divide) {
  term_table *tt = &ctx->terms;
  term_vec *scaled = &ctx->operands;
  scaled->size = 0;
  vec_each(node, &ctx->branches) {
    term result;
    if (is_number(ctx, *node))
      result = scale_by_number(ctx, t, *node, divide);
    else
      result = term_ite(tt, term_arg(tt, *node, 0),
                        scaled->at[position_of(&ctx->branches, term_arg(tt, *node, 1))],
                        scaled->at[position_of(&ctx->branches, term_arg(tt, *node, 2))]);
    if (result == NO_TERM)
      return NO_TERM;
    vec_push(scaled, result);
  }
  return vec_last(scaled);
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
    product = scale_by_branches(ctx, product, false);
  }
  return product;
}

term product_divide(stalsat_context *ctx, const term *args, uint32_t count) {
  term quotient = args[0];
  for (uint32_t i = 1; i < count && quotient != NO_TERM; i++) {
    if (!collect_branches(ctx, args[i]))
      return refuse(ctx, "non-linear arithmetic is not supported: this divisor is not constant");
    vec_each(node, &ctx->branches)
      if (is_number(ctx, *node) && rat_is_zero(term_value(&ctx->terms, *node)))
        return refuse(ctx, "division by zero is not supported");
    quotient = scale_by_branches(ctx, quotient, true);
  }
  return quotient;
}
