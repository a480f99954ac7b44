/* Rules for extraction, concatenation and sign extension. */
#include "rewrite/rules.h"

static void reverse(term_vec *v) {
  for (uint32_t i = 0; i < v->size / 2; i++) {
    term swapped = v->at[i];
    v->at[i] = v->at[v->size - 1 - i];
    v->at[v->size - 1 - i] = swapped;
  }
}

/* The operator of `t` on one slice of each word among its arguments. */
static term apply_to_slices(rewriter *rw, term t, uint32_t low, uint32_t width) {
  term_vec args = {0};
  push_args(&args, rw, t);
  vec_each(a, &args)
    if (width_of(rw, *a))
      *a = make_slice(rw, *a, low, width);
  term result = is(rw, t, KIND_ITE)     ? make_ite(rw, args.at[0], args.at[1], args.at[2])
                : is(rw, t, KIND_EQUAL) ? make_equal(rw, args.at[0], args.at[1])
                                        : make(rw, term_kind_of(rw->terms, t), &args);
  vec_free(&args);
  return result;
}

void rewrite_seams(u32_vec *cuts, rewriter *rw, term t) {
  uint32_t position = width_of(rw, t);
  for (uint32_t i = 0; is(rw, t, KIND_CONCAT) && i + 1 < arity_of(rw, t); i++) {
    position -= width_of(rw, arg(rw, t, i));
    vec_push(cuts, position);
  }
}

void rewrite_piecewise(term_vec *pieces, rewriter *rw, term t, u32_vec *cuts) {
  for (uint32_t i = 0; i < arity_of(rw, t); i++)
    rewriter_share(rw, arg(rw, t, i));
  vec_push(cuts, 0);
  vec_sort(cuts, u32_compare);
  uint32_t high = width_of(rw, arg(rw, t, 0));
  while (cuts->size) {
    uint32_t low = vec_pop(cuts);
    if (low < high)
      vec_push(pieces, apply_to_slices(rw, t, low, high - low));
    high = low;
  }
}

/* Extraction */

static term slice_concat(rewriter *rw, term t, uint32_t low, uint32_t width) {
  term_vec parts = {0};
  uint32_t top = width_of(rw, t);
  for (uint32_t i = 0; top > low; i++) {
    uint32_t bottom = top - width_of(rw, arg(rw, t, i));
    uint32_t from = larger(low, bottom), to = smaller(low + width, top);
    if (from < to)
      vec_push(&parts, make_slice(rw, arg(rw, t, i), from - bottom, to - from));
    top = bottom;
  }
  term result = make(rw, KIND_CONCAT, &parts);
  vec_free(&parts);
  return result;
}

static term slice_extension(rewriter *rw, term t, uint32_t low, uint32_t width) {
  term inner = arg(rw, t, 0);
  uint32_t from = smaller(low, width_of(rw, inner) - 1);
  term slice = make_slice(rw, inner, from, smaller(width, width_of(rw, inner) - from));
  return make_sign_extend(rw, slice, width);
}

static bool has_only_pieces(const rewriter *rw, term t) {
  for (uint32_t i = is(rw, t, KIND_ITE); i < arity_of(rw, t); i++)
    if (!is_number(rw, arg(rw, t, i)) && !is(rw, arg(rw, t, i), KIND_CONCAT))
      return false;
  return true;
}

term rewrite_extract(rewriter *rw, term t) {
  term whole = arg(rw, t, 0);
  uint32_t low = term_low_bit(rw->terms, t), width = width_of(rw, t);
  shape s = shape_at(rw, t);
  if (s.bits <= s.low_zeros || !s.not_bits)
    return number_like(rw, s.not_bits ? 0 : -1, t);
  switch (term_kind_of(rw->terms, whole)) {
  case KIND_EXTRACT:
    return make_slice(rw, arg(rw, whole, 0), low + term_low_bit(rw->terms, whole), width);
  case KIND_CONCAT:
    return slice_concat(rw, whole, low, width);
  case KIND_SIGN_EXTEND:
    return slice_extension(rw, whole, low, width);
  case KIND_BV_NOT:
    return apply_to_slices(rw, whole, low, width);
  case KIND_ITE:
  case KIND_BV_AND:
  case KIND_BV_XOR:
    if (is_shared(rw, whole) && (arity_of(rw, whole) > MAX_FLAT || !has_only_pieces(rw, whole)))
      return NO_TERM;
    return apply_to_slices(rw, whole, low, width);
  default:
    if (low || !is_arithmetic(rw, whole))
      return rewrite_reciprocal(rw, t);
    return is_shared(rw, whole) ? rewrite_low_slice(rw, t) : apply_to_slices(rw, whole, 0, width);
  }
}

