#include "rewrite/gates.h"
#include "rewrite/trial.h"

enum { INPUTS = 4, GATES = 12, OPERAND_BITS = THRESHOLD(12, 2), PRODUCT_BITS = 2 * OPERAND_BITS };

static term any_literal(const term_vec *gates, rng *r) {
  term t = gates->at[rng_below(r, gates->size)];
  return term_not_if(t, rng_below(r, 2));
}

static void add_random_gates(term_vec *gates, term_table *tt, rng *r) {
  term a = any_literal(gates, r), b = any_literal(gates, r), c = any_literal(gates, r);
  term choices[] = {term_xor(tt, a, b),    term_both(tt, a, b),
                    term_either(tt, a, b), term_both(tt, a, term_not(b)),
                    term_ite(tt, a, b, c), term_and(tt, (term[]){a, b, c}, 3)};
  for (size_t i = 0; i < sizeof choices / sizeof *choices; i++)
    if (rng_below(r, 2))
      vec_push(gates, choices[i]);
}

static bool always_holds(term_table *tt, const term_vec *gates, term formula) {
  model m = {.terms = tt};
  bool holds = true;
  for (uint32_t point = 0; holds && point < 1U << INPUTS; point++) {
    model_reset(&m);
    for (uint32_t i = 0; i < INPUTS; i++)
      model_set_bool(&m, gates->at[i], point >> i & 1);
    holds = model_holds(&m, formula);
  }
  model_free(&m);
  return holds;
}

static void cancels_just_equal_gates(rng *r) {
  term_table tt;
  term_table_init(&tt);
  term_vec gates = {0};
  for (int i = 0; i < INPUTS; i++)
    vec_push(&gates, term_symbol(&tt, "p", SORT_BOOL));
  while (gates.size < INPUTS + GATES)
    add_random_gates(&gates, &tt, r);
  budget b = budget_start(0, 0);
  gate_algebra g = {&tt, &b, UINT64_MAX, 1 + rng_below(r, 70), .nodes = {.terms = &tt}};
  bool is_read = gates_read(&g, &gates);
  for (int i = 0; is_read && i < GATES; i++) {
    term x = any_literal(&gates, r), y = any_literal(&gates, r);
    linear difference = {0};
    gates_push(&difference, &g, x, &(fmpz){1});
    gates_push(&difference, &g, y, &(fmpz){-1});
    bool equal = always_holds(&tt, &gates, term_equal(&tt, x, y));
    bool cancels = gates_cancel(&g, &difference);
    CU_ASSERT(cancels == equal || THRESHOLD(false, equal));
    linear_free(&difference);
  }
  gates_free(&g);
  vec_free(&gates);
  term_table_free(&tt);
}

TEST(backward_rewriting_decides_whether_gates_are_equal) {
  for_seeds(300, cancels_just_equal_gates);
}

/* Multipliers */

static term bit(term_table *tt, term word, uint32_t i) {
  return term_equal(tt, term_extract(tt, word, i, 1), term_small_word(tt, 1, 1));
}

static term take_any(term_vec *column, rng *r) {
  if (!column->size)
    return TERM_FALSE;
  term *chosen = &column->at[rng_below(r, column->size)], t = *chosen;
  *chosen = vec_pop(column);
  return t;
}

/* Full adders in a random tree, until each column has two bits at most. */
static void compress(term_vec *columns, term_table *tt, rng *r) {
  for (uint32_t i = 0; i < PRODUCT_BITS; i++) {
    while (columns[i].size > 2) {
      term a = take_any(&columns[i], r), b = take_any(&columns[i], r), c = take_any(&columns[i], r);
      term half = term_xor(tt, a, b);
      vec_push(&columns[i], term_xor(tt, half, c));
      vec_push(&columns[i + 1], term_either(tt, term_both(tt, a, b), term_both(tt, half, c)));
    }
  }
}

/* Kogge and Stone's adder. */
static term add_columns(term_vec *columns, term_table *tt, rng *r) {
  term sums[PRODUCT_BITS], carries[PRODUCT_BITS], passes[PRODUCT_BITS], bits[PRODUCT_BITS];
  for (uint32_t i = 0; i < PRODUCT_BITS; i++) {
    term a = take_any(&columns[i], r), b = take_any(&columns[i], r);
    sums[i] = passes[i] = term_xor(tt, a, b);
    carries[i] = term_both(tt, a, b);
  }
  for (uint32_t span = 1; span < PRODUCT_BITS; span *= 2) {
    for (uint32_t i = PRODUCT_BITS; i-- > span;) {
      carries[i] = term_either(tt, carries[i], term_both(tt, passes[i], carries[i - span]));
      passes[i] = term_both(tt, passes[i], passes[i - span]);
    }
  }
  for (uint32_t i = 0; i < PRODUCT_BITS; i++) {
    term sum = term_xor(tt, sums[i], i ? carries[i - 1] : TERM_FALSE);
    bits[PRODUCT_BITS - 1 - i] =
        term_ite(tt, sum, term_small_word(tt, 1, 1), term_small_word(tt, 0, 1));
  }
  return term_bv(tt, KIND_CONCAT, bits, PRODUCT_BITS);
}

/* The fault shows at one point only, which no sample finds. */
static void check_multiplier(rng *r, bool faulty) {
  trial b;
  trial_init(&b);
  term_table *tt = &b.terms;
  term x = term_symbol(tt, "x", word_sort(OPERAND_BITS));
  term y = term_symbol(tt, "y", word_sort(OPERAND_BITS));
  term_vec columns[PRODUCT_BITS + 1] = {0};
  for (uint32_t i = 0; i < OPERAND_BITS; i++)
    for (uint32_t j = 0; j < OPERAND_BITS; j++)
      vec_push(&columns[i + j], term_both(tt, bit(tt, x, i), bit(tt, y, j)));
  term fault = TERM_TRUE;
  for (uint32_t i = 0; i < OPERAND_BITS; i++)
    fault = term_both(tt, fault, term_both(tt, bit(tt, x, i), bit(tt, y, i)));
  uint32_t position = rng_below(r, PRODUCT_BITS);
  if (faulty)
    vec_push(&columns[position], fault);
  compress(columns, tt, r);
  term product = term_bv2(tt, KIND_BV_MUL, term_zero_extend(tt, x, PRODUCT_BITS),
                          term_zero_extend(tt, y, PRODUCT_BITS));
  vec_push(&b.input, term_not(term_equal(tt, product, add_columns(columns, tt, r))));
  CU_ASSERT(trial_add(&b));
  bool refuted = b.output.size == 1 && b.output.at[0] == TERM_FALSE;
  CU_ASSERT(refuted != faulty || THRESHOLD(false, !refuted));
  for (uint32_t i = 0; i <= PRODUCT_BITS; i++)
    vec_free(&columns[i]);
  trial_free(&b);
}

static void proves_just_the_right_multiplier(rng *r) {
  check_multiplier(r, false);
  check_multiplier(r, true);
}

TEST(multipliers_of_gates_are_proved) { for_seeds(6, proves_just_the_right_multiplier); }
