/* k-induction, for linear systems: Sheeran, Singh and Stålmarck, "Checking Safety Properties Using
 * Induction and a SAT-Solver".
 *
 * The step asks for k safe facts in a row, within the task's invariants, that lead to an unsafe
 * one. If there are none, a search backwards from the unsafe facts ends within k steps. It assumes
 * that the cubes on its way are never reached, and generalises each that no clause then enters. So
 * it either ends with lemmas that are inductive together, or meets an initial fact. That base case
 * is a counterexample.
 */
#include "invariant/generalisation.h"
#include "invariant/reach.h"

/* All that is assumed has one level, and is asked for at the next. */
enum { ASSUMED = 2, MAX_UNSAFE_CUBES = 64 };

typedef struct {
  uint32_t predicate;
  term_vec cube;
  uint32_t clause; /* a query, or one that leads to the suspect before it */
} suspect;

typedef struct {
  frames frames;
  generaliser generaliser;
  uint32_t queries; /* this many are denied by what is assumed */
  uint32_t cubes;   /* the projections that it has taken */
  uint32_t steps;   /* the next k to try */
  bool is_inductive;
  VEC(suspect) path;
  uint32_t base; /* a clause without premises that leads to the last suspect, or NO_ID */
} inductor;

static void *start(horn_task *task) {
  inductor *in = memory_new(1, sizeof *in);
  frames_init(&in->frames, task);
  in->generaliser.frames = &in->frames;
  in->base = NO_ID;
  in->steps = 1;
  return in;
}

static void release(void *state) {
  inductor *in = state;
  vec_each(s, &in->path)
    vec_free(&s->cube);
  vec_free(&in->path);
  generaliser_free(&in->generaliser);
  frames_free(&in->frames);
  memory_free(in);
}

/* Takes over the cube. */
static void assume_unreached(inductor *in, uint32_t clause, term_vec cube) {
  uint32_t predicate = frames_clause(&in->frames, clause)->body.at[0];
  frames_block(&in->frames, predicate, &cube, ASSUMED);
  vec_push(&in->path, (suspect){predicate, cube, clause});
}

/* After a question that had a model. */
static void step_back(inductor *in, const term_vec *cube) {
  frames *f = &in->frames;
  uint32_t clause = f->asked;
  const horn_clause *c = frames_clause(f, clause);
  if (!c->body.size) {
    in->base = clause;
    return;
  }
  term target = frames_at_head(f, clause, cube_formula(f->terms, cube));
  term_vec earlier = {0};
  frames_model(f);
  frames_project(&earlier, f, term_both(f->terms, target, c->guard), &c->inputs);
  if (budget_stopped(f->budget))
    vec_free(&earlier);
  else
    assume_unreached(in, clause, earlier);
}

/* A guard with locals is projected cube by cube. */
static void deny_query(inductor *in) {
  frames *f = &in->frames;
  uint32_t clause = f->predicates[f->goal].producers.at[in->queries];
  const horn_clause *c = frames_clause(f, clause);
  term_vec cube = {0};
  outcome result = frames_ask(f, clause, &cube, ASSUMED, TERM_TRUE);
  in->queries += result == OUTCOME_REFUTED;
  if (result != OUTCOME_MODEL)
    return;
  eliminator_keep(&f->projector.eliminator, &c->inputs);
  if (c->body.size && is_eliminated(&f->projector.eliminator, c->guard)) {
    split_conjunction(&cube, f->terms, c->guard);
    vec_sort(&cube, u32_compare);
    assume_unreached(in, clause, cube);
  } else {
    in->cubes++;
    step_back(in, &cube);
  }
}

/* The step */

/* For each predicate, whether it holds at one time, and of what. */
typedef struct {
  term_vec holds;
  VEC(term_vec) values;
} moment;

static moment new_moment(frames *f) {
  moment m = {0};
  vec_extend(&m.values, f->goal);
  for (uint32_t p = 0; p < f->goal; p++) {
    vec_push(&m.holds, f->goal > 1 ? term_symbol(f->terms, "", SORT_BOOL) : TERM_TRUE);
    vec_each(param, params_of(f->system, p))
      vec_push(&m.values.at[p], copy_symbol(f->terms, *param));
  }
  return m;
}

static void moment_free(moment *m) {
  vec_each(values, &m->values)
    vec_free(values);
  vec_free(&m->values);
  vec_free(&m->holds);
}

static term formula_at(frames *f, const moment *m, uint32_t p, term formula) {
  return apply_formula(&f->task->sub, f->system, p, formula, m->values.at[p].at);
}

