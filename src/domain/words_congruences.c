/* Affine relations modulo powers of two: the KS domain of Elder, Lim, Sharma, Andersen and Reps,
 * "Abstract Domains of Affine Relations".
 *
 * A row is an affine form that is zero at every point. All congruences are scaled up to the one
 * modulus of the matrix, so a word of v bits has coefficients with at most v bits that matter. Sums
 * of such rows are such rows again, and that is all that mixed widths take. The rows of a value
 * that is not empty span every form that vanishes on it. So the meet adds the modules, the join
 * intersects them, and the value is empty if they hold a constant.
 */
#include "domain/words.h"

#include "base/table.h"

static limb *constant_of(const words *w) { return howell_work(w->congruences, w->dims); }

static void insert(words *w) {
  if (howell_insert(w->congruences))
    w->changed |= HAS_CONGRUENCES;
  w->empty |= w->congruences->pivots[w->dims].row != 0;
}

/* Forms in the work row */

static void start_word(const words *w, uint32_t x, uint32_t count) {
  howell_start(w->congruences);
  limbs_flip(howell_work(w->congruences, x), w->congruences->bits - count);
}

static void start_low_bits(const words *w, uint32_t x, const limb *value, uint32_t count) {
  start_word(w, x, count);
  limbs_shift_up(constant_of(w), value, w->congruences->bits - count, w->limbs);
  limbs_negate(constant_of(w), constant_of(w), w->limbs);
}

static void start_difference(const words *w, uint32_t x, uint32_t y) {
  howell *h = w->congruences;
  start_word(w, x, FLINT_MIN(w->widths[x], h->bits));
  limbs_negate(howell_work(h, y), howell_work(h, x), w->limbs);
}

static void start_congruence(const words *w, const constraint *c) {
  howell *h = w->congruences;
  uint32_t scale = h->bits - FLINT_MIN(c->width, h->bits);
  howell_start(h);
  vec_each(m, &c->sum) {
    limbs_load(howell_work(h, m->var), &m->coeff.num, w->limbs);
    limbs_shift_up(howell_work(h, m->var), howell_work(h, m->var), scale, w->limbs);
  }
  limbs_load(constant_of(w), &c->bound.num, w->limbs);
  limbs_shift_up(constant_of(w), constant_of(w), scale, w->limbs);
  limbs_negate(constant_of(w), constant_of(w), w->limbs);
}

/* How the vanishing of a form relates to the equality of a literal. */
typedef enum { UNRELATED, NECESSARY, EQUIVALENT } fidelity;

static fidelity start_literal(const words *w, const word_literal *l) {
  if (l->kind == LITERAL_EQUALITY || l->kind == LITERAL_CONGRUENCE) {
    start_congruence(w, l->congruence);
    return l->congruence->width <= w->congruences->bits ? EQUIVALENT : NECESSARY;
  }
  uint32_t run = l->kind == LITERAL_PATTERN ? limbs_low_ones(l->mask, w->limbs) : 0;
  if (!run)
    return UNRELATED;
  start_low_bits(w, l->x, l->value, run);
  return run == limbs_length(l->mask, w->limbs) ? EQUIVALENT : NECESSARY;
}

/* A form of order k takes 2^k values: all those whose multiple by 2^k is the remainder. */
static bool vanishes(const words *w) {
  return howell_order(w->congruences) == 0 && limbs_is_zero(constant_of(w), w->limbs);
}

static bool never_vanishes(const words *w) {
  howell_order(w->congruences);
  return !limbs_is_zero(constant_of(w), w->limbs);
}

/* For the reduction */

void words_assume_low_bits(words *w, uint32_t x, const limb *value, uint32_t count) {
  if (!count)
    return;
  start_low_bits(w, x, value, count);
  insert(w);
}

uint32_t words_low_bits(limb *value, const words *w, uint32_t x) {
  howell *h = w->congruences;
  start_word(w, x, w->widths[x]);
  uint32_t count = w->widths[x] - howell_order(h);
  limbs_shift_down(value, constant_of(w), h->bits - count, w->limbs);
  return count;
}

