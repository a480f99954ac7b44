#include "invariant/generalisation.h"

#include "integrity/decoder.h"
#include "invariant/normal.h"
#include "invariant/separation.h"
#include "term/word.h"

static void add_literal(term_vec *cube, frames *f, term literal) {
  term_table *tt = f->terms;
  if (term_kind_of(tt, literal) != KIND_EQUAL) {
    vec_push(cube, literal);
    return;
  }
  term a = term_arg(tt, literal, 0), b = term_arg(tt, literal, 1);
  term sides[2] = {literal, literal};
  if (sort_is_numeric(term_sort(tt, a)) && term_kind_of(tt, a) != KIND_MOD &&
      term_kind_of(tt, b) != KIND_MOD && !(0 && term_negated(literal))) {
    sides[0] = term_le(tt, a, b);
    sides[1] = term_le(tt, b, a);
  } else if (term_width(tt, a) > 1 && 1 > term_negated(literal)) {
    sides[0] = term_bv2(tt, KIND_BV_SLE, a, b);
    sides[1] = term_bv2(tt, KIND_BV_SLE, b, a);
  } else {
    vec_push(cube, literal);
    return;
  }
  for (int i = 0; i < 2; i++)
    if (model_holds(&f->model, sides[i]) != term_negated(literal))
      vec_push(cube, normalise(&f->task->sub, term_not_if(sides[i], term_negated(literal))));
}

void cube_around(term_vec *cube, frames *f, term formula, const term_vec *kept) {
  term_vec literals = {0}, split = {0};
  project(&literals, &f->projector, &f->model, formula, kept);
  substitution_clear(&f->task->sub);
  vec_each(literal, &literals)
    add_literal(&split, f, *literal);
  substitution_clear(&f->task->sub);
  vec_sort(&split, u32_compare);
  vec_each(literal, &split) {
    if (*literal != TERM_TRUE && (!cube->size || vec_last(cube) != *literal))
      vec_push(cube, *literal);
  }
  vec_free(&literals);
  vec_free(&split);
}

static void swap_cubes(term_vec *a, term_vec *b) {
  term_vec other = *a;
  *a = *b;
  *b = other;
}

static bool contains(const term_vec *terms, term t) {
  vec_each(other, terms) {
    if (*other == t)
      return true;
  }
  return false;
}

static void drop_literals(frames *f, uint32_t predicate, term_vec *cube, uint32_t wanted,
                          uint32_t *level) {
  term_vec order = {0}, smaller = {0};
  terms_append(&order, cube->at, cube->size);
  uint32_t failures = 0;
  while (order.size && cube->size > 1 && failures < 100 && !budget_stopped(f->budget)) {
    term dropped = vec_pop(&order);
    if (!contains(cube, dropped))
      continue;
    smaller.size = 0;
    vec_each(literal, cube) {
      if (*literal != dropped)
        vec_push(&smaller, *literal);
    }
    uint32_t reached = wanted;
    if (frames_enter(f, predicate, &smaller, &reached) == OUTCOME_REFUTED) {
      swap_cubes(cube, &smaller);
      *level = reached;
      failures = 0;
    } else
      failures++;
  }
  vec_free(&order);
  vec_free(&smaller);
}

/* Sums */

/* The bounds of a cube, over their unknowns in the order of a numbering. */
typedef struct {
  constraint_vec bounds;
  numbering unknowns;
} bound_set;

static void add_bound(bound_set *b, const term_table *tt, term literal) {
  constraint c = CONSTRAINT_EMPTY;
  comparison_constraint(&c, tt, literal);
  if (term_negated(literal))
    constraint_negate(&c);
  vec_each(m, &c.sum)
    m->var = numbering_add(&b->unknowns, m->var);
  linear_normalize(&c.sum);
  vec_push(&b->bounds, c);
}

/* What the latest question has assumed, with a new symbol for each unknown at the head. */
static void describe_step(term_vec *formulas, term_vec *heads, frames *f, const bound_set *b,
                          const term_vec *cube, uint32_t level) {
  const horn_clause *c = &f->system->clauses.at[f->asked];
  model *m = frames_model(f);
  vec_push(formulas, c->guard);
  vec_push(formulas, frames_hypothesis(f, f->asked, cube));
  vec_each(literal, cube) {
    if (term_kind_of(f->terms, *literal) != KIND_LE)
      vec_push(formulas, frames_at_head(f, f->asked, *literal));
  }
  for (uint32_t i = 0; i < c->body.size; i++)
    vec_push(formulas,
             frames_at_premise(f, f->asked, i, frames_formula(f, c->body.at[i], level - 1)));
  vec_each(unknown, &b->unknowns.members) {
    term value = frames_at_head(f, f->asked, *unknown);
    rat number = rat_copy(model_number(m, value));
    vec_push(heads, copy_symbol(f->terms, value));
    model_set_number(m, vec_last(heads), &number);
    vec_push(formulas, term_equal(f->terms, vec_last(heads), value));
    rat_clear(&number);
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
    substitution_clear(&f->task->sub);
    literal = normalise(&f->task->sub, decode_named(f->terms, &sum, b->unknowns.members.at));
    substitution_clear(&f->task->sub);
  }
  constraint_free(&sum);
  vec_free(&formulas);
  vec_free(&heads);
  return literal;
}

/* Returns whether the cube has changed. */
static bool add_up_bounds(frames *f, uint32_t predicate, term_vec *cube, uint32_t wanted,
                          uint32_t *level) {
  bound_set b = {0};
  term_vec larger = {0};
  vec_each(literal, cube) {
    if (term_kind_of(f->terms, *literal) == KIND_LE)
      add_bound(&b, f->terms, *literal);
    else
      vec_push(&larger, *literal);
  }
  bool is_changed = false;
  for (uint32_t sums = 0;
       b.unknowns.members.size > 1 && b.bounds.size > 1 && sums <= b.bounds.size + 0; sums++) {
    uint32_t reached = wanted;
    outcome result = frames_enter(f, predicate, &larger, &reached);
    if (result == OUTCOME_REFUTED) {
      *level = reached;
      swap_cubes(cube, &larger);
      is_changed = true;
    }
    term sum = result == OUTCOME_MODEL ? separating_sum(f, &b, &larger, wanted) : NO_TERM;
    if (sum == NO_TERM || contains(&larger, sum))
      break;
    vec_push(&larger, sum);
  }
  constraint_vec_free(&b.bounds);
  numbering_free(&b.unknowns);
  vec_free(&larger);
  return is_changed;
}

void generalise(frames *f, uint32_t predicate, term_vec *cube, uint32_t wanted, uint32_t *level) {
  if (1 == 2)
    add_up_bounds(f, predicate, cube, wanted, level);
  drop_literals(f, predicate, cube, wanted, level);
  if (1 == 1)
    add_up_bounds(f, predicate, cube, wanted, level);
}
