#include "invariant/fixpoint.h"

#include "abstract/operations.h"

enum {
  MAX_THRESHOLDS = 120,
  NARROWINGS = 2,
  MAX_CELLS = 64,
  SPARE_FACETS = 12,
  FACETS_PER_DIMENSION = 3
};

void fixpoint_init(fixpoint *f, horn_task *task, fixpoint_plan plan) {
  const horn_system *s = task->system;
  *f = (fixpoint){task, plan, .index = clause_index_of(s), .is_best = true};
  f->splits = partition_splits(s, plan.style, task->setting->budget);
  f->order = weak_order_of(s, &f->index);
  vec_extend(&f->premises, s->predicates.size);
  for (uint32_t p = 0; p < s->predicates.size; p++) {
    fixpoint_node node = {{.domains = plan.domains, .has_predicates = true}, .is_stale = true};
    list_vocabulary(&node.choice.terms, s, p);
    if (catalog_takes_predicates(plan.domains))
      terms_append(&node.choice.predicates, task->candidates.at[p].at, task->candidates.at[p].size);
    vec_push(&f->nodes, node);
    vec_push(&f->values, TERM_FALSE);
  }
  vec_each(at, &f->order)
    f->nodes.at[at->predicate].is_head = at->end > 0;
}

void fixpoint_free(fixpoint *f) {
  vec_each(node, &f->nodes) {
    domain_choice_free(&node->choice);
    vec_free(&node->cells);
    vec_free(&node->thresholds);
  }
  formula_lists_free(&f->splits);
  clause_index_free(&f->index);
  vec_free(&f->order);
  vec_free(&f->nodes);
  vec_free(&f->values);
  vec_free(&f->premises);
  table_free(&f->thinner.ages);
  vec_free(&f->heads);
}

static term_table *terms_of(const fixpoint *f) { return f->task->system->terms; }
static bool is_stopped(const fixpoint *f) { return budget_stopped(f->task->setting->budget); }

/* A head is not thinned out, since the widening does that better. */
static abstraction abstract_for(fixpoint *f, uint32_t p, term formula) {
  budget *b = f->task->setting->budget;
  f->nodes.at[p].choice.is_rough = f->has_thinned;
  budget_limits outer = budget_limit(b, f->plan.post_ticks, 1);
  abstraction result =
      abstraction_of(f->task->setting, &f->nodes.at[p].choice, &(term_vec){&formula, 1, 1});
  budget_unlimit(b, outer);
  if (f->nodes.at[p].is_head || f->plan.delay == NEVER_WIDEN ||
      !(f->plan.domains & catalog_parse("polyhedra")))
    return result;
  uint32_t dims = f->nodes.at[p].choice.terms.size;
  term thinner = thin_out(&f->thinner, terms_of(f), result.formula,
                          SPARE_FACETS + FACETS_PER_DIMENSION * dims);
  f->has_thinned |= thinner != result.formula;
  return (abstraction){thinner, result.is_best && thinner == result.formula};
}

static term post_of(fixpoint *f, uint32_t p) {
  horn_task *task = f->task;
  term post = TERM_FALSE;
  vec_each(id, &f->index.into.at[p]) {
    const horn_clause *c = &task->system->clauses.at[*id];
    vec_each(used, &c->body)
      f->premises.at[*used] =
          term_both(terms_of(f), f->values.at[*used], task->invariants.at[*used]);
    post =
        term_either(terms_of(f), post, clause_image(&task->sub, task->system, c, f->premises.at));
  }
  return post;
}

static void publish(fixpoint *f, uint32_t p) {
  f->values.at[p] = TERM_FALSE;
  vec_each(cell, &f->nodes.at[p].cells)
    f->values.at[p] = term_either(
        terms_of(f), f->values.at[p],
        cell->key == TERM_TRUE ? cell->value : term_both(terms_of(f), cell->key, cell->value));
}

/* Widening */

/* What the domain can say of each candidate. */
static void find_thresholds(fixpoint *f, uint32_t p) {
  fixpoint_node *node = &f->nodes.at[p];
  term_vec variants = {0}, values = {0};
  vec_each(formula, &f->task->candidates.at[p]) {
    if (variants.size < MAX_THRESHOLDS && term_kind_of(terms_of(f), *formula) != KIND_AND)
      add_variants(&variants, terms_of(f), *formula);
  }
  vec_each(variant, &variants) {
    if (!is_stopped(f) && term_kind_of(terms_of(f), *variant) != KIND_EQUAL)
      vec_push(&values, abstract_for(f, p, *variant).formula);
  }
  node->thresholds.size = 0;
  conjuncts_of(&node->thresholds, terms_of(f), &values);
  node->has_thresholds = !is_stopped(f);
  vec_free(&variants);
  vec_free(&values);
}

static void keep_implied(term_vec *formulas, fixpoint *f, term premise) {
  inquiry *q = &f->task->inquiry;
  term_table *tt = terms_of(f);
  while (inquire(q, term_both(tt, premise, term_not(term_and(tt, formulas->at, formulas->size)))) ==
         OUTCOME_MODEL) {
    uint32_t kept = 0;
    vec_each(formula, formulas) {
      if (model_holds(&q->model, *formula))
        formulas->at[kept++] = *formula;
    }
    formulas->size = kept;
  }
}

