#include "solver/solver.h"

#include "base/memory.h"
#include "base/tuning.h"
#include "solver/combination.h"
#include "solver/learner.h"
#include "solver/scopes.h"

#include <assert.h>
#include <string.h>

enum {
  /* The upper scopes may grow to this multiple of the weight of the firm ones. */
  UPPER_WEIGHT = 3,
  /* This much popped weight is always borne. */
  SPARE_WEIGHT = THRESHOLD(200, 20),
  /* What a check spends on each node that was popped. */
  TICKS_PER_POPPED_NODE = 10,
  /* A value that costs no more than this is found without a look at the limits. */
  FREE_VALUE_TICKS = 1000000
};

/* An assertion that the engines only assume, or the conjunction of some in one scope. */
typedef struct {
  term formula;
  uint32_t position; /* of the last among the assertions */
  bool tracked;
} supposition;

/* What lasts until the engines start afresh. */
typedef struct {
  combination engines;
  uint32_t firm;   /* the highest level that the engines take for good */
  uint32_t passed; /* this many assertions are asserted or supposed */
  VEC(supposition) supposed;
  numbering assumed;      /* by the caller, at any check */
  uint64_t popped;        /* the weight that the engines hold in vain */
  uint64_t waste, effort; /* in ticks: spent on that so far; and the most on one check */
  bool is_clogged;        /* the latest check left work or memory that would stop the next too */
} era;

struct solver {
  solver_setting setting;
  budget budget;
  atomic_bool interrupted;
  scopes scopes;
  era *era;             /* NULL until a check needs it */
  term_vec assumptions; /* the caller's */
  term_vec assumed;     /* the suppositions, then those */
  term_vec core;
  learner learner;
};

solver *solver_new(term_table *terms, const solver_options *options, statistics *stats,
                   const tracer *trace) {
  solver *s = memory_new(1, sizeof *s);
  s->setting = (solver_setting){terms, options, stats, trace, &s->budget, NULL};
  s->scopes.terms = terms;
  atomic_init(&s->interrupted, false);
  return s;
}

static void end_era(solver *s) {
  if (!s->era)
    return;
  combination_free(&s->era->engines);
  vec_free(&s->era->supposed);
  numbering_free(&s->era->assumed);
  memory_free(s->era);
  s->era = NULL;
}

void solver_free(solver *s) {
  if (!s)
    return;
  end_era(s);
  scopes_free(&s->scopes);
  vec_free(&s->assumptions);
  vec_free(&s->assumed);
  vec_free(&s->core);
  learner_free(&s->learner);
  memory_free(s);
}

/* Scopes */

void solver_assert(solver *s, term formula) { scopes_assert(&s->scopes, formula, false); }
void solver_assert_tracked(solver *s, term formula) { scopes_assert(&s->scopes, formula, true); }
void solver_push(solver *s) { scopes_push(&s->scopes); }
bool solver_is_bare(const solver *s) { return !s->era; }

/* A listener must not hear of popped formulas, whose names may be gone. */
static bool is_burdened(const solver *s) {
  const era *e = s->era;
  if (s->setting.trace->event)
    return e->popped > 0;
  return e->popped > scopes_total(&s->scopes) + SPARE_WEIGHT && e->waste > e->effort;
}

void solver_pop(solver *s) {
  era *e = s->era;
  uint32_t seen = e && e->passed ? s->scopes.assertions.at[e->passed - 1].weight : 0;
  scopes_pop(&s->scopes);
  if (!e)
    return;
  bool withdraws = e->passed > s->scopes.assertions.size;
  if (withdraws) {
    e->passed = s->scopes.assertions.size;
    e->popped += 1 + seen - scopes_total(&s->scopes);
  }
  while (e->supposed.size && vec_last(&e->supposed).position >= e->passed)
    e->supposed.size--;
  if (e->firm > scopes_depth(&s->scopes) || is_burdened(s) || (withdraws && e->is_clogged))
    end_era(s);
}

/* Passing the assertions on */

static bool is_outweighed(const scopes *stack, uint32_t level, uint64_t factor) {
  uint32_t weight = scopes_weight(stack, level);
  return scopes_total(stack) - weight > factor * weight;
}

static void prepare_era(solver *s) {
  unsigned theories = scopes_theories(&s->scopes);
  vec_each(formula, &s->assumptions)
    theories |= term_theories(s->setting.terms, *formula);
  if (s->era && !(theories & ~s->era->engines.theories) && !is_burdened(s) &&
      !is_outweighed(&s->scopes, s->era->firm, UPPER_WEIGHT))
    return;
  end_era(s);
  s->era = memory_new(1, sizeof *s->era);
  while (is_outweighed(&s->scopes, s->era->firm, 1))
    s->era->firm++;
  combination_init(&s->era->engines, &s->setting, theories);
}

static void pass_level(solver *s, uint32_t level) {
  era *e = s->era;
  term_vec *bundle = &s->assumed;
  bundle->size = 0;
  for (; e->passed < scopes_end(&s->scopes, level); e->passed++) {
    assertion next = s->scopes.assertions.at[e->passed];
    if (next.tracked)
      vec_push(&e->supposed, (supposition){next.formula, e->passed, true});
    else if (level <= e->firm)
      combination_assert(&e->engines, next.formula);
    else
      vec_push(bundle, next.formula);
  }
  if (bundle->size) {
    term conjunction = term_and(s->setting.terms, bundle->at, bundle->size);
    vec_push(&e->supposed, (supposition){conjunction, e->passed - 1, false});
  }
}

