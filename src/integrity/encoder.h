/* The encoder: assertions become integrity constraints, simplified on the way.
 *
 * - Nested conjunctions and sums are flattened where they are not shared.
 * - An asserted equality x = t offers t as the definition of x. If it is short and makes no
 *   cycle, t replaces x. The equality is encoded all the same, and then folds to true, so
 *   soundness never depends on which offers are taken.
 * - A comparison moves into the arms of an ite that is not shared, or that ends in constants.
 *   Any other ite of numbers gets an unknown of its own, or its count of strides does.
 * - A quotient or a floor gets an unknown, with bounds on its remainder.
 * - Words are sums modulo 2^w. An opaque word gets an unknown that nothing ties to its arguments,
 *   so there the circuit has more models than the assertions.
 */
#ifndef STALSAT_INTEGRITY_ENCODER_H
#define STALSAT_INTEGRITY_ENCODER_H

#include "base/budget.h"
#include "integrity/choices.h"
#include "integrity/circuit.h"
#include "integrity/shapes.h"
#include "term/model.h"

/* What the encoder knows of one term node. */
typedef struct {
  uint32_t result;  /* a literal, or for a number an index into `sums`; NO_ID until encoded */
  term replacement; /* a symbol's definition, unless refused, or a lifted comparison; or NO_TERM */
  uint8_t uses;     /* parents and assertions, counted up to two */
  uint8_t choices;  /* the constants that an ite of constants ends in; else 0 */
  uint8_t asserted; /* a bit for each sign */
  bool entered : 1; /* a symbol whose definition is being encoded */
  bool pinned : 1;
} encoding;

typedef struct {
  linear sum;
  rat constant;
} affine;

typedef struct {
  term_table *terms;
  circuit *circuit;
  budget *budget;
  VEC(encoding) nodes;
  VEC(affine) sums;
  choice_table choices;
  uint64_t long_lifts; /* comparisons moved into shared ites with too many choices to count */
  term_vec symbols;    /* those that are encoded */
  term_vec calls;      /* the same */
  u32_vec elements;    /* the unknowns of the numbers of declared sorts */
  u32_vec truths;      /* none, or the unknowns for false and for true */
  u32_vec proxies;     /* pairs: an argument's literal or sum, and the unknown that equals it */
  table proxy_index;
  u32_vec arguments;
  term_vec agenda; /* formulas to assert */
  uint32_t done;   /* how many of them are */
  term_vec stack, conjuncts;
  operand_vec operands;
  lit_vec lits;
} encoder;

void encoder_free(encoder *e);

/* Adds the formulas to the circuit. Given together, they are simplified together. Returns false if
 * the budget stops first; the next call then goes on. */
bool encoder_assert(encoder *e, const term *formulas, uint32_t count);

/* The needed literal for a formula that is not asserted, or NO_LIT if the budget stops first. The
 * circuit is complete after the next encoder_assert. */
lit encoder_assume(encoder *e, term formula);

/* The unknown for a term that is no word and has no new ite, or NO_ID if the budget stops first. */
uint32_t encoder_unknown(encoder *e, term t);

/* Marks a node as one that the caller wants to learn about, before any assertion. No definition
 * replaces it, and no window projects its unknown out. */
void encoder_pin(encoder *e, term t);

static inline bool encoder_is_pinned(const encoder *e, term t) {
  return term_index(t) < e->nodes.size && e->nodes.at[term_index(t)].pinned;
}

/* Gives each symbol and call its value under the result of circuit_evaluate. */
void encoder_fill_model(model *m, encoder *e, const truth *values, const rat *point);

/* The rest is shared by the files of the encoder. */

static inline encoding *encoding_of(const encoder *e, term t) {
  return &e->nodes.at[term_index(t)];
}

static inline bool is_encoded(const encoder *e, term t) {
  return encoding_of(e, t)->result != NO_ID;
}

/* Whether a parent may take the node apart. */
static inline bool is_private(const encoder *e, term t) {
  return encoding_of(e, t)->uses < 2 && !is_encoded(e, t);
}

/* Whether the term is encoded. If not, it is pushed onto the stack. */
static inline bool encoder_has(encoder *e, term t) {
  if (!is_encoded(e, t))
    vec_push(&e->stack, t);
  return is_encoded(e, t);
}

static inline lit literal_of(const encoder *e, term t) {
  return lit_not_if(encoding_of(e, t)->result, term_negated(t));
}

static inline const affine *encoder_sum(const encoder *e, term t) {
  return &e->sums.at[encoding_of(e, t)->result];
}

/* Makes room for the terms that were made since the last call. */
void encoder_cover_terms(encoder *e);

/* The index of a new sum that is an unknown, or a new one. */
uint32_t encoder_wrap_unknown(encoder *e, uint32_t unknown);
uint32_t encoder_add_unknown(encoder *e, term name);

/* For the newest unknown. The equality is modulo 2^width, unless that is 0. */
void encoder_assert_equal(encoder *e, uint32_t unknown, const affine *value, uint32_t width);

/* Replaces a sum by a new unknown that is asserted to equal it. */
void encoder_name_sum(encoder *e, uint32_t index, term name);

/* Each returns the node's result, or NO_ID after pushing onto the stack what must come first. */
uint32_t encode_number(encoder *e, term t);
uint32_t encode_call(encoder *e, term t);
uint32_t encode_element(encoder *e, term number);
uint32_t encode_extension(encoder *e, term t, extension of);
lit encode_comparison(encoder *e, term t); /* of two sums */
lit encode_word_equality(encoder *e, term t);
lit encode_order(encoder *e, term t);

/* The unknown that stands for an encoded term that is no word, as an argument of a call. */
uint32_t encoder_argument(encoder *e, term t);

/* The result for a numeric symbol, given its encoded definition or NO_TERM. */
uint32_t encode_numeric_symbol(encoder *e, term symbol, term definition);

/* An equivalent of the comparison with an ite moved outside, or on plainer words; or NO_TERM. */
term lift_comparison(encoder *e, term t);

#endif
