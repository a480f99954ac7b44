#include "search/search.h"

#include "base/tuning.h"
#include "search/intake.h"
#include "search/reduce.h"
#include "trail/agreement.h"
#include "trail/assumptions.h"

#include <assert.h>
#include <math.h>

enum {
  MIN_RESTART_INTERVAL = THRESHOLD(50, 1),
  REDUCTION_INTERVAL = THRESHOLD(600, 2),
  /* How far below a gate, and how wide, its inputs are asked for its phase. */
  PHASE_DEPTH = 2,
  PHASE_ARITY = 16
};
static const double ACTIVITY_DECAY = 0.92, RESTART_MARGIN = 1.1;
static const double FAST_WINDOW = 32, SLOW_WINDOW = 8192;

void search_free(search *s) {
  leaves_free(&s->leaves);
  order_free(&s->order);
  vec_free(&s->phases);
  vec_free(&s->extra);
  binary_free(&s->binary);
  vec_free(&s->pairs);
  analysis_free(&s->analysis);
}

/* Decisions */

static void backtrack(search *s, uint32_t level) {
  trail *t = &s->problem->trail;
  if (level >= trail_level(t))
    return;
  for (uint32_t i = t->levels.at[level]; i < t->lits.size; i++) {
    uint32_t var = lit_var(t->lits.at[i]);
    s->phases.at[var] = !lit_negated(t->lits.at[i]);
    if (search_needs(s, var))
      order_insert(&s->order, var);
  }
  budget_spend(t->budget, t->lits.size - t->levels.at[level]);
  leaves_backtrack(&s->leaves, t, level);
}

/* Whether the literal holds as things stand. An open leaf follows the theory's solution, and a
 * small conjunction its inputs, so that deciding it that way costs no repair. Other variables
 * keep their last value. */
static bool holds_now(const search *s, lit l, unsigned depth) {
  const problem *p = s->problem;
  theory *th = leaves_owner(&s->leaves, l);
  if (trail_value(&p->trail, l) != IS_OPEN)
    return trail_value(&p->trail, l) == IS_TRUE;
  if (th && th == s->leaves.theories[FOR_ARITHMETIC])
    return th->methods->satisfies(th, atoms_find(th->atoms, l)) != lit_negated(l);
  const variable *v = &p->circuit.vars.at[lit_var(l)];
  if (v->kind != VAR_AND || v->arity > PHASE_ARITY || depth == 0)
    return s->phases.at[lit_var(l)] != lit_negated(l);
  uint32_t i = 0;
  while (i < v->arity && holds_now(s, p->circuit.inputs.at[v->first_input + i], depth - 1))
    i++;
  budget_spend(p->budget, 1 + i);
  return (i == v->arity) != lit_negated(l);
}

static bool decide(search *s) {
  problem *p = s->problem;
  while (s->order.heap.size) {
    uint32_t var = order_pop(&s->order);
    budget_spend(p->budget, 4);
    if (trail_value(&p->trail, lit_of(var)) == IS_OPEN) {
      trail_decide(&p->trail, lit_not_if(lit_of(var), !holds_now(s, lit_of(var), PHASE_DEPTH)));
      p->stats->decisions++;
      return true;
    }
  }
  return false;
}

/* Conflicts */

static void average(double *mean, double sample, double window, uint64_t samples) {
  *mean += (sample - *mean) / fmin(window, (double)samples);
}

/* Returns false if the conflict refutes the problem or its assumptions. */
static bool learn_from_conflict(search *s) {
  problem *p = s->problem;
  trail *t = &p->trail;
  uint32_t level = 0;
  bool has_fact = false;
  vec_each(l, &t->conflict) {
    level = trail_level_of(t, *l) > level ? trail_level_of(t, *l) : level;
    has_fact |= p->is_fact.at[lit_var(*l)];
  }
  p->stats->conflicts++;
  s->conflicts++;
  s->fact_conflicts += has_fact;
  t->refuted |= level == 0;
  if (t->refuted || level <= s->floor) {
    assumptions_blame(p, &s->leaves);
    return false;
  }

  analysis *a = &s->analysis;
  backtrack(s, level);
  analysis_run(a, t, &s->leaves);
  vec_each(var, &a->resolved)
    order_bump(&s->order, *var, 1);
  order_decay(&s->order, ACTIVITY_DECAY);
  average(&s->fast_glue, a->glue, FAST_WINDOW, s->conflicts);
  average(&s->slow_glue, a->glue, SLOW_WINDOW, s->conflicts);
  backtrack(s, a->backjump);
  trail_add_clause(t, a->learned.at, a->learned.size, a->glue);
  return true;
}

/* Restart when recent clauses are worse than usual (Audemard and Simon: Refining Restarts
 * Strategies for SAT and UNSAT). */
static bool should_restart(const search *s) {
  if (s->conflicts >= s->next_reduction)
    return true;
  return s->conflicts >= s->last_restart + MIN_RESTART_INTERVAL &&
         s->fast_glue > RESTART_MARGIN * s->slow_glue;
}

