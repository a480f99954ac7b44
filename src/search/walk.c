#include "search/walk.h"

#include "search/blame.h"

enum {
  MAX_MOVES = 200,           /* a walk that needs more is seldom about to end */
  MAX_EVALUATION = 10000000, /* in ticks. A move takes up to that, and cannot be interrupted. */
  TICKS_PER_ARGUMENT = 3
};

void walk_free(walk *w) {
  model_free(&w->place);
  fanin_free(&w->nodes);
  vec_free(&w->conjuncts);
  vec_free(&w->is_stale);
}

static void survey(walk *w, const problem *p) {
  fanin_clear(&w->nodes);
  w->conjuncts.size = 0;
  conjuncts_of(&w->conjuncts, w->nodes.terms, &p->assertions);
  conjuncts_of(&w->conjuncts, w->nodes.terms, &p->assumptions);
  vec_each(formula, &w->conjuncts)
    fanin_add(&w->nodes, *formula, fanin_arguments, NULL);
  vec_extend(&w->is_stale, w->nodes.entries.size);
}

void walk_adopt(walk *w, problem *p) {
  w->place.terms = w->nodes.terms = p->model.terms;
  survey(w, p);
  model_copy(&w->place, &p->model);
}

/* Any of those that do not hold, or NO_TERM. */
static term broken_conjunct(walk *w) {
  term choice = NO_TERM;
  uint32_t count = 0;
  vec_each(formula, &w->conjuncts) {
    if (!model_holds(&w->place, *formula) && !rng_below(&w->rng, ++count))
      choice = *formula;
  }
  return choice;
}

static uint64_t ticks_to_evaluate(const term_table *tt, term t) {
  return term_arity(tt, t) * (TICKS_PER_ARGUMENT + bv_extra_ticks(term_width(tt, t)));
}

/* Forgets what depends on the node at this position, and returns the ticks for finding it again. */
static uint64_t forget_above(walk *w, uint32_t first) {
  const term_table *tt = w->nodes.terms;
  uint64_t ticks = w->nodes.entries.size - first;
  w->is_stale.at[first] = true;
  for (uint32_t position = first + 1; position < w->nodes.entries.size; position++) {
    term t = w->nodes.entries.at[position].node;
    bool is_stale = false;
    for (uint32_t i = 0; i < term_arity(tt, t) && !is_stale; i++) {
      uint32_t below = fanin_position(&w->nodes, term_arg(tt, t, i));
      is_stale = below >= first && w->is_stale.at[below];
    }
    w->is_stale.at[position] = is_stale;
    if (is_stale) {
      model_forget(&w->place, t);
      ticks += ticks_to_evaluate(tt, t);
    }
  }
  return ticks;
}

static uint64_t move(walk *w, term t) {
  const term_table *tt = w->nodes.terms;
  rat wanted = rat_of(1);
  while (term_arity(tt, t))
    t = blame_argument(&wanted.num, &w->place, t, &w->rng);
  if (term_negated(t))
    fmpz_combit(&wanted.num, 0);
  bool is_symbol = term_kind_of(tt, t) == KIND_SYMBOL;
  if (is_symbol)
    model_set_number(&w->place, t, &wanted);
  rat_clear(&wanted);
  return w->conjuncts.size + (is_symbol ? forget_above(w, fanin_position(&w->nodes, t)) : 0);
}

bool walk_run(walk *w, problem *p, uint64_t ticks) {
  if (!w->place.terms)
    return false;
  survey(w, p);
  uint64_t end = p->budget->ticks + ticks, evaluation = 0;
  vec_each(e, &w->nodes.entries) {
    if (term_arity(w->nodes.terms, e->node))
      model_forget(&w->place, e->node);
    evaluation += ticks_to_evaluate(w->nodes.terms, e->node);
  }
  if (evaluation > MAX_EVALUATION)
    return false;
  w->place.budget = p->budget;
  budget_spend(p->budget, evaluation);
  term broken = broken_conjunct(w);
  for (int moves = 0; broken != NO_TERM; moves++) {
    if (moves == MAX_MOVES || p->budget->ticks >= end || budget_stopped(p->budget))
      return false;
    budget_spend(p->budget, move(w, broken));
    p->stats->moves++;
    broken = broken_conjunct(w);
  }
  model_copy(&p->model, &w->place);
  return true;
}
