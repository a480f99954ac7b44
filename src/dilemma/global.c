#include "dilemma/global.h"

#include "dilemma/equalities.h"
#include "dilemma/hints.h"
#include "theory/integer.h"
#include "theory/word_check.h"

/* For an integer check while cases are left to split. */
enum { INTEGER_TICKS = 20000, INTEGER_TICKS_PER_LEAF = 50 };

void global_rules_free(global_rules *g) {
  vec_free(&g->known.leaves);
  vec_free(&g->conflict);
}

static bool is_numeric_leaf(const atom_table *at, lit l) {
  uint32_t index = atoms_find(at, l);
  return index != NO_ID && at->forms.at[at->atoms.at[index].form].read != READ_IDENTITY;
}

static void collect_leaves(global_rules *g, lit extra) {
  const problem *p = g->writer->problem;
  g->known.atoms = &p->circuit.atoms;
  g->known.leaves.size = 0;
  if (is_numeric_leaf(g->known.atoms, extra))
    vec_push(&g->known.leaves, extra);
  for (int facts = 0; facts < 2; facts++) {
    g->known.first_fact = g->known.leaves.size;
    vec_each(l, &p->trail.lits) {
      if (is_numeric_leaf(g->known.atoms, *l) && p->is_fact.at[lit_var(*l)] == facts)
        vec_push(&g->known.leaves, *l);
    }
  }
  budget_spend(p->budget, p->trail.lits.size);
}

static constraint_vec constraints_of(const problem *p, const lit_vec *leaves, budget *b) {
  constraint_vec all = {0};
  vec_each(l, leaves) {
    vec_push(&all, CONSTRAINT_EMPTY);
    atoms_constraint(&vec_last(&all), &p->circuit.atoms, *l);
    if (reading_is_ordered(vec_last(&all).read))
      constraint_simplify(&vec_last(&all));
  }
  budget_spend(b, (uint64_t)16 * all.size);
  return all;
}

static verdict check_words(global_rules *g, rat_vec *point, budget *b) {
  const problem *p = g->writer->problem;
  constraint_vec known = constraints_of(p, &g->known.leaves, b);
  verdict v = word_check(&g->conflict, point, &known, &p->circuit.widths, b);
  vec_each(position, &g->conflict)
    *position = g->known.leaves.at[*position];
  constraint_vec_free(&known);
  return v;
}

/* A point that stays fractional leaves the case open, so the last case gets the whole turn. In any
 * other, a brief try is no part of the turn. */
static verdict check_numbers(global_rules *g) {
  problem *p = g->writer->problem;
  budget *b = p->budget;
  verdict v = conjunction_check(&g->conflict, &p->point, &g->known, b, p->stats);
  if (v != VERDICT_CONSISTENT || problem_point_is_whole(p))
    return v;
  const integer_query q = {&p->circuit.atoms, &g->known.leaves, b, p->stats};
  if (!problem_has_pending(p))
    return integer_check(&g->conflict, &p->point, &q);
  const uint64_t turn_left = b->turn_end > b->ticks ? b->turn_end - b->ticks : 0;
  const uint64_t turn_end = b->turn_end;
  b->turn_end = b->ticks + INTEGER_TICKS + (uint64_t)INTEGER_TICKS_PER_LEAF * q.leaves->size;
  v = integer_check(&g->conflict, &p->point, &q);
  b->turn_end = turn_left < UINT64_MAX - b->ticks ? b->ticks + turn_left : turn_end;
  return v == VERDICT_UNFINISHED && !budget_stopped(b) ? VERDICT_CONSISTENT : v;
}

/* The user's queries on the model run to the end, so it does not keep the budget. */
static case_result try_point(problem *p) {
  p->model.budget = p->budget;
  bool is_model = problem_try_point(p);
  p->model.budget = NULL;
  return is_model ? CASE_MODEL : budget_stopped(p->budget) ? CASE_INTERRUPTED : CASE_OPEN;
}

case_result global_check_with(global_rules *g, lit extra) {
  problem *p = g->writer->problem;
  collect_leaves(g, extra);
  p->stats->global_checks++;
  g->conflict.size = 0;
  switch (circuit_has_words(&p->circuit) ? check_words(g, &p->point, p->budget)
                                         : check_numbers(g)) {
  case VERDICT_CONSISTENT:
    return equalities_check(&g->conflict, p, extra) ? try_point(p) : CASE_BOTTOM;
  case VERDICT_CONFLICT:
    return CASE_BOTTOM;
  default:
    return CASE_INTERRUPTED;
  }
}

