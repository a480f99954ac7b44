#include "domain/herbrand.h"

/* The nodes that a join may add, for each argument of its operands' calls. */
enum { ROOM_PER_ARGUMENT = 2 };

/* A sum of nodes, in relation to zero. */
typedef struct {
  linear sum;
  relation rel;
} guard;

typedef struct {
  world world;
  VEC(guard) guards;
  uint32_t checked; /* this many guards are known not to be false */
  linear sum;
} herbrand;

static herbrand *value_of(abstract *a) { return (herbrand *)a; }

world *herbrand_world(abstract *a) { return &value_of(a)->world; }

static abstract *top(uint32_t dims, const uint32_t *sorts, budget *b) {
  herbrand *h = memory_new(1, sizeof *h);
  world_init(&h->world, dims, sorts, b);
  return (abstract *)h;
}

static abstract *bottom(uint32_t dims, const uint32_t *sorts, budget *b) {
  abstract *a = top(dims, sorts, b);
  herbrand_world(a)->is_bottom = true;
  return a;
}

static void add_guard(herbrand *h, const linear *sum, relation rel) {
  vec_push(&h->guards, (guard){.rel = rel});
  linear_push_scaled(&vec_last(&h->guards).sum, sum, &(rat){1, 1});
  budget_spend(h->world.budget, 4 + sum->size);
}

static void drop_guards(herbrand *h) {
  vec_each(g, &h->guards)
    linear_free(&g->sum);
  vec_free(&h->guards);
  h->checked = 0;
}

static abstract *copy(abstract *a) {
  herbrand *h = memory_new(1, sizeof *h);
  world_copy(&h->world, herbrand_world(a));
  vec_each(g, &value_of(a)->guards)
    add_guard(h, &g->sum, g->rel);
  h->checked = value_of(a)->checked;
  return (abstract *)h;
}

static void release(abstract *a) {
  herbrand *h = value_of(a);
  world_free(&h->world);
  drop_guards(h);
  linear_free(&h->sum);
  memory_free(h);
}

/* Literals */

static void load(herbrand *h, const constraint *c) {
  linear_reset(&h->sum);
  if (!rat_is_zero(&c->bound)) {
    linear_push(&h->sum, NODE_ONE, &c->bound);
    rat_neg(&h->sum.at[0].coeff, &h->sum.at[0].coeff);
  }
  vec_each(m, &c->sum)
    linear_push(&h->sum, m->var + 1, &m->coeff);
}

static bool constant_holds(const linear *sum, relation rel) {
  int sign = sum->size ? rat_sign(&sum->at[0].coeff) : 0;
  return rel == REL_LE ? sign <= 0 : rel == REL_LT ? sign < 0 : (sign == 0) == (rel == REL_EQ);
}

/* Whether the opposite of the loaded sum is at most zero. */
static bool is_bounded_below(herbrand *h) {
  vec_each(m, &h->sum)
    rat_neg(&m->coeff, &m->coeff);
  budget_spend(h->world.budget, h->guards.size);
  bool found = false;
  vec_each(g, &h->guards)
    found = found || (g->rel == REL_LE && linear_equal(&g->sum, &h->sum));
  return found;
}

static void assume(abstract *a, const constraint *c) {
  herbrand *h = value_of(a);
  load(h, c);
  if (c->rel != REL_EQ)
    add_guard(h, &h->sum, c->rel);
  if (c->rel == REL_EQ || (c->rel == REL_LE && is_bounded_below(h)))
    world_assume(&h->world, &h->sum);
}

static bool is_bottom(abstract *a) {
  herbrand *h = value_of(a);
  if (h->world.is_stale)
    h->checked = 0;
  world_close(&h->world, NULL);
  for (; h->checked < h->guards.size && !h->world.is_bottom; h->checked++) {
    const guard *g = &h->guards.at[h->checked];
    linear_reset(&h->sum);
    linear_push_scaled(&h->sum, &g->sum, &(rat){1, 1});
    world_reduce(&h->sum, &h->world);
    h->world.is_bottom = sum_is_constant(&h->sum) && !constant_holds(&h->sum, g->rel);
  }
  return h->world.is_bottom;
}

