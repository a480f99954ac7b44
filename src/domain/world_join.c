/* The join of two worlds: starting from the dimensions, each call on the terms so far that the
 * operands know becomes a term.
 *
 * A call that only one operand knows can matter too: x = y joined with f(x) = f(y) is the latter.
 * That takes two terms that are equal in the first operand, and two calls of one function that are
 * equal in the second. On a cycle of calls it may go on for ever (Gulwani, Tiwari and Necula: Join
 * Algorithms for the Theory of Uninterpreted Symbols), and the join is then relaxed.
 */
#include "domain/world_pairs.h"

/* For the arguments of one call. */
enum { MAX_CHOICES = 1 << 14 };

typedef struct {
  uint32_t hash, index;
} keyed;

typedef VEC(keyed) keyed_vec;

typedef struct {
  pairing terms;
  uint32_t calls[2];   /* by side: those that it had at the start */
  uint32_t nodes[2];   /* the same */
  u8_vec matters[2];   /* by side and call: it is at or below a call that equals another */
  uint32_t deepest[2]; /* by side: how many matter, which bounds their nesting but for cycles */
  u32_vec chosen;      /* a class for each argument */
  u32_vec args;
} joiner;

static int by_hash(const void *a, const void *b) {
  const keyed *x = a, *y = b;
  return x->hash != y->hash ? u32_compare(&x->hash, &y->hash) : u32_compare(&x->index, &y->index);
}