static void restart(search *s) {
  backtrack(s, s->conflicts >= s->next_reduction ? 0 : s->floor);
  s->last_restart = s->conflicts;
  s->problem->stats->restarts++;
}

static void reduce_when_due(search *s) {
  if (s->conflicts < s->next_reduction)
    return;
  reduce_clauses(&s->problem->trail);
  s->next_reduction = s->conflicts + (uint64_t)(REDUCTION_INTERVAL * sqrt((double)++s->reductions));
}

/* Full assignments */

/* A leaf that the theory lacks may have a value from the others of its form. Its level then goes.
 */
static void enter_split(search *s, lit split) {
  problem *p = s->problem;
  trail *t = &p->trail;
  search_cover_variables(s);
  trail_extend(t, p->circuit.vars.size);
  if (trail_value(t, split) != IS_OPEN)
    backtrack(s, trail_level_of(t, split) ? trail_level_of(t, split) - 1 : 0);
  s->extra.at[lit_var(split)] = true;
  order_insert(&s->order, lit_var(split));
  leaves_attach(&s->leaves, t, FOR_ARITHMETIC, atoms_find(&p->circuit.atoms, split), split);
  if (problem_load(p) && t->propagated == t->lits.size && trail_value(t, split) == IS_OPEN &&
      trail_level(t) >= s->floor)
    trail_decide(t, split);
}

/* Returns whether the functions are well defined. If not, the search starts again with more. */
static bool theories_agree(search *s) {
  problem *p = s->problem;
  circuit *c = &p->circuit;
  s->pairs.size = 0;
  if (s->leaves.theories[FOR_EQUALITY])
    agreement_seek(&s->pairs, p, s->leaves.theories[FOR_EQUALITY]);
  if (!s->pairs.size)
    return true;
  backtrack(s, 0);
  for (uint32_t i = 0; i < s->pairs.size; i += 2) {
    uint32_t gate = lit_var(circuit_equality(c, s->pairs.at[i], s->pairs.at[i + 1], READ_REAL));
    const lit *bounds = &c->inputs.at[c->vars.at[gate].first_input];
    search_cover_variables(s);
    s->extra.at[gate] = s->extra.at[lit_var(bounds[0])] = s->extra.at[lit_var(bounds[1])] = true;
    p->stats->congruence_lemmas++;
  }
  problem_load(p);
  search_import_variables(s);
  return false;
}

/* Returns whether the turn is over, with this result. */
static bool conclude(outcome *result, search *s) {
  problem *p = s->problem;
  theory *th = s->leaves.theories[FOR_ARITHMETIC];
  th->methods->solution(th, &p->point);
  *result = OUTCOME_OPEN;
  switch (branching_step(&s->branching, p, &s->leaves)) {
  case BRANCH_SPLIT:
    enter_split(s, s->branching.split);
    return false;
  case BRANCH_CONFLICT:
    *result = OUTCOME_REFUTED;
    return !learn_from_conflict(s);
  case BRANCH_WHOLE:
    break;
  }
  if (!theories_agree(s))
    return false;
  bool satisfied = problem_try_point(p);
  assert(satisfied);
  *result = satisfied ? OUTCOME_MODEL : OUTCOME_OPEN;
  return true;
}

static outcome explore(search *s) {
  trail *t = &s->problem->trail;
  for (outcome result;;) {
    verdict v = leaves_propagate(&s->leaves, t);
    if (v == VERDICT_CONFLICT) {
      if (!learn_from_conflict(s))
        return OUTCOME_REFUTED;
    } else if (v == VERDICT_UNFINISHED || budget_exhausted(t->budget)) {
      return OUTCOME_OPEN;
    } else if (trail_level(t) == 0) {
      reduce_when_due(s);
      if (!assumptions_enter(s->problem))
        return OUTCOME_REFUTED;
      s->floor = trail_level(t);
      if (s->floor == 0 && !decide(s) && conclude(&result, s))
        return result;
    } else if (trail_level(t) > s->floor && should_restart(s)) {
      restart(s);
    } else if (!decide(s) && conclude(&result, s)) {
      return result;
    }
  }
}

void search_prefer(search *s, const u32_vec *vars) {
  /* Conflicts can have given a variable no more than 1 / (1 - decay) times their weight. */
  for (uint32_t i = 0; i < vars->size; i++)
    if (vars->at[i] < s->order.activity.size)
      order_bump(&s->order, vars->at[i], (vars->size - i) / (1 - ACTIVITY_DECAY));
}

outcome search_run(search *s) {
  const uint64_t start = s->problem->budget->ticks;
  if (binary_begin_turn(&s->binary, s->problem))
    leaves_free(&s->leaves);
  search_import_variables(s);
  outcome result = explore(s);
  backtrack(s, 0);
  s->binary.ticks += s->problem->budget->ticks - start;
  return result;
}
