#include "invariant/reach.h"

#include "term/function.h"

void reach_free(reach *r) {
  vec_free(&r->cubes);
  vec_free(&r->premises);
  vec_each(list, &r->of_predicate)
    vec_free(list);
  vec_free(&r->of_predicate);
  vec_free(&r->unions);
}

term reach_condition(reach *r, uint32_t clause, uint32_t count) {
  term all = TERM_TRUE;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t p = frames_clause(r->frames, clause)->body.at[i];
    term any = p < r->unions.size ? r->unions.at[p] : TERM_FALSE;
    all = term_both(r->frames->terms, all, frames_at_premise(r->frames, clause, i, any));
  }
  return all;
}

uint32_t reach_find(reach *r, uint32_t clause, uint32_t premise) {
  uint32_t p = frames_clause(r->frames, clause)->body.at[premise];
  for (uint32_t i = 0; p < r->of_predicate.size && i < r->of_predicate.at[p].size; i++) {
    uint32_t cube = r->of_predicate.at[p].at[i];
    term formula = frames_at_premise(r->frames, clause, premise, r->cubes.at[cube].formula);
    budget_spend(r->frames->budget, 200);
    if (model_holds(&r->frames->model, formula))
      return cube;
  }
  return NO_ID;
}

/* The guard, the cubes of the premises, and that the arguments are these terms. */
static term step_formula(reach *r, const reached_cube *cube, const term *head) {
  const horn_clause *c = frames_clause(r->frames, cube->clause);
  term_vec parts = {0};
  vec_push(&parts, c->guard);
  for (uint32_t i = 0; i < c->body.size; i++) {
    term premise = r->cubes.at[r->premises.at[cube->first_premise + i]].formula;
    vec_push(&parts, frames_at_premise(r->frames, cube->clause, i, premise));
  }
  terms_equate(&parts, r->frames->terms, head, c->args.at, c->args.size);
  term formula = term_and(r->frames->terms, parts.at, parts.size);
  vec_free(&parts);
  return formula;
}

static term project_on_head(reach *r, const reached_cube *cube) {
  frames *f = r->frames;
  const horn_clause *c = frames_clause(r->frames, cube->clause);
  term_vec head = {0}, literals = {0};
  vec_each(arg, &c->args) {
    vec_push(&head, copy_symbol(f->terms, *arg));
    model_set_value(&f->model, vec_last(&head), model_value(f->terms, &f->model, *arg));
  }
  project(&literals, &f->projector, &f->model, step_formula(r, cube, head.at), &head);
  substitution *sub = &f->task->sub;
  substitution_clear(sub);
  if (head.size)
    substitution_set_all(sub, head.at, params_of(f->system, c->head)->at, head.size);
  term formula = substitute(sub, term_and(f->terms, literals.at, literals.size));
  substitution_clear(sub);
  vec_free(&head);
  vec_free(&literals);
  return formula;
}

bool reach_add(reach *r, uint32_t clause) {
  const horn_clause *c = frames_clause(r->frames, clause);
  reached_cube cube = {.clause = clause, .first_premise = r->premises.size};
  for (uint32_t i = 0; i < c->body.size; i++)
    vec_push(&r->premises, reach_find(r, clause, i));
  cube.formula = project_on_head(r, &cube);
  if (budget_stopped(r->frames->budget))
    return false;
  if (c->head != QUERY) {
    vec_extend(&r->of_predicate, c->head + 1);
    while (r->unions.size <= c->head)
      vec_push(&r->unions, TERM_FALSE);
    vec_push(&r->of_predicate.at[c->head], r->cubes.size);
    r->unions.at[c->head] = term_either(r->frames->terms, r->unions.at[c->head], cube.formula);
  }
  vec_push(&r->cubes, cube);
  return true;
}

bool reach_through(reach *r, uint32_t clause, const term_vec *cube) {
  term condition = reach_condition(r, clause, frames_clause(r->frames, clause)->body.size);
  if (frames_ask(r->frames, clause, cube, FOREVER, condition) != OUTCOME_MODEL)
    return false;
  frames_model(r->frames);
  return reach_add(r, clause);
}

