#include "stalsat.h"
#include "unit.h"

#include <stdbool.h>

/* A state of two numbers, and its copy. */
typedef struct {
  stalsat_context *ctx;
  stalsat_sort sort;
  stalsat_term x, y, next_x, next_y;
} machine;

enum { REALS = 0, INTEGERS = 1000 }; /* in place of a width */

static machine new_machine(uint32_t width) {
  machine m = {.ctx = stalsat_new()};
  m.sort = width == REALS      ? stalsat_real_sort(m.ctx)
           : width == INTEGERS ? stalsat_int_sort(m.ctx)
                               : stalsat_bv_sort(m.ctx, width);
  stalsat_term *symbols[] = {&m.x, &m.y, &m.next_x, &m.next_y};
  for (int i = 0; i < 4; i++)
    *symbols[i] = stalsat_declare(m.ctx, m.sort, "v");
  return m;
}

/* Over the state, or with `count` 4 over both. */
static stalsat_domain *new_domain(const machine *m, const char *names, size_t count) {
  const stalsat_term symbols[] = {m->x, m->y, m->next_x, m->next_y};
  stalsat_domain *d = stalsat_domain_new(m->ctx, names, count, symbols);
  CU_ASSERT_EQUAL(stalsat_domain_set_states(d, 2, symbols, symbols + 2), STALSAT_OK);
  return d;
}

static stalsat_term apply(const machine *m, stalsat_op op, stalsat_term a, stalsat_term b) {
  return stalsat_apply(m->ctx, op, 2, (stalsat_term[]){a, b});
}

static stalsat_term with(const machine *m, stalsat_term a, stalsat_op op, const char *number) {
  return apply(m, op, a, stalsat_number(m->ctx, m->sort, number));
}

static stalsat_term both(const machine *m, stalsat_term a, stalsat_term b) {
  return apply(m, STALSAT_OP_AND, a, b);
}

static stalsat_term point(const machine *m, const char *x, const char *y) {
  return both(m, with(m, m->x, STALSAT_OP_EQUAL, x), with(m, m->y, STALSAT_OP_EQUAL, y));
}

static stalsat_term step(const machine *m, const char *dx, const char *dy) {
  stalsat_op plus = stalsat_sort_width(m->ctx, m->sort) ? STALSAT_OP_BV_ADD : STALSAT_OP_ADD;
  return both(m, apply(m, STALSAT_OP_EQUAL, m->next_x, with(m, m->x, plus, dx)),
              apply(m, STALSAT_OP_EQUAL, m->next_y, with(m, m->y, plus, dy)));
}

/* By a plain check, which shares nothing with the operations. */
static bool same(const machine *m, stalsat_term a, stalsat_term b) {
  stalsat_term differ = apply(m, STALSAT_OP_XOR, a, b);
  return stalsat_check_assuming(m->ctx, 1, &differ) == STALSAT_UNSAT;
}

static void free_machine(machine *m, stalsat_domain *d) {
  CU_ASSERT_EQUAL(stalsat_error(m->ctx), STALSAT_OK);
  stalsat_domain_free(d);
  stalsat_free(m->ctx);
}

TEST(the_lattice_operations_on_polyhedra) {
  machine m = new_machine(REALS);
  stalsat_domain *d = new_domain(&m, "polyhedra", 2);
  stalsat_term origin = point(&m, "0", "0"), corner = point(&m, "2", "2");
  stalsat_term segment = stalsat_join(d, origin, corner);
  CU_ASSERT(stalsat_is_best(d));
  CU_ASSERT(stalsat_leq(d, point(&m, "1/2", "1/2"), segment));
  CU_ASSERT_FALSE(stalsat_leq(d, point(&m, "1", "0"), segment));
  CU_ASSERT_FALSE(stalsat_leq(d, point(&m, "3", "3"), segment));
  CU_ASSERT(same(&m, stalsat_assume(d, segment, with(&m, m.y, STALSAT_OP_GE, "2")), corner));
  CU_ASSERT_EQUAL(stalsat_term_op(m.ctx, stalsat_meet(d, origin, corner)), STALSAT_OP_FALSE);
  free_machine(&m, d);
}

TEST(post_and_pre_follow_a_transition) {
  for (int i = 0; i < 3; i++) {
    machine m = new_machine((uint32_t[]){REALS, INTEGERS, 64}[i]);
    stalsat_domain *d = new_domain(&m, "interval", 2);
    stalsat_term start = point(&m, "5", "7"), end = point(&m, "6", "9"), move = step(&m, "1", "2");
    CU_ASSERT(same(&m, stalsat_post(d, start, move), end));
    CU_ASSERT(same(&m, stalsat_pre(d, end, move), start));
    free_machine(&m, d);
  }
}

