#include "rewrite/state.h"
#include "rewrite/trial.h"

enum { BATCHES = 3 };

static term random_assertion(tangle *t, rng *r) {
  for (uint32_t steps = rng_below(r, 5); steps--;)
    tangle_grow(t, r);
  if (rng_below(r, 2))
    return tangle_formula(t, r);
  uint32_t width = 1 + rng_below(r, t->source.width + 1);
  term side = tangle_word(t, r, width);
  return term_equal(t->source.terms, side, tangle_word(t, r, width));
}

/* The deadline has passed, but the budget only sees that a few ticks later. */
static void interrupt_batch(trial *b, rng *r) {
  uint32_t size = b->output.size;
  b->budget.deadline = budget_clock() / 2;
  b->budget.next_poll = b->budget.ticks + rng_below(r, 1000);
  CU_ASSERT(trial_add(b) || b->output.size == size);
  b->budget = budget_start(0, 0);
}

static void is_equisatisfiable(rng *r) {
  trial b;
  trial_init(&b);
  tangle t;
  tangle_init(&t, &b.terms, r, rng_below(r, 16) ? 2 : 3);
  for (int batch = 0; batch < BATCHES; batch++) {
    for (uint32_t n = 1 + rng_below(r, 2) * rng_below(r, 3); n--;) {
      term formula = random_assertion(&t, r);
      vec_push(&b.input, formula);
    }
    if (!rng_below(r, 4))
      interrupt_batch(&b, r);
    CU_ASSERT(trial_add(&b));
    trial_check(&b, &t);
  }
  tangle_free(&t);
  trial_free(&b);
}

TEST(batches_keep_satisfiability_models_and_facts) { for_seeds(600, is_equisatisfiable); }

static term random_operator(tangle *t, rng *r, term a, term b) {
  term_table *tt = t->source.terms;
  term p = t->source.symbols[WORD_SYMBOLS - 1];
  term_kind kind = rng_between(r, KIND_BV_NOT, KIND_CONCAT);
  if (kind == KIND_BV_ULE || kind == KIND_BV_SLE)
    return term_ite(tt, p, a, b);
  if (rng_below(r, 4) == 0)
    return term_bv2(tt, KIND_BV_MUL, a, random_word_constant(&t->source, r, term_width(tt, a)));
  return term_bv(tt, kind, (term[]){a, b}, kind <= KIND_BV_NEG ? 1 : 2);
}

/* In the first batch each symbol has one use, and the later ones constrain it after all. */
static void restores_what_was_dropped(rng *r) {
  trial b;
  trial_init(&b);
  tangle t;
  tangle_init(&t, &b.terms, r, rng_below(r, 4) ? 2 : 3);
  const term *symbols = t.source.symbols;
  term word = random_operator(&t, r, symbols[0], symbols[1]);
  term other = tangle_word(&t, r, term_width(&b.terms, word));
  term_kind kind = KIND_BV_ULE + rng_below(r, 2);
  term formula =
      rng_below(r, 2) ? term_equal(&b.terms, word, other) : term_bv2(&b.terms, kind, other, word);
  vec_push(&t.formulas, formula);
  formula = term_not_if(formula, rng_below(r, 2));
  for (int batch = 0; batch < BATCHES; batch++) {
    vec_push(&b.input, formula);
    CU_ASSERT(trial_add(&b));
    trial_check(&b, &t);
    formula = random_assertion(&t, r);
  }
  tangle_free(&t);
  trial_free(&b);
}

TEST(unconstrained_symbols_may_be_constrained_later) { for_seeds(400, restores_what_was_dropped); }

/* The step alone, as when the rewriter has run out of fuel. */
static void unconstrain(trial *b, const term *symbols, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    ledger_meet(&b->simplifier->ledger, symbols[i]);
  vec_each(formula, &b->input)
    vec_push(&b->simplifier->assertions, *formula);
  simplifier_unconstrain(b->simplifier);
}

TEST(a_shared_choice_on_a_valid_condition_is_not_free) {
  trial b;
  trial_init(&b);
  term_table *tt = &b.terms;
  term x = term_symbol(tt, "x", word_sort(2)), y = term_symbol(tt, "y", word_sort(2));
  term valid = term_bv2(tt, KIND_BV_ULE, x, term_small_word(tt, -1, 2));
  term choice = term_ite(tt, valid, y, term_small_word(tt, 0, 2));
  term formula = term_equal(tt, choice, term_bv1(tt, KIND_BV_NOT, choice));
  vec_push(&b.input, formula);
  unconstrain(&b, (term[]){x, y}, 2);
  CU_ASSERT(term_kind_of(tt, b.simplifier->assertions.at[0]) == KIND_EQUAL);
  trial_free(&b);
}

