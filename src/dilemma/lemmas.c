#include "dilemma/lemmas.h"

#include "dilemma/hints.h"
#include "dilemma/term_facts.h"

#include <string.h>

enum {
  /* Numbers in a fact may be this much longer than twice those of the window's leaves. The cap
   * ends descending chains whose numbers grow, which those of words cannot. */
  SPARE_BITS = 32,
  FACTS_PER_DIMENSION = 4
};

void lemma_writer_free(lemma_writer *lw) {
  vec_free(&lw->premises);
  vec_free(&lw->clause);
  vec_free(&lw->representative);
  vec_free(&lw->learned);
}

void lemmas_add(lemma_writer *lw, lit conclusion) {
  lw->clause.size = 0;
  vec_push(&lw->clause, conclusion);
  vec_each(l, &lw->premises) {
    if (trail_level_of(&lw->problem->trail, *l) > 0)
      vec_push(&lw->clause, lit_not(*l));
  }
  circuit_add_lemma(&lw->problem->circuit, lw->clause.at, lw->clause.size);
  lw->problem->stats->facts++;
}

/* Equivalences */

static lit representative(lemma_writer *lw, lit l) {
  while (lw->representative.size <= lit_var(l)) {
    lit own = lit_of(lw->representative.size);
    vec_push(&lw->representative, own);
  }
  lit *parents = lw->representative.at;
  while (lit_var(parents[lit_var(l)]) != lit_var(l)) {
    lit parent = parents[lit_var(l)];
    parents[lit_var(l)] = lit_not_if(parents[lit_var(parent)], lit_negated(parent));
    l = lit_not_if(parents[lit_var(l)], lit_negated(l));
  }
  return l;
}

void lemmas_merge(lemma_writer *lw, lit a, lit b) {
  lit x = representative(lw, a), y = representative(lw, b);
  if (x == y)
    return;
  if (x != lit_not(y))
    lw->representative.at[lit_var(x)] = lit_not_if(y, lit_negated(x));
  circuit_add_lemma(&lw->problem->circuit, (lit[]){lit_not(a), b}, 2);
  circuit_add_lemma(&lw->problem->circuit, (lit[]){a, lit_not(b)}, 2);
  lw->problem->stats->equivalences++;
  report_equivalence(lw->reporter, TRACE_LEMMA, a, b);
}

static void learn_equivalences(lemma_writer *lw, const assumer *a) {
  const region *r = &a->window->region;
  lit split = a->result.split;
  if (split == NO_LIT || trail_level(&lw->problem->trail) > 0)
    return;
  vec_each(l, &a->result.holds) {
    if (lit_var(*l) == lit_var(split))
      return;
  }
  /* A leaf that matters with only one value gains nothing from a rule for the other. */
  const circuit *c = &lw->problem->circuit;
  vec_each(l, &a->result.follows) {
    lit global = region_global(r, *l);
    if (!region_form(r, lit_var(*l)) || circuit_needs_both(c, global))
      lemmas_merge(lw, global, region_global(r, split));
  }
}

/* Facts */

static bool is_new(const lemma_writer *lw, lit l) {
  const trail *t = &lw->problem->trail;
  return lit_var(l) >= t->vars.size || trail_value(t, l) != IS_TRUE;
}

static bool learn_literal(lemma_writer *lw, lit l) {
  if (!is_new(lw, l))
    return false;
  vec_each(earlier, &lw->learned) {
    if (*earlier == l)
      return false;
  }
  vec_push(&lw->learned, l);
  lemmas_add(lw, l);
  return true;
}

static size_t constraint_bits(const constraint *c) {
  size_t bits = rat_bits(&c->bound);
  vec_each(m, &c->sum)
    bits = rat_bits(&m->coeff) > bits ? rat_bits(&m->coeff) : bits;
  return bits;
}

static size_t allowed_bits(const window *w) {
  size_t bits = 0;
  for (uint32_t var = 0; var < w->region.vars.members.size; var++) {
    const constraint *c = window_meaning(w, lit_of(var));
    bits = c && constraint_bits(c) > bits ? constraint_bits(c) : bits;
  }
  return 2 * bits + SPARE_BITS;
}

static bool learn_fact(lemma_writer *lw, lit leaf) {
  if (!learn_literal(lw, leaf))
    return false;
  problem_mark_fact(lw->problem, leaf);
  return true;
}