case_result global_check(global_rules *g) {
  case_result result = global_check_with(g, NO_LIT);
  if (result == CASE_BOTTOM) {
    lit_vec *clause = &g->writer->problem->trail.conflict;
    clause->size = 0;
    vec_each(l, &g->conflict)
      vec_push(clause, lit_not(*l));
    reporter_cite_literals(g->writer->reporter, g->conflict.at, g->conflict.size);
    report_now(g->writer->reporter, TRACE_CONFLICT, NO_LIT);
  }
  return result;
}

case_result global_decide_leaf(global_rules *g, lit leaf) {
  lemma_writer *lw = g->writer;
  const problem *p = lw->problem;
  /* The last solution shows that one of the two values is possible. */
  lit doubtful = lit_not_if(leaf, problem_suggests(p, leaf));
  case_result result = global_check_with(g, doubtful);
  if (result != CASE_BOTTOM)
    return result;
  lw->premises.size = 0;
  vec_each(l, &g->conflict) {
    if (*l != doubtful)
      vec_push(&lw->premises, *l);
  }
  lemmas_add(lw, lit_not(doubtful));
  reporter_cite_literals(lw->reporter, lw->premises.at, lw->premises.size);
  hints_report_conflict(lw->reporter, &g->conflict);
  report_now(lw->reporter, TRACE_LEMMA, lit_not(doubtful));
  return CASE_OPEN;
}

/* Leaves that are needed both ways are the conditions of branches, and seldom decided. */
void global_decide_words(lit_vec *implied, global_rules *g) {
  problem *p = g->writer->problem;
  const circuit *c = &p->circuit;
  lit_vec open = {0};
  u32_vec refuted = {0};
  vec_each(a, &c->atoms.atoms) {
    if (leaf_is_live(p, a->leaf) && !circuit_needs_both(c, a->leaf))
      vec_push(&open, lit_not_if(a->leaf, !c->needed.at[a->leaf]));
  }
  collect_leaves(g, NO_LIT);
  constraint_vec known = constraints_of(p, &g->known.leaves, p->budget);
  constraint_vec doubts = constraints_of(p, &open, p->budget);
  word_refute_each(&refuted, &doubts, &known, &c->widths, p->budget);
  vec_each(position, &refuted)
    vec_push(implied, lit_not(open.at[*position]));
  constraint_vec_free(&known);
  constraint_vec_free(&doubts);
  vec_free(&refuted);
  vec_free(&open);
}

void global_cite_reasons(global_rules *g, lit leaf) {
  reporter *rep = g->writer->reporter;
  if (!reporter_is_heard(rep))
    return;
  budget spare = budget_aside(rep->budget);
  rat_vec point = {0};
  g->conflict.size = 0;
  vec_push(&g->known.leaves, lit_not(leaf));
  bool is_explained = check_words(g, &point, &spare) == VERDICT_CONFLICT;
  g->known.leaves.size--;
  rep->budget->stop = spare.stop;
  vec_each(l, is_explained ? &g->conflict : &g->known.leaves) {
    if (*l != lit_not(leaf))
      reporter_cite_literals(rep, l, 1);
  }
  hints_report_conflict(rep, &g->conflict);
  rat_vec_free(&point);
}

bool global_has_conflict(const global_rules *g) {
  const lit_vec *clause = &g->writer->problem->trail.conflict;
  bool is_same = clause->size && clause->size == g->conflict.size;
  for (uint32_t i = 0; is_same && i < clause->size; i++)
    is_same = clause->at[i] == lit_not(g->conflict.at[i]);
  return is_same;
}

void global_report_summary(global_rules *g) {
  const problem *p = g->writer->problem;
  reporter *rep = g->writer->reporter;
  if (!reporter_is_heard(rep) || !global_has_conflict(g))
    return;
  lit_vec *summary = &g->writer->clause;
  summary->size = 0;
  vec_each(l, &g->conflict) {
    if (p->is_fact.at[lit_var(*l)])
      reporter_cite_literals(rep, l, 1);
    else
      vec_push(summary, lit_not(*l));
  }
  hints_report_conflict(rep, &g->conflict);
  report_clause(rep, TRACE_LEMMA, summary->at, summary->size);
  reporter_publish(rep);
}
