#include "solver/crew.h"

#include "base/number_memory.h"
#include "trail/copy.h"

#include <signal.h>

/* Between its start and its end, only its own thread touches a helper. */
typedef struct {
  memory_owner memory;
  term_table terms;
  problem problem;
  engines engines;
  exchange exchange;
  budget budget;
  statistics stats;
  outcome result;
  atomic_bool *is_over;
  pthread_t thread;
  bool is_running;
  bool is_intact; /* no allocation has failed under it */
} helper;

typedef struct {
  engines *leader;
  exchange exchange;     /* the leader's */
  uint32_t common_nodes; /* the terms that the helpers' tables share with the leader's */
  atomic_bool is_over;
  helper *helpers;
  uint32_t count;
  board board;
} crew;

/* Helpers */

/* Runs `step` on the helper's memory. */
static void guard_helper(helper *h, void (*step)(helper *h, crew *c), crew *c) {
  memory_guard guard;
  memory_guard_enter(&guard);
  guard.owner = &h->memory;
  h->is_intact = false;
  if (setjmp(guard.target))
    return;
  step(h, c);
  memory_guard_leave(&guard);
  h->is_intact = true;
}

static void equip(helper *h, crew *c) {
  static const tracer silence = {0};
  const problem *original = c->leader->problem;
  h->is_over = &c->is_over;
  h->budget = budget_start(0, 0);
  h->budget.rival = &c->is_over;
  term_table_copy(&h->terms, original->encoder.terms);
  problem_copy(&h->problem, original, &h->terms, &h->budget, &h->stats);
  engines_init(&h->engines, &h->problem, &silence);
  h->exchange = exchange_open(&h->problem, &c->board, (uint32_t)(h - c->helpers) + 1);
  h->engines.search.exchange = &h->exchange;
}

static void search_alone(helper *h, crew *unused) {
  (void)unused;
  turns_restart(&h->engines, false);
  h->result = take_turns(&h->engines, NO_LIMIT);
  if (h->result != OUTCOME_OPEN)
    atomic_store(h->is_over, true);
}

static void *work(void *state) {
  number_memory_prepare();
  guard_helper(state, search_alone, NULL);
  return NULL;
}

static void unequip(helper *h, crew *unused) {
  (void)unused;
  exchange_free(&h->exchange);
  engines_free(&h->engines);
  problem_free(&h->problem);
  term_table_free(&h->terms);
}

static void start_helper(helper *h, crew *c, uint64_t seed) {
  guard_helper(h, equip, c);
  if (!h->is_intact)
    return;
  engines_diversify(&h->engines, h->exchange.author, seed);
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  h->is_running = pthread_create(&h->thread, NULL, work, h) == 0;
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

/* The leader */

static void stop_helpers(crew *c) {
  atomic_store(&c->is_over, true);
  for (helper *h = c->helpers; h < c->helpers + c->count; h++) {
    if (h->is_running)
      pthread_join(h->thread, NULL);
    h->is_running = false;
  }
  budget_forget_rival(c->leader->problem->budget);
  c->leader->search.exchange = NULL;
}

static void disband(crew *c) {
  for (helper *h = c->helpers; h < c->helpers + c->count; h++) {
    statistics_add(c->leader->problem->stats, &h->stats);
    if (h->is_intact)
      guard_helper(h, unequip, c);
    memory_release(&h->memory);
  }
  exchange_free(&c->exchange);
  board_free(&c->board);
  memory_free(c->helpers);
  memory_free(c);
}

static outcome adopt_result(crew *c, helper *h) {
  problem *p = c->leader->problem;
  if (h->result == OUTCOME_MODEL) {
    model_copy_older(&p->model, &h->problem.model, c->common_nodes);
    return OUTCOME_MODEL;
  }
  p->core.size = 0;
  vec_each(position, &h->problem.core)
    vec_push(&p->core, *position);
  p->trail.refuted |= !p->core.size;
  return OUTCOME_REFUTED;
}

static outcome lead(crew *c, uint64_t seed) {
  budget *b = c->leader->problem->budget;
  for (uint32_t i = 0; i < c->count && !budget_stopped(b); i++) {
    start_helper(&c->helpers[i], c, seed);
    budget_poll(b);
  }
  b->rival = &c->is_over;
  c->leader->search.exchange = &c->exchange;
  outcome result = take_turns(c->leader, NO_LIMIT);
  stop_helpers(c);
  for (uint32_t i = 0; i < c->count && result == OUTCOME_OPEN; i++)
    if (c->helpers[i].is_intact && c->helpers[i].result != OUTCOME_OPEN)
      result = adopt_result(c, &c->helpers[i]);
  return result;
}

static crew *crew_new(engines *leader, uint32_t helpers) {
  crew *c = memory_new(1, sizeof *c);
  c->leader = leader;
  c->exchange = exchange_open(leader->problem, &c->board, 0);
  c->common_nodes = leader->problem->encoder.terms->nodes.size;
  atomic_init(&c->is_over, false);
  c->helpers = memory_new(helpers, sizeof *c->helpers);
  c->count = helpers;
  board_init(&c->board);
  return c;
}

outcome crew_take_turns(engines *leader, uint32_t threads, uint64_t seed) {
  crew *const c = crew_new(leader, threads - 1);
  memory_owner *owner = memory_get_owner();
  memory_guard guard;
  memory_guard_enter(&guard);
  guard.owner = owner;
  if (setjmp(guard.target)) {
    stop_helpers(c);
    disband(c);
    memory_fail();
  }
  outcome result = lead(c, seed);
  memory_guard_leave(&guard);
  disband(c);
  return result;
}
