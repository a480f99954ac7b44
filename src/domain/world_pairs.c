#include "domain/world_pairs.h"

static const rat ONE = {1, 1};

void pairing_free(pairing *p) {
  vec_free(&p->classes);
  table_free(&p->by_value[0]);
  table_free(&p->by_value[1]);
  world_free(&p->span);
  linear_free(&p->sum);
}

bool pairing_has_room(pairing *p) {
  bool has_room = p->out->nodes.size < p->end && !budget_stopped(p->out->budget);
  p->out->is_relaxed |= !has_room;
  return has_room;
}

/* Classes */

typedef struct {
  pairing *pairing;
  int side;
  uint32_t node;
  sort sort;
} probe;

static bool same_value(const void *key, uint32_t id) {
  const probe *p = key;
  const term_class *c = &p->pairing->classes.at[id];
  return p->pairing->out->nodes.at[c->node].sort == p->sort &&
         world_agree(p->pairing->side[p->side], c->values.in[p->side], p->node);
}

static uint32_t hash_value(pairing *p, int side, uint32_t node) {
  budget_spend(p->out->budget, 4);
  return linear_hash(world_value(p->side[side], node));
}

uint32_t pairing_first(pairing *p, int side, uint32_t node, sort s) {
  return table_find(&p->by_value[side], hash_value(p, side, node), same_value,
                    &(probe){p, side, node, s});
}

static uint32_t find_class(pairing *p, pair values, sort s) {
  uint32_t id = pairing_first(p, 0, values.in[0], s);
  while (id != NO_ID && !world_agree(p->side[1], p->classes.at[id].values.in[1], values.in[1]))
    id = p->classes.at[id].next[0];
  return id;
}

static uint32_t add_class(pairing *p, uint32_t node, pair values, uint32_t depth) {
  uint32_t id = p->classes.size;
  term_class added = {values, node, depth, {NO_ID, NO_ID}};
  for (int side = 0; side < 2; side++) {
    uint32_t first = pairing_first(p, side, values.in[side], p->out->nodes.at[node].sort);
    if (first == NO_ID) {
      table_insert(&p->by_value[side], hash_value(p, side, values.in[side]), id);
      continue;
    }
    added.next[side] = p->classes.at[first].next[side];
    p->classes.at[first].next[side] = id;
    p->merges[side] = true;
  }
  vec_push(&p->classes, added);
  return id;
}

/* Sums */

static void push_to_span(pairing *p, int side, uint32_t node) {
  vec_extend(&p->span.nodes, p->end + 2 * (size_t)p->side[side]->nodes.size);
  const linear *value = world_value(p->side[side], node);
  vec_each(m, value)
    linear_push(&p->sum, p->end + 2 * m->var + (uint32_t)side, &m->coeff);
}

static void load_pair(pairing *p, pair values) {
  linear_reset(&p->sum);
  push_to_span(p, 0, values.in[0]);
  push_to_span(p, 1, values.in[1]);
  world_reduce(&p->sum, &p->span);
}

static void extend_span(pairing *p, uint32_t node, pair values) {
  load_pair(p, values);
  linear_push(&p->sum, node, &(rat){-1, 1});
  world_assume(&p->span, &p->sum);
}

/* Whether the pair is a constant or a sum of terms, which `sum` then holds. */
static bool load_sum(pairing *p, pair values, sort s) {
  if (p->is_affine && sort_is_numeric(s)) {
    load_pair(p, values);
    return !p->sum.size || vec_last(&p->sum).var < p->end;
  }
  linear_reset(&p->sum);
  linear_push_scaled(&p->sum, world_value(p->side[0], values.in[0]), &ONE);
  return sum_is_constant(&p->sum) && linear_equal(&p->sum, world_value(p->side[1], values.in[1]));
}

uint32_t pairing_residue(pairing *p, int side, uint32_t node) {
  linear_reset(&p->sum);
  push_to_span(p, side, node);
  world_reduce(&p->sum, &p->span);
  uint32_t hash = 0;
  vec_each(m, &p->sum) {
    if (side)
      rat_neg(&m->coeff, &m->coeff);
    if (m->var >= p->end)
      hash = hash_mix(hash_mix(hash, m->var), rat_hash(&m->coeff));
  }
  return hash;
}

/* Terms */

void pairing_init(pairing *p, world *out, world *a, world *b, join_terms terms) {
  *p = (pairing){.out = out,
                 .side = {a, b},
                 .is_affine = terms.is_affine,
                 .end = out->nodes.size + terms.room,
                 .span.budget = out->budget};
  if (terms.is_affine)
    extend_span(p, NODE_ONE, (pair){{NODE_ONE, NODE_ONE}});
}

void pairing_add(pairing *p, uint32_t node, pair values, uint32_t depth) {
  sort s = p->out->nodes.at[node].sort;
  uint32_t id = find_class(p, values, s);
  if (id != NO_ID) {
    world_equate(p->out, node, p->classes.at[id].node);
    return;
  }
  add_class(p, node, values, depth);
  if (load_sum(p, values, s)) {
    linear_push(&p->sum, node, &(rat){-1, 1});
    world_assume(p->out, &p->sum);
  } else if (p->is_affine && sort_is_numeric(s)) {
    extend_span(p, node, values);
  }
}

uint32_t pairing_express(pairing *p, pair values, sort s) {
  uint32_t id = find_class(p, values, s);
  if (id != NO_ID || !load_sum(p, values, s) || !pairing_has_room(p))
    return id;
  return add_class(p, world_add_sum(p->out, s, &p->sum), values, 0);
}