/* That some clause gives the predicate these values from a safe fact of the earlier moment. */
static term transition(frames *f, const moment *earlier, uint32_t p, const term_vec *values) {
  substitution *sub = &f->task->sub;
  term any = TERM_FALSE;
  term_vec parts = {0};
  vec_each(clause, &f->predicates[p].producers) {
    const horn_clause *c = frames_clause(f, *clause);
    if (!c->body.size)
      continue;
    uint32_t from = c->body.at[0];
    parts.size = 0;
    vec_push(&parts, earlier->holds.at[from]);
    substitution_clear(sub);
    substitution_set_all(sub, c->inputs.at, earlier->values.at[from].at, c->inputs.size);
    vec_push(&parts, instantiate(sub, f->system,
                                 term_both(f->terms, c->guard, frames_formula(f, from, ASSUMED))));
    for (uint32_t i = 0; i < values->size; i++)
      vec_push(&parts,
               term_equal(f->terms, values->at[i], instantiate(sub, f->system, c->args.at[i])));
    any = term_either(f->terms, any, term_and(f->terms, parts.at, parts.size));
    budget_spend(f->budget, 40 * (uint64_t)sub->images.values.size);
  }
  substitution_clear(sub);
  vec_free(&parts);
  return any;
}

static term failure_of_step(frames *f, uint32_t steps) {
  moment later = new_moment(f);
  term formula = TERM_FALSE;
  for (uint32_t p = 0; p < f->goal; p++) {
    term unsafe = formula_at(f, &later, p, term_not(frames_formula(f, p, ASSUMED)));
    formula = term_either(f->terms, formula, term_both(f->terms, later.holds.at[p], unsafe));
  }
  for (uint32_t step = 0; step < steps && !budget_stopped(f->budget); step++) {
    moment earlier = new_moment(f);
    for (uint32_t p = 0; p < f->goal; p++)
      formula = term_both(f->terms, formula,
                          term_either(f->terms, term_not(later.holds.at[p]),
                                      transition(f, &earlier, p, &later.values.at[p])));
    moment_free(&later);
    later = earlier;
  }
  moment_free(&later);
  return formula;
}

static void try_step(inductor *in) {
  outcome result = inquire(&in->frames.task->inquiry, failure_of_step(&in->frames, in->steps));
  in->is_inductive = result == OUTCOME_REFUTED;
  if (result == OUTCOME_MODEL)
    in->steps += 1 + in->steps / 3;
}

/* The search backwards */

static void clear_suspect(inductor *in) {
  frames *f = &in->frames;
  blockage b = {vec_last(&in->path).predicate, ASSUMED, ASSUMED, vec_last(&in->path).cube};
  outcome result = frames_enter(f, b.predicate, &b.cube, &b.level);
  if (result == OUTCOME_MODEL)
    step_back(in, &b.cube);
  if (result != OUTCOME_REFUTED)
    return;
  if (--in->path.size)
    generalise(&b, &in->generaliser);
  frames_block(f, b.predicate, &b.cube, ASSUMED);
  vec_free(&b.cube);
}

static bool follow_path(inductor *in) {
  frames *f = &in->frames;
  reach r = {.frames = f};
  uint32_t clause = in->base, next = in->path.size;
  while (frames_clause(f, clause)->head != QUERY &&
         reach_through(&r, clause, &in->path.at[next - 1].cube))
    clause = in->path.at[--next].clause;
  bool is_found = frames_clause(f, clause)->head == QUERY &&
                  reach_through(&r, clause, &(term_vec){0}) &&
                  reach_unfold(&f->task->counterexample, &r);
  reach_free(&r);
  return is_found;
}

static turn_result run(void *state) {
  inductor *in = state;
  frames *f = &in->frames;
  if (!horn_system_is_linear(f->system))
    return TURN_FINISHED;
  frames_refresh(f);
  while (!budget_stopped(f->budget)) {
    if (in->cubes > MAX_UNSAFE_CUBES)
      return TURN_FINISHED;
    if (in->base != NO_ID)
      return follow_path(in) ? TURN_REFUTED : TURN_PAUSED;
    if (in->queries < f->predicates[f->goal].producers.size) {
      deny_query(in);
    } else if (!in->is_inductive) {
      try_step(in);
    } else if (in->path.size) {
      clear_suspect(in);
    } else {
      frames_share(f, ASSUMED);
      return TURN_FINISHED;
    }
  }
  return TURN_PAUSED;
}

const horn_engine induction_engine = {start, run, release};
