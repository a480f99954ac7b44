/* The indexed operators, each of which takes one argument. */
#include "api/context.h"
#include "api/derived.h"
#include "term/integer.h"

static term build_extract(stalsat_context *ctx, term t, uint32_t high, uint32_t low) {
  uint32_t width = term_width(&ctx->terms, t);
  if (high >= width)
    context_fail(ctx, STALSAT_INVALID, "'extract' asks for bit %u, but its argument has %u bit%s",
                 high, width, width == 1 ? "" : "s");
  else if (low > high)
    context_fail(ctx, STALSAT_INVALID, "'extract' takes the higher index first, not %u before %u",
                 high, low);
  else
    return term_extract(&ctx->terms, t, low, high - low + 1);
  return NO_TERM;
}

static term build_divisible(stalsat_context *ctx, term t, uint32_t divisor) {
  term_table *tt = &ctx->terms;
  if (!divisor) {
    context_fail(ctx, STALSAT_INVALID, "the index of 'divisible' must be positive");
    return NO_TERM;
  }
  term remainder = term_mod(tt, t, term_integer(tt, &(fmpz){divisor}));
  return term_equal(tt, remainder, term_integer(tt, &(fmpz){0}));
}

static term build(stalsat_context *ctx, stalsat_op op, const uint32_t *indices, term t) {
  term_table *tt = &ctx->terms;
  uint64_t width = term_width(tt, t), extended = width + indices[0];
  switch (op) {
  case STALSAT_OP_EXTRACT:
    return build_extract(ctx, t, indices[0], indices[1]);
  case STALSAT_OP_ZERO_EXTEND:
    return context_has_width(ctx, extended) ? term_zero_extend(tt, t, extended) : NO_TERM;
  case STALSAT_OP_SIGN_EXTEND:
    return context_has_width(ctx, extended) ? term_sign_extend(tt, t, extended) : NO_TERM;
  case STALSAT_OP_REPEAT:
    return context_has_width(ctx, width * indices[0]) ? derived_repeat(tt, t, indices[0]) : NO_TERM;
  case STALSAT_OP_DIVISIBLE:
    return build_divisible(ctx, t, indices[0]);
  case STALSAT_OP_ROTATE_LEFT:
    return derived_rotate_left(tt, t, indices[0]);
  default:
    return derived_rotate_right(tt, t, indices[0]);
  }
}

static bool fits(stalsat_context *ctx, stalsat_op op, size_t count, const uint32_t *indices,
                 term t) {
  const char *name = stalsat_op_name(op);
  size_t expected = stalsat_op_indices(op);
  if (!expected || (count && !indices))
    context_fail(ctx, STALSAT_INVALID, "this application needs an indexed operator and indices");
  else if (count != expected)
    context_fail(ctx, STALSAT_INVALID, "'%s' takes %s, not %zu", name,
                 expected == 1 ? "1 index" : "2 indices", count);
  else if (op == STALSAT_OP_DIVISIBLE ? !term_is_integer(&ctx->terms, t)
                                      : !term_width(&ctx->terms, t))
    context_fail(ctx, STALSAT_INVALID, "argument 1 of '%s' is %s, but must be %s", name,
                 context_sort_text(ctx, term_sort(&ctx->terms, t)).text,
                 op == STALSAT_OP_DIVISIBLE ? "Int" : "a bit-vector");
  else
    return true;
  return false;
}

stalsat_term stalsat_apply_indexed(stalsat_context *ctx, stalsat_op op, size_t count,
                                   const uint32_t *indices, stalsat_term arg) {
  if (!context_may_change(ctx) || !context_has_term(ctx, arg) ||
      !fits(ctx, op, count, indices, arg))
    return STALSAT_NO_TERM;
  term result;
  GUARDED(ctx, STALSAT_NO_TERM, result = build(ctx, op, indices, arg));
  return context_hand_out(ctx, context_limit_folding(ctx, result));
}

uint32_t stalsat_term_index(stalsat_context *ctx, stalsat_term t, size_t index) {
  const term_table *tt = &ctx->terms;
  if (!context_has_term(ctx, t))
    return STALSAT_NO_INDEX;
  if (index >= stalsat_op_indices(stalsat_term_op(ctx, t))) {
    context_fail(ctx, STALSAT_INVALID, "the term's operator has no index at position %zu", index);
    return STALSAT_NO_INDEX;
  }
  if (term_kind_of(tt, t) == KIND_SIGN_EXTEND)
    return term_width(tt, t) - term_width(tt, term_arg(tt, t, 0));
  return term_low_bit(tt, t) + (index == 0 ? term_width(tt, t) - 1 : 0);
}
