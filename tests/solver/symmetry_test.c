/* Symmetry breaking against the enumeration of all functions on a few constants. */
#include "formulas.h"
#include "solver/symmetry.h"
#include "term/function.h"

enum { SIZE = 3, FUNCTIONS = 27, ORBIT = 6, CLAUSE_SIZE = 2 };

static const int PERMUTATIONS[ORBIT][SIZE] = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2},
                                              {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
static unsigned broken_seen, spared_seen;

/* The first `count` images of a random clause about the values of the function. */
static void add_orbit(term_vec *out, term_table *tt, const term *constants, const term *calls,
                      int count, rng *r) {
  const uint32_t shape[CLAUSE_SIZE] = {rng_below(r, 2 * SIZE * SIZE),
                                       rng_below(r, 2 * SIZE * SIZE)};
  for (const int(*image)[SIZE] = PERMUTATIONS; image < PERMUTATIONS + count; image++) {
    term lits[CLAUSE_SIZE];
    for (int i = 0; i < CLAUSE_SIZE; i++)
      lits[i] = term_not_if(term_equal(tt, calls[(*image)[shape[i] % SIZE]],
                                       constants[(*image)[shape[i] / SIZE % SIZE]]),
                            shape[i] / SIZE / SIZE || i);
    vec_push(out, term_or(tt, lits, CLAUSE_SIZE));
  }
}

static bool has_model(const term_table *tt, const term *constants, const term *calls,
                      const term_vec *formulas) {
  model m = {.terms = tt};
  bool found = false;
  for (int code = 0; code < FUNCTIONS && !found; code++) {
    model_reset(&m);
    for (int i = 0; i < SIZE; i++)
      model_set_number(&m, constants[i], &(rat){i, 1});
    for (int i = 0, rest = code; i < SIZE; i++, rest /= SIZE)
      model_set_call(&m, calls[i], &(rat){rest % SIZE, 1});
    found = model_satisfies(&m, formulas);
  }
  model_free(&m);
  return found;
}

static void keeps_a_model(rng *r) {
  term_table tt;
  term_table_init(&tt);
  const sort s = FIRST_DECLARED_SORT;
  term f = term_function(&tt, "f", &s, 1, s), constants[SIZE], calls[SIZE], options[SIZE];
  term_vec formulas = {0};
  for (int i = 0; i < SIZE; i++) {
    constants[i] = term_symbol(&tt, "c", s);
    calls[i] = term_call(&tt, f, &constants[i]);
  }
  for (int i = 0; i < SIZE; i++) {
    for (int j = 0; j < SIZE; j++)
      options[j] = term_equal(&tt, calls[i], constants[j]);
    vec_push(&formulas, term_or(&tt, options, SIZE));
  }
  for (int i = 0; i < 2; i++)
    add_orbit(&formulas, &tt, constants, calls, rng_below(r, 4) ? ORBIT : rng_between(r, 1, 5), r);
  budget b = budget_start(0, 0);
  term breaker = symmetry_breaker(&tt, &formulas, &b);
  ++*(breaker == TERM_TRUE ? &spared_seen : &broken_seen);
  bool had_model = has_model(&tt, constants, calls, &formulas);
  vec_push(&formulas, breaker);
  CU_ASSERT_EQUAL(has_model(&tt, constants, calls, &formulas), had_model);
  vec_free(&formulas);
  term_table_free(&tt);
}

TEST(a_breaker_keeps_a_model_of_symmetric_and_nearly_symmetric_clauses) {
  for_seeds(600, keeps_a_model);
  CU_ASSERT(broken_seen > 200 && spared_seen > 50);
}
