#include "dilemma/indicators.h"

#include "base/tuning.h"
#include "dilemma/tables.h"

/* Tables that hang together and have no more cases than this in all are left to a window. */
enum { WINDOW_CASES = THRESHOLD(32, 2) };

/* The groups of selectors that tables connect. */
typedef struct {
  u32_vec parents; /* by variable; 0 at the root of a group */
  u32_vec cases;   /* by root */
} groups;

static uint32_t group_of(groups *g, uint32_t var) {
  uint32_t *parents = g->parents.at;
  for (; parents[var]; var = parents[var])
    if (parents[parents[var]])
      parents[var] = parents[parents[var]];
  return var;
}

static void connect(groups *g, const case_table *t) {
  uint32_t root = group_of(g, t->selectors[0]);
  g->cases.at[root] += 1U << t->count;
  for (uint32_t i = 1; i < t->count; i++) {
    uint32_t other = group_of(g, t->selectors[i]);
    if (other != root) {
      g->parents.at[other] = root;
      g->cases.at[root] += g->cases.at[other];
    }
  }
}

static lit fact_leaf(problem *p, constraint *c, relation rel) {
  c->rel = rel;
  lit leaf = circuit_constraint(&p->circuit, c);
  problem_mark_fact(p, leaf);
  return leaf;
}

static lit bound_leaf(problem *p, uint32_t unknown, relation rel, int32_t bound) {
  constraint c = {.bound = rat_of(bound)};
  linear_push(&c.sum, unknown, &(rat){1, 1});
  lit leaf = fact_leaf(p, &c, rel);
  constraint_free(&c);
  return leaf;
}

/* Returns the leaf for its being 0. */
static lit add_indicator(problem *p, reporter *rep, lit selector) {
  circuit *c = &p->circuit;
  term_table *tt = p->encoder.terms;
  term condition = decode_literal(&rep->decoder, selector);
  term one = term_number(tt, &(rat){1, 1}), zero = term_number(tt, &RAT_ZERO);
  uint32_t x = circuit_unknown(c, term_ite(tt, condition, one, zero), SORT_REAL);
  lit is_zero = bound_leaf(p, x, REL_LE, 0), is_one = lit_not(bound_leaf(p, x, REL_LT, 1));
  circuit_add_lemma(c, (lit[]){lit_not(bound_leaf(p, x, REL_LT, 0))}, 1);
  circuit_add_lemma(c, (lit[]){bound_leaf(p, x, REL_LE, 1)}, 1);
  circuit_add_lemma(c, (lit[]){selector, is_zero}, 2);
  circuit_add_lemma(c, (lit[]){lit_not(selector), is_one}, 2);
  return is_zero;
}

static uint32_t indicator_of(problem *p, reporter *rep, uint32_t selector) {
  vec_extend(&p->indicators, selector + 1);
  if (!p->indicators.at[selector])
    p->indicators.at[selector] = add_indicator(p, rep, lit_of(selector));
  const atom_table *at = &p->circuit.atoms;
  const atom *is_zero = &at->atoms.at[atoms_find(at, p->indicators.at[selector])];
  return at->forms.at[is_zero->form].sum.at[0].var;
}

static void join_table(problem *p, reporter *rep, const case_table *t) {
  constraint join = {.rel = REL_EQ, .bound = RAT_ZERO};
  rat_neg(&join.bound, &t->base);
  linear_push(&join.sum, t->unknown, &(rat){-1, 1});
  for (uint32_t i = 0; i < t->count; i++)
    linear_push(&join.sum, indicator_of(p, rep, t->selectors[i]), &t->weights[i]);
  linear_normalize(&join.sum);
  vec_each(id, &t->clauses)
    reporter_cite_clause(rep, *id);
  report_constraint(rep, TRACE_LEMMA, &join);
  reporter_publish(rep);
  circuit_add_lemma(&p->circuit, (lit[]){fact_leaf(p, &join, REL_LE)}, 1);
  circuit_add_lemma(&p->circuit, (lit[]){lit_not(fact_leaf(p, &join, REL_LT))}, 1);
  constraint_free(&join);
  p->stats->joins++;
  p->stats->facts += 2;
  budget_spend(p->budget, 200 * (uint64_t)t->count);
}

void indicators_join_tables(problem *p, reporter *rep, uint32_t first) {
  const circuit *c = &p->circuit;
  if (circuit_has_words(c) || c->atoms.integers.size || call_graph_matters(&c->calls))
    return;
  case_tables tables = {0};
  tables_find(&tables, c, first, p->budget);
  groups g = {0};
  vec_extend(&g.parents, c->vars.size);
  vec_extend(&g.cases, c->vars.size);
  vec_each(t, &tables)
    connect(&g, t);
  vec_each(t, &tables) {
    if (g.cases.at[group_of(&g, t->selectors[0])] > WINDOW_CASES && !budget_stopped(p->budget))
      join_table(p, rep, t);
  }
  problem_load(p);
  vec_free(&g.parents);
  vec_free(&g.cases);
  tables_free(&tables);
}
