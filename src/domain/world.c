#include "domain/world.h"

static const rat ONE = {1, 1}, MINUS_ONE = {-1, 1};

void world_init(world *w, uint32_t dims, const sort *sorts, budget *b) {
  *w = (world){.budget = b, .dims = dims};
  vec_reserve(&w->nodes, dims + 1);
  world_add_free(w, SORT_INT);
  for (uint32_t d = 0; d < dims; d++)
    world_add_free(w, sorts[d]);
}

void world_copy(world *w, const world *other) {
  *w = (world){.budget = other->budget,
               .dims = other->dims,
               .is_stale = other->is_stale,
               .is_bottom = other->is_bottom,
               .is_relaxed = other->is_relaxed};
  vec_reserve(&w->nodes, other->nodes.size);
  vec_each(n, &other->nodes) {
    vec_push(&w->nodes, (world_node){{0}, n->sort, n->is_bound, n->is_alias});
    if (n->is_bound)
      linear_push_scaled(&vec_last(&w->nodes).value, &n->value, &ONE);
  }
  vec_each(c, &other->calls) {
    table_insert(&w->index, c->hash, w->calls.size);
    vec_push(&w->calls, *c);
  }
  vec_each(arg, &other->args)
    vec_push(&w->args, *arg);
  budget_spend(w->budget, 10 + 3 * (uint64_t)w->nodes.size + w->args.size);
}

void world_free(world *w) {
  vec_each(n, &w->nodes)
    linear_free(&n->value);
  vec_free(&w->nodes);
  vec_free(&w->calls);
  vec_free(&w->args);
  table_free(&w->index);
  linear_free(&w->scratch);
}

/* Sums */

uint32_t world_add_free(world *w, sort s) {
  vec_push(&w->nodes, (world_node){.sort = s});
  return w->nodes.size - 1;
}

uint32_t world_add_sum(world *w, sort s, linear *sum) {
  world_reduce(sum, w);
  vec_push(&w->nodes, (world_node){.sort = s, .is_bound = true, .is_alias = true});
  linear_push_scaled(&vec_last(&w->nodes).value, sum, &ONE);
  return w->nodes.size - 1;
}

/* Replaces each bound node by its sum, whose nodes may be bound in turn. */
static bool substitute(linear *sum, const world *w) {
  bool changed = false;
  for (uint32_t i = sum->size; i-- > 0;) {
    const world_node *n = &w->nodes.at[sum->at[i].var];
    if (!n->is_bound)
      continue;
    rat factor = sum->at[i].coeff;
    sum->at[i] = vec_last(sum);
    sum->size--;
    linear_push_scaled(sum, &n->value, &factor);
    budget_spend(w->budget, 2 * rat_ticks(&factor) * n->value.size);
    rat_clear(&factor);
    changed = true;
  }
  return changed;
}

void world_reduce(linear *sum, const world *w) {
  do {
    budget_spend(w->budget, 2 + sum->size);
    linear_normalize(sum);
  } while (substitute(sum, w));
}

/* A free node gets its sum only here, since most are never asked for it. */
const linear *world_value(world *w, uint32_t node) {
  world_node *n = &w->nodes.at[node];
  if (n->is_bound)
    world_reduce(&n->value, w);
  else if (!n->value.size)
    linear_push(&n->value, node, &ONE);
  return &n->value;
}

uint32_t world_assume(world *w, linear *sum) {
  world_reduce(sum, w);
  if (sum_is_constant(sum)) {
    w->is_bottom |= sum->size > 0;
    return NO_ID;
  }
  monomial pivot = vec_pop(sum);
  world_node *n = &w->nodes.at[pivot.var];
  rat_div(&pivot.coeff, &MINUS_ONE, &pivot.coeff);
  linear_reset(&n->value);
  linear_push_scaled(&n->value, sum, &pivot.coeff);
  rat_clear(&pivot.coeff);
  n->is_bound = w->is_stale = true;
  return pivot.var;
}

uint32_t world_equate(world *w, uint32_t a, uint32_t b) {
  linear_reset(&w->scratch);
  linear_push(&w->scratch, a, &ONE);
  linear_push(&w->scratch, b, &MINUS_ONE);
  return world_assume(w, &w->scratch);
}

/* Calls */

typedef struct {
  world *world;
  term function;
  const uint32_t *args;
  uint32_t except; /* a call */
} probe;

static bool same_call(const void *key, uint32_t id) {
  const probe *p = key;
  const world_call *c = &p->world->calls.at[id];
  bool same = c->function == p->function && id != p->except;
  for (uint32_t i = 0; same && i < c->arity; i++)
    same = world_agree(p->world, world_args(p->world, c)[i], p->args[i]);
  return same;
}

