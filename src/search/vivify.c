#include "search/vivify.h"

#include "base/numbering.h"
#include "search/analysis.h"

typedef struct {
  double activity;
  lit l;
} ranked_literal;

typedef struct {
  trail *trail;
  leaf_rules *rules;
  const order *order;
  VEC(ranked_literal) ranked;
  lit_vec pending, shorter;
  numbering seen;
} vivifier;

static int most_active_first(const void *a, const void *b) {
  const ranked_literal *x = a, *y = b;
  return x->activity != y->activity ? (x->activity < y->activity) - (x->activity > y->activity)
                                    : u32_compare(&x->l, &y->l);
}

/* Returns false if the root satisfies the clause. */
static bool rank_literals(vivifier *v, const clause *c) {
  v->ranked.size = 0;
  for (uint32_t i = 0; i < c->size; i++) {
    if (trail_value(v->trail, c->lits[i]) == IS_TRUE)
      return false;
    vec_push(&v->ranked, (ranked_literal){v->order->activity.at[lit_var(c->lits[i])], c->lits[i]});
  }
  vec_sort(&v->ranked, most_active_first);
  budget_spend(v->trail->budget, 4 * (uint64_t)c->size);
  return true;
}

/* Adds to `shorter` the negations of the decisions that made the pending literals false. */
static void trace_to_decisions(vivifier *v) {
  const trail *t = v->trail;
  numbering_clear(&v->seen);
  while (v->pending.size) {
    lit l = vec_pop(&v->pending);
    if (trail_level_of(t, l) == 0 || numbering_has(&v->seen, lit_var(l)))
      continue;
    numbering_add(&v->seen, lit_var(l));
    if (t->vars.at[lit_var(l)].kind == BY_FIAT)
      vec_push(&v->shorter, l);
    leaves_antecedents(&v->pending, t, v->rules, lit_var(l));
  }
}

/* Returns whether `shorter` and `pending` hold a clause that follows. */
static bool find_shorter(vivifier *v) {
  trail *t = v->trail;
  v->shorter.size = 0;
  vec_each(next, &v->ranked) {
    if (trail_value(t, next->l) == IS_FALSE)
      continue;
    if (trail_value(t, next->l) == IS_TRUE) {
      vec_push(&v->shorter, next->l);
      leaves_antecedents(&v->pending, t, v->rules, lit_var(next->l));
      return true;
    }
    trail_decide(t, lit_not(next->l));
    verdict result = leaves_propagate(v->rules, t);
    if (result == VERDICT_UNFINISHED)
      return false;
    if (result == VERDICT_CONFLICT) {
      vec_each(l, &t->conflict)
        vec_push(&v->pending, *l);
      return true;
    }
  }
  return false;
}

/* Returns false if the root is no longer consistent and propagated. */
static bool vivify(vivifier *v, clause_ref ref) {
  trail *t = v->trail;
  clause *c = trail_clause(t, ref);
  c->is_vivified = true;
  if (!rank_literals(v, c))
    return true;
  bool found = find_shorter(v);
  trace_to_decisions(v);
  leaves_backtrack(v->rules, t, 0);
  if (!found || v->shorter.size >= c->size)
    return true;
  c->garbage = true;
  clause_ref fresh = t->arena.size;
  uint32_t glue = c->glue < v->shorter.size ? c->glue : v->shorter.size;
  trail_add_clause(t, v->shorter.at, v->shorter.size, glue);
  if (fresh < t->arena.size)
    trail_clause(t, fresh)->is_vivified = true;
  return v->shorter.size > 1 || leaves_propagate(v->rules, t) == VERDICT_CONSISTENT;
}

void vivify_clauses(trail *t, leaf_rules *rules, const order *o, uint64_t ticks) {
  vivifier v = {.trail = t, .rules = rules, .order = o};
  u32_vec candidates = {0};
  for (clause_ref ref = 0; ref < t->arena.size; ref = trail_next_clause(t, ref)) {
    const clause *c = trail_clause(t, ref);
    if (c->glue && !c->is_vivified && (c->glue <= TIER_TWO_GLUE || c->credit))
      vec_push(&candidates, ref);
  }
  const uint64_t end = t->budget->ticks + ticks;
  while (candidates.size && t->budget->ticks < end && !budget_exhausted(t->budget))
    if (!vivify(&v, vec_pop(&candidates)))
      break;
  vec_free(&candidates);
  vec_free(&v.ranked);
  vec_free(&v.pending);
  vec_free(&v.shorter);
  numbering_free(&v.seen);
}