TEST(transformers_compose_in_order) {
  machine m = new_machine(32);
  stalsat_domain *d = new_domain(&m, "affine", 4);
  stalsat_term swap = both(&m, apply(&m, STALSAT_OP_EQUAL, m.next_x, m.y),
                           apply(&m, STALSAT_OP_EQUAL, m.next_y, m.x));
  stalsat_term move = stalsat_abstract(d, step(&m, "1", "2"));
  stalsat_term swapped = stalsat_compose(d, swap, move);
  CU_ASSERT(same(&m, stalsat_compose(d, swapped, swap), step(&m, "2", "1")));
  CU_ASSERT(same(&m, stalsat_compose(d, swap, swapped), move));
  free_machine(&m, d);
}

TEST(widening_reaches_an_invariant_in_every_domain) {
  for (size_t i = 0; stalsat_domain_name(i); i++) {
    for (int j = 0; j < 3; j++) {
      machine m = new_machine((uint32_t[]){REALS, INTEGERS, 16}[j]);
      const stalsat_term symbols[] = {m.x, m.y, m.next_x, m.next_y};
      stalsat_domain *d = stalsat_domain_new(m.ctx, stalsat_domain_name(i), 2, symbols);
      CU_ASSERT(d || stalsat_error(m.ctx) == STALSAT_UNSUPPORTED);
      if (d) {
        stalsat_domain_set_states(d, 2, symbols, symbols + 2);
        stalsat_term start = point(&m, "0", "0"), move = step(&m, "1", "2");
        stalsat_term value = stalsat_abstract(d, start), older = STALSAT_NO_TERM;
        for (int round = 0; round < 40 && value != older; round++) {
          older = value;
          value = stalsat_widen(d, older, stalsat_post(d, older, move));
        }
        CU_ASSERT_EQUAL(value, older);
        CU_ASSERT(stalsat_leq(d, start, value) && stalsat_leq(d, point(&m, "50", "100"), value));
      }
      stalsat_domain_free(d);
      stalsat_free(m.ctx);
    }
  }
}

TEST(widening_takes_no_new_predicates) {
  const char *names[] = {"cartesian", "predicate"}, *bounds[] = {"1", "2", "3", "4"};
  for (int i = 0; i < 2; i++) {
    machine m = new_machine(REALS);
    stalsat_domain *d = new_domain(&m, names[i], 2);
    stalsat_term stable = with(&m, m.y, STALSAT_OP_GE, "0");
    stalsat_term value = both(&m, stable, with(&m, m.x, STALSAT_OP_LE, "0"));
    for (int round = 0; round < 4; round++)
      value =
          stalsat_widen(d, value, both(&m, stable, with(&m, m.x, STALSAT_OP_LE, bounds[round])));
    CU_ASSERT(same(&m, value, stable));
    free_machine(&m, d);
  }
}

TEST(widening_keeps_stable_bounds_and_equalities) {
  machine m = new_machine(REALS);
  stalsat_domain *d = new_domain(&m, "polyhedra", 2);
  stalsat_term ray =
      both(&m, apply(&m, STALSAT_OP_EQUAL, m.x, m.y), with(&m, m.x, STALSAT_OP_GE, "0"));
  CU_ASSERT(same(&m, stalsat_widen(d, point(&m, "0", "0"), point(&m, "1", "1")), ray));
  free_machine(&m, d);
}

TEST(widening_keeps_the_congruences_of_a_loop) {
  machine m = new_machine(INTEGERS);
  stalsat_domain *d = new_domain(&m, "interval,congruence", 2);
  stalsat_term value = point(&m, "1", "0"), older = STALSAT_NO_TERM;
  stalsat_term move = apply(&m, STALSAT_OP_OR, step(&m, "12", "0"), step(&m, "18", "0"));
  for (int round = 0; round < 5 && value != older; round++) {
    older = value;
    value = stalsat_widen(d, older, stalsat_post(d, older, move));
  }
  stalsat_term stride = with(&m, with(&m, m.x, STALSAT_OP_MOD, "6"), STALSAT_OP_EQUAL, "1");
  stalsat_term ray =
      both(&m, with(&m, m.x, STALSAT_OP_GE, "1"), with(&m, m.y, STALSAT_OP_EQUAL, "0"));
  CU_ASSERT_EQUAL(value, older);
  CU_ASSERT(same(&m, value, both(&m, stride, ray)));
  free_machine(&m, d);
}

