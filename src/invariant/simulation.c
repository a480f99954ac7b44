/* Simulation: random runs on concrete values, for counterexamples that are too deep to unroll.
 *
 * A run starts at a fact that the solver finds, and follows the clauses with one premise by
 * evaluation alone. Their locals get random small values. Runs grow longer from one to the next.
 */
#include "base/random.h"
#include "invariant/engine.h"
#include "term/word.h"

enum { FIRST_LENGTH = 64, LONGEST_RUN = 1 << 17, TRIES = 8, MAX_IDLE_RUNS = 40, SMALL_VALUE = 6 };

typedef struct {
  term_vec locals;
  uint32_t size;
} clause_facts;

typedef struct {
  horn_task *task;
  clause_index index;
  VEC(clause_facts) facts; /* by clause */
  u32_vec starts;          /* the clauses without a body */
  model model;
  rng random;
  u32_vec path;   /* the clauses of the present run */
  rat_vec values; /* the arguments that each of them gave */
  uint32_t length, idle_runs;
} simulation;

static clause_facts survey(const horn_system *s, const horn_clause *c) {
  fanin nodes = {.terms = s->terms};
  vec_each(input, &c->inputs)
    fanin_add(&nodes, *input, fanin_arguments, NULL);
  fanin_add(&nodes, c->guard, fanin_arguments, NULL);
  vec_each(arg, &c->args)
    fanin_add(&nodes, *arg, fanin_arguments, NULL);
  clause_facts found = {.size = nodes.entries.size};
  for (uint32_t i = c->inputs.size; i < nodes.entries.size; i++) {
    term t = nodes.entries.at[i].node;
    if (term_kind_of(s->terms, t) == KIND_SYMBOL)
      vec_push(&found.locals, t);
  }
  fanin_free(&nodes);
  return found;
}

static void *start(horn_task *task) {
  const horn_system *s = task->system;
  simulation *x = memory_new(1, sizeof *x);
  *x = (simulation){task, clause_index_of(s), .model.terms = s->terms,
                    .random.state = task->setting->options->seed, .length = FIRST_LENGTH};
  const uint32_t count = horn_system_shares_symbols(s) ? 0 : s->clauses.size;
  for (uint32_t i = 0; i < count; i++) {
    vec_push(&x->facts, survey(s, &s->clauses.at[i]));
    if (!s->clauses.at[i].body.size && s->clauses.at[i].head != QUERY)
      vec_push(&x->starts, i);
  }
  return x;
}

static void release(void *state) {
  simulation *x = state;
  vec_each(f, &x->facts)
    vec_free(&f->locals);
  clause_index_free(&x->index);
  vec_free(&x->facts);
  vec_free(&x->starts);
  model_free(&x->model);
  vec_free(&x->path);
  rat_vec_free(&x->values);
  memory_free(x);
}

static term random_value(simulation *x, sort s) {
  term_table *tt = x->task->system->terms;
  int32_t value = rng_below(&x->random, 4) ? rng_between(&x->random, -1, SMALL_VALUE) : 0;
  if (s == SORT_BOOL)
    return rng_below(&x->random, 2) ? TERM_TRUE : TERM_FALSE;
  if (sort_width(s))
    return term_small_word(tt, value, sort_width(s));
  return term_constant(tt, &(rat){sort_is_declared(s) ? value + 1 : value, 1}, s);
}

static void take_step(simulation *x, model *m, uint32_t id) {
  vec_push(&x->path, id);
  vec_each(arg, &x->task->system->clauses.at[id].args) {
    bool is_formula = term_sort(m->terms, *arg) == SORT_BOOL;
    rat value = is_formula ? rat_of(model_holds(m, *arg)) : rat_copy(model_number(m, *arg));
    budget_spend(x->task->setting->budget, 4 * rat_ticks(&value));
    vec_push(&x->values, value);
  }
}

/* It first asks for random values of some locals. */
static bool begin_run(simulation *x) {
  const horn_system *s = x->task->system;
  inquiry *q = &x->task->inquiry;
  uint32_t id = x->starts.at[rng_below(&x->random, x->starts.size)];
  term guard = s->clauses.at[id].guard, wish = guard;
  vec_each(local, &x->facts.at[id].locals) {
    if (rng_below(&x->random, 2))
      wish = term_both(s->terms, wish,
                       term_equal(s->terms, *local, random_value(x, term_sort(s->terms, *local))));
  }
  x->path.size = 0;
  rat_vec_free(&x->values);
  if (inquire(q, wish) != OUTCOME_MODEL && inquire(q, guard) != OUTCOME_MODEL)
    return false;
  take_step(x, &q->model, id);
  return true;
}

static bool try_clause(simulation *x, uint32_t id) {
  const horn_system *s = x->task->system;
  const horn_clause *c = &s->clauses.at[id];
  if (c->body.size > 1)
    return false;
  model_reset(&x->model);
  for (uint32_t i = 0; i < c->inputs.size; i++)
    model_set_number(&x->model, c->inputs.at[i],
                     &x->values.at[x->values.size - c->inputs.size + i]);
  vec_each(local, &x->facts.at[id].locals)
    model_set_value(&x->model, *local, random_value(x, term_sort(s->terms, *local)));
  budget_spend(x->task->setting->budget, 4 * (uint64_t)x->facts.at[id].size);
  if (!model_holds(&x->model, c->guard))
    return false;
  take_step(x, &x->model, id);
  return true;
}

static uint32_t last_head(const simulation *x) {
  return x->task->system->clauses.at[vec_last(&x->path)].head;
}

/* Queries come first. */
static bool advance(simulation *x) {
  const horn_clause *clauses = x->task->system->clauses.at;
  const u32_vec *users = &x->index.out.at[last_head(x)];
  vec_each(id, users) {
    if (clauses[*id].head == QUERY && try_clause(x, *id))
      return true;
  }
  for (uint32_t i = 0; i < TRIES * users->size; i++) {
    uint32_t id = users->at[rng_below(&x->random, users->size)];
    if (clauses[id].head != QUERY && try_clause(x, id))
      return true;
  }
  return false;
}

static void write_counterexample(simulation *x) {
  const horn_system *s = x->task->system;
  derivation *d = &x->task->counterexample;
  vec_each(id, &x->path) {
    uint32_t step = derivation_begin(d, *id);
    if (step)
      vec_push(&d->premises, step - 1);
    vec_each(arg, &s->clauses.at[*id].args) {
      term value =
          term_of_value(s->terms, &x->values.at[d->values.size], term_sort(s->terms, *arg));
      vec_push(&d->values, value);
    }
  }
}

static turn_result run(void *state) {
  simulation *x = state;
  budget *b = x->task->setting->budget;
  while (x->starts.size && x->idle_runs < MAX_IDLE_RUNS) {
    if (budget_stopped(b))
      return TURN_PAUSED;
    bool is_cut = x->path.size >= x->length;
    if (!x->path.size || is_cut || !advance(x)) {
      x->idle_runs += !is_cut || x->length == LONGEST_RUN;
      x->length *= is_cut && x->length < LONGEST_RUN ? 2 : 1;
      begin_run(x);
    } else if (last_head(x) == QUERY) {
      write_counterexample(x);
      return TURN_REFUTED;
    }
  }
  return TURN_FINISHED;
}

const horn_engine simulation_engine = {start, run, release};
