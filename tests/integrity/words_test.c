#include "integrity/decoder.h"
#include "trail/problem.h"
#include "word_formulas.h"

typedef struct {
  term_table terms;
  word_source source;
  budget budget;
  statistics stats;
  problem problem;
  decoder decoder;
  model assignment;
} fixture;

static void fixture_init(fixture *f, rng *r, uint32_t width) {
  *f = (fixture){.budget = budget_start(0, 0), .assignment.terms = &f->terms};
  term_table_init(&f->terms);
  word_source_init(&f->source, &f->terms, r, width);
  problem_init(&f->problem, &f->terms, &f->budget, &f->stats);
  f->decoder = (decoder){.terms = &f->terms, .circuit = &f->problem.circuit};
}

static void fixture_free(fixture *f) {
  model_free(&f->assignment);
  decoder_free(&f->decoder);
  problem_free(&f->problem);
  word_source_free(&f->source);
  term_table_free(&f->terms);
}

/* Gives inputs and unknowns the values of their names. Returns whether every clause holds. */
static bool run_circuit(fixture *f) {
  problem *p = &f->problem;
  const circuit *c = &p->circuit;
  vec_extend(&p->values, lit_of(c->vars.size));
  rat_vec_extend(&p->point, c->atoms.unknowns);
  p->values.at[LIT_TRUE] = IS_TRUE;
  for (uint32_t var = 0; var < c->vars.size; var++)
    if (c->vars.at[var].kind == VAR_INPUT)
      p->values.at[lit_of(var)] =
          model_holds(&f->assignment, c->vars.at[var].name) ? IS_TRUE : IS_FALSE;
  for (uint32_t i = 0; i < c->atoms.unknowns; i++)
    rat_set(&p->point.at[i], model_number(&f->assignment, c->unknown_names.at[i]));
  circuit_evaluate(p->values.at, c, p->point.at);
  bool holds = true;
  vec_each(rule, &c->clauses)
    holds &= circuit_clause_holds(c, rule, p->values.at);
  return holds;
}

static unsigned models_seen;

/* Without definitions the circuit also refuses what the formula does. */
static void circuit_admits_every_model(rng *r) {
  static const uint32_t widths[] = {1, 2, 2, 3, 3, 4, 8, 64, 70};
  fixture f;
  fixture_init(&f, r, widths[rng_below(r, sizeof widths / sizeof *widths)]);
  problem_assert(&f.problem, random_word_formula(&f.source, r, 2));
  if (rng_below(r, 2)) {
    term value = random_word(&f.source, r, f.source.width, 1);
    problem_assert(&f.problem, term_equal(&f.terms, f.source.symbols[0], value));
  }
  CU_ASSERT(problem_encode(&f.problem));
  for (int trial = 0; trial < 24; trial++) {
    random_word_assignment(&f.assignment, &f.source, r);
    bool is_model = true, accepted = run_circuit(&f);
    vec_each(formula, &f.problem.assertions)
      is_model &= model_holds(&f.assignment, *formula);
    CU_ASSERT(accepted == is_model || (accepted && f.stats.solved_equalities));
    models_seen += is_model;
    for (lit l = 0; is_model && l < f.problem.values.size; l++)
      CU_ASSERT_EQUAL(model_holds(&f.assignment, decode_literal(&f.decoder, l)),
                      f.problem.values.at[l] == IS_TRUE);
  }
  fixture_free(&f);
}

TEST(encoding_and_decoding_words_keep_the_models) {
  for_seeds(3000, circuit_admits_every_model);
  CU_ASSERT(models_seen > 10000);
}

TEST(spellings_of_one_congruence_share_a_leaf) {
  fixture f;
  fixture_init(&f, &(rng){0}, 16);
  term_table *tt = &f.terms;
  term x = f.source.symbols[0], zero = term_small_word(tt, 0, 16),
       shift = term_small_word(tt, 12, 16);
  term shifted = term_bv2(tt, KIND_BV_SHL, x, shift), nibble = term_extract(tt, x, 0, 4);
  const term spellings[] = {shifted,
                            term_bv2(tt, KIND_BV_MUL, x, term_small_word(tt, 3 << 12, 16)),
                            term_bv2(tt, KIND_BV_AND, term_small_word(tt, 15, 16), x),
                            term_bv2(tt, KIND_BV_UREM, x, term_small_word(tt, 16, 16)),
                            term_bv2(tt, KIND_BV_LSHR, shifted, shift),
                            term_bv2(tt, KIND_CONCAT, nibble, term_small_word(tt, 0, 12)),
                            term_zero_extend(tt, nibble, 16),
                            term_sign_extend(tt, nibble, 16)};
  for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
    problem_assert(&f.problem, term_not(term_equal(tt, spellings[i], zero)));
  problem_encode(&f.problem);
  CU_ASSERT_EQUAL(f.stats.leaves, 1);
  fixture_free(&f);
}

TEST(a_few_wide_leaves_make_the_encoder_look_at_the_clock) {
  fixture f;
  fixture_init(&f, &(rng){0}, MAX_WIDTH);
  for (int32_t n = 0; n < 3; n++) {
    term number = term_small_word(&f.terms, n, MAX_WIDTH);
    problem_assert(&f.problem, term_not(term_equal(&f.terms, f.source.symbols[0], number)));
  }
  budget_poll(&f.budget);
  f.budget.deadline = 0;
  CU_ASSERT_FALSE(problem_encode(&f.problem));
  fixture_free(&f);
}

TEST(a_very_wide_concatenation_is_not_taken_apart) {
  enum { PARTS = 1024, WIDTH = 32 };
  fixture f;
  fixture_init(&f, &(rng){0}, WIDTH);
  term parts[PARTS];
  for (int i = 0; i < PARTS; i++)
    parts[i] = f.source.symbols[0];
  term whole = term_bv(&f.terms, KIND_CONCAT, parts, PARTS);
  problem_assert(&f.problem,
                 term_equal(&f.terms, whole, term_small_word(&f.terms, 0, PARTS * WIDTH)));
  CU_ASSERT(problem_encode(&f.problem));
  CU_ASSERT_EQUAL(f.problem.circuit.atoms.unknowns, 1);
  fixture_free(&f);
}

static term flip(term_table *tt, term word, int way) {
  term sign = term_small_word(tt, (1 << term_width(tt, word)) / 2, term_width(tt, word));
  if (way == 0)
    return term_bv1(tt, KIND_BV_NOT, word);
  return term_bv2(tt, way == 1 ? KIND_BV_ADD : KIND_BV_XOR, word, sign);
}

static unsigned orders_unflipped;

static void unflipping_keeps_an_order(rng *r) {
  fixture f;
  fixture_init(&f, r, 1 + rng_below(r, 3));
  term sides[2];
  for (int i = 0; i < 2; i++)
    sides[i] = flip(&f.terms, random_word(&f.source, r, f.source.width, 1), rng_between(r, 0, 2));
  term order = term_bv(&f.terms, rng_below(r, 2) ? KIND_BV_ULE : KIND_BV_SLE, sides, 2);
  term plain = shape_unflipped(&f.terms, order);
  orders_unflipped += plain != NO_TERM;
  for (uint32_t i = 0; plain != NO_TERM && i < word_assignments(&f.source); i++) {
    word_assignment(&f.assignment, &f.source, i);
    CU_ASSERT_EQUAL(model_holds(&f.assignment, plain), model_holds(&f.assignment, order));
  }
  fixture_free(&f);
}

TEST(flipped_orders_are_read_as_plain_ones) {
  for_seeds(300, unflipping_keeps_an_order);
  CU_ASSERT(orders_unflipped > 100);
}
