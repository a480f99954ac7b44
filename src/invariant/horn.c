#include "invariant/horn.h"

#include "abstract/minimal.h"
#include "invariant/fixpoint.h"
#include "invariant/replay.h"
#include "invariant/restoration.h"
#include "invariant/strategy.h"

#include <assert.h>

enum {
  MINING_ROUNDS = 2,
  DELAY = 2,
  /* Words of this many bits have short chains in every domain. */
  NARROW_WIDTH = 8,
  POST_TICKS = 100000000,
  EXACT_TICKS = 20000000,
  TIDY_TICKS = 20000000
};

void horn_answer_free(horn_answer *a) {
  vec_free(&a->invariants);
  derivation_free(&a->counterexample);
  a->is_best = false;
}

/* A candidate that speaks of a parameter that was sliced away is left out. */
static void add_given_candidates(horn_task *task, const horn_program *p, const horn_system *given) {
  eliminator e = {.system = task->system, .budget = task->setting->budget};
  vec_each(c, &p->candidates) {
    term formula = program_import(p, given, c->predicate, c->formula);
    eliminator_keep(&e, params_of(task->system, c->predicate));
    if (is_eliminated(&e, formula))
      vec_push(&task->candidates.at[c->predicate], term_at(term_index(formula)));
  }
  eliminator_free(&e);
}

static void add_mined_candidates(horn_task *task) {
  formula_lists mined = mine(task->system, MINE_ALL, MINING_ROUNDS, task->setting->budget);
  for (uint32_t p = 0; p < mined.size; p++)
    terms_append(&task->candidates.at[p], mined.at[p].at, mined.at[p].size);
  formula_lists_free(&mined);
}

static void export_invariants(horn_answer *a, const horn_program *p, const horn_system *given,
                              const term *invariants) {
  for (uint32_t i = 0; i < given->predicates.size; i++)
    vec_push(&a->invariants, program_export(p, given, i, invariants[i]));
}

/* Checks */

/* Drops conjuncts that the others imply, as far as that is cheap. */
static void tidy_invariants(horn_task *task) {
  budget_limits outer = budget_limit(task->setting->budget, TIDY_TICKS, 0.2);
  for (uint32_t p = 0; p < task->invariants.size && !budget_stopped(task->setting->budget); p++) {
    if (term_kind_of(task->system->terms, task->invariants.at[p]) != KIND_AND)
      continue;
    term_vec terms = {0}, conjuncts = {0};
    vocabulary v;
    list_vocabulary(&terms, task->system, p);
    vocabulary_init(&v, task->setting, &terms);
    split_conjunction(&conjuncts, v.setting->terms, task->invariants.at[p]);
    if (conjuncts.size > 1)
      minimal_conjunction(&conjuncts, &v);
    task->invariants.at[p] = term_and_in_order(v.setting->terms, &conjuncts);
    vocabulary_free(&v);
    vec_free(&terms);
    vec_free(&conjuncts);
  }
  budget_unlimit(task->setting->budget, outer);
}

/* Whether a formula over the statement's variables can hold under the definitions. */
static outcome inquire_defined(inquiry *q, const horn_program *p, const horn_system *given,
                               uint32_t statement, term formula, const term *definitions) {
  formula = program_define(p, given, statement, formula, definitions, q->outer->budget);
  return formula == NO_TERM ? OUTCOME_OPEN : inquire(q, formula);
}

static bool statements_hold(horn_task *task, const horn_program *p, const horn_system *given) {
  for (uint32_t i = 0; i < p->statements.size; i++) {
    term denial = term_not(p->statements.at[i].formula);
    outcome result = inquire_defined(&task->inquiry, p, given, i, denial, task->invariants.at);
    assert(result != OUTCOME_MODEL);
    if (result != OUTCOME_REFUTED)
      return false;
  }
  return true;
}

/* A predicate that gets no definition afterwards joins those that are spared. */
static outcome try_reduced(horn_answer *a, const horn_program *p, horn_system *given,
                           const solver_setting *setting, numbering *spared) {
  reduction r = {.given = given, .budget = setting->budget};
  if (!reduce(&r, spared)) {
    reduction_free(&r);
    return OUTCOME_OPEN;
  }
  horn_task task;
  task_init(&task, &r.result, setting);
  add_given_candidates(&task, p, given);
  add_mined_candidates(&task);
  outcome result = strategy_run(&task);
  if (result == OUTCOME_REFUTED &&
      !replay(&a->counterexample, &task.counterexample, p, &r, &task.inquiry))
    result = OUTCOME_OPEN;
  if (result == OUTCOME_MODEL) {
    tidy_invariants(&task);
    uint32_t undefined = restore_definitions(task.invariants.at, &r, &task.inquiry);
    if (undefined != NO_ID)
      numbering_add(spared, undefined);
    if (undefined == NO_ID && statements_hold(&task, p, given))
      export_invariants(a, p, given, task.invariants.at);
    else
      result = OUTCOME_OPEN;
  }
  task_free(&task);
  reduction_free(&r);
  return result;
}

