/* The product of the domains on words, on the joins that it exists for and at its limits. */
#include "domain/word_sets.h"

#include "base/bv.h"

enum { MOST_DIMS = 256 };

static const domain *const product = &words_domain;
static const uint32_t WIDTHS[] = {8, 32, 64, 65, 256, 300, 4000};

/* Words of one width, and the constraints that were made on them. */
typedef struct {
  uint32_t dims, widths[MOST_DIMS];
  reading read;
  budget budget;
  constraint made;
} scene;

static void for_scenes(uint32_t dims, void (*example)(scene *s)) {
  for (size_t i = 0; i < 2 * sizeof WIDTHS / sizeof *WIDTHS; i++) {
    scene s = {
        dims, {0}, i % 2 ? READ_SIGNED : READ_UNSIGNED, budget_start(0, 0), CONSTRAINT_EMPTY};
    for (uint32_t x = 0; x < dims; x++)
      s.widths[x] = WIDTHS[i / 2];
    example(&s);
    constraint_free(&s.made);
  }
}

static abstract *top(scene *s) { return product->top(s->dims, s->widths, &s->budget); }

static const constraint *make(scene *s, reading read, relation rel, int32_t bound) {
  linear_normalize(&s->made.sum);
  s->made = (constraint){s->made.sum, rel, rat_of(bound), read, s->widths[0]};
  return &s->made;
}

static void add(scene *s, uint32_t x, int32_t coeff) {
  if (x != NO_ID)
    linear_push(&s->made.sum, x, &(rat){coeff, 1});
}

/* x - y `rel` bound, where either word may be NO_ID. It lasts until the next one is made. */
static const constraint *differ(scene *s, uint32_t x, uint32_t y, relation rel, int32_t bound) {
  linear_reset(&s->made.sum);
  add(s, x, 1);
  add(s, y, -1);
  return make(s, rel <= REL_LT ? s->read : READ_MODULAR, rel, bound);
}

/* The coefficients are those of the first five words. */
static const constraint *equation(scene *s, const int32_t coeffs[5], int32_t bound) {
  linear_reset(&s->made.sum);
  for (uint32_t x = 0; x < 5; x++)
    add(s, x, coeffs[x]);
  return make(s, READ_MODULAR, REL_EQ, bound);
}

static abstract *joined(abstract *a, abstract *b) {
  product->join(a, b);
  product->release(b);
  return a;
}

/* Releases the value. */
static uint32_t count_facts(abstract *a) {
  constraint_vec all = {0};
  product->constraints(&all, a);
  uint32_t count = all.size;
  constraint_vec_free(&all);
  product->release(a);
  return count;
}

static bool states(abstract *a, const constraint *c) {
  constraint_vec all = {0};
  constraint wanted = CONSTRAINT_EMPTY;
  constraint_set(&wanted, c);
  constraint_simplify(&wanted);
  product->constraints(&all, a);
  bool found = false;
  vec_each(fact, &all)
    found |= linear_equal(&fact->sum, &wanted.sum) && rat_equal(&fact->bound, &wanted.bound) &&
             fact->read == wanted.read && fact->width == wanted.width && fact->rel == wanted.rel;
  constraint_vec_free(&all);
  constraint_free(&wanted);
  return found;
}

/* Joins */

enum { X, BEST, NEXT };

static abstract *keeps_best(scene *s) {
  abstract *a = top(s);
  product->assume(a, differ(s, X, BEST, REL_LE, 0));
  product->assume(a, differ(s, NEXT, BEST, REL_EQ, 0));
  return a;
}

static void maximum(scene *s) {
  abstract *a = top(s);
  product->assume(a, differ(s, BEST, X, REL_LT, 0));
  product->assume(a, differ(s, NEXT, X, REL_EQ, 0));
  joined(a, keeps_best(s));
  CU_ASSERT(states(a, differ(s, BEST, NEXT, REL_LE, 0)));
  CU_ASSERT(states(a, differ(s, X, NEXT, REL_LE, 0)));
  CU_ASSERT_EQUAL(count_facts(a), 2);
}

