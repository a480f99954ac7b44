#include "rewrite/trial.h"

enum { LINKS = 200000 };

static term word(trial *b) { return term_symbol(&b->terms, "x", word_sort(32)); }
static term number(trial *b, int32_t n) { return term_small_word(&b->terms, n, 32); }

static void shuffle(term_vec *v, rng *r) {
  for (uint32_t i = 1; i < v->size; i++) {
    uint32_t j = rng_below(r, i + 1);
    term swapped = v->at[i];
    v->at[i] = v->at[j];
    v->at[j] = swapped;
  }
}

/* The increments close a cycle, which is consistent only if they add up to zero. */
static void check_shuffled_cycle(int32_t links, int32_t total) {
  trial b;
  trial_init(&b);
  term first = word(&b), last = first;
  for (int32_t i = 0; i <= links; i++) {
    term next = i < links ? word(&b) : first, step = number(&b, i < links ? 1 : total - links);
    vec_push(&b.input, term_equal(&b.terms, next, term_bv2(&b.terms, KIND_BV_ADD, last, step)));
    last = next;
  }
  shuffle(&b.input, &(rng){0});
  CU_ASSERT(trial_add(&b));
  CU_ASSERT(total ? !trial_all_hold(&b.simplified, &b.output)
                  : !b.output.size && trial_extends(&b));
  CU_ASSERT(b.budget.ticks < 1000 * (uint64_t)links);
  trial_free(&b);
}

TEST(shuffled_definitions_are_solved_in_linear_work) {
  check_shuffled_cycle(LINKS / 2, 0);
  check_shuffled_cycle(LINKS / 100, 1);
}

TEST(a_deep_unconstrained_term_disappears) {
  trial b;
  trial_init(&b);
  term shared = word(&b), t = word(&b);
  for (int i = 0; i < LINKS; i++)
    t = term_bv2(&b.terms, i % 2 ? KIND_BV_ADD : KIND_BV_XOR, t, shared);
  vec_push(&b.input,
           term_not(term_equal(&b.terms, t, term_bv2(&b.terms, KIND_BV_MUL, shared, shared))));
  CU_ASSERT(trial_add(&b));
  CU_ASSERT(!b.output.size && trial_extends(&b));
  trial_free(&b);
}

/* Each link is used twice: by the next, and by a comparison. */
static void check_shared_chain(term_kind kind, uint32_t links) {
  trial b;
  trial_init(&b);
  term t = word(&b);
  for (uint32_t i = 0; i < links; i++) {
    term other = word(&b), below = term_bv2(&b.terms, KIND_BV_ULE, t, other);
    t = kind == KIND_ITE ? term_ite(&b.terms, below, other, t) : term_bv2(&b.terms, kind, t, other);
    vec_push(&b.input, term_bv2(&b.terms, KIND_BV_SLE, t, other));
  }
  CU_ASSERT(trial_add(&b));
  CU_ASSERT(trial_output_size(&b) <= 5 * links && b.terms.args.size <= 20 * links);
  CU_ASSERT(b.budget.ticks < 3000 * (uint64_t)links);
  trial_free(&b);
}

TEST(shared_chains_stay_linear) {
  check_shared_chain(KIND_ITE, LINKS / 10);
  check_shared_chain(KIND_BV_ADD, LINKS / 20);
  check_shared_chain(KIND_BV_MUL, LINKS / 50);
  check_shared_chain(KIND_BV_AND, LINKS / 50);
}

TEST(many_small_batches_take_linear_work) {
  trial b;
  trial_init(&b);
  term t = word(&b), sum = t;
  uint32_t batches = LINKS / 50;
  for (uint32_t i = 0; i < batches; i++) {
    term next = word(&b), slack = word(&b);
    sum = term_bv2(&b.terms, KIND_BV_ADD, sum, next);
    vec_push(&b.input, term_equal(&b.terms, next, term_bv2(&b.terms, KIND_BV_XOR, t, sum)));
    vec_push(&b.input, term_bv2(&b.terms, KIND_BV_ULE, slack, sum));
    t = term_bv2(&b.terms, KIND_BV_MUL, t, slack);
    CU_ASSERT(trial_add(&b));
  }
  CU_ASSERT(b.budget.ticks < 5000 * (uint64_t)batches);
  trial_free(&b);
}
