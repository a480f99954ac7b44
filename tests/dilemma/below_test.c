#include "dilemma/below.h"
#include "word_formulas.h"

enum { WIDTH = 2, VALUES = 1 << WIDTH };

static unsigned relations_seen;

static bool all_hold_at(const constraint_vec *all, int32_t x, int32_t y) {
  const rat point[] = {rat_of(x), rat_of(y)};
  bool holds = true;
  vec_each(c, all)
    holds &= constraint_holds(c, point);
  return holds;
}

/* The least affine set around some points is closed under a - b + c. */
static void close_affinely(bool set[VALUES * VALUES]) {
  enum { POINTS = VALUES * VALUES };
  for (bool grown = true; grown;) {
    grown = false;
    for (int i = 0; i < POINTS * POINTS * POINTS; i++) {
      int a = i % POINTS, b = i / POINTS % POINTS, c = i / POINTS / POINTS;
      int x = (a / VALUES - b / VALUES + c / VALUES) & (VALUES - 1), y = (a - b + c) & (VALUES - 1);
      if (set[a] && set[b] && set[c] && !set[x * VALUES + y])
        grown = set[x * VALUES + y] = true;
    }
  }
}

static void result_is_the_affine_hull(rng *r) {
  term_table terms;
  term_table_init(&terms);
  word_source source;
  word_source_init(&source, &terms, r, WIDTH);
  term parts[] = {random_word_formula(&source, r, 2), random_word_formula(&source, r, 1)};
  term formula = term_and(&terms, parts, 2);
  budget b = budget_start(0, 0);
  constraint_vec found = {0};
  below_abstract(&found, &congruences_domain, &terms, formula, &(term_vec){source.symbols, 2, 2},
                 &b, UINT32_MAX);
  relations_seen += found.size;

  bool hull[VALUES * VALUES] = {false};
  model m = {.terms = &terms};
  for (uint32_t i = 0; i < word_assignments(&source); i++) {
    word_assignment(&m, &source, i);
    hull[i % VALUES * VALUES + i / VALUES % VALUES] |= model_holds(&m, formula);
  }
  close_affinely(hull);
  for (int32_t i = 0; i < VALUES * VALUES; i++)
    CU_ASSERT_EQUAL(all_hold_at(&found, i / VALUES, i % VALUES), hull[i]);

  constraint_vec_free(&found);
  below_abstract(&found, &congruences_domain, &terms, formula, &(term_vec){source.symbols, 2, 2},
                 &b, rng_below(r, 3000));
  for (int32_t i = 0; i < VALUES * VALUES; i++)
    CU_ASSERT(all_hold_at(&found, i / VALUES, i % VALUES) || !hull[i]);
  constraint_vec_free(&found);
  model_free(&m);
  word_source_free(&source);
  term_table_free(&terms);
}

TEST(abstraction_from_below_is_best_or_when_cut_short_sound) {
  for_seeds(200, result_is_the_affine_hull);
  CU_ASSERT(relations_seen > 50);
}
