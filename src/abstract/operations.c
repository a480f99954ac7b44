#include "abstract/operations.h"

#include "abstract/workspace.h"
#include "rewrite/substitution.h"
#include "term/function.h"
#include "term/word.h"

#include <string.h>

/* Frees the substitution. */
static term apply_renaming(substitution *s, term t, const term_vec *from, const term_vec *to) {
  substitution_set_all(s, from->at, to->at, from->size);
  t = substitute(s, t);
  substitution_free(s);
  return t;
}

static term renamed(term_table *tt, term t, const term_vec *from, const term_vec *to) {
  return apply_renaming(&(substitution){.terms = tt}, t, from, to);
}

term image_of(term_table *tt, const state_pair *states, term value, term transition) {
  substitution swap = {.terms = tt};
  substitution_set_all(&swap, states->before.at, states->after.at, states->before.size);
  return apply_renaming(&swap, term_both(tt, value, transition), &states->after, &states->before);
}

term preimage_of(term_table *tt, const state_pair *states, term value, term transition) {
  return term_both(tt, transition, renamed(tt, value, &states->before, &states->after));
}

term composition_of(term_table *tt, const state_pair *states, term first, term second) {
  term_vec between = {0};
  vec_each(symbol, &states->before)
    vec_push(&between, term_symbol(tt, "", term_sort(tt, *symbol)));
  first = renamed(tt, first, &states->after, &between);
  second = renamed(tt, second, &states->before, &between);
  vec_free(&between);
  return term_both(tt, first, second);
}

bool is_implied(const solver_setting *setting, term premise, term conclusion) {
  term sides[] = {premise, term_not(conclusion)};
  term_vec gap = {sides, 2, 2};
  workspace w;
  workspace_enter(&w, setting, (term_vec *[]){&gap, NULL});
  oracle o;
  oracle_init_silent(&o, &w.setting, theories_of(w.setting.terms, &gap));
  vec_each(side, &gap)
    oracle_assert(&o, *side);
  outcome result = oracle_ask(&o, NULL, 0);
  oracle_free(&o);
  workspace_leave(&w, TERM_TRUE);
  return result == OUTCOME_REFUTED;
}

/* Widening. The domains with short chains are joined, and of the rest only what the older value
 * says and the newer one keeps is left. */

static domain_set domain_named(const char *name) { return catalog_find(name, strlen(name)); }

static domain_set short_chains_of(domain_set domains) {
  domain_set result = 0;
  for (size_t i = 0; catalog_at(i); i++)
    if (domains >> i & 1)
      result |= catalog_at(i)->widens_with ? domain_named(catalog_at(i)->widens_with) : 1U << i;
  return result;
}

static void add_halves(term_vec *out, term_table *tt, domain_set domains, term equality) {
  for (uint32_t i = 0; i < 2; i++) {
    term a = term_arg(tt, equality, i), b = term_arg(tt, equality, 1 - i);
    bool is_bound = term_is_number(tt, a) || term_is_number(tt, b);
    bool is_congruence = domains & domain_named("congruence") &&
                         (term_kind_of(tt, a) == KIND_MOD || term_kind_of(tt, b) == KIND_MOD);
    if (sort_is_numeric(term_sort(tt, a)) && !is_congruence)
      vec_push(out, term_le(tt, a, b));
    if (term_width(tt, a) && is_bound && domains & domain_named("interval"))
      vec_push(out, term_bv2(tt, KIND_BV_ULE, a, b));
    if (term_width(tt, a) && is_bound && domains & domain_named("signed-interval"))
      vec_push(out, term_bv2(tt, KIND_BV_SLE, a, b));
  }
}

static void add_stable(term_vec *out, const solver_setting *setting, domain_set domains, term older,
                       term newer) {
  term_table *tt = setting->terms;
  term_vec parts = {0};
  conjuncts_of(&parts, tt, &(term_vec){&older, 1, 1});
  oracle o;
  oracle_init_silent(&o, setting, term_theories(tt, older) | term_theories(tt, newer));
  oracle_assert(&o, newer);
  for (uint32_t i = 0; i < parts.size; i++) {
    term part = parts.at[i];
    if (oracle_ask(&o, &(term){term_not(part)}, 1) == OUTCOME_REFUTED)
      vec_push(out, part);
    else if (term_kind_of(tt, part) == KIND_EQUAL && !term_negated(part))
      add_halves(&parts, tt, domains, part);
  }
  oracle_free(&o);
  vec_free(&parts);
}

/* Atoms of the newer value would be new predicates at every step. */
static term join_in_short_chains(const solver_setting *setting, const domain_choice *choice,
                                 term older, term either) {
  vocabulary v;
  vocabulary_init(&v, setting, &choice->terms);
  vocabulary_collect_atoms(&v, &(term_vec){&older, 1, 1});
  const domain_choice joined = {short_chains_of(choice->domains), choice->terms,
                                choice->has_predicates ? choice->predicates : v.predicates, true,
                                choice->is_rough};
  term join = abstraction_of(setting, &joined, &(term_vec){&either, 1, 1}).formula;
  vocabulary_free(&v);
  return join;
}

/* The calls in a formula that are not part of the domain's own terms. */
static uint32_t count_calls(const term_table *tt, const domain_choice *choice, term formula) {
  fanin all = {.terms = tt};
  vec_each(t, &choice->terms)
    fanin_add(&all, *t, fanin_arguments, NULL);
  uint32_t first = all.entries.size, count = 0;
  fanin_add(&all, formula, fanin_arguments, NULL);
  for (uint32_t i = first; i < all.entries.size; i++)
    count += term_is_call(tt, all.entries.at[i].node);
  fanin_free(&all);
  return count;
}

static term widen_in_place(const solver_setting *setting, const domain_choice *choice, term older,
                           term newer) {
  term_table *tt = setting->terms;
  if (older == TERM_FALSE)
    return abstraction_of(setting, choice, &(term_vec){&newer, 1, 1}).formula;
  term join = join_in_short_chains(setting, choice, older, term_or(tt, (term[]){older, newer}, 2));
  /* Equalities can weaken for ever only with ever more calls: f(x) = x, f(f(x)) = x and so on. */
  bool gains_calls = choice->domains & domain_named("herbrand") &&
                     count_calls(tt, choice, join) > count_calls(tt, choice, older);
  if (gains_calls) {
    domain_choice rest = *choice;
    rest.domains &= ~domain_named("herbrand");
    join = join_in_short_chains(setting, &rest, older, join);
  }
  term_vec parts = {0};
  conjuncts_of(&parts, tt, &(term_vec){&join, 1, 1});
  if (gains_calls || short_chains_of(choice->domains) != choice->domains)
    add_stable(&parts, setting, choice->domains, older, newer);
  term result = term_and_in_order(tt, &parts);
  vec_free(&parts);
  return result;
}

term widening_of(const solver_setting *setting, const domain_choice *choice, term older,
                 term newer) {
  if (is_implied(setting, newer, older))
    return older;
  domain_choice own = domain_choice_copy(choice);
  term operands[] = {older, newer};
  workspace w;
  workspace_enter(&w, setting,
                  (term_vec *[]){&own.terms, &own.predicates, &(term_vec){operands, 2, 2}, NULL});
  term result = widen_in_place(&w.setting, &own, operands[0], operands[1]);
  domain_choice_free(&own);
  return workspace_leave(&w, result);
}