/* The periods 1, 2, 4 and so on are an endless chain of values. */
TEST(widening_ends_on_equalities_with_ever_more_calls) {
  machine m = new_machine(INTEGERS);
  stalsat_domain *d = new_domain(&m, "affine,herbrand", 2);
  stalsat_function f = stalsat_declare_function(m.ctx, "f", 1, &m.sort, m.sort);
  stalsat_function g = stalsat_declare_function(m.ctx, "g", 1, &m.sort, m.sort);
  stalsat_term stable = apply(&m, STALSAT_OP_EQUAL, m.y, stalsat_call(m.ctx, g, 1, &m.x));
  stalsat_term value = apply(&m, STALSAT_OP_LT, m.x, m.x), far = m.x;
  for (int period = 1; period <= 8; period++) {
    far = stalsat_call(m.ctx, f, 1, &far);
    if (!(period & (period - 1)))
      value = stalsat_widen(d, value, both(&m, stable, apply(&m, STALSAT_OP_EQUAL, m.x, far)));
  }
  CU_ASSERT(same(&m, value, stable));
  free_machine(&m, d);
}

TEST(widening_finds_the_invariant_of_a_loop_through_a_function) {
  machine m = new_machine(INTEGERS);
  stalsat_domain *d = new_domain(&m, "affine,herbrand", 2);
  stalsat_function f = stalsat_declare_function(m.ctx, "f", 1, &m.sort, m.sort);
  stalsat_term invariant = apply(&m, STALSAT_OP_EQUAL, m.y, stalsat_call(m.ctx, f, 1, &m.x));
  stalsat_term next = with(&m, m.x, STALSAT_OP_ADD, "1");
  stalsat_term move = both(&m, apply(&m, STALSAT_OP_EQUAL, m.next_x, next),
                           apply(&m, STALSAT_OP_EQUAL, m.next_y, stalsat_call(m.ctx, f, 1, &next)));
  stalsat_term value =
      stalsat_abstract(d, both(&m, invariant, with(&m, m.x, STALSAT_OP_EQUAL, "0")));
  for (int round = 0; round < 3; round++)
    value = stalsat_widen(d, value, stalsat_post(d, value, move));
  CU_ASSERT(same(&m, value, invariant));
  free_machine(&m, d);
}

TEST(a_function_is_the_same_in_both_transformers) {
  machine m = new_machine(INTEGERS);
  stalsat_domain *d = new_domain(&m, "polyhedra", 4);
  stalsat_function f = stalsat_declare_function(m.ctx, "f", 1, &m.sort, m.sort);
  stalsat_term call = stalsat_call(m.ctx, f, 1, &m.x);
  stalsat_term keep = apply(&m, STALSAT_OP_EQUAL, m.next_x, m.x);
  stalsat_term add = apply(&m, STALSAT_OP_EQUAL, m.next_y, apply(&m, STALSAT_OP_ADD, m.y, call));
  stalsat_term undo = apply(&m, STALSAT_OP_EQUAL, m.next_y, apply(&m, STALSAT_OP_SUB, m.y, call));
  CU_ASSERT(
      same(&m, stalsat_compose(d, both(&m, keep, add), both(&m, keep, undo)), step(&m, "0", "0")));
  CU_ASSERT(stalsat_is_best(d));
  free_machine(&m, d);
}

TEST(a_value_passes_to_another_domain_and_a_product_reduces) {
  machine m = new_machine(8);
  stalsat_domain *bits = new_domain(&m, "bits", 1), *product = new_domain(&m, "interval,bits", 1);
  stalsat_term range =
      both(&m, with(&m, m.x, STALSAT_OP_BV_UGE, "17"), with(&m, m.x, STALSAT_OP_BV_ULE, "31"));
  stalsat_term high_half =
      with(&m, with(&m, m.x, STALSAT_OP_BV_AND, "#xf0"), STALSAT_OP_EQUAL, "16");
  stalsat_term low_zeros = with(&m, with(&m, m.x, STALSAT_OP_BV_AND, "7"), STALSAT_OP_EQUAL, "0");
  CU_ASSERT(same(&m, stalsat_abstract(bits, range), high_half));
  CU_ASSERT(
      same(&m, stalsat_meet(product, range, low_zeros), with(&m, m.x, STALSAT_OP_EQUAL, "24")));
  stalsat_domain_free(bits);
  free_machine(&m, product);
}

TEST(a_polyhedron_that_is_too_large_keeps_its_bounds_and_equalities) {
  enum { COUNT = 16 };
  for (int integers = 0; integers < 2; integers++) {
    machine m = new_machine(integers ? INTEGERS : REALS);
    stalsat_term symbols[COUNT + 2] = {[COUNT] = m.x, m.y}, bounds[COUNT];
    for (int i = 0; i < COUNT; i++) {
      symbols[i] = stalsat_declare(m.ctx, m.sort, "v");
      bounds[i] = both(&m, with(&m, symbols[i], STALSAT_OP_GE, "0"),
                       with(&m, symbols[i], STALSAT_OP_LE, "9"));
    }
    stalsat_term box = stalsat_apply(m.ctx, STALSAT_OP_AND, COUNT, bounds);
    stalsat_term sum = stalsat_apply(m.ctx, STALSAT_OP_ADD, COUNT, symbols);
    stalsat_term low = both(&m, with(&m, sum, STALSAT_OP_LE, "60"), point(&m, "1", "1"));
    stalsat_term high = both(&m, with(&m, sum, STALSAT_OP_LE, "70"), point(&m, "2", "2"));
    stalsat_domain *d = stalsat_domain_new(m.ctx, "polyhedra", COUNT + 2, symbols);
    stalsat_term hull = stalsat_join(d, both(&m, box, low), both(&m, box, high));
    CU_ASSERT(stalsat_leq(d, hull, both(&m, box, with(&m, sum, STALSAT_OP_LE, "70"))));
    CU_ASSERT(stalsat_leq(d, hull, apply(&m, STALSAT_OP_EQUAL, m.x, m.y)));
    free_machine(&m, d);
  }
}

