#include "invariant/generalisation.h"

#include "invariant/separation.h"

/* If no clause enters the other cube, the two change places. */
static outcome try_cube(blockage *b, frames *f, term_vec *other) {
  uint32_t level = b->wanted;
  outcome result = frames_enter(f, b->predicate, other, &level);
  if (result == OUTCOME_REFUTED) {
    term_vec former = b->cube;
    b->cube = *other;
    b->level = level;
    *other = former;
  }
  return result;
}

/* Literals that are rare in lemmas go first, so that lemmas come to be alike. */
static term take_rarest(term_vec *literals, const generaliser *g) {
  term *rarest = &vec_last(literals);
  vec_each(literal, literals) {
    if (g->uses.at[*literal] <= g->uses.at[*rarest])
      rarest = literal;
  }
  term taken = *rarest;
  *rarest = vec_last(literals);
  literals->size--;
  return taken;
}

static void drop_literals(blockage *b, generaliser *g) {
  term_vec untried = {0}, smaller = {0};
  terms_append(&untried, b->cube.at, b->cube.size);
  vec_extend(&g->uses, term_at(g->frames->terms->nodes.size));
  while (untried.size && b->cube.size > 1 && !budget_stopped(g->frames->budget)) {
    term dropped = take_rarest(&untried, g);
    smaller.size = 0;
    vec_each(literal, &b->cube) {
      if (*literal != dropped)
        vec_push(&smaller, *literal);
    }
    if (smaller.size < b->cube.size)
      try_cube(b, g->frames, &smaller);
  }
  vec_each(literal, &b->cube)
    g->uses.at[*literal]++;
  vec_free(&untried);
  vec_free(&smaller);
}

/* Sums */

/* The bounds of a cube, over their unknowns in the order of a numbering. */
typedef struct {
  constraint_vec bounds;
  numbering unknowns;
} bound_set;

static void add_bound(bound_set *b, const term_table *tt, term literal) {
  constraint c = bound_constraint(tt, literal);
  vec_each(m, &c.sum)
    m->var = numbering_add(&b->unknowns, m->var);
  linear_normalize(&c.sum);
  vec_push(&b->bounds, c);
}

/* What the latest question has assumed, with a new symbol for each unknown at the head. */
static void describe_step(term_vec *formulas, term_vec *heads, frames *f, const bound_set *b,
                          const term_vec *cube, uint32_t level) {
  const horn_clause *c = frames_clause(f, f->asked);
  model *m = frames_model(f);
  vec_push(formulas, c->guard);
  vec_push(formulas, frames_hypothesis(f, f->asked, cube));
  vec_each(literal, cube) {
    if (!is_bound(f->terms, *literal))
      vec_push(formulas, frames_at_head(f, f->asked, *literal));
  }
  for (uint32_t i = 0; i < c->body.size; i++)
    vec_push(formulas,
             frames_at_premise(f, f->asked, i, frames_formula(f, c->body.at[i], level - 1)));
  vec_each(unknown, &b->unknowns.members) {
    term value = frames_at_head(f, f->asked, *unknown);
    vec_push(heads, copy_symbol(f->terms, value));
    model_set_value(m, vec_last(heads), model_value(f->terms, m, value));
    vec_push(formulas, term_equal(f->terms, vec_last(heads), value));
  }
}

/* A consequence of the bounds that keeps out the cell of the latest model, or NO_TERM. */
static term separating_sum(frames *f, const bound_set *b, const term_vec *cube, uint32_t level) {
  term_vec formulas = {0}, heads = {0};
  describe_step(&formulas, &heads, f, b, cube, level);
  implicant *im = &f->projector.implicant;
  implicant_clear(im);
  im->model = &f->model;
  im->cell.budget = f->budget;
  implicant_find(im, &formulas, &heads);
  cell_reduce(&im->cell);
  constraint sum = CONSTRAINT_EMPTY;
  term literal = NO_TERM;
  if (separate(&sum, &im->cell, &b->bounds, f->task->setting->stats) && sum.sum.size) {
    vec_each(m, &sum.sum)
      m->var = b->unknowns.members.at[m->var];
    literal = bound_literal(&f->task->sub, &sum);
  }
  constraint_free(&sum);
  vec_free(&formulas);
  vec_free(&heads);
  return literal;
}

/* Starts from the cube's other literals. Returns whether the cube has changed. */
static bool add_up_bounds(blockage *b, frames *f, const bound_set *bounds, term_vec *larger) {
  for (uint32_t sums = 0; sums <= bounds->bounds.size; sums++) {
    outcome result = try_cube(b, f, larger);
    if (result != OUTCOME_MODEL)
      return result == OUTCOME_REFUTED && !cube_has_all(larger, &b->cube);
    term sum = separating_sum(f, bounds, larger, b->wanted);
    if (sum == NO_TERM || cube_has(larger, sum))
      break;
    vec_push(larger, sum);
    cube_tidy(larger, f->terms);
  }
  return false;
}

/* Where numbers only name the states of a machine, sums never help, and are tried ever less. */
static void try_sums(blockage *b, generaliser *g) {
  const term_table *tt = g->frames->terms;
  bound_set bounds = {0};
  term_vec others = {0};
  vec_each(literal, &b->cube) {
    if (is_bound(tt, *literal))
      add_bound(&bounds, tt, *literal);
    else
      vec_push(&others, *literal);
  }
  bool has_several = bounds.bounds.size > 1 && bounds.unknowns.members.size > 1;
  if (has_several && g->sums_to_skip) {
    g->sums_to_skip--;
  } else if (has_several) {
    g->vain_sums = add_up_bounds(b, g->frames, &bounds, &others) ? 0 : g->vain_sums + 1;
    g->sums_to_skip = g->vain_sums / 2;
  }
  constraint_vec_free(&bounds.bounds);
  numbering_free(&bounds.unknowns);
  vec_free(&others);
}

void generalise(blockage *b, generaliser *g) {
  drop_literals(b, g);
  try_sums(b, g);
}