outcome horn_check(horn_answer *a, const horn_program *p, const solver_setting *setting) {
  horn_system given = {0};
  numbering spared = {0};
  outcome result = OUTCOME_OPEN;
  for (bool may_try = program_translate(&given, p, setting->budget); may_try;) {
    uint32_t before = spared.members.size;
    result = try_reduced(a, p, &given, setting, &spared);
    may_try = spared.members.size > before && !budget_stopped(setting->budget);
  }
  numbering_free(&spared);
  horn_system_free(&given);
  return result;
}

/* Abstraction */

static bool has_long_chains(const horn_system *s, domain_set domains) {
  bool has_wide_values = s->globals.members.size > 0, widens = false;
  vec_each(p, &s->predicates) {
    vec_each(param, &p->params) {
      sort own = term_sort(s->terms, *param);
      has_wide_values |= sort_width(own) ? sort_width(own) > NARROW_WIDTH : own != SORT_BOOL;
    }
  }
  for (size_t i = 0; catalog_at(i); i++)
    widens |= domains >> i & 1 && catalog_at(i)->widens_with;
  return has_wide_values && widens;
}

/* A constant that no clause has still matters: with x = y, x <= n is equivalent to y <= n. */
static void add_globals_of_candidates(horn_system *s, const horn_program *p) {
  fanin nodes = {.terms = s->terms};
  vec_each(c, &p->candidates) {
    fanin_clear(&nodes);
    fanin_add(&nodes, p->patterns.at[c->predicate], fanin_arguments, NULL);
    uint32_t first = nodes.entries.size;
    fanin_add(&nodes, c->formula, fanin_arguments, NULL);
    for (uint32_t i = first; i < nodes.entries.size; i++)
      if (term_kind_of(s->terms, nodes.entries.at[i].node) == KIND_SYMBOL)
        numbering_add(&s->globals, nodes.entries.at[i].node);
  }
  fanin_free(&nodes);
}

/* Whether a rule is seen to lead out of the values before the budget stops. */
static bool breaks_a_rule(horn_task *task, const horn_program *p, const term *values) {
  term_table *tt = p->terms;
  vec_each(rule, &p->rules) {
    if (rule->head == TERM_FALSE || budget_stopped(task->setting->budget))
      continue;
    term premise = term_both(tt, rule->guard, term_and(tt, rule->body.at, rule->body.size));
    term violation = term_both(tt, premise, term_not(rule->head));
    if (inquire_defined(&task->inquiry, p, task->system, rule->statement, violation, values) ==
        OUTCOME_MODEL)
      return true;
  }
  return false;
}

/* The result takes the place of an earlier one only if it is the best. The ticks limit the
 * iteration, and not the check. */
static void find_fixpoint(horn_answer *a, const horn_program *p, horn_task *task,
                          fixpoint_plan plan, uint64_t ticks) {
  budget_limits outer = budget_limit(task->setting->budget, ticks, 1);
  fixpoint f;
  fixpoint_init(&f, task, plan);
  fixpoint_run(&f);
  fixpoint_abandon(&f);
  budget_unlimit(task->setting->budget, outer);
  if (f.is_best || !a->invariants.size) {
    bool is_broken = breaks_a_rule(task, p, f.values.at);
    assert(!is_broken);
    for (uint32_t i = 0; is_broken && i < f.values.size; i++)
      f.values.at[i] = TERM_TRUE;
    horn_answer_free(a);
    a->is_best = f.is_best && !is_broken;
    export_invariants(a, p, task->system, f.values.at);
  }
  fixpoint_free(&f);
}

/* Nothing is inlined, since the invariants must be inductive from each predicate to the next. After
 * a widening, the iteration is given a chance to end by itself. */
static void abstract_system(horn_answer *a, const horn_program *p, const horn_system *s,
                            const solver_setting *setting, domain_set domains) {
  budget *b = setting->budget;
  horn_task task;
  task_init(&task, s, setting);
  add_given_candidates(&task, p, s);
  if (!p->candidates.size || !catalog_takes_predicates(domains))
    add_mined_candidates(&task);
  const fixpoint_plan exact = {domains, NEVER_WIDEN, NO_LIMIT, {0}};
  bool widens = has_long_chains(s, domains);
  find_fixpoint(a, p, &task, widens ? (fixpoint_plan){domains, DELAY, POST_TICKS, {0}} : exact,
                NO_LIMIT);
  if (widens && !a->is_best && !budget_stopped(b))
    find_fixpoint(a, p, &task, exact, EXACT_TICKS);
  task_free(&task);
}

void horn_abstract(horn_answer *a, const horn_program *p, const solver_setting *setting,
                   domain_set domains) {
  budget *b = setting->budget;
  horn_system s = {0};
  program_translate(&s, p, b);
  if (catalog_takes_predicates(domains))
    add_globals_of_candidates(&s, p);
  eliminator e = {.system = &s, .budget = b};
  for (uint32_t i = 0; i < s.clauses.size && !budget_stopped(b); i++)
    clause_simplify(&s.clauses.at[i], &e);
  eliminator_free(&e);
  if (!budget_stopped(b))
    abstract_system(a, p, &s, setting, domains);
  while (a->invariants.size < p->patterns.size)
    vec_push(&a->invariants, TERM_TRUE);
  horn_system_free(&s);
}
