/* The engines that are a fixpoint in a general domain. */
#include "invariant/fixpoint.h"

enum { POST_TICKS = 30000000, DELAY = 2, MAX_RELATED = 14 };

typedef struct {
  uint32_t numbers, words; /* the most that a predicate has */
} census;

static census take_census(const horn_system *s) {
  census most = {0};
  vec_each(c, &s->clauses) {
    census own = {0};
    vec_each(arg, &c->args) {
      own.numbers += sort_is_numeric(term_sort(s->terms, *arg));
      own.words += term_width(s->terms, *arg) > 0;
    }
    most.numbers = FLINT_MAX(most.numbers, own.numbers);
    most.words = FLINT_MAX(most.words, own.words);
  }
  return most;
}

/* NULL for no domain. */
static void *start(horn_task *task, const char *domains, partition_style style) {
  if (!domains)
    return NULL;
  fixpoint *f = memory_new(1, sizeof *f);
  fixpoint_init(f, task, (fixpoint_plan){catalog_parse(domains), DELAY, POST_TICKS, style});
  return f;
}

static void release(void *state) {
  if (state)
    fixpoint_free(state);
  memory_free(state);
}

static turn_result run(void *state) {
  fixpoint *f = state;
  if (!f || (f->plan.style.atoms && !has_splits(&f->splits)))
    return TURN_FINISHED;
  if (!fixpoint_run(f))
    return TURN_PAUSED;
  task_strengthen(f->task, f->values.at);
  return TURN_FINISHED;
}

static const char *numeric_domains(const horn_system *s) {
  census most = take_census(s);
  if (most.words)
    return "constant,interval,signed-interval";
  return !most.numbers                 ? NULL
         : most.numbers <= MAX_RELATED ? "constant,polyhedra"
                                       : "constant,interval";
}

static void *start_numeric(horn_task *task) {
  return start(task, numeric_domains(task->system), (partition_style){0});
}

static void *start_phases(horn_task *task) {
  return start(task, numeric_domains(task->system), (partition_style){6, 4, MINE_GUARDS});
}

static void *start_logical(horn_task *task) {
  return start(task, horn_system_has_calls(task->system) ? "affine,herbrand" : NULL,
               (partition_style){0});
}

const horn_engine numeric_engine = {start_numeric, run, release};
const horn_engine numeric_by_guards_engine = {start_phases, run, release};
const horn_engine logical_engine = {start_logical, run, release};
