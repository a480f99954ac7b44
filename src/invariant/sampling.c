/* The best inductive invariant in a domain of templates, from below.
 *
 * This is the method of Thakur, Lal, Lim and Reps, "PostHat and All That", with one lower value for
 * each cell of a partition that lasts through the whole iteration. A model that violates a clause
 * is a new state of its head. With only a menu it is Houdini, and with the menu as splits Santini.
 */
#include "invariant/engine.h"
#include "invariant/partition.h"
#include "invariant/templates.h"

enum { MAX_CELLS = 400 };

typedef struct {
  uint32_t predicate;
  term key, formula;
  template_value value;
  bool is_queued;
} partition_cell;

typedef struct {
  templates *templates; /* NULL until it is reached */
  u32_vec cells;
} predicate_state;

typedef struct {
  horn_task *task;
  partition_style style;
  formula_lists splits;
  clause_index index;
  VEC(predicate_state) predicates;
  VEC(partition_cell) cells;
  term_vec formulas; /* by predicate: the disjunction of its cells */
  term_vec premises; /* the same with the task's invariants */
  u32_vec queue;     /* cells whose clauses may be violated */
  uint32_t next_fact, next_cell, next_clause;
  bool has_grown; /* in this pass */
  model state;
} sampler;

typedef enum { CLAUSE_VALID, CLAUSE_PAUSED, CLAUSE_HOPELESS } clause_result;

static void *start(horn_task *task, partition_style style) {
  const horn_system *s = task->system;
  sampler *x = memory_new(1, sizeof *x);
  *x = (sampler){task, style, .index = clause_index_of(s), .state.terms = s->terms};
  x->splits = partition_splits(s, style, task->setting->budget);
  vec_extend(&x->predicates, s->predicates.size);
  vec_extend(&x->premises, s->predicates.size);
  while (x->formulas.size < s->predicates.size)
    vec_push(&x->formulas, TERM_FALSE);
  return x;
}

static void release(void *state) {
  sampler *x = state;
  vec_each(c, &x->cells)
    template_value_free(&c->value);
  vec_each(p, &x->predicates) {
    if (p->templates)
      templates_free(p->templates);
    memory_free(p->templates);
    vec_free(&p->cells);
  }
  formula_lists_free(&x->splits);
  clause_index_free(&x->index);
  vec_free(&x->predicates);
  vec_free(&x->cells);
  vec_free(&x->formulas);
  vec_free(&x->premises);
  vec_free(&x->queue);
  model_free(&x->state);
  memory_free(x);
}

/* States */

static void read_state(sampler *x, const horn_clause *c) {
  model *m = &x->task->inquiry.model;
  const term_vec *params = params_of(x->task->system, c->head);
  model_copy(&x->state, m);
  for (uint32_t i = 0; i < params->size; i++) {
    if (term_sort(m->terms, params->at[i]) == SORT_BOOL)
      model_set_bool(&x->state, params->at[i], model_holds(m, c->args.at[i]));
    else
      model_set_number(&x->state, params->at[i], model_number(m, c->args.at[i]));
  }
}

static uint32_t find_cell(sampler *x, uint32_t p, term key) {
  predicate_state *own = &x->predicates.at[p];
  vec_each(id, &own->cells) {
    if (x->cells.at[*id].key == key)
      return *id;
  }
  if (!own->templates) {
    own->templates = memory_new(1, sizeof *own->templates);
    templates_init(own->templates, x->task->setting, x->task->system, p,
                   &x->task->candidates.at[p]);
  }
  vec_push(&own->cells, x->cells.size);
  vec_push(&x->cells, (partition_cell){.predicate = p, .key = key});
  return x->cells.size - 1;
}

static void absorb_state(sampler *x, uint32_t p) {
  term_table *tt = x->task->system->terms;
  uint32_t id = find_cell(x, p, partition_key(tt, &x->splits.at[p], &x->state));
  const predicate_state *own = &x->predicates.at[p];
  partition_cell *c = &x->cells.at[id];
  template_value_absorb(&c->value, own->templates, &x->state);
  c->formula = term_both(tt, c->key, template_value_formula(&c->value, own->templates));
  if (!c->is_queued)
    vec_push(&x->queue, id);
  c->is_queued = x->has_grown = true;
  term_vec formulas = {0};
  vec_each(other, &own->cells)
    vec_push(&formulas, x->cells.at[*other].formula);
  x->formulas.at[p] = term_or(tt, formulas.at, formulas.size);
  vec_free(&formulas);
}

