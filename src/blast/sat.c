#include "blast/sat.h"

enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };
enum { TICKS_PER_CLAUSE = 20, TICKS_PER_LITERAL = 4, TICKS_PER_CALLBACK = 40 };
enum { FIRST_SLICE = 100000, SLICE_PER_CLAUSE = 50 };

/* The estimate of ticks may be far off, so the clock is read at every call. */
static bool must_stop(void *state) {
  sat *s = state;
  budget_spend(s->budget, TICKS_PER_CALLBACK);
  budget_poll(s->budget);
  return budget_stopped(s->budget) || s->budget->ticks >= s->slice_end;
}

static void count_conflict(void *state) {
  sat *s = state;
  budget_spend(s->budget, s->conflict_ticks);
}

void sat_init(sat *s, budget *b) {
  *s = (sat){.budget = b, .slice = FIRST_SLICE};
  s->solver = cadical_new((cadical_watcher){s, must_stop, count_conflict});
}

void sat_free(sat *s) { cadical_free(s->solver); }

/* Style 1 finds models where simplification would cost more than it saves. */
void sat_diversify(sat *s, uint32_t style) {
  static const struct {
    const char *option;
    int by_style[4];
  } choices[] = {{"stabilizeonly", {0, 1, 0, 1}},
                 {"stabilize", {1, 1, 0, 1}},
                 {"phase", {1, 0, 0, 0}},
                 {"elim", {1, 0, 1, 1}},
                 {"subsume", {1, 0, 1, 1}}};
  if (!style)
    return;
  for (size_t i = 0; i < sizeof choices / sizeof *choices; i++)
    cadical_set(s->solver, choices[i].option, choices[i].by_style[style % 4]);
  cadical_set(s->solver, "seed", (int)style);
  cadical_set(s->solver, "shuffle", style >= 4);
}

static int external(lit l) { return lit_negated(l) ? -(int)lit_var(l) : (int)lit_var(l); }

void sat_add(sat *s, const lit *clause, uint32_t size) {
  for (uint32_t i = 0; i < size; i++)
    if (clause[i] == LIT_TRUE)
      return;
  for (uint32_t i = 0; i < size; i++)
    if (clause[i] != LIT_FALSE)
      cadical_add(s->solver, external(clause[i]));
  cadical_add(s->solver, 0);
  s->clauses++;
  budget_spend(s->budget, TICKS_PER_CLAUSE + TICKS_PER_LITERAL * (uint64_t)size);
}

static void assume(sat *s, lit l) {
  if (l != LIT_TRUE)
    cadical_assume(s->solver, external(l));
}

static void collect_core(u32_vec *core, sat *s, const lit_vec *assumptions) {
  for (uint32_t i = 0; i < assumptions->size; i++)
    if (assumptions->at[i] != LIT_TRUE && cadical_failed(s->solver, external(assumptions->at[i])))
      vec_push(core, i);
}

outcome sat_search(u32_vec *core, sat *s, const lit_vec *assumptions, lit guess) {
  core->size = 0;
  for (uint32_t i = 0; i < assumptions->size; i++) {
    if (assumptions->at[i] == LIT_FALSE) {
      vec_push(core, i);
      return OUTCOME_REFUTED;
    }
  }
  if (guess == LIT_FALSE)
    return OUTCOME_OPEN;
  vec_each(l, assumptions)
    assume(s, *l);
  assume(s, guess);
  if (s->slice < SLICE_PER_CLAUSE * s->clauses)
    s->slice = SLICE_PER_CLAUSE * s->clauses;
  s->conflict_ticks = 1500 + (uint64_t)cadical_active(s->solver) / 4;
  uint64_t start = s->budget->ticks;
  budget_spend(s->budget, TICKS_PER_CALLBACK + s->clauses);
  s->slice_end = s->budget->ticks + s->slice;
  int answer = cadical_solve(s->solver);
  s->ticks += s->budget->ticks - start;
  if (answer == SATISFIABLE)
    return OUTCOME_MODEL;
  if (guess != LIT_TRUE)
    return OUTCOME_OPEN;
  if (answer == UNSATISFIABLE) {
    collect_core(core, s, assumptions);
    return OUTCOME_REFUTED;
  }
  if (s->budget->stop == STOP_NONE)
    s->slice *= 2;
  return OUTCOME_OPEN;
}

bool sat_holds(const sat *s, lit l) {
  bool value = lit_var(l) == 0 || cadical_value(s->solver, (int)lit_var(l)) > 0;
  return value != lit_negated(l);
}