/* Unfolding */

/* A point of a reached cube. Its premises are points of older cubes. */
typedef struct {
  uint32_t cube, step;
  term_vec values;
  u32_vec premises;
} waypoint;

typedef struct {
  reach *reach;
  VEC(waypoint) points;
  VEC(u32_vec) of_cube;
  term context; /* what the steps so far have chosen for globals and functions */
} unfolding;

static bool has_values(const waypoint *point, const term_vec *values) {
  uint32_t same = 0;
  while (same < values->size && point->values.at[same] == values->at[same])
    same++;
  return same == values->size;
}

static uint32_t point_of(unfolding *u, uint32_t cube, const term_vec *symbols) {
  frames *f = u->reach->frames;
  term_vec values = {0};
  vec_each(symbol, symbols)
    vec_push(&values, model_value(f->terms, &f->task->inquiry.model, *symbol));
  vec_each(known, &u->of_cube.at[cube]) {
    if (has_values(&u->points.at[*known], &values)) {
      vec_free(&values);
      return *known;
    }
  }
  vec_push(&u->of_cube.at[cube], u->points.size);
  vec_push(&u->points, (waypoint){.cube = cube, .values = values});
  return u->points.size - 1;
}

static void fix_context(unfolding *u, term formula) {
  frames *f = u->reach->frames;
  model *m = &f->task->inquiry.model;
  fanin nodes = {.terms = f->terms};
  term_vec args = {0};
  fanin_add(&nodes, formula, fanin_arguments, NULL);
  vec_each(e, &nodes.entries) {
    term t = e->node;
    if (term_is_call(f->terms, t)) {
      args.size = 0;
      for (uint32_t i = 0; i < term_arity(f->terms, t); i++)
        vec_push(&args, model_value(f->terms, m, term_arg(f->terms, t, i)));
      t = term_call(f->terms, term_callee(f->terms, t), args.at);
    } else if (!is_global(f->system, t)) {
      continue;
    }
    term fixed = term_equal(f->terms, t, model_value(f->terms, m, t));
    u->context = term_both(f->terms, u->context, fixed);
  }
  fanin_free(&nodes);
  vec_free(&args);
}

static bool find_premises(unfolding *u, uint32_t point) {
  reach *r = u->reach;
  frames *f = r->frames;
  const reached_cube *cube = &r->cubes.at[u->points.at[point].cube];
  term formula = step_formula(r, cube, u->points.at[point].values.at);
  if (inquire(&f->task->inquiry, term_both(f->terms, formula, u->context)) != OUTCOME_MODEL)
    return false;
  if (f->has_globals)
    fix_context(u, formula);
  for (uint32_t i = 0; i < frames_clause(r->frames, cube->clause)->body.size; i++) {
    term_vec inputs = frames_inputs(f, cube->clause, i);
    uint32_t premise = point_of(u, r->premises.at[cube->first_premise + i], &inputs);
    vec_push(&u->points.at[point].premises, premise);
  }
  return true;
}

static void write_steps(derivation *d, unfolding *u) {
  vec_each(list, &u->of_cube) {
    vec_each(index, list) {
      waypoint *point = &u->points.at[*index];
      point->step = derivation_begin(d, u->reach->cubes.at[point->cube].clause);
      vec_each(premise, &point->premises)
        vec_push(&d->premises, u->points.at[*premise].step);
      terms_append(&d->values, point->values.at, point->values.size);
    }
  }
}

bool reach_unfold(derivation *d, reach *r) {
  unfolding u = {.reach = r, .context = TERM_TRUE};
  vec_extend(&u.of_cube, r->cubes.size);
  point_of(&u, r->cubes.size - 1, &(term_vec){0});
  uint32_t done = 0;
  while (done < u.points.size && find_premises(&u, done))
    done++;
  bool is_complete = done == u.points.size;
  if (is_complete)
    write_steps(d, &u);
  vec_each(point, &u.points) {
    vec_free(&point->values);
    vec_free(&point->premises);
  }
  vec_each(list, &u.of_cube)
    vec_free(list);
  vec_free(&u.points);
  vec_free(&u.of_cube);
  return is_complete;
}
