#include "blast/blaster.h"

#include "base/tuning.h"
#include "word_formulas.h"

typedef struct {
  term_table terms;
  budget budget;
  statistics stats;
  model model;
  blaster *blaster;
} bench;

static void bench_init(bench *b) {
  *b = (bench){.budget = budget_start(0, 0), .model = {.terms = &b->terms}};
  term_table_init(&b->terms);
  b->blaster = blaster_new(&b->terms, &b->budget, &b->stats);
}

static void bench_free(bench *b) {
  blaster_free(b->blaster);
  model_free(&b->model);
  term_table_free(&b->terms);
}

static outcome run_turn(bench *b, uint64_t ticks) {
  b->budget.turn_end = b->budget.ticks + ticks;
  return blaster_run(b->blaster, &b->model);
}

static outcome run_in_turns(bench *b, uint64_t ticks) {
  outcome result = OUTCOME_OPEN;
  while (result == OUTCOME_OPEN && b->budget.stop == STOP_NONE)
    result = run_turn(b, ticks);
  return result;
}

static bool has_model(const word_source *s, term formula) {
  model m = {.terms = s->terms};
  bool found = false;
  for (uint32_t i = 0; i < word_assignments(s) && !found; i++) {
    word_assignment(&m, s, i);
    found = model_holds(&m, formula);
  }
  model_free(&m);
  return found;
}

static void batches_agree_with_enumeration(rng *r) {
  bench b;
  bench_init(&b);
  blaster_diversify(b.blaster, rng_below(r, 5));
  word_source s;
  word_source_init(&s, &b.terms, r, 1 + rng_below(r, 3));
  uint64_t turn = rng_below(r, 2) ? 1 + rng_below(r, 50) : 1000000;
  term all = TERM_TRUE;
  for (int batch = 0; batch < 4; batch++) {
    term formula = random_word_formula(&s, r, 1 + rng_below(r, 4));
    all = term_both(&b.terms, all, formula);
    blaster_assert(b.blaster, formula);
    term fact = random_word_formula(&s, r, 1);
    if (!has_model(&s, term_both(&b.terms, all, term_not(fact))))
      blaster_suggest(b.blaster, fact);
    outcome result = rng_below(r, 3) ? run_in_turns(&b, turn) : run_turn(&b, turn);
    if (result == OUTCOME_MODEL)
      CU_ASSERT(model_holds(&b.model, all));
    if (result == OUTCOME_REFUTED)
      CU_ASSERT(!has_model(&s, all));
  }
  CU_ASSERT_EQUAL(b.budget.stop, STOP_NONE);
  word_source_free(&s);
  bench_free(&b);
}

TEST(random_formulas_agree_with_enumeration) { for_seeds(600, batches_agree_with_enumeration); }

static term word(bench *b, const char *name, uint32_t width) {
  return term_symbol(&b->terms, name, word_sort(width));
}

static term is_number(bench *b, term t, int32_t value) {
  return term_equal(&b->terms, t, term_small_word(&b->terms, value, term_width(&b->terms, t)));
}

/* The operands are forced, but not by their structure, so the result needs lemmas. */
static void refinement_finds_the_result(rng *r) {
  static const term_kind kinds[] = {KIND_BV_MUL, KIND_BV_UDIV, KIND_BV_UREM};
  bench b;
  bench_init(&b);
  term_table *tt = &b.terms;
  word_source s;
  word_source_init(&s, tt, r, (uint32_t)rng_between(r, 32, 48));
  term_kind kind = kinds[rng_below(r, 3)];
  term x = s.symbols[0], y = s.symbols[1], result = term_bv2(tt, kind, x, y);
  term u = random_word_constant(&s, r, s.width), v = random_word_constant(&s, r, s.width);
  term all = term_both(tt, term_equal(tt, result, term_bv2(tt, kind, u, v)), term_equal(tt, y, v));
  if (rng_below(r, 2))
    all = term_both(tt, all, term_bv2(tt, KIND_BV_ULE, x, u));
  uint64_t turn = 1 + rng_below(r, 2000);
  blaster_assert(b.blaster, all);
  CU_ASSERT_EQUAL(run_in_turns(&b, turn), OUTCOME_MODEL);
  CU_ASSERT(model_holds(&b.model, all));

  term other = term_bv2(tt, kind, u, term_bv1(tt, KIND_BV_NOT, v));
  blaster_assert(b.blaster, term_equal(tt, x, u));
  blaster_assert(b.blaster,
                 term_equal(tt, term_bv2(tt, kind, x, term_bv1(tt, KIND_BV_NOT, y)), other));
  CU_ASSERT_EQUAL(run_in_turns(&b, turn), OUTCOME_MODEL);
  blaster_assert(b.blaster,
                 term_not(term_equal(tt, term_bv2(tt, kind, y, x), term_bv2(tt, kind, v, u))));
  CU_ASSERT_EQUAL(run_in_turns(&b, turn), OUTCOME_REFUTED);
  word_source_free(&s);
  bench_free(&b);
}

TEST(wide_operators_are_refined_to_their_results) { for_seeds(30, refinement_finds_the_result); }

TEST(a_product_that_lemmas_do_not_settle_is_built) {
  bench b;
  bench_init(&b);
  term_table *tt = &b.terms;
  term x = word(&b, "x", 32), y = word(&b, "y", 32);
  term all = is_number(&b, term_bv2(tt, KIND_BV_MUL, x, y), 0x12345679);
  all = term_both(tt, all, is_number(&b, term_extract(tt, x, 16, 16), 0x5a5a));
  all = term_both(tt, all, is_number(&b, term_extract(tt, y, 24, 8), 0x33));
  blaster_assert(b.blaster, all);
  CU_ASSERT_EQUAL(run_in_turns(&b, 1000), OUTCOME_MODEL);
  CU_ASSERT(model_holds(&b.model, all));
  CU_ASSERT(b.stats.refinements > 0);
  bench_free(&b);
}

