/* The steps of a sequence that change the context, and the choice among all steps. */
#include "calls/sequence.h"

#include <stdio.h>
#include <string.h>

enum { MAX_STEPS = 80 };

static void note_change(sequence *q) {
  q->answer = STALSAT_UNKNOWN;
  REQUIRE(q, stalsat_scope_count(q->ctx) == q->depth);
}

static void step_assert(sequence *q) {
  if (q->now.assertions == MAX_ASSERTIONS)
    return;
  twin formula = random_formula(q);
  bool tracked = one_in(q, 5);
  say_term(q, tracked ? "(assert (! " : "(assert ", formula.theirs, "");
  if (tracked)
    say(q, " :named a%u)", q->names);
  say(q, ")\n");
  q->names++;
  stalsat_status status = (tracked ? stalsat_assert_tracked : stalsat_assert)(q->ctx, formula.ours);
  REQUIRE(q, status == STALSAT_OK);
  q->assertions[q->now.assertions++] = (assertion){formula, tracked};
  note_change(q);
}

static void step_push(sequence *q) {
  if (q->depth == MAX_SCOPES)
    return;
  say(q, "(push)\n");
  REQUIRE(q, stalsat_push(q->ctx) == STALSAT_OK);
  q->scopes[q->depth++] = q->now;
  note_change(q);
}

static void step_pop(sequence *q) {
  if (!q->depth)
    return;
  bool discards = one_in(q, 2);
  say(q, "(pop)%s\n", discards ? " ; and discard" : "");
  REQUIRE(q, (discards ? stalsat_discard : stalsat_pop)(q->ctx) == STALSAT_OK);
  q->now.assertions = q->scopes[--q->depth].assertions;
  if (discards) {
    q->now = q->scopes[q->depth];
    q->assumption_count = 0;
    memset(q->read, 0, sizeof q->read);
  }
  note_change(q);
}

static void set_option(sequence *q, const char *name, const char *value) {
  say(q, "(set-option :%s %s)\n", name, value);
  REQUIRE(q, stalsat_set_option(q->ctx, name, value) == STALSAT_OK);
}

/* Short limits stop a check at any stage. The long one bounds the rare check that is hard. */
static void step_limit_time(sequence *q) {
  char seconds[16];
  uint32_t most = 1U << below(q, 12);
  snprintf(seconds, sizeof seconds, "%u.%02u", most / 100, 1 + below(q, most < 99 ? most : 99));
  set_option(q, "timeout", one_in(q, 3) ? seconds : q->is_complete ? "200" : "4");
}

static void step_choose_engine(sequence *q) {
  static const char *const engines[] = {"auto", "auto", "search", "dilemma"};
  static const char *const depths[] = {"auto", "auto", "0", "1", "2"};
  const char *engine = engines[below(q, COUNT(engines))];
  q->is_complete = strcmp(engine, "dilemma") != 0;
  set_option(q, "engine", engine);
  set_option(q, "depth", depths[below(q, COUNT(depths))]);
  set_option(q, "seed", one_in(q, 2) ? "0" : "7");
  step_limit_time(q);
}

/* Without the pops, a contradiction would make the rest of the sequence trivial. */
static void step_check_and_recover(sequence *q) {
  step_check(q);
  while (q->answer == STALSAT_UNSAT && !q->assumption_count && q->depth && !one_in(q, 4)) {
    step_pop(q);
    step_check(q);
  }
}

static const struct {
  void (*take)(sequence *q);
  uint32_t weight;
} STEPS[] = {{step_assert, 10},        {step_check_and_recover, 8},
             {step_push, 5},           {step_pop, 4},
             {step_inspect_answer, 1}, {step_choose_engine, 2},
             {step_limit_time, 3},     {step_listen, 1},
             {step_misuse, 1},         {step_learn, 2}};

static void take_random_step(sequence *q) {
  uint32_t total = 0;
  size_t chosen = 0;
  for (size_t i = 0; i < COUNT(STEPS); i++) {
    total += STEPS[i].weight;
    if (below(q, total) < STEPS[i].weight)
      chosen = i;
  }
  STEPS[chosen].take(q);
}

static bool is_refuted_for_good(const sequence *q) {
  return q->answer == STALSAT_UNSAT && !q->depth && !q->assumption_count;
}

void run_sequence(sequence *q) {
  say(q,
      "(reset)\n(set-option :global-declarations true)\n(set-option :produce-unsat-cores true)\n");
  choose_sorts(q);
  step_choose_engine(q);
  for (uint32_t i = 0; i < MAX_STEPS && !(is_refuted_for_good(q) && one_in(q, 2)); i++)
    take_random_step(q);
}
