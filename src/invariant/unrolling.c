/* Bounded unrolling: a row of slots, each of which holds the fact of one step.
 *
 * In a linear system a step takes its premise from the slot before. Otherwise it may take each from
 * any earlier slot, so a fact that is used twice is derived once. Every slot is asserted to be
 * filled, and after each the queries are assumed to fire.
 */
#include "invariant/engine.h"

/* One way to fill a slot. */
typedef struct {
  uint32_t clause;
  term chosen;
  uint32_t first_input; /* in `terms` */
} option;

/* What a slot says of one predicate. */
typedef struct {
  uint32_t slot;
  term holds;
  uint32_t first_value; /* in `terms` */
  uint32_t first_option, options;
} occupant;

typedef struct {
  horn_task *task;
  term_table table;
  solver_setting setting;
  substitution import, sub;
  horn_system system;
  clause_index index;
  oracle oracle;
  bool is_linear;
  uint32_t depth;
  VEC(VEC(occupant)) occupants; /* by predicate */
  VEC(option) options;
  term_vec terms, parts;
  occupant query; /* at this depth */
} unrolling;

static unsigned theories_of_system(const horn_system *s) {
  unsigned theories = 0;
  vec_each(c, &s->clauses)
    theories |= term_theories(s->terms, c->guard) | theories_of(s->terms, &c->args) |
                theories_of(s->terms, &c->inputs);
  vec_each(p, &s->predicates)
    vec_each(param, &p->params)
      theories |= sort_is_declared(term_sort(s->terms, *param)) ? THEORY_NUMBERS : 0;
  return theories;
}

static void *start(horn_task *task) {
  unrolling *u = memory_new(1, sizeof *u);
  u->task = task;
  term_table_init(&u->table);
  u->setting = *task->setting;
  u->setting.terms = u->import.terms = u->sub.terms = &u->table;
  u->import.source = task->system->terms;
  horn_system_copy(&u->system, task->system, &u->import);
  u->index = clause_index_of(&u->system);
  u->is_linear = horn_system_is_linear(&u->system);
  vec_extend(&u->occupants, u->system.predicates.size);
  oracle_init_silent(&u->oracle, &u->setting, theories_of_system(&u->system));
  u->query.holds = NO_TERM;
  return u;
}

static void release(void *state) {
  unrolling *u = state;
  oracle_free(&u->oracle);
  substitution_free(&u->import);
  substitution_free(&u->sub);
  horn_system_free(&u->system);
  clause_index_free(&u->index);
  term_table_free(&u->table);
  vec_each(list, &u->occupants)
    vec_free(list);
  vec_free(&u->occupants);
  vec_free(&u->options);
  vec_free(&u->terms);
  vec_free(&u->parts);
  memory_free(u);
}

/* The formula */

typedef struct {
  const occupant *first, *end;
} occupant_range;

/* Those that a step in this slot may take as a premise. */
static occupant_range sources(const unrolling *u, uint32_t p, uint32_t slot) {
  const occupant *all = u->occupants.at[p].at;
  uint32_t low = 0, high = u->occupants.at[p].size;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (all[middle].slot < slot)
      low = middle + 1;
    else
      high = middle;
  }
  if (!low || (u->is_linear && all[low - 1].slot + 1 != slot))
    return (occupant_range){NULL, NULL};
  return (occupant_range){u->is_linear ? all + low - 1 : all, all + low};
}

static term has_values(unrolling *u, const occupant *o, uint32_t first, uint32_t count) {
  term all = o->holds;
  for (uint32_t i = 0; i < count; i++)
    all = term_both(&u->table, all,
                    term_equal(&u->table, u->terms.at[o->first_value + i], u->terms.at[first + i]));
  return all;
}

/* Appends the inputs to `terms`, and returns what they must satisfy. */
static term take_premise(unrolling *u, uint32_t p) {
  occupant_range from = sources(u, p, u->depth);
  uint32_t first = u->terms.size, arity = params_of(&u->system, p)->size;
  for (uint32_t i = 0; i < arity; i++) {
    term input = from.end - from.first == 1
                     ? u->terms.at[from.first->first_value + i]
                     : copy_symbol(&u->table, params_of(&u->system, p)->at[i]);
    vec_push(&u->terms, input);
  }
  term any = TERM_FALSE;
  for (const occupant *o = from.first; o != from.end; o++)
    any = term_either(&u->table, any, has_values(u, o, first, arity));
  return any;
}

/* Leaves the arguments in `parts`. */
static term instantiate_clause(unrolling *u, const horn_clause *c) {
  uint32_t first = u->terms.size;
  term fires = TERM_TRUE;
  vec_each(p, &c->body)
    fires = term_both(&u->table, fires, take_premise(u, *p));
  substitution_clear(&u->sub);
  for (uint32_t i = 0; i < c->inputs.size; i++)
    substitution_set(&u->sub, c->inputs.at[i], u->terms.at[first + i]);
  u->parts.size = 0;
  vec_each(arg, &c->args)
    vec_push(&u->parts, instantiate(&u->sub, &u->system, *arg));
  fires = term_both(&u->table, fires, instantiate(&u->sub, &u->system, c->guard));
  budget_spend(u->setting.budget, 100 * (uint64_t)u->sub.images.values.size);
  return fires;
}

