#include "rewrite/rewriter.h"
#include "rewrite/rules.h"
#include "rewrite/tangles.h"

enum { STEPS = 24, SAMPLES = 12 };

typedef struct {
  term_table terms;
  budget budget;
  rewriter rewriter;
  model model;
  tangle tangle;
  uint32_t made;  /* the nodes from before the rewriting */
  term_map image; /* of each of those */
} bench;

static void bench_init(bench *b, rng *r, uint32_t width) {
  *b = (bench){.budget = budget_start(0, 0),
               .rewriter = {.terms = &b->terms, .budget = &b->budget},
               .model = {.terms = &b->terms}};
  term_table_init(&b->terms);
  tangle_init(&b->tangle, &b->terms, r, width);
}

static void bench_free(bench *b) {
  term_map_free(&b->image);
  tangle_free(&b->tangle);
  model_free(&b->model);
  rewriter_free(&b->rewriter);
  term_table_free(&b->terms);
}

/* Some terms count as shared at random, and some are left raw, as when the fuel runs out.
 * With `one_raw_in` zero, each term is rewritten as if it were the only user of its arguments. */
static void rewrite_all(bench *b, rng *r, unsigned one_raw_in) {
  term_vec args = {0};
  b->made = b->terms.nodes.size;
  for (uint32_t index = 0; index < b->made; index++) {
    term t = term_at(index);
    args.size = 0;
    for (uint32_t i = 0; i < term_arity(&b->terms, t); i++)
      vec_push(&args, term_map_get(&b->image, term_arg(&b->terms, t, i)));
    term image = args.size ? term_rebuild(&b->terms, t, args.at) : t;
    if (!one_raw_in)
      numbering_clear(&b->rewriter.shared);
    if (!one_raw_in || rng_below(r, one_raw_in))
      image = rewriter_apply(&b->rewriter, image);
    if (one_raw_in && !rng_below(r, 4))
      rewriter_share(&b->rewriter, image);
    term_map_set(&b->image, t, image);
  }
  vec_free(&args);
}

static void rewrite_a_tangle(bench *b, rng *r) {
  for (int i = 0; i < STEPS; i++)
    tangle_grow(&b->tangle, r);
  rewrite_all(b, r, rng_below(r, 3) ? 100 : 4);
}

static bool has_its_shape(bench *b, term t, const fmpz *value) {
  uint32_t width = term_width(&b->terms, t);
  shape s = shape_of(&b->rewriter.shapes, &b->terms, t);
  fmpz complement = 0;
  bv_not(&complement, value, width);
  uint32_t bits = fmpz_bits(value), not_bits = fmpz_bits(&complement);
  fmpz_clear(&complement);
  return bits <= s.bits && not_bits <= s.not_bits &&
         (bits < s.signed_bits || not_bits < s.signed_bits) &&
         (!bits || fmpz_val2(value) >= s.low_zeros);
}

static bool keeps_value(bench *b, term t) {
  term image = term_map_get(&b->image, t);
  if (term_sort(&b->terms, t) != term_sort(&b->terms, image))
    return false;
  if (term_sort(&b->terms, t) == SORT_BOOL)
    return model_holds(&b->model, t) == model_holds(&b->model, image);
  rat value = rat_copy(model_number(&b->model, t));
  bool same = rat_equal(&value, model_number(&b->model, image)) && has_its_shape(b, t, &value.num);
  rat_clear(&value);
  return same;
}

static bool keeps_values(bench *b) {
  for (uint32_t index = 0; index < b->made; index++)
    if (!keeps_value(b, term_at(index)))
      return false;
  return true;
}

static void agrees_everywhere(rng *r) {
  bench b;
  bench_init(&b, r, rng_below(r, 8) ? 2 : 1 + 2 * rng_below(r, 2));
  rewrite_a_tangle(&b, r);
  bool agrees = true;
  for (uint32_t i = 0; agrees && i < word_assignments(&b.tangle.source); i++) {
    word_assignment(&b.model, &b.tangle.source, i);
    agrees = keeps_values(&b);
  }
  CU_ASSERT(agrees);
  bench_free(&b);
}

TEST(rules_keep_values_under_all_assignments) { for_seeds(500, agrees_everywhere); }

/* The kinds of two words of one width, with KIND_CONCAT standing for equality. */
static term combine(term_table *tt, term_kind kind, term a, term b) {
  return kind == KIND_CONCAT ? term_equal(tt, a, b) : term_bv2(tt, kind, a, b);
}

/* x, y, and then each number. */
static term leaf(bench *b, uint32_t index) {
  const word_source *s = &b->tangle.source;
  return index < 2 ? s->symbols[index] : term_small_word(&b->terms, (int32_t)index - 2, s->width);
}

/* Every operator on one inner term and a leaf. */
static bool agrees_on_all_parents(uint32_t width, term_kind kind, uint32_t left, uint32_t right) {
  bench b;
  bench_init(&b, &(rng){0}, width);
  term inner = term_bv2(&b.terms, kind, leaf(&b, left), leaf(&b, right));
  for (term_kind outer = KIND_BV_ADD; outer <= KIND_CONCAT; outer++) {
    for (uint32_t i = 0; i < 2 + (1U << width); i++) {
      combine(&b.terms, outer, inner, leaf(&b, i));
      if (outer > KIND_BV_XOR && outer < KIND_CONCAT)
        combine(&b.terms, outer, leaf(&b, i), inner);
    }
  }
  rewrite_all(&b, NULL, 0);
  bool agrees = true;
  for (uint32_t i = 0; agrees && i < 1U << 2 * width; i++) {
    word_assignment(&b.model, &b.tangle.source, i);
    agrees = keeps_values(&b);
  }
  bench_free(&b);
  return agrees;
}