/* Concatenation */

/* Bits `low` to `high`, exclusive, of a word or of its complement. */
typedef struct {
  term whole;
  uint32_t low, high;
  bool inverted;
} slice;

static slice as_slice(const rewriter *rw, term t) {
  bool inverted = is(rw, t, KIND_BV_NOT);
  if (inverted)
    t = arg(rw, t, 0);
  if (!is(rw, t, KIND_EXTRACT))
    return (slice){t, 0, width_of(rw, t), inverted};
  uint32_t low = term_low_bit(rw->terms, t);
  return (slice){arg(rw, t, 0), low, low + width_of(rw, t), inverted};
}

static term unextended(const rewriter *rw, term t) {
  return is(rw, t, KIND_SIGN_EXTEND) ? arg(rw, t, 0) : t;
}

/* Numbers fold, slices that touch become one, and copies of a sign become an extension. */
static term try_merging(rewriter *rw, term high, term low) {
  term_table *tt = rw->terms;
  if (is_number(rw, high) && is_number(rw, low))
    return budget_allows(rw->budget, width_of(rw, low) / 64) ? term_bv2(tt, KIND_CONCAT, high, low)
                                                             : NO_TERM;
  slice a = as_slice(rw, unextended(rw, high)), b = as_slice(rw, unextended(rw, low));
  if (a.whole != b.whole || a.inverted != b.inverted)
    return NO_TERM;
  bool repeats_sign = a.low + 1 == a.high && a.high == b.high;
  if (!repeats_sign && (a.low != b.high || is(rw, low, KIND_SIGN_EXTEND)))
    return NO_TERM;
  term joined = term_extract(tt, a.whole, b.low, a.high - b.low);
  if (a.inverted)
    joined = term_bv1(tt, KIND_BV_NOT, joined);
  return term_sign_extend(tt, joined, width_of(rw, high) + width_of(rw, low));
}

/* `parts` has the lowest first. */
static void stack_part(term_vec *parts, rewriter *rw, term part) {
  term merged = parts->size ? try_merging(rw, part, vec_last(parts)) : NO_TERM;
  if (merged == NO_TERM)
    vec_push(parts, part);
  else
    vec_last(parts) = merged;
}

/* A long concatenation becomes a tree, in which a slice is quickly found. */
static term concatenate(term_table *tt, term_vec *parts) {
  while (parts->size > 1) {
    uint32_t groups = 0;
    for (uint32_t i = 0; i < parts->size; i += MAX_FLAT)
      parts->at[groups++] =
          term_bv(tt, KIND_CONCAT, &parts->at[i], smaller(MAX_FLAT, parts->size - i));
    parts->size = groups;
  }
  return parts->at[0];
}

term rewrite_concat(rewriter *rw, term t) {
  term_vec parts = {0};
  for (uint32_t i = arity_of(rw, t); i--;) {
    term part = arg(rw, t, i);
    if (!is(rw, part, KIND_CONCAT) || parts.size + arity_of(rw, part) + i > MAX_FLAT) {
      stack_part(&parts, rw, part);
      continue;
    }
    for (uint32_t j = arity_of(rw, part); j--;)
      stack_part(&parts, rw, arg(rw, part, j));
  }
  reverse(&parts);
  term result = concatenate(rw->terms, &parts);
  vec_free(&parts);
  return result;
}

term rewrite_sign_extend(rewriter *rw, term t) {
  term inner = arg(rw, t, 0);
  uint32_t width = width_of(rw, t), own = width_of(rw, inner);
  if (is(rw, inner, KIND_SIGN_EXTEND))
    return make_sign_extend(rw, arg(rw, inner, 0), width);
  shape s = shape_at(rw, inner);
  if (s.bits == own && s.not_bits == own)
    return NO_TERM;
  term fill = term_small_word(rw->terms, s.bits < own ? 0 : -1, width - own);
  return make2(rw, KIND_CONCAT, fill, inner);
}