static bool may_fire(const unrolling *u, const horn_clause *c) {
  vec_each(p, &c->body) {
    if (!sources(u, *p, u->depth).first)
      return false;
  }
  return c->body.size || !u->is_linear || u->depth == 0;
}

/* Each option is preferred to those before it, where it is chosen. */
static occupant fill(unrolling *u, const u32_vec *clauses) {
  occupant o = {u->depth, TERM_FALSE, NO_ID, u->options.size, 0};
  vec_each(id, clauses) {
    uint32_t first_input = u->terms.size;
    const horn_clause *c = &u->system.clauses.at[*id];
    term fires = may_fire(u, c) ? instantiate_clause(u, c) : TERM_FALSE;
    if (fires == TERM_FALSE)
      continue;
    term chosen = o.options ? term_symbol(&u->table, "", SORT_BOOL) : TERM_TRUE;
    for (uint32_t i = 0; o.options && i < u->parts.size; i++)
      u->parts.at[i] = term_ite(&u->table, chosen, u->parts.at[i], u->terms.at[o.first_value + i]);
    o.holds = term_ite(&u->table, chosen, fires, o.holds);
    o.first_value = u->terms.size;
    terms_append(&u->terms, u->parts.at, u->parts.size);
    vec_push(&u->options, (option){*id, chosen, first_input});
    o.options++;
  }
  return o;
}

/* Returns false if no step can fill it. */
static bool add_slot(unrolling *u) {
  term any = TERM_FALSE;
  for (uint32_t p = 0; p < u->system.predicates.size; p++) {
    occupant o = fill(u, &u->index.into.at[p]);
    if (o.holds != TERM_FALSE)
      vec_push(&u->occupants.at[p], o);
    any = term_either(&u->table, any, o.holds);
  }
  oracle_assert(&u->oracle, any);
  u->depth++;
  return any != TERM_FALSE;
}

/* The counterexample */

static const option *chosen_option(unrolling *u, const occupant *o) {
  const option *choice = &u->options.at[o->first_option + o->options - 1];
  while (!model_holds(oracle_model(&u->oracle), choice->chosen))
    choice--;
  return choice;
}

typedef struct {
  const occupant *occupant;
  uint32_t done; /* this many of its premises have a step */
} goal;

static const occupant *find_premise(unrolling *u, const occupant *user, uint32_t position) {
  const option *choice = chosen_option(u, user);
  const horn_clause *c = &u->system.clauses.at[choice->clause];
  uint32_t input = choice->first_input;
  for (uint32_t i = 0; i < position; i++)
    input += params_of(&u->system, c->body.at[i])->size;
  const occupant *o = sources(u, c->body.at[position], user->slot).first;
  while (!model_holds(oracle_model(&u->oracle),
                      has_values(u, o, input, params_of(&u->system, c->body.at[position])->size)))
    o++;
  return o;
}

static uint32_t add_step(unrolling *u, const occupant *o, const u32_vec *step_of_option) {
  derivation *d = &u->task->counterexample;
  uint32_t id = chosen_option(u, o)->clause, step = derivation_begin(d, id);
  const horn_clause *c = &u->system.clauses.at[id];
  for (uint32_t i = 0; i < c->body.size; i++)
    vec_push(&d->premises, step_of_option->at[find_premise(u, o, i)->first_option] - 1);
  for (uint32_t i = 0; i < c->args.size; i++) {
    term value = model_value(&u->table, oracle_model(&u->oracle), u->terms.at[o->first_value + i]);
    sort s = term_sort(&u->table, value);
    vec_push(&d->values, s == SORT_BOOL ? value
                                        : term_constant(u->task->system->terms,
                                                        term_value(&u->table, value), s));
  }
  return step;
}

static void read_counterexample(unrolling *u) {
  u32_vec step_of_option = {0}; /* by an occupant's first option: its step plus one */
  vec_extend(&step_of_option, u->options.size);
  VEC(goal) goals = {0};
  vec_push(&goals, (goal){&u->query, 0});
  while (goals.size) {
    goal *top = &vec_last(&goals);
    const occupant *o = top->occupant;
    if (top->done == u->system.clauses.at[chosen_option(u, o)->clause].body.size) {
      step_of_option.at[o->first_option] = add_step(u, o, &step_of_option) + 1;
      goals.size--;
      continue;
    }
    const occupant *premise = find_premise(u, o, top->done++);
    if (!step_of_option.at[premise->first_option])
      vec_push(&goals, (goal){premise, 0});
  }
  vec_free(&goals);
  vec_free(&step_of_option);
}

static turn_result run(void *state) {
  unrolling *u = state;
  while (!budget_stopped(u->setting.budget)) {
    if (u->query.holds == NO_TERM)
      u->query = fill(u, &u->index.queries);
    outcome result =
        u->query.holds == TERM_FALSE ? OUTCOME_REFUTED : oracle_ask(&u->oracle, &u->query.holds, 1);
    if (result == OUTCOME_OPEN)
      break;
    if (result == OUTCOME_MODEL) {
      read_counterexample(u);
      return TURN_REFUTED;
    }
    u->query.holds = NO_TERM;
    if (!add_slot(u))
      return TURN_FINISHED;
  }
  return TURN_PAUSED;
}

const horn_engine unrolling_engine = {start, run, release};
