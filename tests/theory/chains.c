#include "theory/chains.h"

#include "base/memory.h"
#include "theory/oracle_lra.h"
#include "unit.h"

enum { RANGE = 1000000, START = 500000 };

typedef struct {
  const chain_shape *shape;
  rng *r;
  uint32_t *names;       /* a random permutation of the unknowns */
  uint32_t named, steps; /* used so far */
  constraint_vec inputs, facts;
  linear sum; /* the constraint in the making */
  int32_t weights[MAX_WIDTH];
  int32_t *moves; /* by step: what the best path adds to the first unknown */
} builder;

typedef struct {
  uint32_t at[MAX_WIDTH];
} state;

static void term(builder *b, int32_t coeff, uint32_t unknown) {
  vec_push(&b->sum, (monomial){rat_of(coeff), unknown});
}

static void emit(builder *b, constraint_vec *to, relation rel, int32_t bound) {
  const rat minus = rat_of(-1);
  if (rel == REL_EQ) {
    constraint mirror = {.rel = REL_LE, .bound = rat_of(-bound)};
    linear_push_scaled(&mirror.sum, &b->sum, &minus);
    vec_push(to, mirror);
  }
  vec_push(to, (constraint){
                   .sum = b->sum, .rel = rel == REL_LT ? REL_LT : REL_LE, .bound = rat_of(bound)});
  b->sum = (linear){0};
}

static void relate(builder *b, uint32_t x, relation rel, uint32_t y) {
  term(b, 1, x);
  term(b, -1, y);
  emit(b, &b->inputs, rel, 0);
}

static void confine(builder *b, uint32_t x, int32_t low, int32_t high) {
  term(b, 1, x);
  emit(b, &b->inputs, REL_LE, high);
  term(b, -1, x);
  emit(b, &b->inputs, REL_LE, -low);
}

static state new_state(builder *b) {
  state s = {0};
  for (uint32_t k = 0; k < b->shape->width; k++) {
    s.at[k] = b->names[b->named++];
    if (b->shape->ranges)
      confine(b, s.at[k], 0, RANGE);
    if (b->shape->hub)
      relate(b, s.at[k], REL_LT, b->names[0]);
  }
  if (b->shape->dangling)
    relate(b, s.at[0], REL_LT, b->names[b->named++]);
  return s;
}

static void add_facet(builder *b, const state *from, const state *to, const int32_t *normal,
                      const int32_t *move, relation rel, int32_t slack) {
  bool trivial = true;
  for (uint32_t k = 0; k < b->shape->width; k++) {
    term(b, normal[k], to->at[k]);
    term(b, -normal[k], from->at[k]);
    slack += normal[k] * move[k];
    trivial &= normal[k] == 0;
  }
  if (trivial)
    b->sum.size = 0;
  else
    emit(b, &b->facts, rel, slack);
}

/* The facets that are tight at `move` add up to the weights, so no move gains more. */
static int32_t add_step(builder *b, const state *from, const state *to) {
  const uint32_t width = b->shape->width;
  int32_t move[MAX_WIDTH] = {0}, rest[MAX_WIDTH] = {0}, normal[MAX_WIDTH] = {0}, gain = 0;
  for (uint32_t k = 0; k < width; k++) {
    move[k] = rng_between(b->r, -9, 9);
    rest[k] = b->weights[k];
    gain += rest[k] * move[k];
  }
  b->moves[b->steps++] = move[0];
  for (uint32_t facet = 1; facet < 2 * width; facet++) {
    bool tight = facet < width;
    for (uint32_t k = 0; k < width; k++) {
      normal[k] = rng_between(b->r, -2, 2);
      rest[k] -= tight ? normal[k] : 0;
    }
    bool equal = tight && b->shape->equalities && rng_below(b->r, 2);
    add_facet(b, from, to, normal, move, equal ? REL_EQ : REL_LE,
              tight ? 0 : rng_between(b->r, 0, 9));
  }
  add_facet(b, from, to, rest, move, REL_LE, 0);
  return gain;
}

static state link_state(builder *b, const state *end) {
  if (b->shape->link == LINK_NONE)
    return *end;
  state start = new_state(b);
  for (uint32_t k = 0; k < b->shape->width; k++)
    relate(b, start.at[k], b->shape->link == LINK_EQUAL ? REL_EQ : REL_LE, end->at[k]);
  return start;
}

