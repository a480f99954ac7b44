#include "formulas.h"
#include "word_formulas.h"

typedef struct {
  workbench w;
  word_source source;
  term_vec lemmas; /* each as `premises => conclusion`, once the check is over */
  term_vec heard;  /* conclusions and premises, each lemma ended by NO_TERM */
} fixture;

static void listen(void *listener, const trace_event *event) {
  fixture *f = listener;
  if (event->kind != TRACE_LEMMA)
    return;
  vec_push(&f->heard, event->subject);
  for (uint32_t i = 0; i < event->premise_count; i++)
    vec_push(&f->heard, term_not(event->premises[i]));
  vec_push(&f->heard, NO_TERM);
}

static void start(fixture *f, rng *r, engine e, uint32_t width) {
  *f = (fixture){0};
  workbench_init(&f->w, e);
  word_source_init(&f->source, &f->w.terms, r, width);
  f->w.trace = (tracer){.event = listen, .listener = f};
}

static void finish(fixture *f) {
  vec_free(&f->lemmas);
  vec_free(&f->heard);
  word_source_free(&f->source);
  workbench_free(&f->w);
}

static solver_result check(fixture *f) {
  solver_result result = solver_check(f->w.solver, NULL, 0);
  for (uint32_t i = 0, first = 0; i < f->heard.size; i++) {
    if (f->heard.at[i] == NO_TERM) {
      vec_push(&f->lemmas, term_or(&f->w.terms, &f->heard.at[first], i - first));
      first = i + 1;
    }
  }
  f->heard.size = 0;
  return result;
}

static unsigned results_seen[3][RESULT_INCOMPLETE + 1], lemmas_seen;

static void compare_with_enumeration(fixture *f) {
  workbench *w = &f->w;
  solver_result result = check(f);
  bool has_model = false;
  for (uint32_t i = 0; i < word_assignments(&f->source); i++) {
    word_assignment(&w->point, &f->source, i);
    has_model |= all_hold(&w->point, w->assertions.at, w->assertions.size);
    CU_ASSERT(all_hold(&w->point, f->lemmas.at, f->lemmas.size));
  }
  CU_ASSERT_FATAL(result == (has_model ? RESULT_SAT : RESULT_UNSAT) ||
                  (result == RESULT_INCOMPLETE && w->options.engine == ENGINE_DILEMMA));
  results_seen[w->options.engine][result]++;
}

static void answers_and_lemmas_are_right(rng *r) {
  fixture f;
  start(&f, r, ENGINE_AUTO, 1 + rng_below(r, 2) + !rng_below(r, 4));
  f.w.options.depth = rng_below(r, 4);
  for (int round = 0; round < 2; round++) {
    f.w.options.engine = (engine)rng_below(r, 3);
    for (int i = 0; i < 2; i++)
      make_assertion(&f.w, random_word_formula(&f.source, r, 2));
    compare_with_enumeration(&f);
  }
  lemmas_seen += f.lemmas.size;
  finish(&f);
}

TEST(every_engine_agrees_with_enumeration_on_words) {
  for_seeds(500, answers_and_lemmas_are_right);
  for (engine e = ENGINE_AUTO; e <= ENGINE_SEARCH; e++)
    CU_ASSERT(results_seen[e][RESULT_SAT] > 30 && results_seen[e][RESULT_UNSAT] > 30);
  CU_ASSERT(lemmas_seen > 200);
}

static term fresh(fixture *f) { return term_symbol(&f->w.terms, "w", word_sort(f->source.width)); }
static term number(fixture *f, int32_t n) {
  return term_small_word(&f->w.terms, n, f->source.width);
}
static term equal(fixture *f, term a, term b) { return term_equal(&f->w.terms, a, b); }
static term apply(fixture *f, term_kind kind, term a, term b) {
  return term_bv2(&f->w.terms, kind, a, b);
}