/* Clauses */

/* The states of a clause with one premise come from one cell. */
static term violation_from(sampler *x, const horn_clause *c, uint32_t source) {
  horn_task *task = x->task;
  term_table *tt = task->system->terms;
  vec_each(p, &c->body)
    x->premises.at[*p] =
        term_both(tt, task->invariants.at[*p],
                  c->body.size == 1 ? x->cells.at[source].formula : x->formulas.at[*p]);
  term premise = clause_premise(&task->sub, task->system, c, x->premises.at);
  if (c->head == QUERY)
    return premise;
  term goal = apply_formula(&task->sub, task->system, c->head, x->formulas.at[c->head], c->args.at);
  return term_both(tt, premise, term_not(goal));
}

/* Without splits the result is worth having even if it fails a query. */
static clause_result satisfy(sampler *x, const horn_clause *c, uint32_t source) {
  if (c->head == QUERY && !x->style.booleans)
    return CLAUSE_VALID;
  for (;;) {
    outcome result = inquire(&x->task->inquiry, violation_from(x, c, source));
    if (result != OUTCOME_MODEL)
      return result == OUTCOME_REFUTED ? CLAUSE_VALID : CLAUSE_PAUSED;
    if (c->head == QUERY || x->predicates.at[c->head].cells.size > MAX_CELLS)
      return CLAUSE_HOPELESS;
    read_state(x, c);
    budget *b = x->task->setting->budget;
    const budget before = *b;
    *b = budget_start(0, 0);
    absorb_state(x, c->head);
    uint64_t spent = b->ticks;
    *b = before;
    budget_spend(b, spent);
  }
}

static clause_result make_pass(sampler *x) {
  const horn_clauses *clauses = &x->task->system->clauses;
  clause_result result;
  for (; x->next_fact < clauses->size; x->next_fact++)
    if (!clauses->at[x->next_fact].body.size &&
        (result = satisfy(x, &clauses->at[x->next_fact], NO_ID)) != CLAUSE_VALID)
      return result;
  for (; x->next_cell < x->queue.size; x->next_cell++, x->next_clause = 0) {
    uint32_t id = x->queue.at[x->next_cell];
    const u32_vec *users = &x->index.out.at[x->cells.at[id].predicate];
    x->cells.at[id].is_queued &= x->next_clause > 0;
    for (; x->next_clause < users->size; x->next_clause++)
      if ((result = satisfy(x, &clauses->at[users->at[x->next_clause]], id)) != CLAUSE_VALID)
        return result;
  }
  return CLAUSE_VALID;
}

/* A formula leaves out bounds for a while, so it may come to exclude what it once had. Only a pass
 * that changes nothing shows that all clauses hold. */
static clause_result iterate(sampler *x) {
  clause_result result;
  while ((result = make_pass(x)) == CLAUSE_VALID && x->has_grown) {
    x->has_grown = false;
    x->next_fact = x->next_cell = x->queue.size = 0;
    for (uint32_t id = 0; id < x->cells.size; id++) {
      vec_push(&x->queue, id);
      x->cells.at[id].is_queued = true;
    }
  }
  return result;
}

static turn_result run(void *state) {
  sampler *x = state;
  if (x->style.booleans && !has_splits(&x->splits))
    return TURN_FINISHED;
  clause_result result = iterate(x);
  if (result == CLAUSE_VALID)
    task_strengthen(x->task, x->formulas.at);
  return result == CLAUSE_PAUSED ? TURN_PAUSED : TURN_FINISHED;
}

static void *start_whole(horn_task *task) { return start(task, (partition_style){0}); }
static void *start_booleans(horn_task *task) {
  return start(task, (partition_style){.booleans = 64});
}

static void *start_guards(horn_task *task) {
  return start(task, (partition_style){16, 8, MINE_GUARDS});
}

static void *start_atoms(horn_task *task) {
  return start(task, (partition_style){16, 20, MINE_ALL});
}

const horn_engine templates_engine = {start_whole, run, release};
const horn_engine templates_by_booleans_engine = {start_booleans, run, release};
const horn_engine templates_by_guards_engine = {start_guards, run, release};
const horn_engine templates_by_atoms_engine = {start_atoms, run, release};
