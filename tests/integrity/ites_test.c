/* Rewritten ites of integers have the values of the originals, at every point of a small box. */
#include "unit.h"

#include "integrity/choices.h"
#include "integrity/strides.h"
#include "term/model.h"

enum { VALUES = 5, POOL = 12 };

typedef struct {
  term_table terms;
  term x, y;
} bench;

static void bench_init(bench *b) {
  term_table_init(&b->terms);
  b->x = term_symbol(&b->terms, "x", SORT_INT);
  b->y = term_symbol(&b->terms, "y", SORT_INT);
}

static term integer(bench *b, int32_t n) {
  return term_constant(&b->terms, &(rat){n, 1}, SORT_INT);
}

/* Mostly on x, so that chains of these are switches, some with a label twice. */
static term random_test(bench *b, rng *r) {
  term label = integer(b, rng_between(r, 0, VALUES - 1));
  return rng_below(r, 6) ? term_equal(&b->terms, rng_below(r, 6) ? b->x : b->y, label)
                         : term_le(&b->terms, b->y, label);
}

static void check_same(bench *b, term first, term second) {
  model m = {.terms = &b->terms};
  for (int32_t i = 0; i < VALUES * VALUES; i++) {
    model_reset(&m);
    model_set_number(&m, b->x, &(rat){i / VALUES, 1});
    model_set_number(&m, b->y, &(rat){i % VALUES, 1});
    term value = model_value(&b->terms, &m, first);
    CU_ASSERT_EQUAL(value, model_value(&b->terms, &m, second));
  }
  model_free(&m);
}

static unsigned switches_seen, strides_seen;

static void lifted_switch(rng *r) {
  bench b;
  bench_init(&b);
  term_table *tt = &b.terms;
  term pool[POOL] = {integer(&b, 0)};
  for (uint32_t i = 1; i < POOL; i++) {
    term arm = rng_below(r, 2) ? pool[rng_below(r, i)] : integer(&b, rng_between(r, -3, 3));
    pool[i] = term_ite(tt, random_test(&b, r), arm, pool[i - 1]);
  }
  choice_table choices = {0};
  for (uint32_t i = 0; i < tt->nodes.size; i++)
    choices_add(&choices, tt, term_at(i));
  term ite = pool[POOL - 1], other = integer(&b, rng_between(r, -4, 4));
  const term comparisons[] = {term_equal(tt, ite, other), term_le(tt, ite, other),
                              term_le(tt, other, ite)};
  for (uint32_t i = 0; i < 3 && choices_has(&choices, ite); i++) {
    term t = comparisons[i],
         lifted = choices_lift_switch(&choices, tt, t, term_arg(tt, t, 1) == ite);
    switches_seen += lifted != NO_TERM;
    if (lifted != NO_TERM)
      check_same(&b, t, lifted);
  }
  choices_free(&choices);
  term_table_free(tt);
}

TEST(a_lifted_switch_is_equivalent) {
  for_seeds(400, lifted_switch);
  CU_ASSERT(switches_seen > 300);
}

static term random_arm(bench *b, rng *r, term base, int32_t stride, unsigned depth) {
  if (depth && rng_below(r, 3)) {
    term test = random_test(b, r), then = random_arm(b, r, base, stride, depth - 1);
    return term_ite(&b->terms, test, then, random_arm(b, r, base, stride, depth - 1));
  }
  term offset = integer(b, stride * rng_between(r, -2, 2) + (rng_below(r, 12) == 0));
  return term_add(&b->terms, (term[]){rng_below(r, 12) ? base : b->x, offset}, 2);
}

static void factored_stride(rng *r) {
  bench b;
  bench_init(&b);
  const term bases[] = {b.y, integer(&b, 1), term_add(&b.terms, (term[]){b.y, integer(&b, 3)}, 2),
                        term_ite(&b.terms, random_test(&b, r), b.x, b.y)};
  term base = bases[rng_below(r, 4)], t = random_arm(&b, r, base, rng_between(r, 1, 6), 3);
  term form = term_kind_of(&b.terms, t) == KIND_ITE ? stride_form(&b.terms, t) : NO_TERM;
  strides_seen += form != NO_TERM;
  if (form != NO_TERM)
    check_same(&b, t, form);
  term_table_free(&b.terms);
}

TEST(a_stride_form_is_equivalent) {
  for_seeds(1200, factored_stride);
  CU_ASSERT(strides_seen > 100);
}