/* The third fact is best <= next in the other reading. */
static void maximum_of_constants(scene *s) {
  abstract *a = top(s);
  product->assume(a, differ(s, BEST, NO_ID, REL_EQ, 2));
  product->assume(a, differ(s, X, NO_ID, REL_EQ, 8));
  product->assume(a, differ(s, NEXT, NO_ID, REL_EQ, 9));
  abstract *b = joined(keeps_best(s), product->copy(a));
  CU_ASSERT(product->leq(a, b));
  joined(a, keeps_best(s));
  CU_ASSERT(states(a, differ(s, BEST, NEXT, REL_LE, 0)));
  CU_ASSERT(states(b, differ(s, X, NEXT, REL_LE, 0)));
  CU_ASSERT_EQUAL(count_facts(a), 3);
  CU_ASSERT_EQUAL(count_facts(b), 3);
}

TEST(a_join_finds_the_maximum) {
  for_scenes(3, maximum);
  for_scenes(3, maximum_of_constants);
}

/* The words are x, y, nx, ny and s. */
static abstract *step(scene *s, int32_t constant, int32_t times_s) {
  abstract *a = top(s);
  product->assume(a, equation(s, (int32_t[]){-1, 0, 1, 0, -times_s}, constant));
  product->assume(a, equation(s, (int32_t[]){0, -1, 0, 1, -3 * times_s}, 3 * constant));
  return a;
}

static void affine(scene *s) {
  static const int32_t invariant[] = {3, -1, -3, 1, 0};
  for (uint8_t hidden = 0; hidden < 2; hidden++) {
    abstract *a = step(s, 0, -1);
    product->project(a, (uint8_t[]){0, 0, 0, 0, hidden});
    joined(a, step(s, 7, 0));
    CU_ASSERT(states(a, equation(s, invariant, 0)));
    CU_ASSERT_EQUAL(count_facts(a), 1);
  }
  abstract *a = joined(step(s, 4, 0), step(s, -8, 0));
  CU_ASSERT(states(a, equation(s, invariant, 0)));
  CU_ASSERT_EQUAL(count_facts(a), 2);
}

TEST(a_join_finds_the_affine_relation_in_its_shortest_form) { for_scenes(5, affine); }

/* The reduction */

static void indirect_equality(scene *s) {
  abstract *a = top(s);
  product->assume(a, equation(s, (int32_t[]){1, 0, 2, 5, 0}, 1));
  product->assume(a, equation(s, (int32_t[]){0, 3, 6, 15, 0}, 3));
  product->assume(a, differ(s, 1, 4, REL_LT, 0));
  CU_ASSERT(product->entails(a, differ(s, 0, 4, REL_LT, 0)));
  CU_ASSERT_EQUAL(count_facts(a), 3);
}

static void equality_by_order(scene *s) {
  abstract *a = top(s);
  product->assume(a, equation(s, (int32_t[]){1, -1, 1, 0, 0}, 6));
  product->assume(a, differ(s, 0, 1, REL_LE, 0));
  product->assume(a, differ(s, 1, 0, REL_LE, 0));
  CU_ASSERT(product->entails(a, differ(s, 2, NO_ID, REL_LE, 6)));
  CU_ASSERT(states(a, differ(s, 2, NO_ID, REL_EQ, 6)));
  CU_ASSERT_EQUAL(count_facts(a), 2);
}

static void strict_by_disequality(scene *s) {
  for (int32_t way = 0; way < 3; way++) {
    abstract *a = top(s);
    if (way)
      product->assume(a, differ(s, 0, 1, way == 1 ? REL_NE : REL_EQ, way - 1));
    product->assume(a, differ(s, 0, 1, REL_LE, 0));
    if (!way)
      product->assume(a, differ(s, 0, 1, REL_NE, 0));
    CU_ASSERT(product->entails(a, differ(s, 0, 1, REL_LT, 0)));
    product->release(a);
  }
}

