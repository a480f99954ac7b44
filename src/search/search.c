#include "search/search.h"

#include "base/tuning.h"
#include "search/decisions.h"
#include "search/intake.h"
#include "search/reduce.h"
#include "search/vivify.h"
#include "trail/agreement.h"
#include "trail/assumptions.h"

#include <assert.h>
#include <math.h>

enum {
  MIN_RESTART_INTERVAL = THRESHOLD(50, 1),
  REDUCTION_INTERVAL = THRESHOLD(1800, 2),
  VIVIFY_SHARE = THRESHOLD(8, 1),     /* it may take this part of the other work */
  EASY_CONFLICTS = THRESHOLD(200, 0), /* until then, relevance does not repay its lists */
  MAX_THEORY_LEMMA = THRESHOLD(16, 4)
};
static const double RESTART_MARGIN = 1.1;
static const double FAST_WINDOW = 32, SLOW_WINDOW = 8192;

/* The decay of activities, by style. */
static const double DECAYS[] = {0.92, 0.95, 0.85, 0.98};

static double decay(const search *s) { return DECAYS[s->style % (sizeof DECAYS / sizeof *DECAYS)]; }

void search_free(search *s) {
  leaves_free(&s->leaves);
  order_free(&s->order);
  relevance_free(&s->relevance);
  vec_free(&s->phases);
  vec_free(&s->extra);
  binary_free(&s->binary);
  vec_free(&s->pairs);
  analysis_free(&s->analysis);
}

/* Conflicts */

static void average(double *mean, double sample, double window, uint64_t samples) {
  *mean += (sample - *mean) / fmin(window, (double)samples);
}

static void learn(search *s, lit_vec *lits, uint32_t glue) {
  if (s->exchange)
    exchange_offer_clause(s->exchange, lits, glue);
  trail_add_clause(&s->problem->trail, lits->at, lits->size, glue);
}

/* A short conflict of a theory is cheaper to keep than to find again. After the backjump, the two
 * of its literals that were on the conflict's level are open. */
static void keep_theory_lemma(search *s) {
  lit_vec *lemma = &s->problem->trail.conflict;
  u32_sort_distinct(lemma);
  learn(s, lemma, TIER_TWO_GLUE);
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
  bool is_of_theory = t->conflict_ref == BINARY_CLAUSE && t->conflict.size > 2;
  search_backtrack(s, level);
  analysis_run(a, t, &s->leaves);
  vec_each(var, &a->resolved)
    order_bump(&s->order, *var, 1);
  order_decay(&s->order, decay(s));
  average(&s->fast_glue, a->glue, FAST_WINDOW, s->conflicts);
  average(&s->slow_glue, a->glue, SLOW_WINDOW, s->conflicts);
  search_backtrack(s, a->backjump);
  if (is_of_theory && t->conflict.size <= MAX_THEORY_LEMMA && a->has_resolved)
    keep_theory_lemma(s);
  learn(s, &a->learned, a->glue);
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
  search_backtrack(s, s->conflicts >= s->next_reduction || s->exchange ? 0 : s->floor);
  s->last_restart = s->conflicts;
  s->problem->stats->restarts++;
}

static uint64_t ticks_so_far(const search *s) {
  return s->ticks + (s->problem->budget->ticks - s->turn_start);
}

static void tidy_clauses(search *s) {
  trail *t = &s->problem->trail;
  reduce_clauses(t);
  s->next_reduction = s->conflicts + (uint64_t)(REDUCTION_INTERVAL * sqrt((double)++s->reductions));
  if (s->conflicts)
    vivify_clauses(t, &s->leaves, &s->order, (ticks_so_far(s) - s->vivified_at) / VIVIFY_SHARE);
  s->vivified_at = ticks_so_far(s);
}

static bool take_from_others(search *s) {
  if (!s->exchange || !exchange_take(s->exchange))
    return false;
  if (s->order.activity.size < s->problem->trail.vars.size)
    search_import_variables(s);
  return true;
}

/* At the propagated root. Returns whether that may have more to propagate. */
static bool tend_root(search *s) {
  if (s->conflicts < s->next_reduction)
    return take_from_others(s);
  tidy_clauses(s);
  return true;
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
    search_backtrack(s, trail_level_of(t, split) ? trail_level_of(t, split) - 1 : 0);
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
  search_backtrack(s, 0);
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
      if (tend_root(s))
        continue;
      if (!assumptions_enter(s->problem))
        return OUTCOME_REFUTED;
      s->floor = trail_level(t);
      if (s->floor == 0 && !search_decide(s) && conclude(&result, s))
        return result;
    } else if (trail_level(t) > s->floor && should_restart(s)) {
      restart(s);
    } else if (!search_decide(s) && conclude(&result, s)) {
      return result;
    }
  }
}

void search_prefer(search *s, const u32_vec *vars) {
  /* Conflicts can have given a variable no more than 1 / (1 - decay) times their weight. */
  for (uint32_t i = 0; i < vars->size; i++)
    if (vars->at[i] < s->order.activity.size)
      order_bump(&s->order, vars->at[i], (vars->size - i) / (1 - decay(s)));
}

outcome search_run(search *s) {
  s->turn_start = s->problem->budget->ticks;
  if (binary_begin_turn(&s->binary, s->problem, s->ticks))
    leaves_free(&s->leaves);
  search_import_variables(s);
  if (s->conflicts >= EASY_CONFLICTS)
    relevance_list(&s->relevance, s->problem);
  outcome result = explore(s);
  search_backtrack(s, 0);
  s->ticks = ticks_so_far(s);
  return result;
}