/* The first position with at least this hash. */
static uint32_t first_with(const keyed_vec *sorted, uint32_t hash) {
  uint32_t low = 0, high = sorted->size;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (sorted->at[middle].hash < hash)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* Calls that one operand may lack. Values are compared by hash: a clash only marks too many. */

static uint32_t mark_collisions(u8_vec *marks, world *w) {
  keyed_vec results = {0}, equals = {0};
  u32_vec marked = {0};
  for (uint32_t i = 0; i < w->calls.size; i++) {
    uint32_t hash = linear_hash(world_value(w, w->calls.at[i].result));
    vec_push(&results, (keyed){hash, i});
    vec_push(&equals, (keyed){hash_mix(hash, w->calls.at[i].function), i});
  }
  vec_sort(&results, by_hash);
  vec_sort(&equals, by_hash);
  for (uint32_t i = 0; i < equals.size; i++) {
    if ((i > 0 && equals.at[i - 1].hash == equals.at[i].hash) ||
        (i + 1 < equals.size && equals.at[i + 1].hash == equals.at[i].hash)) {
      marks->at[equals.at[i].index] = true;
      vec_push(&marked, equals.at[i].index);
    }
  }
  for (uint32_t next = 0; next < marked.size && !budget_stopped(w->budget); next++) {
    const world_call *c = &w->calls.at[marked.at[next]];
    for (uint32_t a = 0; a < c->arity; a++) {
      uint32_t hash = linear_hash(world_value(w, world_args(w, c)[a]));
      for (uint32_t i = first_with(&results, hash); i < results.size && results.at[i].hash == hash;
           i++) {
        budget_spend(w->budget, 1);
        if (!marks->at[results.at[i].index])
          vec_push(&marked, results.at[i].index);
        marks->at[results.at[i].index] = true;
      }
    }
  }
  uint32_t count = marked.size;
  vec_free(&results);
  vec_free(&equals);
  vec_free(&marked);
  return count;
}

/* One call on the chosen classes */

/* Their nodes in an operand, or with side 2 in the join. */
static const uint32_t *chosen_nodes(joiner *j, int side) {
  j->args.size = 0;
  vec_each(id, &j->chosen) {
    const term_class *c = &j->terms.classes.at[*id];
    vec_push(&j->args, side < 2 ? c->values.in[side] : c->node);
  }
  return j->args.at;
}

static uint32_t chosen_depth(const joiner *j) {
  uint32_t depth = 0;
  vec_each(id, &j->chosen)
    depth = j->terms.classes.at[*id].depth > depth ? j->terms.classes.at[*id].depth : depth;
  return depth;
}

static void try_call(joiner *j, int side, uint32_t index) {
  pairing *p = &j->terms;
  const world_call c = p->side[side]->calls.at[index];
  world *other = p->side[!side];
  bool is_known =
      world_find_call(other, c.function, chosen_nodes(j, !side), c.arity) < j->nodes[!side];
  if (!is_known && !(j->matters[side].at[index] && p->merges[!side]))
    return;
  if (world_find_call(p->out, c.function, chosen_nodes(j, 2), c.arity) != NO_ID)
    return;
  uint32_t depth = is_known ? 0 : chosen_depth(j) + 1;
  p->out->is_relaxed |= depth > j->deepest[side];
  if (depth > j->deepest[side] || !pairing_has_room(p))
    return;
  sort s = p->side[side]->nodes.at[c.result].sort;
  pair values;
  values.in[side] = c.result;
  values.in[!side] = world_add_call(other, c.function, chosen_nodes(j, !side), c.arity, s);
  pairing_add(p, world_add_call(p->out, c.function, chosen_nodes(j, 2), c.arity, s), values, depth);
}

/* Arguments that are terms */

static uint32_t first_choice(joiner *j, int side, uint32_t index, uint32_t position) {
  world *w = j->terms.side[side];
  uint32_t arg = world_args(w, &w->calls.at[index])[position];
  return pairing_first(&j->terms, side, arg, w->nodes.at[arg].sort);
}

/* Counts through the classes as an odometer does. Returns false after the last choice. */
static bool choose_next(joiner *j, int side, uint32_t index) {
  for (uint32_t i = 0; i < j->chosen.size; i++) {
    j->chosen.at[i] = j->terms.classes.at[j->chosen.at[i]].next[side];
    if (j->chosen.at[i] != NO_ID)
      return true;
    j->chosen.at[i] = first_choice(j, side, index, i);
  }
  return false;
}

static void try_terms(joiner *j, int side, uint32_t index) {
  j->chosen.size = 0;
  for (uint32_t i = 0; i < j->terms.side[side]->calls.at[index].arity; i++) {
    uint32_t id = first_choice(j, side, index, i);
    if (id == NO_ID)
      return;
    vec_push(&j->chosen, id);
  }
  for (uint32_t tried = 0; tried < MAX_CHOICES && !budget_stopped(j->terms.out->budget); tried++) {
    try_call(j, side, index);
    if (!choose_next(j, side, index))
      return;
  }
  j->terms.out->is_relaxed = true;
}

static void add_constants(joiner *j, int side) {
  world *w = j->terms.side[side];
  linear constant = {0};
  for (uint32_t i = 0; i < w->args.size; i++) {
    pair values = {{w->args.at[i], w->args.at[i]}};
    sort s = w->nodes.at[w->args.at[i]].sort;
    if (!sum_is_constant(world_value(w, w->args.at[i])))
      continue;
    linear_reset(&constant);
    linear_push_scaled(&constant, world_value(w, w->args.at[i]), &(rat){1, 1});
    values.in[!side] = world_add_sum(j->terms.side[!side], s, &constant);
    pairing_express(&j->terms, values, s);
  }
  linear_free(&constant);
}

/* Arguments that are sums */

/* Lists the call if it has numbers among its arguments. */
static void list_by_residues(keyed_vec *list, pairing *p, int side, uint32_t index) {
  world *w = p->side[side];
  const world_call *c = &w->calls.at[index];
  uint32_t hash = c->function, numbers = 0;
  for (uint32_t i = 0; i < c->arity; i++) {
    if (sort_is_numeric(w->nodes.at[world_args(w, c)[i]].sort)) {
      hash = hash_mix(hash, pairing_residue(p, side, world_args(w, c)[i]));
      numbers++;
    }
  }
  if (numbers)
    vec_push(list, (keyed){hash, index});
}

static void try_sums(joiner *j, uint32_t first, uint32_t second) {
  world *a = j->terms.side[0], *b = j->terms.side[1];
  const world_call *left = &a->calls.at[first], *right = &b->calls.at[second];
  j->chosen.size = 0;
  for (uint32_t i = 0; i < left->arity && left->function == right->function; i++) {
    pair values = {{world_args(a, left)[i], world_args(b, right)[i]}};
    uint32_t id = pairing_express(&j->terms, values, a->nodes.at[values.in[0]].sort);
    if (id == NO_ID)
      return;
    vec_push(&j->chosen, id);
  }
  if (j->chosen.size)
    try_call(j, 0, first);
}

static void match_sums(joiner *j) {
  keyed_vec left = {0}, right = {0};
  for (int side = 0; side < 2; side++)
    for (uint32_t index = 0; index < j->calls[side]; index++)
      list_by_residues(side ? &right : &left, &j->terms, side, index);
  vec_sort(&right, by_hash);
  vec_each(c, &left) {
    for (uint32_t i = first_with(&right, c->hash);
         i < right.size && right.at[i].hash == c->hash && !budget_stopped(j->terms.out->budget);
         i++)
      try_sums(j, c->index, right.at[i].index);
  }
  vec_free(&left);
  vec_free(&right);
}

/* The join */

static void add_calls(joiner *j) {
  const world *out = j->terms.out;
  for (uint32_t before = NO_ID; before != out->nodes.size && !budget_stopped(out->budget);) {
    before = out->nodes.size;
    for (int side = 0; side < 2; side++)
      for (uint32_t index = 0; index < j->calls[side]; index++)
        if (side == 0 || j->matters[side].at[index])
          try_terms(j, side, index);
    if (before == out->nodes.size && j->terms.is_affine)
      match_sums(j);
  }
}

void world_join(world *out, world *a, world *b, join_terms terms) {
  world_init(out, 0, NULL, a->budget);
  for (; out->dims < a->dims; out->dims++)
    world_add_free(out, a->nodes.at[out->dims + 1].sort);
  joiner j = {0};
  pairing_init(&j.terms, out, a, b, terms);
  for (int side = 0; side < 2; side++) {
    world *w = j.terms.side[side];
    world_close(w, NULL);
    j.calls[side] = w->calls.size;
    j.nodes[side] = w->nodes.size;
    vec_extend(&j.matters[side], w->calls.size);
    j.deepest[side] = terms.is_thorough ? mark_collisions(&j.matters[side], w) : 0;
  }
  for (uint32_t node = 1; node <= out->dims && !budget_stopped(out->budget); node++)
    if (!terms.drop || !terms.drop[node - 1])
      pairing_add(&j.terms, node, (pair){{node, node}}, 0);
  add_constants(&j, 0);
  add_constants(&j, 1);
  add_calls(&j);
  out->is_stale = false;
  out->is_relaxed |= a->is_relaxed || b->is_relaxed || budget_stopped(out->budget);
  pairing_free(&j.terms);
  vec_free(&j.matters[0]);
  vec_free(&j.matters[1]);
  vec_free(&j.chosen);
  vec_free(&j.args);
}