/* `ends` holds the first unknown before and after each step. */
static void add_rungs(builder *b, const uint32_t *ends) {
  for (uint32_t i = 0, j = b->steps - 1; i + 1 < j; i++, j--) {
    term(b, 1, ends[2 * i + 1]);
    term(b, -1, ends[2 * i]);
    term(b, 1, ends[2 * j + 1]);
    term(b, -1, ends[2 * j]);
    emit(b, &b->facts, REL_LE, b->moves[i] + b->moves[j] + rng_between(b->r, 0, 1));
  }
}

static void add_chain(builder *b, uint32_t steps, relation goal) {
  const state first = new_state(b);
  state last = first;
  uint32_t *ends = memory_new(2 * (size_t)steps, sizeof *ends);
  int32_t gain = 0;
  for (uint32_t i = 0; i < steps; i++) {
    const state start = link_state(b, &last);
    last = new_state(b);
    gain += add_step(b, &start, &last);
    ends[2 * i] = start.at[0];
    ends[2 * i + 1] = last.at[0];
  }
  if (b->shape->ladder)
    add_rungs(b, ends);
  memory_free(ends);
  for (uint32_t k = 0; b->shape->pinned && k < b->shape->width; k++) {
    confine(b, first.at[k], START, START);
    gain += b->weights[k] * START;
  }
  for (uint32_t k = 0; k < b->shape->width; k++) {
    term(b, -b->weights[k], last.at[k]);
    term(b, b->shape->pinned ? 0 : b->weights[k], first.at[k]);
  }
  emit(b, &b->inputs, goal, -gain);
}

static void add_sum(builder *b, uint32_t pairs, relation goal) {
  const uint32_t *x = b->names;
  int32_t total = 0;
  for (uint32_t i = 0; i < 2 * pairs; i += 2) {
    int32_t high = rng_between(b->r, 1, 9);
    confine(b, x[i], -3, high);
    if (b->shape->equalities)
      relate(b, x[i], REL_EQ, x[i + 1]);
    else
      confine(b, x[i + 1], 1, high);
    total += 2 * high;
  }
  for (uint32_t i = 0; i < 2 * pairs; i++)
    term(b, -1, x[i]);
  emit(b, &b->inputs, goal, -total);
}

static void intern_all(chain *c, constraint_vec *constraints, rng *r) {
  for (uint32_t i = constraints->size; i > 1; i--) {
    uint32_t j = rng_below(r, i);
    constraint kept = constraints->at[i - 1];
    constraints->at[i - 1] = constraints->at[j];
    constraints->at[j] = kept;
  }
  vec_each(one, constraints) {
    lit l = leaf_of(&c->atoms, one);
    vec_push(&c->leaves, l);
  }
  vec_free(constraints);
}

chain chain_build(const chain_shape *shape, uint32_t steps, bool feasible, rng *r) {
  uint32_t states = 1 + steps * (shape->link == LINK_NONE ? 1 : 2);
  chain c = {.atoms.unknowns = 1 + states * (shape->width + shape->dangling)};
  builder b = {.shape = shape, .r = r, .named = 1};
  b.names = memory_new(c.atoms.unknowns, sizeof *b.names);
  b.moves = memory_new(steps, sizeof *b.moves);
  for (uint32_t i = 0; i < c.atoms.unknowns; i++) {
    uint32_t j = rng_below(r, i + 1);
    b.names[i] = b.names[j];
    b.names[j] = i;
  }
  for (uint32_t k = 0; k < shape->width; k++)
    b.weights[k] = rng_between(r, 1, 7);
  if (shape->summed)
    add_sum(&b, steps, feasible ? REL_LE : REL_LT);
  else
    add_chain(&b, steps, feasible ? REL_LE : REL_LT);
  intern_all(&c, &b.inputs, r);
  c.first_fact = c.leaves.size;
  intern_all(&c, &b.facts, r);
  memory_free(b.names);
  memory_free(b.moves);
  linear_free(&b.sum);
  return c;
}

void chain_free(chain *c) {
  atoms_free(&c->atoms);
  vec_free(&c->leaves);
}