static uint32_t hash_call(world *w, term function, const uint32_t *args, uint32_t arity) {
  uint32_t hash = function;
  for (uint32_t i = 0; i < arity; i++)
    hash = hash_mix(hash, linear_hash(world_value(w, args[i])));
  budget_spend(w->budget, 4 + 2 * (uint64_t)arity);
  return hash;
}

static uint32_t look_up(uint32_t hash, probe wanted) {
  uint32_t id = table_find(&wanted.world->index, hash, same_call, &wanted);
  return id == NO_ID ? NO_ID : wanted.world->calls.at[id].result;
}

uint32_t world_find_call(world *w, term function, const uint32_t *args, uint32_t arity) {
  return look_up(hash_call(w, function, args, arity), (probe){w, function, args, NO_ID});
}

uint32_t world_add_call(world *w, term function, const uint32_t *args, uint32_t arity,
                        sort result) {
  uint32_t hash = hash_call(w, function, args, arity);
  uint32_t known = look_up(hash, (probe){w, function, args, NO_ID});
  if (known != NO_ID)
    return known;
  table_insert(&w->index, hash, w->calls.size);
  vec_push(&w->calls, (world_call){function, world_add_free(w, result), w->args.size, arity, hash});
  for (uint32_t i = 0; i < arity; i++)
    vec_push(&w->args, args[i]);
  return w->nodes.size - 1;
}

/* Congruence closure. A call is looked up again whenever a node of its arguments is bound, and a
 * merged one loses its function. */

typedef struct {
  uint32_t call, next;
} use;

typedef struct {
  u32_vec first; /* by free node: a use, or 0 */
  VEC(use) uses;
  u32_vec queue;
} closing;

static void watch_arguments(closing *s, world *w, uint32_t id) {
  const world_call *c = &w->calls.at[id];
  for (uint32_t i = 0; i < c->arity; i++) {
    const linear *value = world_value(w, world_args(w, c)[i]);
    vec_each(m, value) {
      vec_push(&s->uses, (use){id, s->first.at[m->var]});
      s->first.at[m->var] = s->uses.size - 1;
    }
  }
}

static void visit_call(closing *s, world *w, uint32_t id, u32_vec *merges) {
  world_call *c = &w->calls.at[id];
  uint32_t hash = hash_call(w, c->function, world_args(w, c), c->arity);
  uint32_t twin = look_up(hash, (probe){w, c->function, world_args(w, c), id});
  if (twin == NO_ID) {
    if (hash != c->hash)
      table_insert(&w->index, hash, id);
    c->hash = hash;
    watch_arguments(s, w, id);
    return;
  }
  c->function = NO_TERM;
  uint32_t bound = world_equate(w, twin, c->result);
  if (merges && (bound != NO_ID || w->is_bottom)) {
    vec_push(merges, twin);
    vec_push(merges, c->result);
  }
  for (uint32_t u = bound == NO_ID ? 0 : s->first.at[bound]; u; u = s->uses.at[u].next)
    vec_push(&s->queue, s->uses.at[u].call);
}

static void merge_calls(world *w, u32_vec *merges) {
  closing s = {0};
  vec_extend(&s.first, w->nodes.size);
  vec_extend(&s.uses, 1);
  for (uint32_t id = w->calls.size; id-- > 0;)
    vec_push(&s.queue, id);
  while (s.queue.size && !w->is_bottom && !budget_stopped(w->budget)) {
    uint32_t id = vec_pop(&s.queue);
    if (w->calls.at[id].function != NO_TERM)
      visit_call(&s, w, id, merges);
  }
  table_truncate(&w->index, 0);
  uint32_t kept = 0;
  vec_each(c, &w->calls) {
    if (c->function != NO_TERM) {
      table_insert(&w->index, c->hash, kept);
      w->calls.at[kept++] = *c;
    }
  }
  w->calls.size = kept;
  vec_free(&s.first);
  vec_free(&s.uses);
  vec_free(&s.queue);
}

/* Oldest first, a node's sum needs only one substitution. */
static void reduce_nodes(world *w) {
  for (uint32_t node = 0; node < w->nodes.size && !budget_stopped(w->budget); node++)
    if (w->nodes.at[node].is_bound)
      world_value(w, node);
}

void world_close(world *w, u32_vec *merges) {
  if (!w->is_stale)
    return;
  reduce_nodes(w);
  if (w->calls.size)
    merge_calls(w, merges);
  w->is_stale = budget_stopped(w->budget);
}