TEST(an_abstraction_leaves_the_model_alone) {
  machine m = new_machine(REALS);
  stalsat_domain *d = new_domain(&m, "interval", 2);
  stalsat_term bound = with(&m, m.x, STALSAT_OP_GT, "3");
  stalsat_assert(m.ctx, bound);
  CU_ASSERT_EQUAL(stalsat_check(m.ctx), STALSAT_SAT);
  stalsat_term before = stalsat_value(m.ctx, m.x), value = stalsat_abstract_assertions(d);
  CU_ASSERT_EQUAL(stalsat_value(m.ctx, m.x), before);
  CU_ASSERT(stalsat_leq(d, value, bound) && stalsat_leq(d, bound, value));
  free_machine(&m, d);
}

TEST(objectives_last_as_assertions_do) {
  machine m = new_machine(REALS);
  stalsat_term value;
  stalsat_assert(m.ctx, with(&m, m.x, STALSAT_OP_LT, "3"));
  stalsat_add_objective(m.ctx, STALSAT_MAXIMIZE, m.x);
  stalsat_push(m.ctx);
  stalsat_add_objective(m.ctx, STALSAT_MINIMIZE, m.x);
  stalsat_set_option(m.ctx, "opt.priority", "box");
  CU_ASSERT_EQUAL(stalsat_check(m.ctx), STALSAT_SAT);
  CU_ASSERT_EQUAL(stalsat_optimum(m.ctx, 0, &value), STALSAT_OPTIMUM_APPROACHED);
  CU_ASSERT_STRING_EQUAL(stalsat_term_text(m.ctx, value), "3");
  CU_ASSERT_EQUAL(stalsat_optimum(m.ctx, 1, NULL), STALSAT_OPTIMUM_UNBOUNDED);
  stalsat_pop(m.ctx);
  stalsat_term cap = with(&m, m.x, STALSAT_OP_LE, "1/2");
  CU_ASSERT_EQUAL(stalsat_check_assuming(m.ctx, 1, &cap), STALSAT_SAT);
  CU_ASSERT_EQUAL(stalsat_optimum(m.ctx, 0, &value), STALSAT_OPTIMUM_ATTAINED);
  CU_ASSERT_EQUAL(stalsat_value(m.ctx, m.x), value);
  CU_ASSERT_EQUAL(stalsat_optimum(m.ctx, 1, &value), STALSAT_OPTIMUM_UNKNOWN);
  CU_ASSERT_EQUAL(stalsat_error(m.ctx), STALSAT_INVALID);
  stalsat_free(m.ctx);
}

TEST(wrong_arguments_to_domains_are_errors) {
  machine m = new_machine(REALS);
  stalsat_term truth = stalsat_apply(m.ctx, STALSAT_OP_TRUE, 0, NULL);
  CU_ASSERT_PTR_NULL(stalsat_domain_new(m.ctx, "interval,", 1, &m.x));
  CU_ASSERT_PTR_NULL(stalsat_domain_new(m.ctx, NULL, 1, &m.x));
  CU_ASSERT_PTR_NULL(stalsat_domain_new(m.ctx, "bits", 1, &m.x));
  CU_ASSERT_PTR_NULL(stalsat_domain_new(m.ctx, "interval", 1, NULL));
  CU_ASSERT_EQUAL(stalsat_abstract(NULL, truth), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_add_objective(m.ctx, STALSAT_MINIMIZE, truth), STALSAT_INVALID);
  stalsat_domain *d = stalsat_domain_new(m.ctx, "interval", 1, &m.x);
  CU_ASSERT_EQUAL(stalsat_abstract(d, m.x), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_domain_set_predicates(d, 1, &m.x), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_domain_set_states(d, 1, &m.x, &m.x), STALSAT_INVALID);
  CU_ASSERT_EQUAL(stalsat_post(d, truth, truth), STALSAT_NO_TERM);
  CU_ASSERT_EQUAL(stalsat_error(m.ctx), STALSAT_WRONG_STATE);
  stalsat_domain_free(d);
  stalsat_free(m.ctx);
}