static void bounds_along_a_chain(scene *s) {
  abstract *a = top(s);
  for (uint32_t x = 0; x < 4; x++)
    product->assume(a, differ(s, x, x + 1, REL_LT, 0));
  product->assume(a, differ(s, NO_ID, 0, REL_LE, -10));
  product->assume(a, differ(s, 4, NO_ID, REL_LE, 100));
  CU_ASSERT(product->entails(a, differ(s, 0, NO_ID, REL_LE, 96)));
  CU_ASSERT(states(a, differ(s, 1, 2, REL_LT, 0)));
  s->read = s->read == READ_SIGNED ? READ_UNSIGNED : READ_SIGNED;
  CU_ASSERT(product->entails(a, differ(s, 1, 2, REL_LT, 0)));
  CU_ASSERT_EQUAL(count_facts(product->copy(a)), 6);
  product->project(a, (uint8_t[]){1, 1, 0, 1, 1});
  CU_ASSERT(product->entails(a, differ(s, NO_ID, 2, REL_LE, -12)));
  CU_ASSERT_EQUAL(count_facts(a), 2);
}

static void constant_by_bounds_and_parity(scene *s) {
  abstract *a = top(s);
  product->assume(a, equation(s, (int32_t[]){1, -4, 0, 0, 0}, 1));
  product->assume(a, equation(s, (int32_t[]){1, 0, 1, 0, 0}, 20));
  product->assume(a, differ(s, NO_ID, 0, REL_LE, -2));
  product->assume(a, differ(s, 0, NO_ID, REL_LE, 9));
  product->assume(a, differ(s, 0, NO_ID, REL_NE, 9));
  CU_ASSERT(product->entails(a, differ(s, 2, NO_ID, REL_EQ, 15)));
  CU_ASSERT_EQUAL(count_facts(a), 3);
}

TEST(equalities_pass_between_congruences_and_order) {
  for_scenes(5, indirect_equality);
  for_scenes(5, equality_by_order);
  for_scenes(5, strict_by_disequality);
}

TEST(bounds_pass_along_edges_and_through_bits) {
  for_scenes(5, bounds_along_a_chain);
  for_scenes(5, constant_by_bounds_and_parity);
}

/* Limits */

static abstract *staircase(scene *s, int32_t rise) {
  abstract *a = top(s);
  for (uint32_t x = 0; x + 1 < s->dims; x++) {
    product->assume(a, differ(s, x + 1, x, REL_EQ, rise));
    product->assume(a, differ(s, x, x + 1, REL_LE, 0));
  }
  return a;
}

TEST(the_largest_window_is_exact_within_a_modest_budget) {
  scene s = {MOST_DIMS, {0}, READ_SIGNED, budget_start(0, 0), CONSTRAINT_EMPTY};
  for (uint32_t x = 0; x < s.dims; x++)
    s.widths[x] = 64;
  abstract *a = joined(staircase(&s, 0), staircase(&s, 1));
  CU_ASSERT(product->entails(a, differ(&s, 0, MOST_DIMS - 1, REL_LE, 0)));
  CU_ASSERT(product->entails(a, equation(&s, (int32_t[]){1, 0, -2, 0, 1}, 0)));
  CU_ASSERT_EQUAL(count_facts(a), 2 * MOST_DIMS - 3);
  CU_ASSERT(s.budget.ticks < 50000000);
  constraint_free(&s.made);
}

TEST(the_widest_words_keep_their_order_and_low_bits) {
  scene s = {
      3, {MAX_WIDTH, MAX_WIDTH, MAX_WIDTH}, READ_SIGNED, budget_start(0, 0), CONSTRAINT_EMPTY};
  maximum(&s);
  abstract *a = top(&s);
  product->assume(a, differ(&s, 0, 1, REL_EQ, 1));
  CU_ASSERT(product->entails(a, differ(&s, 0, 1, REL_NE, 2)));
  product->release(a);
  constraint_free(&s.made);
}
