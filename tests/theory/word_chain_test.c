/* Long chains: the verdicts, the points, and that the ticks grow with the length. */
#include "theory/word_systems.h"

/* What is known besides the facts of a chain. */
enum {
  LOW_BITS = 1,     /* of every word */
  REDUNDANT = 2,    /* sums of neighbouring facts */
  NAMES = 4,        /* a named sum at every link */
  PATH = 8,         /* the assignments of one whole path */
  NARROW = 16,      /* the facts hold only on the low bits */
  DISEQUAL = 32,    /* a disequality for every link */
  ALIGNED = 64,     /* neighbours agree on their low bits */
  BOUNDED = 128,    /* a bound on every word */
  LAST_ORDER = 256, /* the last literal is an order */
  EXTRAS = 9
};

typedef struct {
  word_system system;
  rng rng;
  uint32_t length, width;
  unsigned extras;
  bool sat;
} chain;

#define CONGRUENT(c, width, bound, ...)                                                            \
  SYSTEM_STATE(&(c)->system, READ_MODULAR, width, REL_EQ, bound, __VA_ARGS__)
#define DIFFERENT(c, width, bound, ...)                                                            \
  SYSTEM_STATE(&(c)->system, READ_MODULAR, width, REL_NE, bound, __VA_ARGS__)

static uint32_t fact_width(const chain *c) { return c->extras & NARROW ? c->width - 5 : c->width; }
static uint32_t words(chain *c, uint32_t count) {
  return system_words(&c->system, count, c->width);
}

static void decorate(chain *c, uint32_t first, uint32_t count) {
  for (uint32_t x = first + 1; x < first + count; x++) {
    if (c->extras & LOW_BITS)
      CONGRUENT(c, 3, 0, {1, x});
    if (c->extras & ALIGNED)
      CONGRUENT(c, 2, 0, {1, x}, {-1, x - 1});
    if (c->extras & NAMES)
      CONGRUENT(c, c->width, 0, {1, words(c, 1)}, {-1, x}, {-1, x - 1});
    if (c->extras & DISEQUAL)
      DIFFERENT(c, c->width, 4 * (int64_t)x + 1, {1, x}, {-1, first + rng_below(&c->rng, count)});
    if (c->extras & BOUNDED)
      SYSTEM_STATE(&c->system, READ_UNSIGNED, c->width, REL_LE, -8, {-1, x});
  }
}

/* The facts entail that u and v are equal. */
static void close_cycle(chain *c, uint32_t u, uint32_t v) {
  if ((c->extras & LAST_ORDER) && !(c->extras & NARROW))
    SYSTEM_STATE(&c->system, READ_SIGNED, c->width, c->sat ? REL_LE : REL_LT, 0, {1, u}, {-1, v});
  else
    DIFFERENT(c, fact_width(c), c->sat ? 8 : 0, {1, u}, {-1, v});
}

static void affine(chain *c) {
  uint32_t n = c->length, x = words(c, n + 1), y = words(c, n + 1), gaps = words(c, 2);
  for (uint32_t i = 0; i < n; i++) {
    int64_t odd = 2 * (int64_t)rng_below(&c->rng, 1000) + 1;
    for (uint32_t j = i + 1; j <= FLINT_MIN(n, i + (c->extras & REDUNDANT ? 2 : 1)); j++)
      CONGRUENT(c, fact_width(c), 0, {odd, y + j}, {-3 * odd, x + j}, {-odd, y + i},
                {3 * odd, x + i});
    if (!(c->extras & PATH))
      continue;
    uint32_t step = words(c, 1);
    if (rng_below(&c->rng, 2))
      CONGRUENT(c, c->width, 8 * odd, {1, step});
    CONGRUENT(c, c->width, 0, {1, x + i + 1}, {-1, x + i}, {1, step});
    CONGRUENT(c, c->width, 0, {1, y + i + 1}, {-1, y + i}, {3, step});
  }
  decorate(c, x, n + 1);
  decorate(c, y, n + 1);
  CONGRUENT(c, c->width, 0, {-1, gaps}, {1, y}, {-3, x});
  CONGRUENT(c, c->width, 0, {-1, gaps + 1}, {1, y + n}, {-3, x + n});
  close_cycle(c, gaps, gaps + 1);
}

static void stack(chain *c) {
  uint32_t n = c->length, sp = words(c, 2 * n + 1);
  u32_vec undo = {0};
  vec_extend(&undo, n);
  for (uint32_t i = 0; i < n; i++) {
    uint32_t j = rng_below(&c->rng, i + 1);
    undo.at[i] = undo.at[j];
    undo.at[j] = sp + n + i;
  }
  for (uint32_t i = 0; i < n; i++) {
    uint32_t x = sp + i, u = undo.at[i];
    CONGRUENT(c, fact_width(c), 0, {1, x + 1}, {-1, x}, {1, u + 1}, {-1, u});
    if ((c->extras & REDUNDANT) && i > 0)
      CONGRUENT(c, fact_width(c), 0, {1, x + 1}, {-1, x - 1}, {1, u + 1}, {-1, u},
                {1, undo.at[i - 1] + 1}, {-1, undo.at[i - 1]});
    if (!(c->extras & PATH))
      continue;
    uint32_t size = words(c, 1);
    if (rng_below(&c->rng, 2))
      CONGRUENT(c, c->width, 8 * (1 + (int64_t)rng_below(&c->rng, 64)), {1, size});
    CONGRUENT(c, c->width, 0, {1, x + 1}, {-1, x}, {1, size});
    CONGRUENT(c, c->width, 0, {1, u + 1}, {-1, u}, {-1, size});
  }
  decorate(c, sp, 2 * n + 1);
  close_cycle(c, sp, sp + 2 * n);
  vec_free(&undo);
}

