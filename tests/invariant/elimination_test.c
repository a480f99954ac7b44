#include "invariant/elimination.h"
#include "invariant/workshop.h"

enum { SYMBOLS = 6, KEPT = 2, EQUALITIES = 3 };

static unsigned eliminated_seen;

/* Whether the second formula can give the kept symbols and its term what the first gives. */
static void expect_witness(workshop *w, const term_vec *symbols, const term from[2],
                           const term to[2]) {
  term_table *tt = &w->terms;
  inquiry *q = &w->task.inquiry;
  if (inquire(q, term_both(tt, from[0], workshop_formula(w, symbols, 1))) != OUTCOME_MODEL)
    return;
  term point = term_both(tt, to[0], term_equal(tt, to[1], model_value(tt, &q->model, from[1])));
  for (uint32_t i = 0; i < KEPT; i++)
    point = term_both(tt, point,
                      term_equal(tt, symbols->at[i], model_value(tt, &q->model, symbols->at[i])));
  CU_ASSERT(inquire(q, point) == OUTCOME_MODEL);
}

static void keeps_the_projection(rng *r) {
  const sort sorts[] = {SORT_INT, SORT_REAL, word_sort(3)}, s = sorts[rng_below(r, 3)];
  workshop w;
  workshop_init(&w, r);
  term_table *tt = &w.terms;
  term_vec symbols = {0};
  for (uint32_t i = 0; i < SYMBOLS; i++)
    vec_push(&symbols, term_symbol(tt, "", i == SYMBOLS - 1 ? SORT_BOOL : s));
  term before[] = {workshop_formula(&w, &symbols, 1), workshop_term(&w, &symbols, s, 1)};
  for (int i = 0; i < EQUALITIES; i++) {
    term side = workshop_term(&w, &symbols, s, rng_below(r, 2));
    before[0] = term_both(tt, before[0], term_equal(tt, side, workshop_term(&w, &symbols, s, 1)));
  }
  eliminator e = {.system = &w.system, .budget = &w.budget};
  eliminator_keep(&e, &(term_vec){symbols.at, KEPT, KEPT});
  term after[] = {NO_TERM, before[1]};
  after[0] = eliminate(&e, before[0], &(term_vec){&after[1], 1, 1});
  eliminated_seen += is_eliminated(&e, after[0]);
  expect_witness(&w, &symbols, before, after);
  expect_witness(&w, &symbols, after, before);
  term weaker = forget_others(&e, before[0]);
  CU_ASSERT(is_eliminated(&e, weaker));
  CU_ASSERT(proves_empty(&w.task.inquiry, term_both(tt, before[0], term_not(weaker))));
  eliminator_free(&e);
  vec_free(&symbols);
  workshop_free(&w);
}

TEST(elimination_keeps_the_projection_and_forgetting_widens_it) {
  for_seeds(600, keeps_the_projection);
  CU_ASSERT(eliminated_seen > 100);
}
