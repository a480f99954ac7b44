/* Intervals on words, closed by bisection.
 *
 * A direction flips some bits of its word, so that each bound is an upper one on an unsigned
 * number: the sign bit for the signed order, and all bits for a lower bound.
 */
#include "abstract/bounds.h"
#include "base/memory.h"
#include "term/word.h"

/* In each cycle of conjectures, these try for a short cut. The others halve the gap. */
enum { LIMIT_IS_REACHED, NOTHING_MORE_IS_REACHED, GAP_IS_SHORT, CYCLE = 8 };

typedef struct {
  term word;
  bool is_least;
  fmpz flips;
  fmpz reached, limit, guess; /* the lower value, the upper one, and the latest conjecture */
  uint32_t steps;             /* conjectures that were settled, either way */
} direction;

/* For a domain, the two directions of a word are neighbours. */
typedef struct {
  term_table *terms;
  term_kind order;
  VEC(direction) directions;
} word_bounds;

static void release(void *value) {
  word_bounds *all = value;
  vec_each(d, &all->directions) {
    fmpz_clear(&d->flips);
    fmpz_clear(&d->reached);
    fmpz_clear(&d->limit);
    fmpz_clear(&d->guess);
  }
  vec_free(&all->directions);
  memory_free(all);
}

static bool absorb(void *value, sample *s, bool is_first) {
  bool grew = false;
  fmpz found = 0;
  vec_each(d, &((word_bounds *)value)->directions) {
    fmpz_xor(&found, &model_number(s->model, d->word)->num, &d->flips);
    if (!is_first && fmpz_cmp(&found, &d->reached) <= 0)
      continue;
    d->steps = is_first ? 0 : d->steps + (fmpz_cmp(&found, &d->guess) > 0);
    fmpz_set(&d->reached, &found);
    fmpz_set(&d->guess, &d->limit);
    grew = true;
  }
  fmpz_clear(&found);
  return grew;
}

static term number_of(const word_bounds *all, const direction *d, const fmpz *bound) {
  fmpz bits = 0;
  fmpz_xor(&bits, bound, &d->flips);
  term number = term_word(all->terms, &bits, term_width(all->terms, d->word));
  fmpz_clear(&bits);
  return number;
}

static term formula_of(const word_bounds *all, const direction *d, const fmpz *bound) {
  term number = number_of(all, d, bound);
  return d->is_least ? term_bv2(all->terms, all->order, number, d->word)
                     : term_bv2(all->terms, all->order, d->word, number);
}

static const fmpz *bound_in(const direction *d, bool is_upper) {
  return is_upper ? &d->limit : &d->reached;
}

static void describe_either(term_vec *out, const word_bounds *all, bool is_upper) {
  for (uint32_t i = 0; i < all->directions.size; i++) {
    const direction *d = &all->directions.at[i];
    const fmpz *bound = bound_in(d, is_upper);
    term number = number_of(all, d, bound);
    if (i + 1 < all->directions.size && d->is_least &&
        number == number_of(all, d + 1, bound_in(d + 1, is_upper))) {
      vec_push(out, term_equal(all->terms, d->word, number));
      i++;
    } else if (fmpz_popcnt(bound) < term_width(all->terms, d->word)) {
      vec_push(out, formula_of(all, d, bound));
    }
  }
}

static void describe(term_vec *out, void *value) { describe_either(out, value, false); }
static void describe_upper(term_vec *out, void *value) { describe_either(out, value, true); }

static void choose_guess(direction *d) {
  fmpz *ahead = &d->guess;
  fmpz_sub(ahead, &d->limit, &d->reached);
  if (d->steps % CYCLE == LIMIT_IS_REACHED)
    fmpz_sub_ui(ahead, ahead, 1);
  else if (d->steps % CYCLE == NOTHING_MORE_IS_REACHED)
    fmpz_zero(ahead);
  else
    fmpz_fdiv_q_2exp(ahead, ahead, d->steps % CYCLE == GAP_IS_SHORT ? 1 + fmpz_bits(ahead) / 2 : 1);
  fmpz_add(&d->guess, ahead, &d->reached);
}

static void conjecture(term_vec *out, void *value) {
  word_bounds *all = value;
  vec_each(d, &all->directions) {
    bool is_open = fmpz_cmp(&d->reached, &d->limit) < 0;
    if (is_open)
      choose_guess(d);
    vec_push(out, is_open ? formula_of(all, d, &d->guess) : NO_TERM);
  }
}

static void confirm(void *value, uint32_t index) {
  direction *d = &((word_bounds *)value)->directions.at[index];
  fmpz_set(&d->limit, &d->guess);
  d->steps++;
}

static const lattice WORD_BOUNDS = {.release = release,
                                    .absorb = absorb,
                                    .describe = describe,
                                    .conjecture = conjecture,
                                    .confirm = confirm,
                                    .describe_upper = describe_upper,
                                    .is_minimal = true};

static word_bounds *add_factor(factor_vec *out, const vocabulary *v, term_kind order) {
  word_bounds *all = memory_new(1, sizeof *all);
  *all = (word_bounds){.terms = v->setting->terms, .order = order};
  factors_add(out, &WORD_BOUNDS, all);
  return all;
}

static void add_direction(word_bounds *all, term word, bool is_least) {
  vec_push(&all->directions, (direction){.word = word, .is_least = is_least});
  direction *d = &vec_last(&all->directions);
  uint32_t width = term_width(all->terms, word);
  fmpz_setbit(&d->limit, width);
  fmpz_sub_ui(&d->limit, &d->limit, 1);
  if (is_least)
    fmpz_set(&d->flips, &d->limit);
  if (all->order == KIND_BV_SLE)
    fmpz_combit(&d->flips, width - 1);
}

static void add_intervals(factor_vec *out, const vocabulary *v, term_kind order) {
  word_bounds *all = add_factor(out, v, order);
  vec_each(word, &v->words) {
    add_direction(all, *word, true);
    add_direction(all, *word, false);
  }
}

void unsigned_interval_factors(factor_vec *out, const vocabulary *v) {
  add_intervals(out, v, KIND_BV_ULE);
}

void signed_interval_factors(factor_vec *out, const vocabulary *v) {
  add_intervals(out, v, KIND_BV_SLE);
}

void word_objective_factor(factor_vec *out, const vocabulary *v, term t, bool is_least) {
  add_direction(add_factor(out, v, KIND_BV_ULE), t, is_least);
}

optimum word_optimum(const factor *f) {
  const word_bounds *all = f->value;
  const direction *d = &all->directions.at[0];
  return (optimum){OPTIMUM_ATTAINED, number_of(all, d, &d->reached)};
}