TEST(all_pairs_of_operators_keep_values_with_all_numbers) {
  for (uint32_t width = 1; width <= 3; width++) {
    for (term_kind kind = KIND_BV_ADD; kind <= KIND_BV_ASHR; kind++) {
      for (uint32_t i = 0; i < 2 + (1U << width); i++) {
        CU_ASSERT(agrees_on_all_parents(width, kind, 0, i));
        CU_ASSERT(kind <= KIND_BV_XOR || agrees_on_all_parents(width, kind, i, 0));
      }
    }
  }
}

static void agrees_at_samples(rng *r) {
  static const uint32_t widths[] = {3, 4, 4, 5, 8, 32, 64, 65, 256};
  bench b;
  bench_init(&b, r, widths[rng_below(r, sizeof widths / sizeof *widths)]);
  rewrite_a_tangle(&b, r);
  for (int i = 0; i < SAMPLES; i++) {
    random_word_assignment(&b.model, &b.tangle.source, r);
    CU_ASSERT(keeps_values(&b));
  }
  bench_free(&b);
}

TEST(rules_keep_values_of_wider_words) { for_seeds(1000, agrees_at_samples); }

/* (a + b) * (c + d) and its four products in any order, with ~x and -x - 1 for variety. */
static void sees_distributivity(rng *r) {
  bench b;
  bench_init(&b, r, 32);
  term_table *tt = &b.terms;
  term x = b.tangle.source.symbols[0], y = b.tangle.source.symbols[1];
  term k = random_word_constant(&b.tangle.source, r, 32), minus_one = term_small_word(tt, -1, 32);
  term negated = term_bv1(tt, KIND_BV_NEG, x), products[3];
  uint32_t turn = rng_below(r, 3);
  products[turn] = term_bv2(tt, KIND_BV_MUL, y, term_bv2(tt, KIND_BV_ADD, negated, minus_one));
  products[(turn + 1) % 3] = term_bv2(tt, KIND_BV_MUL, negated, k);
  products[(turn + 2) % 3] = term_bv1(tt, KIND_BV_NEG, k);
  term sum = term_bv(tt, KIND_BV_ADD, products, 3), factor = term_bv2(tt, KIND_BV_ADD, k, y);
  term same = term_equal(tt, sum, term_bv2(tt, KIND_BV_MUL, term_bv1(tt, KIND_BV_NOT, x), factor));
  rewrite_all(&b, r, 0);
  CU_ASSERT(term_map_get(&b.image, same) == TERM_TRUE);
  bench_free(&b);
}

TEST(equal_polynomials_become_one_term) { for_seeds(50, sees_distributivity); }

static unsigned sums_joined;

/* One case defines x, and the other has it in a sum, perhaps twice. */
static void joins_cases_through_a_sum(rng *r) {
  bench b;
  bench_init(&b, r, 2);
  term_table *tt = &b.terms;
  const word_source *s = &b.tangle.source;
  term x = s->symbols[0], y = s->symbols[1], condition = s->symbols[WORD_SYMBOLS - 1];
  term summands[] = {x, tangle_word(&b.tangle, r, 2), tangle_word(&b.tangle, r, 2)};
  term sum = term_bv(tt, KIND_BV_ADD, summands, 2 + rng_below(r, 2)), cases[2];
  uint32_t plain = rng_below(r, 2);
  cases[plain] = term_equal(tt, x, y);
  cases[!plain] = term_equal(tt, sum, tangle_word(&b.tangle, r, 2));
  term choice = term_ite(tt, condition, cases[0], cases[1]);
  term joined = rewrite_branches(&b.rewriter, condition, cases[0], cases[1]);
  CU_ASSERT(joined != NO_TERM || term_kind_of(tt, cases[!plain]) != KIND_EQUAL ||
            term_kind_of(tt, sum) != KIND_BV_ADD || !has_arg(&b.rewriter, sum, x));
  sums_joined += joined != NO_TERM && term_kind_of(tt, sum) == KIND_BV_ADD;
  for (uint32_t i = 0; joined != NO_TERM && i < word_assignments(s); i++) {
    word_assignment(&b.model, s, i);
    CU_ASSERT_EQUAL(model_holds(&b.model, joined), model_holds(&b.model, choice));
  }
  bench_free(&b);
}

TEST(definitions_by_cases_are_joined_through_sums) {
  for_seeds(200, joins_cases_through_a_sum);
  CU_ASSERT(sums_joined > 100);
}

TEST(a_difference_that_is_zero_becomes_two_plain_sides) {
  bench b;
  bench_init(&b, &(rng){0}, 32);
  term_table *tt = &b.terms;
  term x = b.tangle.source.symbols[0], y = b.tangle.source.symbols[1];
  term triple = term_bv2(tt, KIND_BV_MUL, x, term_small_word(tt, -3, 32));
  term raw = term_equal(tt, term_bv2(tt, KIND_BV_ADD, triple, y), term_small_word(tt, 0, 32));
  rewrite_all(&b, NULL, 0);
  term plain = term_equal(tt, y, term_bv2(tt, KIND_BV_MUL, x, term_small_word(tt, 3, 32)));
  CU_ASSERT(term_map_get(&b.image, raw) == plain);
  bench_free(&b);
}