/* cmp eax, 2; jz L4. Having arrived at L4, eax is 2, and that takes no split. */
TEST(example_one_of_the_paper_needs_only_zero_assume) {
  for (int32_t claimed = 2; claimed <= 3; claimed++) {
    fixture f;
    start(&f, &(rng){0}, ENGINE_DILEMMA, 32);
    f.w.options.depth = 0;
    term zf = f.w.bools[0], eax = fresh(&f), eax_after = fresh(&f), pc_after = fresh(&f);
    term l3 = number(&f, 0x1008), l4 = number(&f, 0x1040);
    make_assertion(&f.w, equal(&f, zf, equal(&f, eax, number(&f, 2))));
    make_assertion(&f.w, equal(&f, pc_after, term_ite(&f.w.terms, zf, l4, l3)));
    make_assertion(&f.w, equal(&f, pc_after, l4));
    make_assertion(&f.w, equal(&f, eax_after, eax));
    make_assertion(&f.w, term_not(equal(&f, eax_after, number(&f, claimed))));
    CU_ASSERT_EQUAL(check(&f), claimed == 2 ? RESULT_UNSAT : RESULT_SAT);
    CU_ASSERT_EQUAL(f.w.stats.dilemmas, 0);
    finish(&f);
  }
}

/* KS has no disequalities, which is the paper's example of incompleteness. */
TEST(the_search_finishes_what_the_domains_cannot) {
  fixture f;
  start(&f, &(rng){0}, ENGINE_AUTO, 2);
  term x = fresh(&f);
  for (int32_t n = 0; n < 4; n++) {
    make_assertion(&f.w, term_not(equal(&f, x, number(&f, n))));
    CU_ASSERT_EQUAL(check(&f), n < 3 ? RESULT_SAT : RESULT_UNSAT);
  }
  finish(&f);
}

/* x + y is (x | y) + (x & y), and the chain adds each y that way and takes it off again. */
TEST(micro_alpha_sees_through_bitwise_sums_once_for_all) {
  fixture f;
  start(&f, &(rng){0}, ENGINE_DILEMMA, 8);
  f.w.options.depth = 0;
  term first = fresh(&f), x = first;
  for (int i = 0; i < 20; i++) {
    term y = fresh(&f), sum = fresh(&f), next = fresh(&f);
    term disguised =
        apply(&f, KIND_BV_ADD, apply(&f, KIND_BV_OR, x, y), apply(&f, KIND_BV_AND, x, y));
    make_assertion(&f.w, equal(&f, sum, disguised));
    make_assertion(&f.w, equal(&f, sum, apply(&f, KIND_BV_ADD, next, y)));
    x = next;
  }
  make_assertion(&f.w, term_not(equal(&f, x, first)));
  CU_ASSERT_EQUAL(check(&f), RESULT_UNSAT);
  CU_ASSERT(f.w.stats.abstracted_literals >= 1 && f.w.stats.abstracted_literals <= 4);
  finish(&f);
}

/* The first point is a model, but it takes seconds to see that. */
TEST(the_time_limit_interrupts_the_evaluation_of_a_guess) {
  fixture f;
  start(&f, &(rng){0}, ENGINE_DILEMMA, MAX_WIDTH);
  f.w.options.timeout = 0.05;
  term x = fresh(&f), power = x;
  for (int i = 0; i < 5000; i++)
    power = apply(&f, KIND_BV_MUL, power, x);
  make_assertion(&f.w, equal(&f, x, number(&f, -3)));
  make_assertion(&f.w, term_not(equal(&f, power, number(&f, 0))));
  CU_ASSERT_EQUAL(check(&f), RESULT_TIMEOUT);
  finish(&f);
}

/* The product is a model's value for y, a constant to fold, or a factor of a sum. Each would take
 * minutes, and then not end in a timeout. */
TEST(the_time_limit_interrupts_one_operator_with_many_wide_arguments) {
  enum { ARITY = 50000 };
  static term args[ARITY];
  for (int use = 0; use < 3; use++) {
    fixture f;
    start(&f, &(rng){0}, use < 2 ? ENGINE_SEARCH : ENGINE_DILEMMA, MAX_WIDTH);
    f.w.options.timeout = 0.02;
    term x = fresh(&f), y = fresh(&f), p = f.w.bools[0], factor = number(&f, -3);
    term repeated[] = {term_ite(&f.w.terms, p, factor, number(&f, -5)), x, factor};
    for (int i = 0; i < ARITY; i++)
      args[i] = i || use == 0 ? repeated[use] : x;
    make_assertion(&f.w, equal(&f, x, factor));
    make_assertion(&f.w, equal(&f, y, term_bv(&f.w.terms, KIND_BV_MUL, args, ARITY)));
    CU_ASSERT_EQUAL(check(&f), RESULT_TIMEOUT);
    finish(&f);
  }
}