TEST(the_clock_is_read_between_inverses_of_wide_numbers) {
  enum { WIDTH = 1 << 14, COUNT = 10 };
  trial b;
  trial_init(&b);
  term_table *tt = &b.terms;
  term symbols[COUNT], three = term_small_word(tt, 3, WIDTH);
  for (int i = 0; i < COUNT; i++) {
    symbols[i] = term_symbol(tt, "x", word_sort(WIDTH));
    term formula = term_equal(tt, term_bv2(tt, KIND_BV_MUL, symbols[i], three), three);
    vec_push(&b.input, formula);
  }
  budget_poll(&b.budget);
  b.budget.deadline = budget_clock() / 2;
  unconstrain(&b, symbols, COUNT);
  CU_ASSERT_EQUAL(b.stats.unconstrained_terms, 1);
  trial_free(&b);
}

static term random_polynomial(tangle *t, rng *r) {
  term_table *tt = t->source.terms;
  term summands[3];
  for (uint32_t i = 0; i < 3; i++) {
    term factors[3] = {random_word_constant(&t->source, r, t->source.width)};
    for (uint32_t j = 1; j <= i; j++)
      factors[j] = t->source.symbols[rng_below(r, 2)];
    summands[i] = term_bv(tt, KIND_BV_MUL, factors, i + 1);
  }
  return term_bv(tt, KIND_BV_ADD, summands, 3);
}

/* Now and then of the low bits alone. */
static term congruent(term_table *tt, rng *r, term a, term b) {
  uint32_t width = term_width(tt, a) - !rng_below(r, 4);
  return term_equal(tt, term_extract(tt, a, 0, width), term_extract(tt, b, 0, width));
}

/* p = q, beside p * f = q * f + k or its negation, where k is often zero. */
static void divides_soundly(rng *r) {
  trial b;
  trial_init(&b);
  term_table *tt = &b.terms;
  tangle t;
  tangle_init(&t, tt, r, 3);
  term p = random_polynomial(&t, r), q = random_polynomial(&t, r), f = random_polynomial(&t, r);
  term k = term_small_word(tt, rng_between(r, 0, 1) * rng_between(r, 0, 7), 3);
  term right = term_bv2(tt, KIND_BV_ADD, term_bv2(tt, KIND_BV_MUL, q, f), k);
  term multiple = congruent(tt, r, term_bv2(tt, KIND_BV_MUL, p, f), right);
  term asserted = congruent(tt, r, p, q);
  vec_push(&b.input, asserted);
  vec_push(&b.input, term_not_if(multiple, rng_below(r, 2)));
  CU_ASSERT(trial_add(&b));
  trial_check(&b, &t);
  tangle_free(&t);
  trial_free(&b);
}

TEST(multiples_of_asserted_equalities_are_decided_rightly) { for_seeds(120, divides_soundly); }

/* ite(c, a * b, d * e) against ite(c, a, d) * ite(c, b, e), with one operand changed at times. */
static void probes_soundly(rng *r) {
  trial b;
  trial_init(&b);
  term_table *tt = &b.terms;
  tangle t;
  tangle_init(&t, tt, r, 2);
  term words[4], condition = random_assertion(&t, r);
  for (int i = 0; i < 4; i++)
    words[i] = tangle_word(&t, r, 2);
  term_kind kind = rng_below(r, 2) ? KIND_BV_MUL : KIND_BV_UDIV;
  term then = term_bv(tt, kind, words, 2), otherwise = term_bv(tt, kind, &words[2], 2);
  words[0] = tangle_word(&t, r, 2);
  term chosen = term_ite(tt, condition, words[0], words[2]);
  term inside = term_bv2(tt, kind, chosen, term_ite(tt, condition, words[1], words[3]));
  vec_push(&t.formulas, condition);
  vec_push(&b.input, term_not(term_equal(tt, inside, term_ite(tt, condition, then, otherwise))));
  CU_ASSERT(trial_add(&b));
  trial_check(&b, &t);
  tangle_free(&t);
  trial_free(&b);
}

TEST(probed_conditions_follow_from_the_assertions) { for_seeds(300, probes_soundly); }