static bool learn_constraint(lemma_writer *lw, constraint *c) {
  circuit *gates = &lw->problem->circuit;
  if (c->rel != REL_EQ || c->read != READ_REAL)
    return learn_fact(lw, circuit_constraint(gates, c));
  c->rel = REL_LE;
  bool is_news = learn_fact(lw, circuit_constraint(gates, c));
  c->rel = REL_LT;
  is_news |= learn_fact(lw, lit_not(circuit_constraint(gates, c)));
  c->rel = REL_EQ;
  if (gates->calls.all.size && c->sum.size == 2) /* congruence closure sees only the gate */
    circuit_constraint(gates, c);
  return is_news;
}

/* Equalities first, then the shortest. */
static int by_worth(const void *a, const void *b) {
  const constraint *x = a, *y = b;
  if ((x->rel == REL_EQ) != (y->rel == REL_EQ))
    return x->rel == REL_EQ ? -1 : 1;
  return u32_compare(&x->sum.size, &y->sum.size);
}

static void add_intervals(constraint_vec *news, const assumer *a) {
  uint8_t others[MAX_DIMS];
  memset(others, true, sizeof others);
  for (uint32_t dim = 0; dim < a->window->leaf_dims; dim++) {
    if (a->window->local[dim])
      continue;
    abstract *interval = a->domain->copy(a->result.value);
    others[dim] = false;
    a->domain->project(interval, others);
    others[dim] = true;
    assumer_news(news, a, interval, a->context);
    a->domain->release(interval);
  }
}

static bool learn_constraints(lemma_writer *lw, const assumer *a, bool with_intervals) {
  constraint_vec news = {0};
  if (a->domain == &herbrand_domain) {
    term_facts_news(&news, lw->problem, lw->reporter, a->window, a->result.value, a->context);
  } else {
    assumer_news(&news, a, a->result.value, a->context);
  }
  if (with_intervals && a->domain != &herbrand_domain)
    add_intervals(&news, a);
  vec_sort(&news, by_worth);
  uint32_t room = FACTS_PER_DIMENSION * a->window->dims.members.size;
  for (uint32_t i = 0; i < news.size && i < room; i++) {
    constraint *c = &news.at[i];
    size_t bits = c->read == READ_REAL ? constraint_bits(c) : 0;
    budget_spend(lw->problem->budget, 100);
    if ((bits > SPARE_BITS && bits > allowed_bits(a->window)) || !learn_constraint(lw, c))
      continue;
    report_join(lw->reporter, c);
    hints_report(lw->reporter, &a->cases, c);
    report_constraint(lw->reporter, TRACE_LEMMA, c);
  }
  bool informative = news.size > 0;
  constraint_vec_free(&news);
  return informative;
}

static void learn_conclusion(lemma_writer *lw, lit l) {
  if (learn_literal(lw, l)) {
    report(lw->reporter, TRACE_JOIN, l);
    report(lw->reporter, TRACE_LEMMA, l);
  }
}

static void collect_premises(lemma_writer *lw, const assumer *a) {
  const window *w = a->window;
  lit_vec *premises = &lw->premises;
  premises->size = 0;
  if (trail_level(&lw->problem->trail) == 0 && !reporter_is_heard(lw->reporter))
    return;
  vec_each(l, &w->region.premises)
    vec_push(premises, *l);
  for (uint32_t i = 0; a->domain && i < w->context.size; i++)
    vec_push(premises, w->context.at[i]);
  u32_sort_distinct(premises);
  reporter_cite_literals(lw->reporter, premises->at, premises->size);
  vec_each(id, &w->region.sources.members)
    reporter_cite_clause(lw->reporter, *id);
  for (uint32_t i = 0; a->domain == &herbrand_domain && i < w->calls.size; i++)
    term_facts_cite_call(lw->reporter, window_call(w, w->calls.at[i]));
}

harvest lemmas_from_join(lemma_writer *lw, const assumer *a, bool with_intervals) {
  harvest h = {0};
  lw->learned.size = 0;
  collect_premises(lw, a);
  if (!a->result.reached) {
    learn_conclusion(lw, LIT_FALSE);
  } else {
    h.informative = a->result.value && learn_constraints(lw, a, with_intervals);
    vec_each(l, &a->result.holds)
      learn_conclusion(lw, region_global(&a->window->region, *l));
    learn_equivalences(lw, a);
  }
  if (a->result.split != NO_LIT)
    report(lw->reporter, TRACE_END, NO_LIT);
  reporter_publish(lw->reporter);
  h.consistent = problem_load(lw->problem) && trail_propagate(&lw->problem->trail);
  return h;
}
