/* Horn clauses, as a client sees them. */
#include "stalsat.h"
#include "unit.h"

#include <fnmatch.h>
#include <stdio.h>

/* for (x = 0; x < 10; x += 2), where `loop` holds before each test. */
typedef struct {
  stalsat_context *ctx;
  stalsat_horn *system;
  stalsat_function loop;
  stalsat_term x;
} counter;

static stalsat_term number(const counter *c, int value) {
  char text[16];
  snprintf(text, sizeof text, "%d", value);
  return stalsat_number(c->ctx, stalsat_int_sort(c->ctx), text);
}

static stalsat_term apply2(const counter *c, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(c->ctx, op, 2, (stalsat_term[]){a, b});
}

static stalsat_term x_is(const counter *c, stalsat_op op, int value) {
  return apply2(c, op, c->x, number(c, value));
}

static stalsat_term reaches(const counter *c, stalsat_term t) {
  return stalsat_call(c->ctx, c->loop, 1, &t);
}

static stalsat_status add_clause(const counter *c, stalsat_term formula) {
  return stalsat_horn_add_clause(c->system, 1, &c->x, formula);
}

static void claim(const counter *c, stalsat_term property) {
  CU_ASSERT_EQUAL(add_clause(c, apply2(c, STALSAT_OP_IMPLIES, reaches(c, c->x), property)),
                  STALSAT_OK);
}

static counter new_counter(void) {
  counter c = {.ctx = stalsat_new()};
  stalsat_sort whole = stalsat_int_sort(c.ctx);
  c.system = stalsat_horn_new(c.ctx);
  c.loop = stalsat_declare_function(c.ctx, "loop", 1, &whole, stalsat_bool_sort(c.ctx));
  c.x = stalsat_declare(c.ctx, whole, "x");
  CU_ASSERT_EQUAL(stalsat_horn_add_predicate(c.system, reaches(&c, c.x)), STALSAT_OK);
  CU_ASSERT_EQUAL(add_clause(&c, reaches(&c, number(&c, 0))), STALSAT_OK);
  claim(&c, apply2(&c, STALSAT_OP_IMPLIES, x_is(&c, STALSAT_OP_LT, 10),
                   reaches(&c, x_is(&c, STALSAT_OP_ADD, 2))));
  return c;
}

static void free_counter(const counter *c) {
  stalsat_horn_free(c->system);
  stalsat_free(c->ctx);
}

/* The values from -2 to 13 that the invariant allows, as digits. */
static const char *allowed(const counter *c) {
  static char digits[17];
  stalsat_term invariant = stalsat_horn_invariant(c->system, 0);
  CU_ASSERT_NOT_EQUAL(invariant, STALSAT_NO_TERM);
  for (int i = 0; i < 16; i++) {
    stalsat_term both[] = {invariant, x_is(c, STALSAT_OP_EQUAL, i - 2)};
    digits[i] = stalsat_check_assuming(c->ctx, 2, both) == STALSAT_SAT ? '1' : '0';
  }
  return digits;
}

TEST(a_safe_system_has_an_invariant_until_it_changes) {
  counter c = new_counter();
  CU_ASSERT_EQUAL(stalsat_horn_invariant(c.system, 0), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_error(c.ctx), STALSAT_WRONG_STATE);
  claim(&c, x_is(&c, STALSAT_OP_LE, 10));
  claim(&c, x_is(&c, STALSAT_OP_GE, 0));
  CU_ASSERT_EQUAL(stalsat_horn_check(c.system), STALSAT_SAT);
  CU_ASSERT_EQUAL(fnmatch("001?1?1?1?101000", allowed(&c), 0), 0);
  CU_ASSERT_PTR_NULL(stalsat_horn_step(c.system, 0));
  CU_ASSERT_EQUAL(stalsat_horn_invariant(c.system, 1), STALSAT_NO_TERM);
  claim(&c, x_is(&c, STALSAT_OP_LE, 3));
  CU_ASSERT_EQUAL(stalsat_horn_invariant(c.system, 0), STALSAT_NO_TERM);
  free_counter(&c);
}

TEST(a_counterexample_goes_step_by_step) {
  counter c = new_counter();
  claim(&c, x_is(&c, STALSAT_OP_DISTINCT, 6));
  CU_ASSERT_EQUAL(stalsat_horn_check(c.system), STALSAT_UNSAT);
  for (int i = 0; i <= 4; i++) {
    const stalsat_step *step = stalsat_horn_step(c.system, (size_t)i);
    CU_ASSERT_PTR_NOT_NULL_FATAL(step);
    CU_ASSERT_EQUAL(step->clause, i == 0 ? 0 : i < 4 ? 1 : 2);
    CU_ASSERT_EQUAL(step->fact, i < 4 ? reaches(&c, number(&c, 2 * i))
                                      : stalsat_apply(c.ctx, STALSAT_OP_FALSE, 0, NULL));
    CU_ASSERT_EQUAL_FATAL(step->premise_count, i > 0);
    CU_ASSERT(i == 0 || step->premises[0] == (uint32_t)i - 1);
  }
  CU_ASSERT_PTR_NULL(stalsat_horn_step(c.system, 5));
  CU_ASSERT_EQUAL(stalsat_horn_invariant(c.system, 0), STALSAT_NO_TERM);
  free_counter(&c);
}

