#include "trail/trail.h"
#include "unit.h"

#include <string.h>

enum { VARS = 14, LITS = 2 * VARS, CLAUSES = 36, WIDTH = 5 };

typedef struct {
  lit lits[CLAUSES][WIDTH];
  uint32_t sizes[CLAUSES];
} cnf;

static void random_cnf(cnf *f, rng *r) {
  for (int i = 0; i < CLAUSES; i++) {
    uint32_t var = rng_below(r, VARS - 1);
    f->sizes[i] = rng_below(r, 40) ? 2 + rng_below(r, WIDTH - 1) : 1;
    for (uint32_t j = 0; j < f->sizes[i]; j++, var += 1 + rng_below(r, 3))
      f->lits[i][j] = lit_not_if(lit_of(1 + var % (VARS - 1)), rng_below(r, 2));
  }
}

static void set_true(truth *values, lit l) {
  values[l] = IS_TRUE;
  values[lit_not(l)] = IS_FALSE;
}

/* Unit propagation by its definition. Returns false on a conflict. */
static bool propagate_naively(truth *values, const cnf *f) {
  for (int pass = 0; pass < VARS * CLAUSES; pass++) {
    int i = pass % CLAUSES, possible = 0;
    lit last = NO_LIT;
    for (uint32_t j = 0; j < f->sizes[i]; j++) {
      if (values[f->lits[i][j]] != IS_FALSE) {
        possible++;
        last = f->lits[i][j];
      }
    }
    if (possible == 0)
      return false;
    if (possible == 1)
      set_true(values, last);
  }
  return true;
}

static bool agrees_with_the_definition(trail *t, const cnf *f) {
  truth values[LITS] = {0};
  set_true(values, LIT_TRUE);
  vec_each(start, &t->levels)
    set_true(values, t->lits.at[*start]);
  bool consistent = trail_propagate(t);
  CU_ASSERT_EQUAL(consistent, propagate_naively(values, f));
  CU_ASSERT(!consistent || memcmp(values, t->values.at, LITS) == 0);
  for (uint32_t i = 0; !consistent && !t->refuted && i < t->conflict.size; i++)
    CU_ASSERT_EQUAL(trail_value(t, t->conflict.at[i]), IS_FALSE);
  return consistent;
}

static void propagation_is_complete(rng *r) {
  budget b = budget_start(0, 0);
  trail t = {0};
  cnf f;
  random_cnf(&f, r);
  trail_reset(&t, &b);
  trail_extend(&t, VARS);
  for (int i = 0; i < CLAUSES; i++) {
    lit copy[WIDTH];
    memcpy(copy, f.lits[i], f.sizes[i] * sizeof(lit));
    trail_add_clause(&t, copy, f.sizes[i], 0);
  }
  for (int step = 0; step < 60 && !t.refuted; step++) {
    bool consistent = agrees_with_the_definition(&t, &f);
    lit l = rng_below(r, LITS);
    if (consistent && trail_level(&t) == 0)
      trail_collect(&t);
    if (consistent && trail_value(&t, l) == IS_OPEN)
      trail_decide(&t, l);
    else
      trail_backtrack(&t, rng_below(r, trail_level(&t)));
  }
  trail_free(&t);
}

TEST(watches_propagate_like_the_definition) { for_seeds(300, propagation_is_complete); }

TEST(a_unit_learned_under_a_decision_reaches_the_root) {
  budget b = budget_start(0, 0);
  trail t = {0};
  trail_reset(&t, &b);
  trail_extend(&t, 4);
  trail_decide(&t, lit_of(1));
  trail_decide(&t, lit_of(2));
  CU_ASSERT(trail_add_clause(&t, (lit[]){lit_of(3), LIT_FALSE}, 2, 0));
  trail_backtrack(&t, 1);
  trail_backtrack(&t, 0);
  CU_ASSERT_EQUAL(trail_value(&t, lit_of(3)), IS_TRUE);
  CU_ASSERT_EQUAL(trail_level_of(&t, lit_of(3)), 0);
  trail_free(&t);
}
