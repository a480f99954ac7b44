#include "blast/blaster.h"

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

static term both(term_table *tt, term a, term b) { return term_and(tt, (term[]){a, b}, 2); }

static void batches_agree_with_enumeration(rng *r) {
  bench b;
  bench_init(&b);
  word_source s;
  word_source_init(&s, &b.terms, r, 1 + rng_below(r, 3));
  uint64_t turn = rng_below(r, 2) ? 1 + rng_below(r, 50) : 1000000;
  term all = TERM_TRUE;
  for (int batch = 0; batch < 4; batch++) {
    term formula = random_word_formula(&s, r, 1 + rng_below(r, 4));
    all = both(&b.terms, all, formula);
    blaster_assert(b.blaster, formula);
    term fact = random_word_formula(&s, r, 1);
    if (!has_model(&s, both(&b.terms, all, term_not(fact))))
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