TEST(an_abstraction_ignores_the_queries) {
  counter c = new_counter();
  claim(&c, x_is(&c, STALSAT_OP_LE, 3));
  CU_ASSERT_EQUAL(stalsat_horn_abstract(c.system, "interval"), STALSAT_OK);
  CU_ASSERT_STRING_EQUAL(allowed(&c), "0011111111111100");
  CU_ASSERT_EQUAL(stalsat_horn_abstract(c.system, "interval,congruence"), STALSAT_OK);
  CU_ASSERT_STRING_EQUAL(allowed(&c), "0010101010101000");
  CU_ASSERT_EQUAL(stalsat_horn_abstract(c.system, "sign"), STALSAT_OK);
  CU_ASSERT(stalsat_horn_is_best(c.system));
  CU_ASSERT_STRING_EQUAL(allowed(&c), "0011111111111111");
  free_counter(&c);
}

TEST(candidates_replace_the_mined_predicates) {
  counter c = new_counter();
  for (int bound = 10; bound <= 12; bound += 2)
    CU_ASSERT_EQUAL(stalsat_horn_add_candidate(c.system, 0, x_is(&c, STALSAT_OP_LE, bound)),
                    STALSAT_OK);
  CU_ASSERT_EQUAL(stalsat_horn_abstract(c.system, "cartesian"), STALSAT_OK);
  CU_ASSERT(stalsat_horn_is_best(c.system));
  CU_ASSERT_STRING_EQUAL(allowed(&c), "1111111111111110");
  free_counter(&c);
}

TEST(the_assertions_and_their_model_stand_apart) {
  counter c = new_counter();
  stalsat_assert(c.ctx, x_is(&c, STALSAT_OP_EQUAL, 7));
  CU_ASSERT_EQUAL(stalsat_check(c.ctx), STALSAT_SAT);
  claim(&c, x_is(&c, STALSAT_OP_DISTINCT, 4));
  CU_ASSERT_EQUAL(stalsat_horn_check(c.system), STALSAT_UNSAT);
  CU_ASSERT_EQUAL(stalsat_value(c.ctx, c.x), number(&c, 7));
  free_counter(&c);
}

TEST(a_constant_that_is_no_variable_is_the_same_in_all_clauses) {
  for (int is_shared = 0; is_shared <= 1; is_shared++) {
    counter c = new_counter();
    stalsat_term n = stalsat_declare(c.ctx, stalsat_int_sort(c.ctx), "n"), variables[] = {c.x, n};
    stalsat_term start = apply2(&c, STALSAT_OP_IMPLIES,
                                apply2(&c, STALSAT_OP_GT, n, number(&c, 20)), reaches(&c, n));
    CU_ASSERT_EQUAL(stalsat_horn_add_clause(c.system, is_shared ? 1 : 2, variables, start),
                    STALSAT_OK);
    claim(&c, apply2(&c, STALSAT_OP_OR, x_is(&c, STALSAT_OP_LE, 20),
                     apply2(&c, STALSAT_OP_EQUAL, c.x, n)));
    CU_ASSERT_EQUAL(stalsat_horn_check(c.system), is_shared ? STALSAT_SAT : STALSAT_UNSAT);
    free_counter(&c);
  }
}

TEST(what_is_refused_leaves_the_system_as_it_was) {
  counter c = new_counter();
  stalsat_term one = number(&c, 1), here = reaches(&c, c.x);
  claim(&c, x_is(&c, STALSAT_OP_GE, 0));
  stalsat_term two_heads = apply2(&c, STALSAT_OP_OR, here, reaches(&c, one));
  stalsat_term no_clauses[] = {
      c.x, STALSAT_NO_TERM, two_heads,
      apply2(&c, STALSAT_OP_AND, reaches(&c, number(&c, -1)), two_heads),
      reaches(&c, stalsat_apply(c.ctx, STALSAT_OP_ITE, 3, (stalsat_term[]){here, one, c.x}))};
  for (size_t i = 0; i < sizeof no_clauses / sizeof *no_clauses; i++)
    CU_ASSERT_NOT_EQUAL(add_clause(&c, no_clauses[i]), STALSAT_OK);
  CU_ASSERT_EQUAL(stalsat_horn_add_clause(c.system, 1, &one, here), STALSAT_INVALID);

  stalsat_sort sorts[] = {stalsat_int_sort(c.ctx), stalsat_int_sort(c.ctx)};
  stalsat_function pair =
      stalsat_declare_function(c.ctx, "pair", 2, sorts, stalsat_bool_sort(c.ctx));
  stalsat_term no_patterns[] = {c.x, here, x_is(&c, STALSAT_OP_LE, 0),
                                stalsat_call(c.ctx, pair, 2, (stalsat_term[]){c.x, c.x}),
                                stalsat_call(c.ctx, pair, 2, (stalsat_term[]){c.x, one})};
  for (size_t i = 0; i < sizeof no_patterns / sizeof *no_patterns; i++)
    CU_ASSERT_EQUAL(stalsat_horn_add_predicate(c.system, no_patterns[i]), STALSAT_INVALID);

  CU_ASSERT_EQUAL(stalsat_horn_add_candidate(c.system, 1, x_is(&c, STALSAT_OP_LE, 0)),
                  STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_horn_add_candidate(c.system, 0, c.x), STALSAT_INVALID);
  CU_ASSERT_NOT_EQUAL(stalsat_horn_add_candidate(c.system, 0, here), STALSAT_OK);
  CU_ASSERT_NOT_EQUAL(stalsat_horn_abstract(c.system, "no such domain"), STALSAT_OK);
  CU_ASSERT_EQUAL(stalsat_horn_check(c.system), STALSAT_SAT);
  free_counter(&c);
}
