#include "rewrite/shape.h"

#include "term/word.h"

enum { MAX_CASES = 32 };

static uint32_t least(uint64_t a, uint64_t b) { return (uint32_t)(a < b ? a : b); }
static uint32_t most(uint32_t a, uint32_t b) { return a > b ? a : b; }
static uint32_t excess(uint32_t a, uint32_t b) { return a > b ? a - b : 0; }

static shape number_shape(const fmpz *value, uint32_t width) {
  fmpz complement = 0;
  bool is_full = fmpz_bits(value) == width;
  if (is_full)
    bv_not(&complement, value, width);
  shape s = {fmpz_bits(value), is_full ? fmpz_bits(&complement) : width, width,
             fmpz_is_zero(value) ? width : fmpz_val2(value), 1};
  fmpz_clear(&complement);
  return s;
}

static shape either(shape a, shape b) {
  bool is_tree = a.cases && b.cases && a.cases + b.cases <= MAX_CASES;
  return (shape){most(a.bits, b.bits), most(a.not_bits, b.not_bits),
                 most(a.signed_bits, b.signed_bits), least(a.low_zeros, b.low_zeros),
                 is_tree ? a.cases + b.cases : 0};
}

static shape above(shape high, shape low, uint32_t low_width) {
  return (shape){high.bits ? high.bits + low_width : low.bits,
                 high.not_bits ? high.not_bits + low_width : low.not_bits,
                 high.signed_bits + low_width,
                 low.low_zeros + (low.low_zeros == low_width ? high.low_zeros : 0), 0};
}

static shape concat_shape(const shape *known, const term_table *tt, term t) {
  shape s = {0};
  uint32_t width = 0;
  for (uint32_t i = term_arity(tt, t); i--; width += term_width(tt, term_arg(tt, t, i)))
    s = above(known[term_index(term_arg(tt, t, i))], s, width);
  return s;
}

/* For a sum, the carries are left to the caller. */
static shape combine(term_kind kind, shape a, shape b, uint32_t width) {
  shape s = either(a, b);
  if (kind == KIND_BV_MUL)
    return (shape){least(a.bits + b.bits, width), width,
                   least(a.signed_bits + b.signed_bits, width),
                   least(a.low_zeros + b.low_zeros, width), 0};
  if (kind == KIND_BV_AND)
    return (shape){least(a.bits, b.bits), s.not_bits, s.signed_bits, most(a.low_zeros, b.low_zeros),
                   0};
  return (shape){s.bits, width, s.signed_bits, s.low_zeros, 0};
}

static shape associative_shape(const shape *known, const term_table *tt, term t) {
  shape s = known[term_index(term_arg(tt, t, 0))];
  for (uint32_t i = 1; i < term_arity(tt, t); i++)
    s = combine(term_kind_of(tt, t), s, known[term_index(term_arg(tt, t, i))], term_width(tt, t));
  if (term_kind_of(tt, t) == KIND_BV_ADD) {
    uint32_t carries = FLINT_CLOG2((ulong)term_arity(tt, t));
    s.bits += carries;
    s.signed_bits += carries;
  }
  return s;
}

static shape division_shape(shape dividend, const term_table *tt, term t) {
  uint32_t width = term_width(tt, t), bits = dividend.bits;
  term divisor = term_arg(tt, t, 1);
  uint32_t length = term_is_number(tt, divisor) ? fmpz_bits(term_bits(tt, divisor)) : 0;
  if (term_kind_of(tt, t) == KIND_BV_UDIV)
    bits = length ? excess(bits, length - 1) : width;
  else if (length)
    bits = least(bits, length);
  return (shape){bits, width, width, 0, 0};
}

/* The counts may pass the width. */
static shape raw_shape(const shape *known, const term_table *tt, term t) {
  uint32_t width = term_width(tt, t);
  if (term_is_number(tt, t))
    return number_shape(term_bits(tt, t), width);
  if (!term_arity(tt, t))
    return (shape){width, width, width, 0, 0};
  shape a = known[term_index(term_arg(tt, t, 0))];
  switch (term_kind_of(tt, t)) {
  case KIND_ITE:
    return either(known[term_index(term_arg(tt, t, 1))], known[term_index(term_arg(tt, t, 2))]);
  case KIND_BV_NOT:
    return (shape){a.not_bits, a.bits, a.signed_bits, 0, 0};
  case KIND_BV_NEG:
    return (shape){width, width, a.signed_bits + 1, a.low_zeros, 0};
  case KIND_BV_UDIV:
  case KIND_BV_UREM:
    return division_shape(a, tt, t);
  case KIND_BV_SHL:
    return (shape){width, width, width, a.low_zeros, 0};
  case KIND_BV_LSHR:
    return (shape){a.bits, width, width, 0, 0};
  case KIND_BV_ASHR:
  case KIND_SIGN_EXTEND:
    return (shape){width, width, a.signed_bits, 0, 0};
  case KIND_CONCAT:
    return concat_shape(known, tt, t);
  case KIND_EXTRACT: {
    uint32_t low = term_low_bit(tt, t);
    return (shape){excess(a.bits, low), excess(a.not_bits, low),
                   most(excess(a.signed_bits, low), 1), excess(a.low_zeros, low), 0};
  }
  default:
    return associative_shape(known, tt, t);
  }
}

static shape tighten(shape s, uint32_t width) {
  uint32_t signed_bits = least(s.signed_bits, least(s.bits, s.not_bits) + 1);
  return (shape){least(s.bits, width), least(s.not_bits, width), least(signed_bits, width),
                 least(s.low_zeros, width), s.cases};
}

shape shape_of(shape_vec *known, const term_table *tt, term t) {
  while (known->size <= term_index(t)) {
    term next = term_at(known->size);
    uint32_t width = term_width(tt, next);
    shape s = width ? tighten(raw_shape(known->at, tt, next), width) : (shape){0};
    vec_push(known, s);
  }
  return known->at[term_index(t)];
}
