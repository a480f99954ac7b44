/* Rules for unsigned and signed comparisons. A number ends up on the right. */
#include "rewrite/rules.h"

typedef struct {
  term_kind kind;
  term left, right;
  term least, greatest; /* the ends of the order */
} comparison;

static term plus(rewriter *rw, term number, int32_t step) {
  return term_bv2(rw->terms, KIND_BV_ADD, number, number_like(rw, step, number));
}

static term less(rewriter *rw, term_kind kind, term a, term b) {
  return term_not(make2(rw, kind, b, a));
}

static term try_bound(rewriter *rw, const comparison *c) {
  if (is_number(rw, c->left))
    return less(rw, c->kind, plus(rw, c->left, -1), c->right);
  if (!is_number(rw, c->right))
    return NO_TERM;
  if (c->right == c->least)
    return make_equal(rw, c->left, c->least);
  term next = plus(rw, c->right, 1);
  if (next == c->greatest)
    return term_not(make_equal(rw, c->left, next));
  uint32_t width = width_of(rw, next);
  if (c->kind == KIND_BV_SLE)
    return is_zero(rw, next) ? rewrite_as_formula(rw, make_slice(rw, c->left, width - 1, 1))
                             : NO_TERM;
  if (fmpz_bits(bits_of(rw, next)) > shape_at(rw, c->left).bits)
    return TERM_TRUE;
  int32_t log = bv_log(bits_of(rw, next));
  if (log < 0)
    return NO_TERM;
  term high = make_slice(rw, c->left, (uint32_t)log, width - (uint32_t)log);
  return make_equal(rw, high, number_like(rw, 0, high));
}

/* Whether `a` is at most `b` as an unsigned word, because it was made from it. */
static bool is_part_of(const rewriter *rw, term a, term b) {
  return ((is(rw, a, KIND_BV_UREM) || is(rw, a, KIND_BV_LSHR)) && arg(rw, a, 0) == b) ||
         (is(rw, a, KIND_BV_AND) && has_arg(rw, a, b));
}

/* y <= n / d just if y * d <= n without overflow, also when d is zero. */
static term below_quotient(rewriter *rw, term y, term quotient) {
  uint32_t width = 2 * width_of(rw, y);
  if (!is(rw, quotient, KIND_BV_UDIV) || is_shared(rw, quotient) || width > MAX_WIDTH)
    return NO_TERM;
  y = make_resized(rw, y, width);
  term product = make2(rw, KIND_BV_MUL, y, make_resized(rw, arg(rw, quotient, 1), width));
  return make2(rw, KIND_BV_ULE, product, make_resized(rw, arg(rw, quotient, 0), width));
}

static term try_structure(rewriter *rw, const comparison *c) {
  term a = c->left, b = c->right;
  if (is(rw, a, KIND_BV_NOT) && (is(rw, b, KIND_BV_NOT) || is_number(rw, b)))
    return make2(rw, c->kind, make_not(rw, b), arg(rw, a, 0));
  if (c->kind == KIND_BV_SLE)
    return NO_TERM;
  if (is_part_of(rw, a, b) ||
      (is(rw, b, KIND_BV_NOT) && is_part_of(rw, arg(rw, b, 0), make_not(rw, a))))
    return TERM_TRUE;
  if (is(rw, b, KIND_BV_UREM) && arg(rw, b, 1) == a)
    return make_equal(rw, a, c->least);
  if (!is_number(rw, b))
    return below_quotient(rw, a, b);
  term above = below_quotient(rw, plus(rw, b, 1), a);
  return above == NO_TERM ? NO_TERM : term_not(above);
}

/* For x + k with a number k: sets the number, and returns x. */
static term try_offset(term *number, const rewriter *rw, term t) {
  if (!is(rw, t, KIND_BV_ADD) || arity_of(rw, t) != 2)
    return NO_TERM;
  uint32_t index = is_number(rw, arg(rw, t, 1));
  *number = arg(rw, t, index);
  return is_number(rw, *number) ? arg(rw, t, 1 - index) : NO_TERM;
}

static term try_offsets(rewriter *rw, const comparison *c) {
  term k = NO_TERM, x = try_offset(&k, rw, c->left);
  if (x == c->right && !is_zero(rw, k)) /* x + k <= x just if the sum wraps around */
    return less(rw, c->kind, term_bv2(rw->terms, KIND_BV_ADD, c->least, make_not(rw, k)), x);
  if (x != NO_TERM && is_one(rw, k) && !is_shared(rw, c->left)) {
    term wraps = make_equal(rw, x, c->greatest);
    return make_or(rw, wraps, less(rw, c->kind, x, c->right));
  }
  x = try_offset(&k, rw, c->right);
  if (x == c->left && !is_zero(rw, k))
    return less(rw, c->kind, x, c->right);
  if (x != NO_TERM && is_ones(rw, k) && !is_shared(rw, c->right)) {
    term wraps = make_equal(rw, x, c->least);
    return make_or(rw, wraps, less(rw, c->kind, c->left, x));
  }
  return NO_TERM;
}

static term compare_slices(rewriter *rw, const comparison *c, term_kind kind, uint32_t low,
                           uint32_t width) {
  term left = make_slice(rw, c->left, low, width);
  return make2(rw, kind, left, make_slice(rw, c->right, low, width));
}

/* Bits that are the same on both sides, or that only repeat the sign, do not decide. */
static term try_narrowing(rewriter *rw, const comparison *c) {
  uint32_t width = width_of(rw, c->left);
  shape a = shape_at(rw, c->left), b = shape_at(rw, c->right);
  uint32_t bits = smaller(larger(a.bits, b.bits), larger(a.not_bits, b.not_bits));
  if (bits < width)
    return bits ? compare_slices(rw, c, KIND_BV_ULE, 0, bits) : TERM_TRUE;
  if (a.not_bits < width && b.bits < width)
    return term_not_if(TERM_TRUE, c->kind == KIND_BV_ULE);
  if (a.bits < width && b.not_bits < width)
    return term_not_if(TERM_TRUE, c->kind == KIND_BV_SLE);
  bits = larger(a.signed_bits, b.signed_bits);
  if (bits < width)
    return compare_slices(rw, c, c->kind, 0, bits);
  if (a.low_zeros && a.low_zeros < width && (b.low_zeros >= a.low_zeros || b.cases == 1))
    return compare_slices(rw, c, c->kind, a.low_zeros, width - a.low_zeros);
  if (is(rw, c->left, KIND_CONCAT) && is(rw, c->right, KIND_CONCAT) &&
      arg(rw, c->left, 0) == arg(rw, c->right, 0))
    return compare_slices(rw, c, KIND_BV_ULE, 0, width - width_of(rw, arg(rw, c->left, 0)));
  return NO_TERM;
}

term rewrite_order(rewriter *rw, term t) {
  comparison c = {
      .kind = term_kind_of(rw->terms, t), .left = arg(rw, t, 0), .right = arg(rw, t, 1)};
  uint32_t width = width_of(rw, c.left);
  fmpz least = 0;
  if (c.kind == KIND_BV_SLE)
    fmpz_setbit(&least, width - 1);
  c.least = term_word(rw->terms, &least, width);
  c.greatest = make_not(rw, c.least);
  fmpz_clear(&least);
  if (c.left == c.right || c.left == c.least || c.right == c.greatest)
    return TERM_TRUE;
  term result = try_bound(rw, &c);
  if (result == NO_TERM)
    result = try_structure(rw, &c);
  if (result == NO_TERM)
    result = try_narrowing(rw, &c);
  return result == NO_TERM ? try_offsets(rw, &c) : result;
}
