/* Clients of the library that go on calling it whatever fails. Each result is right or blames
 * memory, the context can be freed, and the thread can go on with a new one. */
#include "memory/trials.h"
#include "stalsat.h"

#include <flint/flint.h>
#include <string.h>
#include <sys/wait.h>

typedef struct {
  stalsat_context *ctx;
  bool is_wrong;
} client;

#define APPLY(c, op, ...)                                                                          \
  stalsat_apply((c)->ctx, STALSAT_OP_##op,                                                         \
                sizeof((stalsat_term[]){__VA_ARGS__}) / sizeof(stalsat_term),                      \
                (stalsat_term[]){__VA_ARGS__})

static bool is_exhausted(const client *c) { return stalsat_error(c->ctx) == STALSAT_OUT_OF_MEMORY; }

static void expect_answer(client *c, stalsat_term assumption, stalsat_answer expected) {
  stalsat_answer found = stalsat_check_assuming(c->ctx, 1, &assumption);
  if (is_exhausted(c))
    c->is_wrong |= found != STALSAT_UNKNOWN || strcmp(stalsat_reason_unknown(c->ctx), "memout");
  else
    c->is_wrong |= found != expected;
}

static void expect_value(client *c, stalsat_term t, const char *expected) {
  const char *found = stalsat_term_text(c->ctx, stalsat_value(c->ctx, t));
  c->is_wrong |= found ? strcmp(found, expected) != 0 : !is_exhausted(c);
}

static void expect_core(client *c, size_t expected) {
  const stalsat_term *core;
  size_t count;
  c->is_wrong |=
      stalsat_core(c->ctx, &core, &count) == STALSAT_OK ? count != expected : !is_exhausted(c);
}

static void expect_facts(client *c) {
  const stalsat_term *facts;
  size_t count;
  if (stalsat_learn(c->ctx, 0, NULL, &facts, &count) != STALSAT_OK)
    c->is_wrong |= !is_exhausted(c);
  else
    for (size_t i = 0; i < count; i++)
      stalsat_assert(c->ctx, facts[i]);
}

/* A listener that makes the library allocate. */
static void spell_numbers(void *data, const stalsat_event *event) {
  client *c = data;
  stalsat_term t = event->subject;
  while (t != STALSAT_NO_TERM && stalsat_term_arity(c->ctx, t))
    t = stalsat_term_arg(c->ctx, t, stalsat_term_arity(c->ctx, t) - 1);
  if (t != STALSAT_NO_TERM && stalsat_term_op(c->ctx, t) == STALSAT_OP_NUMBER)
    c->is_wrong |= !stalsat_term_text(c->ctx, t) && !is_exhausted(c);
}

/* Two steps, each of one or two units. */
static void walk(client *c, const char *unit_text, const char *four_units) {
  stalsat_sort real = stalsat_real_sort(c->ctx);
  stalsat_term unit = stalsat_number(c->ctx, real, unit_text),
               x = stalsat_number(c->ctx, real, "0");
  stalsat_term three = APPLY(c, ADD, unit, unit, unit), four = APPLY(c, ADD, three, unit);
  stalsat_set_option(c->ctx, "engine", "dilemma");
  stalsat_on_event(c->ctx, spell_numbers, c);
  for (int step = 0; step < 2; step++) {
    stalsat_term next = stalsat_declare(c->ctx, real, "x");
    stalsat_assert(c->ctx, APPLY(c, OR, APPLY(c, EQUAL, next, APPLY(c, ADD, x, unit)),
                                 APPLY(c, EQUAL, next, APPLY(c, ADD, x, unit, unit))));
    x = next;
  }
  expect_facts(c);
  stalsat_push(c->ctx);
  stalsat_assert_tracked(c->ctx, APPLY(c, GT, x, three));
  expect_answer(c, APPLY(c, LT, x, four), STALSAT_UNSAT);
  expect_core(c, 2);
  stalsat_discard(c->ctx);
  stalsat_set_option(c->ctx, "engine", "search");
  expect_answer(c, APPLY(c, GT, x, three), STALSAT_SAT);
  expect_value(c, x, four_units);
}

static void use_short_numbers(client *c) { walk(c, "1/3", "4/3"); }

static void use_long_numbers(client *c) {
  walk(c, "1000000000000000000000000000000000000000000000000001/3",
       "4000000000000000000000000000000000000000000000000004/3");
}

/* The factors of 323, of which the smaller is 17. */
static void use_words(client *c) {
  stalsat_sort half = stalsat_bv_sort(c->ctx, 5), whole = stalsat_bv_sort(c->ctx, 10);
  stalsat_term zero = stalsat_number(c->ctx, half, "0");
  stalsat_term a = stalsat_declare(c->ctx, half, "a"), b = stalsat_declare(c->ctx, half, "b");
  stalsat_term product = APPLY(c, BV_MUL, APPLY(c, CONCAT, zero, a), APPLY(c, CONCAT, zero, b));
  c->is_wrong |= !stalsat_sort_name(c->ctx, whole) && !is_exhausted(c);
  stalsat_assert(c->ctx, APPLY(c, EQUAL, product, stalsat_number(c->ctx, whole, "323")));
  expect_answer(c, APPLY(c, BV_ULT, a, b), STALSAT_SAT);
  expect_value(c, a, "#b10001");
  expect_answer(c, APPLY(c, BV_ULT, a, stalsat_number(c->ctx, half, "17")), STALSAT_UNSAT);
  expect_core(c, 1);
}

bool solves_long_numbers(void) {
  client c = {stalsat_new(), false};
  if (!c.ctx)
    return false;
  use_long_numbers(&c);
  bool is_right = !c.is_wrong && stalsat_error(c.ctx) == STALSAT_OK;
  stalsat_free(c.ctx);
  return is_right;
}

typedef struct {
  void (*use)(client *c);
  bool has_long_numbers;
} scenario;

typedef enum { FINE, WRONG = 100, LEAKY, SPOILT } verdict;

/* Only long numbers may be lost, and a CaDiCaL in which the failure struck. */
static int play(const void *subject, failure_plan *plan) {
  const scenario *s = subject;
  failing_follow(plan);
  client c = {stalsat_new(), false};
  if (c.ctx)
    s->use(&c);
  c.is_wrong |= !plan->refusals && stalsat_error(c.ctx) != STALSAT_OK;
  stalsat_free(c.ctx);
  if (!s->has_long_numbers || !plan->refusals)
    flint_cleanup();
  failing_follow(NULL);
  if (c.is_wrong)
    return WRONG;
  if (plan->held && !(plan->refusals && (s->has_long_numbers || plan->was_cxx)))
    return LEAKY;
  return !s->has_long_numbers || solves_long_numbers() ? FINE : SPOILT;
}

static const char *run(const trial *t, failure_plan *plan) {
  int status = run_child(play, t->subject, plan, NULL);
  if (death_of(status))
    return death_of(status);
  switch (WEXITSTATUS(status)) {
  case FINE:
    return NULL;
  case WRONG:
    return "a result is wrong";
  case LEAKY:
    return "memory was lost";
  case SPOILT:
    return "the next context fails";
  default:
    return "a sanitizer objects";
  }
}

const trial LIBRARY_TRIALS[] = {
    {"library: short numbers", run, &(scenario){use_short_numbers, false}},
    {"library: long numbers", run, &(scenario){use_long_numbers, true}},
    {"library: words", run, &(scenario){use_words, false}},
    {NULL, NULL, NULL}};
