#include "rewrite/fanin.h"
#include "rewrite/simplifier.h"
#include "rewrite/tangles.h"

enum { BATCHES = 3, MAX_BITS = 10, LINKS = 200000 };

typedef struct {
  term_table terms;
  budget budget;
  statistics stats;
  simplifier *simplifier;
  term_vec input, output;
  uint32_t added;
  model original, simplified;
} bench;

static void bench_init(bench *b) {
  *b = (bench){.budget = budget_start(0, 0),
               .original = {.terms = &b->terms},
               .simplified = {.terms = &b->terms}};
  term_table_init(&b->terms);
  b->simplifier = simplifier_new(&b->terms, &b->budget, &b->stats);
}

static void bench_free(bench *b) {
  simplifier_free(b->simplifier);
  vec_free(&b->input);
  vec_free(&b->output);
  model_free(&b->original);
  model_free(&b->simplified);
  term_table_free(&b->terms);
}

static bool add_batch(bench *b) {
  bool finished =
      simplifier_add(&b->output, b->simplifier, &b->input.at[b->added], b->input.size - b->added);
  if (finished)
    b->added = b->input.size;
  return finished;
}

static bool all_hold(model *m, const term_vec *formulas) {
  vec_each(formula, formulas)
    if (!model_holds(m, *formula))
      return false;
  return true;
}

static bool extends(bench *b) {
  model_reset(&b->original);
  simplifier_extend_model(&b->original, b->simplifier, &b->simplified);
  return all_hold(&b->original, &b->input);
}

static term itself(void *context, term node) {
  (void)context;
  return node;
}

/* Returns the number of nodes below the formulas, and appends the symbols among them. */
static uint32_t list_symbols(term_vec *symbols, const term_table *tt, const term_vec *formulas) {
  fanin c = {.terms = tt};
  vec_each(formula, formulas)
    fanin_add(&c, *formula, itself, NULL);
  vec_each(e, &c.entries)
    if (term_kind_of(tt, e->node) == KIND_SYMBOL)
      vec_push(symbols, e->node);
  uint32_t size = c.entries.size;
  fanin_free(&c);
  return size;
}

static uint32_t output_size(const bench *b) {
  term_vec symbols = {0};
  uint32_t size = list_symbols(&symbols, &b->terms, &b->output);
  vec_free(&symbols);
  return size;
}

/* Random formulas */

static uint32_t symbol_bits(const term_table *tt, term symbol) {
  return term_width(tt, symbol) ? term_width(tt, symbol) : 1;
}

static void assign(model *m, const term_vec *symbols, uint32_t index) {
  model_reset(m);
  vec_each(symbol, symbols) {
    uint32_t bits = symbol_bits(m->terms, *symbol);
    const rat value = rat_of((int32_t)(index & ((1U << bits) - 1)));
    model_set_number(m, *symbol, &value);
    index >>= bits;
  }
}

/* Whether the input has a model. Each candidate becomes a fact, or else the negation of one. */
static bool solve_input(bench *b, const tangle *t, term_vec *facts) {
  bool satisfiable = false;
  for (uint32_t i = 0; i < word_assignments(&t->source); i++) {
    word_assignment(&b->original, &t->source, i);
    if (!all_hold(&b->original, &b->input))
      continue;
    vec_each(fact, facts)
      if (!model_holds(&b->original, *fact))
        *fact = satisfiable ? TERM_TRUE : term_not(*fact);
    satisfiable = true;
  }
  return satisfiable;
}

static void check_output(bench *b, const tangle *t) {
  term_vec facts = {0}, symbols = {0};
  vec_each(formula, &t->formulas)
    vec_push(&facts, *formula);
  bool expected = solve_input(b, t, &facts), found = false, sound = true;
  vec_each(fact, &facts) {
    *fact = simplifier_translate(b->simplifier, *fact);
    *fact = *fact == NO_TERM ? TERM_TRUE : *fact;
  }
  list_symbols(&symbols, &b->terms, &b->output);
  uint32_t bits = 0;
  vec_each(symbol, &symbols)
    bits += symbol_bits(&b->terms, *symbol);
  for (uint32_t i = 0; bits <= MAX_BITS && i < 1U << bits; i++) {
    assign(&b->simplified, &symbols, i);
    if (all_hold(&b->simplified, &b->output)) {
      found = true;
      sound &= extends(b) && all_hold(&b->simplified, &facts);
    }
  }
  CU_ASSERT(sound);
  CU_ASSERT(found == expected || bits > MAX_BITS);
  vec_free(&facts);
  vec_free(&symbols);
}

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
static void interrupt_batch(bench *b, rng *r) {
  uint32_t size = b->output.size;
  b->budget.deadline = budget_clock() / 2;
  b->budget.next_poll = b->budget.ticks + rng_below(r, 1000);
  CU_ASSERT(add_batch(b) || b->output.size == size);
  b->budget = budget_start(0, 0);
}

