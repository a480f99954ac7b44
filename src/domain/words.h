/* The values of the domains on words, and the four factors that they are made of.
 *
 * All five domains have one kind of value: the product has every factor, and the others have one.
 * Numbers have the same count of limbs throughout a value. A word that is wider than that is not
 * *tracked*: it has no bits or bounds, and congruences speak of its low bits alone.
 *
 * A *view* reads a word as an unsigned number after flipping some of its bits. Flipping the sign
 * gives the signed order, and flipping all bits reverses an order. So each of the four bounds on a
 * word is a lower bound, a *floor*, in some view, and one piece of code serves them all.
 */
#ifndef STALSAT_DOMAIN_WORDS_H
#define STALSAT_DOMAIN_WORDS_H

#include "base/constraint.h"
#include "domain/howell.h"

typedef unsigned view;
enum { VIEW_UNSIGNED = 0, VIEW_REVERSED = 1, VIEW_SIGNED = 2, VIEWS = 4 };

/* Sets of factors. */
enum { HAS_CONGRUENCES = 1, HAS_BITS = 2, HAS_RANGES = 4, HAS_ORDER = 8, HAS_ALL = 15 };

typedef struct {
  uint32_t dims, limbs;
  const uint32_t *widths;
  budget *budget;
  bool empty;       /* if set, the factors mean nothing */
  uint8_t factors;  /* those that the value has */
  uint8_t changed;  /* those that have news for the reduction */
  uint8_t readings; /* bit v is set if a comparison was assumed in view v */

  howell *congruences; /* a column for each word, and one for the constant */

  /* These lie in `room`, and are all zeros at top. */
  limb *bits;       /* for each word, the mask of the known bits, then their values */
  limb *floors;     /* for each word and view, the least value */
  uint8_t *order;   /* for each pair of words, what is known of them */
  uint8_t *touched; /* for each word, whether its bits or floors have news */
  limb room[];
} words;

static inline bool words_tracks(const words *w, uint32_t x) {
  return w->widths[x] <= w->limbs * LIMB_BITS;
}

static inline void words_touch(words *w, uint32_t x, unsigned factor) {
  w->touched[x] = true;
  w->changed |= factor;
}

/* Charges for a few steps on each of `count` numbers. */
static inline void words_spend(const words *w, uint64_t count) {
  budget_spend(w->budget, count * (w->limbs == 1 ? 2 : 3 + w->limbs / 2));
}

/* Limb `i` of the bits that the view flips. */
static inline limb view_flips(view v, uint32_t width, uint32_t i) {
  return (v & VIEW_REVERSED ? limb_of_ones(width, i) : 0) ^
         (v & VIEW_SIGNED ? limb_of_power(width - 1, i) : 0);
}

/* Takes a value of the word x from any view u to the view u ^ v. */
static inline void words_turn(limb *r, const words *w, uint32_t x, const limb *a, view v) {
  r[0] = a[0] ^ view_flips(v, w->widths[x], 0);
  for (uint32_t i = 1; i < w->limbs; i++)
    r[i] = a[i] ^ view_flips(v, w->widths[x], i);
}

/* Literals: constraints, taken apart once for all factors */

typedef enum {
  LITERAL_TRUE,
  LITERAL_FALSE,
  LITERAL_BOUND,      /* y >= gap in the view, for a tracked word */
  LITERAL_ORDER,      /* y >= x + gap in the view, which is not a reversed one */
  LITERAL_PATTERN,    /* x has `value` under `mask`, or has not, for a tracked word */
  LITERAL_EQUALITY,   /* x = y, or not, for words of one width; it has a `congruence` too */
  LITERAL_CONGRUENCE, /* any other one */
  LITERAL_OPAQUE      /* too wide to be of use */
} literal_kind;

typedef struct {
  literal_kind kind;
  uint32_t x, y;
  view view;
  bool equal;
  int steps; /* the gap, clamped to the range from -1 to 2 */
  const constraint *congruence;
  constraint simplified;
  number gap; /* its magnitude, if the words are tracked */
  number mask, value;
} word_literal;

/* The literal may refer to `c`. */
void word_literal_init(word_literal *l, const words *w, const constraint *c);
void word_literal_free(word_literal *l);

/* Factors. No operand is empty, and an operation that finds no point left sets `empty`. */

typedef struct {
  void (*assume)(words *w, const word_literal *l);
  bool (*entails)(const words *w, const word_literal *l);
  void (*meet)(words *w, const words *other);
  void (*join)(words *w, const words *other);
  void (*project)(words *w, const uint8_t *drop);
  bool (*leq)(const words *w, const words *other);
  void (*describe)(constraint_vec *out, const words *w);
} word_factor;

extern const word_factor congruences_factor, bits_factor, ranges_factor, order_factor;

/* Appends a constraint with an empty sum. */
constraint *words_emit(constraint_vec *out, reading read, relation rel, uint32_t width);

