#include "dilemma/tables.h"
#include "unit.h"

/* No pin has the value LIMIT, so it stands for all that none has. */
enum { MAX_FLAGS = MAX_SELECTORS + 1, MAX_WEIGHT = 2, LIMIT = MAX_WEIGHT * (MAX_FLAGS + 1) + 2 };

typedef struct {
  statistics stats;
  circuit circuit;
  uint32_t count;
  lit flags[MAX_FLAGS];
  VEC(truth) values;
} fixture;

static lit pin(fixture *f, int32_t value) {
  constraint c = {.rel = REL_EQ, .bound = rat_of(value)};
  linear_push(&c.sum, 0, &(rat){1, 1});
  lit l = circuit_constraint(&f->circuit, &c);
  constraint_free(&c);
  return l;
}

static lit case_of(fixture *f, uint32_t row) {
  lit lits[MAX_FLAGS];
  for (uint32_t i = 0; i < f->count; i++)
    lits[i] = lit_not_if(f->flags[i], !(row >> i & 1));
  return circuit_and(&f->circuit, lits, f->count);
}

static void assert_case(fixture *f, rng *r, uint32_t row, int32_t value) {
  circuit *c = &f->circuit;
  lit condition = case_of(f, row), equal = pin(f, value);
  if (rng_below(r, 2))
    circuit_assert(c, (lit[]){lit_not(condition), equal}, 2);
  else if (rng_below(r, 2))
    circuit_assert(c, (lit[]){circuit_ite(c, condition, equal, lit_not(condition))}, 1);
  else
    circuit_assert(c, (lit[]){lit_not(condition), lit_not(circuit_xor(c, condition, equal))}, 2);
}

/* A flawed table has a case that is missing, that is off by one, or that has two values. */
static void assert_table(fixture *f, rng *r, bool is_flawed) {
  int32_t base = rng_between(r, -MAX_WEIGHT, MAX_WEIGHT), weights[MAX_FLAGS] = {0};
  for (uint32_t i = 0; i < f->count; i++)
    weights[i] = rng_between(r, -MAX_WEIGHT, MAX_WEIGHT);
  uint32_t odd_row = is_flawed ? rng_below(r, 1U << f->count) : NO_ID, flaw = rng_below(r, 3);
  for (uint32_t row = 0; row < 1U << f->count; row++) {
    int32_t value = base;
    for (uint32_t i = 0; i < f->count; i++)
      value += row >> i & 1 ? weights[i] : 0;
    if (row != odd_row || flaw == 0)
      assert_case(f, r, row, value + (row == odd_row));
    else if (flaw == 1)
      circuit_assert(&f->circuit,
                     (lit[]){lit_not(case_of(f, row)), pin(f, value), pin(f, value + 1)}, 3);
  }
}

static bool is_model(fixture *f, uint32_t row, const rat *point) {
  const circuit *c = &f->circuit;
  vec_extend(&f->values, lit_of(c->vars.size));
  f->values.at[LIT_TRUE] = IS_TRUE;
  for (uint32_t i = 0; i < f->count; i++)
    f->values.at[f->flags[i]] = row >> i & 1 ? IS_TRUE : IS_FALSE;
  circuit_evaluate(f->values.at, c, point);
  bool holds = true;
  vec_each(clause, &c->clauses)
    holds = holds && circuit_clause_holds(c, clause, f->values.at);
  return holds;
}

static bool table_gives(const fixture *f, const case_table *t, const rat *value) {
  rat sum = rat_copy(&t->base);
  for (uint32_t i = 0; i < t->count; i++)
    if (f->values.at[lit_of(t->selectors[i])] == IS_TRUE)
      rat_add(&sum, &sum, &t->weights[i]);
  bool same = rat_equal(&sum, value);
  rat_clear(&sum);
  return same;
}

static void a_table_holds_in_every_model(rng *r) {
  fixture f = {.count = 1 + rng_below(r, MAX_FLAGS)};
  circuit_init(&f.circuit, &f.stats);
  circuit_unknown(&f.circuit, NO_TERM, SORT_REAL);
  for (uint32_t i = 0; i < f.count; i++)
    f.flags[i] = circuit_input(&f.circuit, NO_TERM);
  bool is_flawed = rng_below(r, 2);
  assert_table(&f, r, is_flawed);

  case_tables found = {0};
  budget b = budget_start(0, 0);
  tables_find(&found, &f.circuit, 0, &b);
  CU_ASSERT(is_flawed || found.size == (f.count <= MAX_SELECTORS));
  vec_each(t, &found) {
    for (uint32_t row = 0; row < 1U << f.count; row++) {
      for (int32_t value = -LIMIT; value <= LIMIT; value++) {
        const rat point = rat_of(value);
        CU_ASSERT(!is_model(&f, row, &point) || table_gives(&f, t, &point));
      }
    }
  }
  tables_free(&found);
  vec_free(&f.values);
  circuit_free(&f.circuit);
}

TEST(tables_agree_with_enumeration) { for_seeds(200, a_table_holds_in_every_model); }