TEST(equal_operands_give_equal_products_without_a_circuit) {
  enum { WIDTH = 128 };
  bench b;
  bench_init(&b);
  term_table *tt = &b.terms;
  term x = word(&b, "x", WIDTH), y = word(&b, "y", WIDTH), z = word(&b, "z", WIDTH);
  blaster_assert(b.blaster, term_equal(tt, x, z));
  blaster_assert(b.blaster, term_not(term_equal(tt, term_bv2(tt, KIND_BV_MUL, x, y),
                                                term_bv2(tt, KIND_BV_MUL, y, z))));
  CU_ASSERT_EQUAL(run_in_turns(&b, 1000000), OUTCOME_REFUTED);
  CU_ASSERT(b.stats.blasted_gates < WIDTH * WIDTH);
  bench_free(&b);
}

enum { HUGE_WIDTH = 40000 };

static term huge_product_is_five(bench *b, term *factor) {
  *factor = word(b, "x", HUGE_WIDTH);
  term product = term_bv2(&b->terms, KIND_BV_MUL, *factor, word(b, "y", HUGE_WIDTH));
  return is_number(b, product, 5);
}

TEST(a_huge_product_that_does_not_matter_is_not_built) {
  bench b;
  bench_init(&b);
  term x, five = huge_product_is_five(&b, &x);
  term formula = term_or(&b.terms, (term[]){five, is_number(&b, word(&b, "z", 8), 77)}, 2);
  blaster_assert(b.blaster, formula);
  CU_ASSERT_EQUAL(run_in_turns(&b, 1000000), OUTCOME_MODEL);
  CU_ASSERT(model_holds(&b.model, formula));
  bench_free(&b);
}

TEST(a_huge_product_that_matters_stops_the_budget) {
  bench b;
  bench_init(&b);
  term x, five = huge_product_is_five(&b, &x);
  blaster_assert(b.blaster, five);
  blaster_assert(b.blaster, is_number(&b, term_extract(&b.terms, x, 100, 16), 12345));
  CU_ASSERT_EQUAL(run_in_turns(&b, 1000000), OUTCOME_OPEN);
  CU_ASSERT_EQUAL(b.budget.stop, STOP_MEMOUT);
  CU_ASSERT(b.stats.blasted_gates < 50 * HUGE_WIDTH);
  bench_free(&b);
}

/* The sum of `count` words, each added to the one before. */
static term chain_of_sums(bench *b, uint32_t count, uint32_t width) {
  term sum = word(b, "x", width);
  for (uint32_t i = 1; i < count; i++)
    sum = term_bv2(&b->terms, KIND_BV_ADD, sum, word(b, "x", width));
  return sum;
}

TEST(a_short_turn_builds_little_of_a_deep_formula) {
  bench b;
  bench_init(&b);
  blaster_assert(b.blaster, is_number(&b, chain_of_sums(&b, 10000, 256), 1));
  CU_ASSERT_EQUAL(run_turn(&b, 200000), OUTCOME_OPEN);
  CU_ASSERT(b.stats.blasted_gates < 30000);
  CU_ASSERT(b.budget.ticks < 210000);
  bench_free(&b);
}

TEST(facts_add_only_a_fraction_to_the_circuit) {
  bench b;
  bench_init(&b);
  term_table *tt = &b.terms;
  term sum = chain_of_sums(&b, 40, 8);
  blaster_assert(b.blaster, is_number(&b, sum, 0));
  CU_ASSERT_EQUAL(run_in_turns(&b, 1000), OUTCOME_MODEL);
  uint64_t gates = b.stats.blasted_gates;
  for (int i = 0; i < 1000; i++)
    blaster_suggest(b.blaster, term_bv2(tt, KIND_BV_ULE, sum, word(&b, "y", 8)));
  CU_ASSERT_EQUAL(run_in_turns(&b, 1000), OUTCOME_MODEL);
  CU_ASSERT(b.stats.blasted_gates > gates);
  CU_ASSERT(b.stats.blasted_gates <= gates + gates / THRESHOLD(4, 1) + 1);
  bench_free(&b);
}

static uint64_t ticks_to_refute(uint64_t turn) {
  bench b;
  bench_init(&b);
  term_table *tt = &b.terms;
  term x = word(&b, "x", 4), y = word(&b, "y", 4), z = word(&b, "z", 4);
  term left = term_bv2(tt, KIND_BV_MUL, x, term_bv2(tt, KIND_BV_ADD, y, z));
  term right =
      term_bv2(tt, KIND_BV_ADD, term_bv2(tt, KIND_BV_MUL, x, y), term_bv2(tt, KIND_BV_MUL, x, z));
  blaster_assert(b.blaster, term_not(term_equal(tt, left, right)));
  CU_ASSERT_EQUAL(run_in_turns(&b, turn), OUTCOME_REFUTED);
  uint64_t ticks = b.budget.ticks;
  bench_free(&b);
  return ticks;
}

/* Each interrupted step is charged a few ticks again. */
TEST(turns_do_not_change_the_search) {
  CU_ASSERT_DOUBLE_EQUAL((double)ticks_to_refute(5000), (double)ticks_to_refute(1ULL << 40), 500);
}
