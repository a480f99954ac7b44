#include "formulas.h"
#include "integrity/decoder.h"
#include "integrity/encoder.h"

typedef struct {
  workbench w;
  budget budget;
  circuit circuit;
  encoder encoder;
  decoder decoder;
  VEC(truth) values;
  rat_vec point;
} fixture;

static void fixture_init(fixture *f) {
  *f = (fixture){0};
  workbench_init(&f->w, ENGINE_AUTO);
  circuit_init(&f->circuit, &f->w.stats);
  f->budget = budget_start(0, 0);
  f->encoder = (encoder){.terms = &f->w.terms, .circuit = &f->circuit, .budget = &f->budget};
  f->decoder = (decoder){.terms = &f->w.terms, .circuit = &f->circuit};
}

static void fixture_free(fixture *f) {
  rat_vec_free(&f->point);
  vec_free(&f->values);
  decoder_free(&f->decoder);
  encoder_free(&f->encoder);
  circuit_free(&f->circuit);
  workbench_free(&f->w);
}

/* Gives inputs and unknowns the values of their names. Returns whether every clause holds. */
static bool run_circuit(fixture *f) {
  const circuit *c = &f->circuit;
  vec_extend(&f->values, lit_of(c->vars.size));
  rat_vec_extend(&f->point, c->atoms.unknowns);
  f->values.at[LIT_TRUE] = IS_TRUE;
  for (uint32_t var = 0; var < c->vars.size; var++)
    if (c->vars.at[var].kind == VAR_INPUT)
      f->values.at[lit_of(var)] =
          model_holds(&f->w.point, c->vars.at[var].name) ? IS_TRUE : IS_FALSE;
  for (uint32_t i = 0; i < c->atoms.unknowns; i++)
    rat_set(&f->point.at[i], model_number(&f->w.point, c->unknown_names.at[i]));
  circuit_evaluate(f->values.at, c, f->point.at);
  bool holds = true;
  vec_each(rule, &c->clauses) {
    holds &= circuit_clause_holds(c, rule, f->values.at);
    CU_ASSERT(rule->trigger == LIT_TRUE || circuit_clause_holds(c, rule, f->values.at));
  }
  return holds;
}

static unsigned models_seen;

static void circuit_has_the_same_models(rng *r) {
  fixture f;
  fixture_init(&f);
  assert_random(&f.w, r, 3);
  const term *assertions = f.w.assertions.at;
  /* The first call is often stopped halfway, by a deadline that is noticed at a random tick. */
  f.budget.deadline = 0;
  f.budget.next_poll = rng_below(r, 400);
  encoder_assert(&f.encoder, assertions, 2);
  f.budget = budget_start(0, 0);
  CU_ASSERT(encoder_assert(&f.encoder, assertions + 2, 1));
  model filled = {.terms = &f.w.terms};
  for (int trial = 0; trial < 40; trial++) {
    random_point(&f.w, r);
    bool is_model = all_hold(&f.w.point, assertions, 3), accepted = run_circuit(&f);
    models_seen += is_model;
    CU_ASSERT(accepted || !is_model);
    model_reset(&filled);
    encoder_fill_model(&filled, &f.encoder, f.values.at, f.point.at);
    CU_ASSERT(!accepted || all_hold(&filled, assertions, 3));
    for (lit l = 0; is_model && l < lit_of(f.circuit.vars.size); l++)
      CU_ASSERT_EQUAL(model_holds(&f.w.point, decode_literal(&f.decoder, l)),
                      f.values.at[l] == IS_TRUE);
  }
  model_free(&filled);
  fixture_free(&f);
}

TEST(encoding_and_decoding_keep_the_models) {
  for_seeds(1000, circuit_has_the_same_models);
  CU_ASSERT(models_seen > 1000);
}

TEST(a_chain_of_shared_sums_is_encoded_in_linear_space) {
  enum { LENGTH = 3000 };
  fixture f;
  fixture_init(&f);
  term sum = f.w.reals[0];
  for (int i = 0; i < LENGTH; i++) {
    sum = term_add(&f.w.terms, (term[]){sum, term_symbol(&f.w.terms, "y", SORT_REAL)}, 2);
    make_assertion(&f.w, term_le(&f.w.terms, sum, make_number(&f.w, i)));
  }
  encoder_assert(&f.encoder, f.w.assertions.at, LENGTH);
  uint32_t monomials = 0;
  vec_each(each, &f.circuit.atoms.forms)
    monomials += each->sum.size;
  CU_ASSERT(monomials < 20 * LENGTH);
  fixture_free(&f);
}

TEST(an_ite_of_constants_needs_no_unknown) {
  fixture f;
  fixture_init(&f);
  term inner = term_ite(&f.w.terms, f.w.bools[0], make_number(&f.w, 1), make_number(&f.w, 2));
  term outer = term_ite(&f.w.terms, f.w.bools[1], inner, make_number(&f.w, 3));
  term two = make_number(&f.w, 2);
  term formulas[] = {term_le(&f.w.terms, outer, two), term_le(&f.w.terms, two, outer)};
  encoder_assert(&f.encoder, formulas, 2);
  CU_ASSERT_EQUAL(f.circuit.atoms.unknowns, 0);
  fixture_free(&f);
}
