/* Facts: what the two sides of the global check on words know, and why.
 *
 * The facts are the given constraints, followed by the equalities and low bits that one side has
 * derived for the other. Words that are equal form a class, so that nothing is derived twice.
 *
 * A reason stands for a set of given constraints. It is the position of one, or a pair of earlier
 * reasons, or NO_ID for the empty set. So a step of any inference records its premises in
 * constant time.
 */
#ifndef STALSAT_THEORY_WORD_FACTS_H
#define STALSAT_THEORY_WORD_FACTS_H

#include "base/budget.h"
#include "base/constraint.h"

typedef struct {
  uint32_t parent, reason; /* an equal word, which at the root of the class is the word itself */
  uint32_t size, low_bits; /* at the root: the members, and how many low bits a fact gives */
  bool ordered;            /* at the root: whether an order or a pattern mentions a member */
} word_member;

typedef struct {
  const constraint_vec *given;
  const u32_vec *widths;
  budget *budget;
  constraint_vec derived;
  u32_vec derived_reasons;
  u32_vec pairs; /* two entries for each reason past the given constraints */
  VEC(word_member) members;
  bool refuted;
  uint32_t refutation; /* its reason */
} word_facts;

void word_facts_init(word_facts *f, const constraint_vec *given, const u32_vec *widths, budget *b);
void word_facts_free(word_facts *f);

static inline uint32_t word_facts_count(const word_facts *f) {
  return f->given->size + f->derived.size;
}

/* Deriving a fact moves the derived ones. */
static inline const constraint *word_fact(const word_facts *f, uint32_t i) {
  return i < f->given->size ? &f->given->at[i] : &f->derived.at[i - f->given->size];
}

static inline uint32_t word_fact_reason(const word_facts *f, uint32_t i) {
  return i < f->given->size ? i : f->derived_reasons.at[i - f->given->size];
}

/* Whether the check is over, by a conflict or by the end of the turn. */
static inline bool word_facts_done(word_facts *f) {
  return f->refuted || budget_exhausted(f->budget);
}

/* The ticks of an operation on words of this width. */
static inline uint64_t word_ticks(uint32_t width) {
  uint64_t limbs = width / FLINT_BITS;
  return width <= FLINT_BITS - 2 ? 3 : 10 + limbs * (2 + limbs / 32);
}

/* Whether a congruence, but for its relation, says that two whole words are equal. */
bool word_facts_compares_words(const word_facts *f, const constraint *c);

/* Whether a congruence, but for its relation, gives the low bits of one word. */
bool word_facts_compares_bits(const constraint *c);

uint32_t word_facts_both(word_facts *f, uint32_t reason, uint32_t other);
void word_facts_refute(word_facts *f, uint32_t reason);

/* Appends the positions of the given constraints behind the refutation, in increasing order. */
void word_facts_explain(u32_vec *conflict, const word_facts *f);

uint32_t word_facts_root(const word_facts *f, uint32_t var);

/* The same, and adds to `reason` why the word equals its root. */
uint32_t word_facts_trace_root(uint32_t *reason, word_facts *f, uint32_t var);

/* Overwrite `c` with x = y, or with x = value on the low bits. */
void word_make_equality(constraint *c, uint32_t x, uint32_t y, uint32_t width);
void word_make_low_bits(constraint *c, uint32_t x, const fmpz *value, uint32_t bits);

/* Adds a constraint that one of those two has made, unless it is nothing new. */
void word_facts_derive(word_facts *f, const constraint *c, uint32_t reason);

#endif