void words_assume_congruent(words *w, uint32_t x, uint32_t y) {
  start_difference(w, x, y);
  insert(w);
}

bool words_are_congruent(const words *w, uint32_t x, uint32_t y, bool equal) {
  if (!w->congruences->pivots[FLINT_MIN(x, y)].row)
    return false;
  start_difference(w, x, y);
  return equal ? words_tracks(w, x) && vanishes(w) : never_vanishes(w);
}

uint32_t words_signature(const words *w, uint32_t x) {
  howell *h = w->congruences;
  start_word(w, x, w->widths[x]);
  howell_reduce(h);
  uint32_t hash = 0;
  for (uint32_t i = 0; i < h->columns * h->limbs; i++)
    if (h->cells[i])
      hash = hash_mix(hash + i, h->cells[i]);
  return hash;
}

/* The factor */

/* Taking one of four or more values from a form leaves points that span all there were. */
static void assume(words *w, const word_literal *l) {
  fidelity form = start_literal(w, l);
  if (form != UNRELATED && l->equal)
    insert(w);
  if (form != EQUIVALENT || l->equal)
    return;
  uint32_t order = howell_order(w->congruences);
  if (order > 1 || !limbs_is_zero(constant_of(w), w->limbs))
    return;
  start_literal(w, l);
  limbs_flip(constant_of(w), w->congruences->bits - 1);
  insert(w);
}

static bool entails(const words *w, const word_literal *l) {
  fidelity form = start_literal(w, l);
  return l->equal ? form == EQUIVALENT && vanishes(w) : form != UNRELATED && never_vanishes(w);
}

static void meet(words *w, const words *other) {
  for (uint32_t row = 1; row <= other->congruences->rows && !w->empty; row++) {
    howell_load(w->congruences, other->congruences, row);
    insert(w);
  }
}

static void join(words *w, const words *other) {
  if (w->congruences->rows && other->congruences->rows)
    howell_intersect(w->congruences, other->congruences);
  else
    howell_clear(w->congruences);
}

static void project(words *w, const uint8_t *drop) { howell_eliminate(w->congruences, drop); }

static bool leq(const words *w, const words *other) {
  for (uint32_t row = 1; row <= other->congruences->rows; row++) {
    howell_load(w->congruences, other->congruences, row);
    if (budget_stopped(w->budget) || !vanishes(w))
      return false;
  }
  return true;
}

/* Divides by 2^twos in two's complement. */
static void store_entry(fmpz *r, const limb *entry, uint32_t twos, uint32_t n) {
  number magnitude;
  bool negative = limbs_magnitude(magnitude, entry, n);
  limbs_shift_down(magnitude, magnitude, twos, n);
  limbs_store(r, magnitude, n);
  if (negative)
    fmpz_neg(r, r);
}

static void emit_row(constraint_vec *out, const words *w, const howell *h, uint32_t row) {
  uint32_t twos = h->bits;
  for (uint32_t column = 0; column < h->columns; column++)
    twos = FLINT_MIN(twos, limbs_low_zeros(howell_entry(h, row, column), h->limbs));
  constraint *c = words_emit(out, READ_MODULAR, REL_EQ, h->bits - twos);
  for (uint32_t x = 0; x < w->dims; x++)
    if (!limbs_is_zero(howell_entry(h, row, x), h->limbs)) {
      vec_push(&c->sum, (monomial){RAT_ZERO, x});
      store_entry(&vec_last(&c->sum).coeff.num, howell_entry(h, row, x), twos, h->limbs);
    }
  store_entry(&c->bound.num, howell_entry(h, row, w->dims), twos, h->limbs);
  rat_neg(&c->bound, &c->bound);
  words_spend(w, 20 * (uint64_t)c->sum.size + w->dims / 4);
  constraint_simplify(c);
}

static void describe(constraint_vec *out, const words *w) {
  howell *h = howell_copy(w->congruences);
  howell_shorten(h);
  for (uint32_t row = 1; row <= h->rows; row++)
    emit_row(out, w, h, row);
  memory_free(h);
}

const word_factor congruences_factor = {assume, entails, meet, join, project, leq, describe};