/* words_congruences.c */

/* Both take tracked words. */
void words_assume_low_bits(words *w, uint32_t x, const limb *value, uint32_t count);
uint32_t words_low_bits(limb *value, const words *w, uint32_t x);

/* These take words of one width. */
void words_assume_congruent(words *w, uint32_t x, uint32_t y);
bool words_are_congruent(const words *w, uint32_t x, uint32_t y, bool equal);

/* A hash that is the same for tracked words that the congruences make equal. */
uint32_t words_signature(const words *w, uint32_t x);

/* words_bits.c, on tracked words */

static inline limb *words_mask(const words *w, uint32_t x) { return w->bits + 2 * x * w->limbs; }
static inline limb *words_value(const words *w, uint32_t x) { return words_mask(w, x) + w->limbs; }

/* Bits of `value` outside the mask are ignored. */
void words_fix_bits(words *w, uint32_t x, const limb *mask, const limb *value);

/* Appends the known bits of x under a part of their mask, if there are any. */
void words_emit_bits(constraint_vec *out, const words *w, uint32_t x, const limb *mask);

/* words_ranges.c, on tracked words */

static inline limb *words_floor(const words *w, uint32_t x, view v) {
  return w->floors + (VIEWS * x + v) * w->limbs;
}

/* The count of low bits in which the values of x may differ. */
uint32_t words_spread(const words *w, uint32_t x);

/* Moves the bounds of x inwards to values that have the pattern, or have not. */
void words_fit_range(words *w, uint32_t x, const limb *mask, const limb *value, bool equal);

/* Narrows the ranges to y >= x + strict, or to x != y. */
void words_order_ranges(words *w, uint32_t x, uint32_t y, view v, bool strict);
void words_separate_ranges(words *w, uint32_t x, uint32_t y);

/* Whether the bound in this view is one of the fewest that give the range of x. */
bool words_needs_bound(const words *w, uint32_t x, view v);
void words_emit_bound(constraint_vec *out, const words *w, uint32_t x, view v);

/* The reading for a fact that both can express: the one that the input speaks. */
static inline view words_usual_view(const words *w) {
  return w->readings == 1 << VIEW_SIGNED ? VIEW_SIGNED : VIEW_UNSIGNED;
}

/* words_gaps.c: bounds and orders, for a factor that knows each word by itself */

typedef struct {
  void (*least)(limb *r, const words *w, uint32_t x, view v);
  void (*raise)(words *w, uint32_t x, view v, const limb *floor);
} word_extremes;

void words_assume_gap(words *w, const word_extremes *e, const word_literal *l);
bool words_entail_gap(const words *w, const word_extremes *e, const word_literal *l);

/* words_order.c, on words of one width */

/* What is known of a pair (x, y). Shifted up by a view that is not reversed, the first two say
 * that x <= y and that x < y; the second never stands alone. The last is for x != y as such. */
enum { ORDER_LE = 1, ORDER_LT = 2, ORDER_DISTINCT = 16 };

static inline unsigned words_pair(const words *w, uint32_t x, uint32_t y) {
  return x == y ? ORDER_LE | ORDER_LE << VIEW_SIGNED : w->order[x * w->dims + y];
}

static inline unsigned words_edge(const words *w, uint32_t x, uint32_t y, view v) {
  return words_pair(w, x, y) >> v & (ORDER_LE | ORDER_LT);
}

static inline bool words_are_equal(const words *w, uint32_t x, uint32_t y) {
  return words_pair(w, x, y) & words_pair(w, y, x) & ORDER_LE;
}

/* The first word that the order makes equal to x. */
uint32_t words_leader(const words *w, uint32_t x);

/* Adds x + strict <= y with what follows by transitivity. Returns whether that was news. After
 * some links, words_close_order must add what follows from equalities and disequalities. */
bool words_link(words *w, uint32_t x, uint32_t y, view v, bool strict);
void words_close_order(words *w);

/* Whether the edge from x to y is between leaders, and does not follow by transitivity. */
bool words_needs_edge(const words *w, uint32_t x, uint32_t y, view v);
void words_emit_edge(constraint_vec *out, const words *w, uint32_t x, uint32_t y, view v);

/* words_reduction.c, on the product */

/* Lets the factors tell each other their news, for a bounded number of rounds. */
void words_reduce(words *w);

/* What the ranges alone say of a pair of different words, in the terms of the order. */
unsigned words_pair_by_ranges(const words *w, uint32_t x, uint32_t y);

/* Whether a factor other than the order tells two words of one width apart. */
bool words_are_apart(const words *w, uint32_t x, uint32_t y);

/* Whether the ranges give both words one and the same sign. */
bool words_share_sign(const words *w, uint32_t x, uint32_t y);

/* words_facts.c */

/* Appends each fact of a reduced product once. */
void words_describe(constraint_vec *out, words *w);

#endif