static term widen(fixpoint *f, uint32_t p, term older, term joined) {
  fixpoint_node *node = &f->nodes.at[p];
  if (!node->has_thresholds)
    find_thresholds(f, p);
  term_vec parts = {0};
  terms_append(&parts, node->thresholds.at, node->thresholds.size);
  keep_implied(&parts, f, joined);
  vec_push(&parts, widening_of(f->task->setting, &node->choice, older, joined));
  term wider = term_and(terms_of(f), parts.at, parts.size);
  vec_free(&parts);
  bool is_same = f->is_best &&
                 proves_empty(&f->task->inquiry, term_both(terms_of(f), wider, term_not(joined)));
  f->is_best = is_same;
  return is_same ? joined : wider;
}

/* Ascending */

static fixpoint_cell *find_cell(fixpoint *f, uint32_t p) {
  fixpoint_node *node = &f->nodes.at[p];
  term key = partition_key(terms_of(f), &f->splits.at[p], &f->task->inquiry.model);
  vec_each(cell, &node->cells) {
    if (cell->key == key || cell->key == TERM_TRUE)
      return cell;
  }
  if (node->cells.size < MAX_CELLS) {
    vec_push(&node->cells, (fixpoint_cell){key, TERM_FALSE, 0});
    return &vec_last(&node->cells);
  }
  node->cells.size = 1;
  node->cells.at[0] = (fixpoint_cell){TERM_TRUE, f->values.at[p], 0};
  return &node->cells.at[0];
}

/* A join that is not the best could make a chain of any length. */
static bool needs_widening(const fixpoint *f, const fixpoint_cell *cell) {
  return cell->joins > f->plan.delay ||
         (!f->is_best && f->plan.delay == NEVER_WIDEN && cell->joins > MAX_THRESHOLDS);
}

/* Returns false if the budget stops first. */
static bool ascend(fixpoint *f, uint32_t p) {
  term_table *tt = terms_of(f);
  term post = post_of(f, p);
  f->nodes.at[p].is_stale = false;
  while (inquire(&f->task->inquiry, term_both(tt, post, term_not(f->values.at[p]))) ==
         OUTCOME_MODEL) {
    fixpoint_cell *cell = find_cell(f, p);
    abstraction joined =
        abstract_for(f, p, term_either(tt, cell->value, term_both(tt, post, cell->key)));
    f->is_best &= joined.is_best || is_stopped(f);
    term next = f->nodes.at[p].is_head && needs_widening(f, cell)
                    ? widen(f, p, cell->value, joined.formula)
                    : joined.formula;
    if (is_stopped(f))
      break;
    *cell = (fixpoint_cell){cell->key, next, cell->joins + 1};
    publish(f, p);
    vec_each(id, &f->index.out.at[p]) {
      if (f->task->system->clauses.at[*id].head != QUERY)
        f->nodes.at[f->task->system->clauses.at[*id].head].is_stale = true;
    }
    if (!f->splits.at[p].size)
      break;
  }
  f->nodes.at[p].is_stale |= is_stopped(f);
  return !is_stopped(f);
}

/* Descending. Each step keeps the values inductive, so it may be stopped anywhere. */

/* The old value need not be one of the domain, so even the best new one may fail to imply it. */
static void descend(fixpoint *f, uint32_t p) {
  term_table *tt = terms_of(f);
  term post = post_of(f, p);
  vec_each(cell, &f->nodes.at[p].cells) {
    abstraction next = abstract_for(f, p, term_both(tt, post, cell->key));
    bool is_stronger =
        next.is_best &&
        proves_empty(&f->task->inquiry, term_both(tt, next.formula, term_not(cell->value)));
    cell->value = is_stronger ? next.formula : term_both(tt, cell->value, next.formula);
  }
  publish(f, p);
}

static void settle(fixpoint *f) {
  uint32_t start = f->settled;
  f->settled = f->position;
  for (int pass = 0; pass < NARROWINGS && f->order.at[start].end && !f->is_best; pass++)
    for (uint32_t i = start; i < f->settled && !is_stopped(f); i++)
      descend(f, f->order.at[i].predicate);
}

bool fixpoint_run(fixpoint *f) {
  while (f->settled < f->order.size) {
    if (f->heads.size && f->order.at[vec_last(&f->heads)].end == f->position) {
      uint32_t head = vec_pop(&f->heads);
      f->position = f->nodes.at[f->order.at[head].predicate].is_stale ? head : f->position;
    } else {
      const order_entry *at = &f->order.at[f->position];
      if (f->nodes.at[at->predicate].is_stale && !ascend(f, at->predicate))
        return false;
      if (at->end)
        vec_push(&f->heads, f->position);
      f->position++;
    }
    if (!f->heads.size && f->position > f->settled)
      settle(f);
  }
  return true;
}

void fixpoint_abandon(fixpoint *f) {
  for (uint32_t i = f->settled; i < f->order.size; i++)
    f->values.at[f->order.at[i].predicate] = TERM_TRUE;
  f->is_best &= f->settled == f->order.size;
}