static void set_assumptions(solver *s, const term *formulas, uint32_t count) {
  term_vec *old = &s->assumptions;
  bool withdraws =
      old->size && (old->size > count || memcmp(old->at, formulas, old->size * sizeof(term)));
  if (withdraws && s->era && s->era->is_clogged)
    end_era(s);
  old->size = 0;
  for (uint32_t i = 0; i < count; i++)
    vec_push(old, formulas[i]);
}

static void pass_formulas(solver *s) {
  prepare_era(s);
  for (uint32_t level = 0; level <= scopes_depth(&s->scopes); level++)
    pass_level(s, level);
  s->assumed.size = 0;
  vec_each(next, &s->era->supposed)
    vec_push(&s->assumed, next->formula);
  vec_each(formula, &s->assumptions)
    vec_push(&s->assumed, *formula);
}

/* Checks */

static problem *leading_problem(const solver *s) {
  return &s->era->engines.leader.instance.problem;
}

model *solver_model(solver *s) { return &leading_problem(s)->model; }
const term_vec *solver_core(const solver *s) { return &s->core; }
void solver_interrupt(solver *s) { atomic_store(&s->interrupted, true); }

const solver_setting *solver_start_budget(solver *s) {
  const solver_options *options = s->setting.options;
  size_t max_bytes = options->memory > SIZE_MAX >> 20 ? 0 : options->memory << 20;
  s->budget = budget_start(options->timeout, max_bytes);
  s->budget.report = s->setting.trace->progress;
  s->budget.listener = s->setting.trace->listener;
  s->budget.interrupt = &s->interrupted;
  atomic_store(&s->interrupted, false);
  return &s->setting;
}

solver_result solver_reason_to_stop(const solver *s) {
  static const solver_result reasons[] = {
      [STOP_NONE] = RESULT_INCOMPLETE,  [STOP_TIMEOUT] = RESULT_TIMEOUT,
      [STOP_MEMOUT] = RESULT_MEMOUT,    [STOP_INTERRUPT] = RESULT_INTERRUPTED,
      [STOP_TICKS] = RESULT_INCOMPLETE, [STOP_OVERTAKEN] = RESULT_INCOMPLETE};
  return reasons[s->budget.stop];
}

void solver_list_assertions(term_vec *out, const solver *s) {
  vec_each(next, &s->scopes.assertions)
    vec_push(out, next->formula);
}

stop_reason solver_evaluate(solver *s, model *m, term t) {
  solver_start_budget(s);
  s->budget.report = NULL;
  s->budget.interrupt = NULL;
  s->budget.next_poll = FREE_VALUE_TICKS;
  model_evaluate(m, t, &s->budget);
  return s->budget.stop;
}

static void collect_core(solver *s) {
  const era *e = s->era;
  s->core.size = 0;
  vec_each(position, &leading_problem(s)->core) {
    if (*position >= e->supposed.size || e->supposed.at[*position].tracked)
      vec_push(&s->core, s->assumed.at[*position]);
  }
}

solver_result solver_blame_all(solver *s, const term *assumptions, uint32_t count) {
  s->core.size = 0;
  vec_each(next, &s->scopes.assertions) {
    if (next->tracked)
      vec_push(&s->core, next->formula);
  }
  for (uint32_t i = 0; i < count; i++)
    vec_push(&s->core, assumptions[i]);
  return RESULT_UNSAT;
}

/* False also if the budget stops first. */
static bool model_is_right(solver *s) {
  model *m = solver_model(s);
  m->budget = &s->budget;
  bool is_right = model_satisfies(m, &s->assumptions);
  vec_each(next, &s->scopes.assertions)
    is_right = is_right && model_holds(m, next->formula);
  m->budget = NULL;
  return is_right;
}

void solver_count_litter(solver *s, uint32_t nodes) {
  if (!s->era)
    return;
  s->era->popped += nodes;
  s->era->waste += TICKS_PER_POPPED_NODE * s->era->popped;
}

/* An assumption is as good as popped after its check. */
static void count_costs(solver *s) {
  era *e = s->era;
  vec_each(formula, &s->assumptions) {
    if (!numbering_has(&e->assumed, *formula))
      e->popped += scopes_excess(&s->scopes, *formula);
    numbering_add(&e->assumed, *formula);
  }
  e->effort = s->budget.ticks > e->effort ? s->budget.ticks : e->effort;
  e->waste += TICKS_PER_POPPED_NODE * e->popped;
  e->is_clogged = s->budget.stop == STOP_MEMOUT ||
                  (s->budget.stop != STOP_NONE && e->engines.theories & THEORY_WORDS);
}

solver_result solver_check(solver *s, const term *assumptions, uint32_t count) {
  solver_start_budget(s);
  set_assumptions(s, assumptions, count);
  pass_formulas(s);
  outcome result = combination_check(&s->era->engines, &s->assumed);
  count_costs(s);
  if (result == OUTCOME_OPEN)
    return solver_reason_to_stop(s);
  if (result == OUTCOME_REFUTED) {
    collect_core(s);
    return RESULT_UNSAT;
  }
  bool checked = model_is_right(s);
  assert(checked || s->budget.stop != STOP_NONE);
  return checked ? RESULT_SAT : solver_reason_to_stop(s);
}

void solver_learn(solver *s, const term *assumptions, uint32_t count) {
  solver_start_budget(s);
  learner_run(&s->learner, &s->setting, &s->scopes, assumptions, count);
}

const term_vec *solver_facts(const solver *s) { return &s->learner.facts; }

const term_vec *solver_split(solver *s, uint32_t count) {
  solver_start_budget(s);
  learner_split(&s->learner, &s->setting, &s->scopes, count);
  return &s->learner.cubes;
}
