#include "abstract/abstraction.h"

#include "abstract/above.h"
#include "abstract/minimal.h"
#include "abstract/workspace.h"
#include "base/tuning.h"

#include <limits.h>

enum {
  /* What `auto` spends on its first try, and on each step from above. */
  ABOVE_TICKS = THRESHOLD(100000, 1000),
  ABOVE_TICKS_PER_NODE = THRESHOLD(3000, 10),
  /* From above alone, without a depth. */
  USUAL_SPLITS = THRESHOLD(8, 2),
  MAX_SPLITS = 24,
  /* For making the result minimal: as a rule, and once the budget is stopped. */
  POLISH_TICKS = 1000000000,
  GRACE_TICKS = 3000000
};

static uint64_t count_nodes(const term_table *tt, const term_vec *formulas) {
  fanin all = {.terms = tt};
  vec_each(formula, formulas)
    fanin_add(&all, *formula, fanin_arguments, NULL);
  uint64_t count = all.entries.size;
  fanin_free(&all);
  return count;
}

static bool close_in_turn(gap *g, oracle *o) {
  uint64_t ticks = ABOVE_TICKS + ABOVE_TICKS_PER_NODE * count_nodes(o->setting.terms, &o->formulas);
  budget_limits outer = budget_limit(o->setting.budget, ticks, 0.25);
  bool is_easy = gap_close(g, o, true);
  budget_unlimit(o->setting.budget, outer);
  return is_easy || above_close(g, &o->formulas, (above_effort){.rounds = 1, .ticks = ticks}) ||
         gap_close(g, o, true);
}

bool abstraction_close(gap *g, oracle *o) {
  const solver_options *options = g->vocabulary->setting->options;
  uint64_t splits = options->depth == ANY_DEPTH ? USUAL_SPLITS : options->depth;
  switch (options->method) {
  case METHOD_DILEMMA:
    return above_close(
        g, &o->formulas,
        (above_effort){UINT_MAX, splits < MAX_SPLITS ? splits : MAX_SPLITS, NO_LIMIT});
  case METHOD_BELOW:
    return gap_close(g, o, false);
  case METHOD_BILATERAL:
    return gap_close(g, o, true);
  default:
    return close_in_turn(g, o);
  }
}

/* The result */

static bool factor_is_relaxed(const factor *f) {
  return f->lattice->is_relaxed && f->lattice->is_relaxed(f->value);
}

static bool is_relaxed(const gap *g) {
  vec_each(f, &g->factors) {
    if (factor_is_relaxed(f))
      return true;
  }
  return false;
}

static void supplement(gap *g, oracle *o) {
  gap more = {.vocabulary = g->vocabulary};
  vec_each(f, &g->factors) {
    if (f->lattice->supplement && factor_is_relaxed(f))
      f->lattice->supplement(&more.factors, f->value);
  }
  if (more.factors.size)
    gap_close(&more, o, true);
  vec_each(f, &more.factors)
    vec_push(&g->factors, *f);
  more.factors.size = 0;
  gap_free(&more);
}

/* Returns whether no conjunct is redundant. A relaxed value may have lost what was proved before.
 */
static bool describe_factor(term_vec *out, const factor *f) {
  for (uint32_t i = 0; f->is_closed && factor_is_relaxed(f) && i < f->earlier_facts; i++)
    vec_push(out, f->facts.at[i]);
  if (f->is_closed || f->lattice->describe_upper) {
    (f->is_closed ? f->lattice->describe : f->lattice->describe_upper)(out, f->value);
    return f->lattice->is_minimal && !factor_is_relaxed(f);
  }
  vec_each(fact, &f->facts)
    vec_push(out, *fact);
  return false;
}

static term describe_gap(const gap *g, bool is_product) {
  term_vec conjuncts = {0};
  bool is_minimal = !is_product;
  vec_each(f, &g->factors)
    is_minimal &= describe_factor(&conjuncts, f);
  vec_each(t, &g->vocabulary->terms)
    is_minimal &= term_kind_of(g->vocabulary->setting->terms, *t) == KIND_SYMBOL;
  if (!is_minimal && conjuncts.size > 1)
    minimal_conjunction(&conjuncts, g->vocabulary);
  term formula = term_and_in_order(g->vocabulary->setting->terms, &conjuncts);
  vec_free(&conjuncts);
  return formula;
}

static term polish(const gap *g, bool is_product) {
  budget *b = g->vocabulary->setting->budget;
  const bool is_late = budget_stopped(b);
  const budget before = *b;
  if (is_late)
    *b = budget_start(0, 0);
  budget_limit(b, is_late ? GRACE_TICKS : POLISH_TICKS, 1);
  term formula = describe_gap(g, is_product);
  *b = before;
  return formula;
}

static abstraction abstract_in_place(const solver_setting *setting, const domain_choice *choice,
                                     const term_vec *formulas) {
  vocabulary v;
  vocabulary_init(&v, setting, &choice->terms);
  v.is_rough = choice->is_rough;
  if (catalog_takes_predicates(choice->domains) && choice->has_predicates)
    vocabulary_set_predicates(&v, &choice->predicates);
  else if (catalog_takes_predicates(choice->domains))
    vocabulary_collect_atoms(&v, formulas);
  gap g = {.vocabulary = &v};
  catalog_make_factors(&g.factors, choice->domains, &v);
  oracle o;
  oracle_init(&o, setting, vocabulary_theories(&v) | theories_of(setting->terms, formulas));
  vec_each(formula, formulas)
    oracle_assert(&o, *formula);
  abstraction result = {TERM_FALSE, abstraction_close(&g, &o)};
  if (result.is_best && !g.is_bottom)
    supplement(&g, &o);
  oracle_free(&o);
  if (!g.is_bottom) {
    result.is_best = result.is_best && !is_relaxed(&g) && !v.is_rough;
    result.formula = polish(&g, choice->domains & (choice->domains - 1));
  }
  gap_free(&g);
  vocabulary_free(&v);
  return result;
}

static term_vec copy_terms(const term_vec *terms) {
  term_vec copy = {0};
  vec_each(t, terms)
    vec_push(&copy, *t);
  return copy;
}

domain_choice domain_choice_copy(const domain_choice *choice) {
  domain_choice copy = *choice;
  copy.terms = copy_terms(&choice->terms);
  copy.predicates = copy_terms(&choice->predicates);
  return copy;
}

void domain_choice_free(domain_choice *choice) {
  vec_free(&choice->terms);
  vec_free(&choice->predicates);
}

abstraction abstraction_of(const solver_setting *setting, const domain_choice *choice,
                           const term_vec *formulas) {
  domain_choice own = domain_choice_copy(choice);
  term_vec copies = copy_terms(formulas);
  workspace w;
  workspace_enter(&w, setting, (term_vec *[]){&own.terms, &own.predicates, &copies, NULL});
  abstraction result = abstract_in_place(&w.setting, &own, &copies);
  result.formula = workspace_leave(&w, result.formula);
  domain_choice_free(&own);
  vec_free(&copies);
  return result;
}