static bool entails(abstract *a, const constraint *c) {
  herbrand *h = value_of(a);
  if (is_bottom(a))
    return true;
  load(h, c);
  world_reduce(&h->sum, &h->world);
  return sum_is_constant(&h->sum) && constant_holds(&h->sum, c->rel);
}

/* Values */

static void replace_by_join(herbrand *h, world *other, const uint8_t *drop) {
  uint32_t room = ROOM_PER_ARGUMENT * (h->world.args.size + other->args.size);
  world joined;
  world_join(&joined, &h->world, other,
             (join_terms){.drop = drop, .room = room, .is_affine = true});
  joined.is_relaxed |= h->world.calls.size && other != &h->world;
  world_free(&h->world);
  h->world = joined;
  drop_guards(h);
}

static void project(abstract *a, const uint8_t *drop) {
  if (!is_bottom(a))
    replace_by_join(value_of(a), herbrand_world(a), drop);
}

static void join(abstract *a, abstract *b) {
  if (is_bottom(b))
    return;
  if (is_bottom(a)) {
    world_free(herbrand_world(a));
    world_copy(herbrand_world(a), herbrand_world(b));
  }
  world other; /* a join adds nodes to its operands, and `b` has to stay solved */
  world_copy(&other, herbrand_world(b));
  replace_by_join(value_of(a), &other, NULL);
  world_free(&other);
}

static void meet(abstract *a, abstract *b) {
  herbrand *h = value_of(a);
  const world *solved = herbrand_world(b);
  h->world.is_bottom |= solved->is_bottom;
  h->world.is_relaxed |= solved->is_relaxed;
  if (h->world.is_bottom)
    return;
  u32_vec images = {0};
  world_translate(&images, solved, &h->world);
  for (uint32_t node = 0; node < images.size; node++) {
    if (world_has_equality(solved, node)) {
      world_difference(&h->sum, solved, node, &images);
      world_assume(&h->world, &h->sum);
    }
  }
  vec_free(&images);
}

void herbrand_news(u32_vec *nodes, abstract *join, abstract *known) {
  if (is_bottom(known))
    return;
  const world *solved = herbrand_world(join);
  linear *sum = &value_of(known)->sum;
  world extended;
  world_copy(&extended, herbrand_world(known));
  u32_vec images = {0};
  world_translate(&images, solved, &extended);
  for (uint32_t node = 0; node < images.size; node++) {
    if (!world_has_equality(solved, node))
      continue;
    world_difference(sum, solved, node, &images);
    world_reduce(sum, &extended);
    if (sum->size)
      vec_push(nodes, node);
  }
  vec_free(&images);
  world_free(&extended);
}

static bool leq(abstract *a, abstract *b) {
  if (is_bottom(b))
    return is_bottom(a);
  u32_vec news = {0};
  herbrand_news(&news, b, a);
  bool is_within = !news.size;
  vec_free(&news);
  return is_within;
}

static bool is_relaxed(abstract *a) { return herbrand_world(a)->is_relaxed; }

static void constraints(constraint_vec *out, abstract *a) {
  world *w = herbrand_world(a);
  world_close(w, NULL);
  for (uint32_t node = 1; node <= w->dims; node++) {
    if (!world_has_equality(w, node))
      continue;
    world_value(w, node);
    vec_push(out, CONSTRAINT_EMPTY);
    world_equality(&vec_last(out), w, node);
    vec_each(m, &vec_last(out).sum)
      m->var--;
  }
}

const domain herbrand_domain = {.name = "herbrand",
                                .top = top,
                                .bottom = bottom,
                                .copy = copy,
                                .release = release,
                                .assume = assume,
                                .meet = meet,
                                .join = join,
                                .project = project,
                                .is_relaxed = is_relaxed,
                                .is_bottom = is_bottom,
                                .entails = entails,
                                .leq = leq,
                                .constraints = constraints};
