/* Binary programs, decided by their clauses alone, agree with enumeration. */
#include "unit.h"

#include "search/search.h"

enum { VARS = 7, ROWS = 7 };

typedef struct {
  int32_t lows[VARS], coeffs[ROWS][VARS], bounds[ROWS];
} program;

static unsigned outcomes_seen[2];

static int32_t row_at(const program *q, uint32_t row, uint32_t bits) {
  int32_t value = 0;
  for (uint32_t x = 0; x < VARS; x++)
    value += q->coeffs[row][x] * (q->lows[x] + (int32_t)(bits >> x & 1));
  return value;
}

static program random_program(rng *r) {
  program q;
  for (uint32_t x = 0; x < VARS; x++)
    q.lows[x] = rng_between(r, -2, 2);
  for (uint32_t row = 0; row < ROWS; row++) {
    int32_t most = rng_below(r, 2) ? 1 : 9;
    for (uint32_t x = 0; x < VARS; x++)
      q.coeffs[row][x] = rng_between(r, -most, most);
    q.bounds[row] = row_at(&q, row, rng_below(r, 1 << VARS));
  }
  return q;
}

static bool is_satisfiable(const program *q) {
  for (uint32_t bits = 0; bits < 1 << VARS; bits++) {
    uint32_t row = 0;
    while (row < ROWS && row_at(q, row, bits) <= q->bounds[row])
      row++;
    if (row == ROWS)
      return true;
  }
  return false;
}

static term integer(term_table *tt, int32_t n) { return term_constant(tt, &(rat){n, 1}, SORT_INT); }

static void assert_program(problem *p, term_table *tt, const program *q) {
  term vars[VARS], parts[VARS];
  for (uint32_t x = 0; x < VARS; x++) {
    vars[x] = term_symbol(tt, "x", SORT_INT);
    problem_assert(p, term_le(tt, integer(tt, q->lows[x]), vars[x]));
    problem_assert(p, term_le(tt, vars[x], integer(tt, q->lows[x] + 1)));
  }
  for (uint32_t row = 0; row < ROWS; row++) {
    for (uint32_t x = 0; x < VARS; x++)
      parts[x] = term_scale(tt, &(rat){q->coeffs[row][x], 1}, vars[x]);
    term sum = term_add(tt, parts, VARS);
    problem_assert(p, term_le(tt, sum, integer(tt, q->bounds[row])));
  }
}

static void agrees_with_enumeration(rng *r) {
  const program q = random_program(r);
  term_table tt;
  term_table_init(&tt);
  budget work = budget_start(0, 0);
  statistics stats = {0};
  problem p;
  problem_init(&p, &tt, &work, &stats);
  assert_program(&p, &tt, &q);
  problem_encode(&p);
  search s = {.problem = &p, .ticks = UINT32_MAX};
  bool satisfiable = is_satisfiable(&q);
  CU_ASSERT_EQUAL(search_run(&s), satisfiable ? OUTCOME_MODEL : OUTCOME_REFUTED);
  outcomes_seen[satisfiable] += s.binary.is_clausal;
  search_free(&s);
  problem_free(&p);
  term_table_free(&tt);
}

TEST(clauses_decide_binary_programs) {
  for_seeds(400, agrees_with_enumeration);
  CU_ASSERT(outcomes_seen[false] > 50 && outcomes_seen[true] > 50);
}