static void maximum(chain *c) {
  word_system *s = &c->system;
  uint32_t n = c->length, best = words(c, n + 1);
  for (uint32_t b = best; b < best + n; b++) {
    SYSTEM_STATE(s, READ_SIGNED, c->width, REL_LE, 0, {1, b}, {-1, b + 1});
    if (c->extras & REDUNDANT)
      SYSTEM_STATE(s, READ_SIGNED, c->width, REL_LE, 0, {1, best}, {-1, b + 1});
    if (!(c->extras & PATH))
      continue;
    uint32_t x = words(c, 1), greater = rng_below(&c->rng, 2);
    SYSTEM_STATE(s, READ_SIGNED, c->width, REL_LT, 0, {1, greater ? b : x}, {-1, greater ? x : b});
    CONGRUENT(c, c->width, 0, {1, b + 1}, {-1, greater ? x : b});
  }
  decorate(c, best, n + 1);
  SYSTEM_STATE(s, READ_SIGNED, c->width, REL_LT, 0, {c->sat ? 1 : -1, best},
               {c->sat ? -1 : 1, best + n});
}

static uint64_t ticks_of(void (*build)(chain *), chain c) {
  build(&c);
  system_shuffle(&c.system, &c.rng);
  CU_ASSERT_EQUAL(system_check(&c.system), c.sat ? VERDICT_CONSISTENT : VERDICT_CONFLICT);
  if (c.sat && !(c.extras & (c.extras - 1)))
    CU_ASSERT(system_solved(&c.system));
  uint64_t ticks = c.system.ticks;
  system_free(&c.system);
  return ticks;
}

static void grows_linearly(void (*build)(chain *), unsigned extras, uint32_t width) {
  for (int sat = 0; sat < 2; sat++) {
    chain c = {.length = 100, .width = width, .extras = extras, .sat = sat};
    uint64_t few = ticks_of(build, c);
    c.length *= 8;
    CU_ASSERT(ticks_of(build, c) <= 16 * few);
  }
}

static void grows_linearly_with_any_extra(void (*build)(chain *)) {
  grows_linearly(build, 0, 256);
  for (unsigned i = 0; i < EXTRAS; i++)
    grows_linearly(build, 1U << i, i % 2 ? 32 : 64);
  grows_linearly(build, LOW_BITS | REDUNDANT | NAMES | PATH | DISEQUAL | LAST_ORDER, 32);
  grows_linearly(build, NARROW | PATH | NAMES | ALIGNED, 32);
}

TEST(affine_chains_take_linear_time) { grows_linearly_with_any_extra(affine); }
TEST(shuffled_stacks_take_linear_time) { grows_linearly_with_any_extra(stack); }
TEST(running_maxima_take_linear_time) { grows_linearly_with_any_extra(maximum); }

TEST(each_strict_step_needs_a_value) {
  word_system s = {0};
  uint32_t x = system_words(&s, 257, 8);
  for (uint32_t i = 0; i < 256; i++) {
    if (i == 255)
      CU_ASSERT(system_check(&s) == VERDICT_CONSISTENT && system_solved(&s));
    SYSTEM_STATE(&s, READ_SIGNED, 8, REL_LT, 0, {1, x + i}, {-1, x + i + 1});
  }
  CU_ASSERT_EQUAL(system_check(&s), VERDICT_CONFLICT);
  system_free(&s);
}

/* Only one word in the middle can tell the two ends apart, and only by its last bit. */
static void far_disequality(rng *r) {
  chain c = {.length = 300, .width = 16};
  uint32_t x = words(&c, c.length + 1), noise = words(&c, c.length);
  uint32_t odd = rng_below(r, c.length);
  for (uint32_t i = 0; i < c.length; i++)
    CONGRUENT(&c, 16, 0, {1, x + i + 1}, {-1, x + i}, {i == odd ? 256 : 512, noise + i});
  DIFFERENT(&c, 9, 0, {1, x}, {-1, x + c.length});
  system_shuffle(&c.system, r);
  CU_ASSERT(system_check(&c.system) == VERDICT_CONSISTENT && system_solved(&c.system));
  system_free(&c.system);
}

TEST(a_disequality_across_a_chain_is_solved) { for_seeds(30, far_disequality); }

/* In so few bits, no random point satisfies them all. */
TEST(many_narrow_disequalities_are_solved) {
  chain c = {.length = 2000, .width = 4, .sat = true};
  affine(&c);
  for (uint32_t x = 0; x < c.length; x++)
    DIFFERENT(&c, 4, 0, {1, x}, {-1, x + 1});
  CU_ASSERT(system_check(&c.system) == VERDICT_CONSISTENT && system_solved(&c.system));
  system_free(&c.system);
}