static void is_equisatisfiable(rng *r) {
  bench b;
  bench_init(&b);
  tangle t;
  tangle_init(&t, &b.terms, r, rng_below(r, 16) ? 2 : 3);
  for (int batch = 0; batch < BATCHES; batch++) {
    for (uint32_t n = 1 + rng_below(r, 2) * rng_below(r, 3); n--;) {
      term formula = random_assertion(&t, r);
      vec_push(&b.input, formula);
    }
    if (!rng_below(r, 4))
      interrupt_batch(&b, r);
    CU_ASSERT(add_batch(&b));
    check_output(&b, &t);
  }
  tangle_free(&t);
  bench_free(&b);
}

TEST(batches_keep_satisfiability_models_and_facts) { for_seeds(2000, is_equisatisfiable); }

/* Long chains */

static term word(bench *b) { return term_symbol(&b->terms, "x", word_sort(32)); }
static term number(bench *b, int32_t n) { return term_small_word(&b->terms, n, 32); }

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
  bench b;
  bench_init(&b);
  term first = word(&b), last = first;
  for (int32_t i = 0; i <= links; i++) {
    term next = i < links ? word(&b) : first, step = number(&b, i < links ? 1 : total - links);
    vec_push(&b.input, term_equal(&b.terms, next, term_bv2(&b.terms, KIND_BV_ADD, last, step)));
    last = next;
  }
  shuffle(&b.input, &(rng){0});
  CU_ASSERT(add_batch(&b));
  CU_ASSERT(total ? !all_hold(&b.simplified, &b.output) : !b.output.size && extends(&b));
  CU_ASSERT(b.budget.ticks < 1000 * (uint64_t)links);
  bench_free(&b);
}

TEST(shuffled_definitions_are_solved_in_linear_work) {
  check_shuffled_cycle(LINKS / 2, 0);
  check_shuffled_cycle(LINKS / 100, 1);
}

TEST(a_deep_unconstrained_term_disappears) {
  bench b;
  bench_init(&b);
  term shared = word(&b), t = word(&b);
  for (int i = 0; i < LINKS; i++)
    t = term_bv2(&b.terms, i % 2 ? KIND_BV_ADD : KIND_BV_XOR, t, shared);
  vec_push(&b.input,
           term_not(term_equal(&b.terms, t, term_bv2(&b.terms, KIND_BV_MUL, shared, shared))));
  CU_ASSERT(add_batch(&b));
  CU_ASSERT(!b.output.size && extends(&b));
  bench_free(&b);
}

/* Each link is used twice: by the next, and by a comparison. */
static void check_shared_chain(term_kind kind, uint32_t links) {
  bench b;
  bench_init(&b);
  term t = word(&b);
  for (uint32_t i = 0; i < links; i++) {
    term other = word(&b), below = term_bv2(&b.terms, KIND_BV_ULE, t, other);
    t = kind == KIND_ITE ? term_ite(&b.terms, below, other, t) : term_bv2(&b.terms, kind, t, other);
    vec_push(&b.input, term_bv2(&b.terms, KIND_BV_SLE, t, other));
  }
  CU_ASSERT(add_batch(&b));
  CU_ASSERT(output_size(&b) <= 5 * links && b.terms.args.size <= 20 * links);
  CU_ASSERT(b.budget.ticks < 3000 * (uint64_t)links);
  bench_free(&b);
}

TEST(shared_chains_stay_linear) {
  check_shared_chain(KIND_ITE, LINKS / 10);
  check_shared_chain(KIND_BV_ADD, LINKS / 20);
  check_shared_chain(KIND_BV_MUL, LINKS / 50);
  check_shared_chain(KIND_BV_AND, LINKS / 50);
}

TEST(many_small_batches_take_linear_work) {
  bench b;
  bench_init(&b);
  term t = word(&b), sum = t;
  uint32_t batches = LINKS / 50;
  for (uint32_t i = 0; i < batches; i++) {
    term next = word(&b), slack = word(&b);
    sum = term_bv2(&b.terms, KIND_BV_ADD, sum, next);
    vec_push(&b.input, term_equal(&b.terms, next, term_bv2(&b.terms, KIND_BV_XOR, t, sum)));
    vec_push(&b.input, term_bv2(&b.terms, KIND_BV_ULE, slack, sum));
    t = term_bv2(&b.terms, KIND_BV_MUL, t, slack);
    CU_ASSERT(add_batch(&b));
  }
  CU_ASSERT(b.budget.ticks < 5000 * (uint64_t)batches);
  bench_free(&b);
}
