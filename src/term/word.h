/* Terms on words: the bit-vector operators that all others are written in.
 *
 * The constructors fold constants and drop what has no effect, and do no more. So a model can be
 * checked against terms that the rewriter has not touched.
 */
#ifndef STALSAT_TERM_WORD_H
#define STALSAT_TERM_WORD_H

#include "base/bv.h"
#include "term/term.h"

static inline bool term_is_number(const term_table *tt, term t) {
  return term_kind_of(tt, t) == KIND_NUMBER;
}

/* The unsigned value of a number that is a word. */
static inline const fmpz *term_bits(const term_table *tt, term t) {
  return &term_value(tt, t)->num;
}

/* The lowest bit that an extraction takes. Its width says how many. */
static inline uint32_t term_low_bit(const term_table *tt, term t) { return term_arg(tt, t, 1); }

/* Whether a full number for each argument is more work than may pass between two looks at the
 * budget. Such an operator is neither rewritten nor read as a sum. */
static inline bool term_is_unwieldy(const term_table *tt, term t) {
  return term_arity(tt, t) * bv_extra_ticks(term_width(tt, t)) > 1 << 23 &&
         term_kind_of(tt, t) != KIND_CONCAT;
}

/* The word that is congruent to any integer. */
term term_word(term_table *tt, const fmpz *value, uint32_t width);
term term_small_word(term_table *tt, int32_t value, uint32_t width);

/* For a kind from KIND_BV_NOT to KIND_CONCAT. Those of two or more arguments also take one. */
term term_bv(term_table *tt, term_kind kind, const term *args, uint32_t count);

static inline term term_bv1(term_table *tt, term_kind kind, term a) {
  return term_bv(tt, kind, &a, 1);
}
static inline term term_bv2(term_table *tt, term_kind kind, term a, term b) {
  return term_bv(tt, kind, (term[]){a, b}, 2);
}

/* For KIND_LE, KIND_BV_ULE or KIND_BV_SLE. */
static inline term term_at_most(term_table *tt, term_kind kind, term a, term b) {
  return kind == KIND_LE ? term_le(tt, a, b) : term_bv2(tt, kind, a, b);
}

/* `width` bits from `low` upwards. */
term term_extract(term_table *tt, term t, uint32_t low, uint32_t width);

/* `width` is that of the result. */
term term_sign_extend(term_table *tt, term t, uint32_t width);
term term_zero_extend(term_table *tt, term t, uint32_t width);

/* An operator, which need not be a node of the table. */
typedef struct {
  term_kind kind;
  sort result;
  uint32_t low; /* of an extraction */
} word_operator;

/* Applies an operator on words, one argument at a time: `value` holds the result for those before
 * `index`. A comparison ends with 0 or 1. */
void word_operator_step(fmpz *value, word_operator op, uint32_t index, const fmpz *arg,
                        uint32_t arg_width);

static inline word_operator term_operator(const term_table *tt, term t) {
  term_kind kind = term_kind_of(tt, t);
  return (word_operator){kind, term_sort(tt, t), kind == KIND_EXTRACT ? term_low_bit(tt, t) : 0};
}

/* The operator's node for these arguments, or its value if all of them are numbers. */
term term_apply(term_table *tt, word_operator op, const term *args, uint32_t count);

#endif
