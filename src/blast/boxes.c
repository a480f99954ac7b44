#include "blast/boxes.h"

#include "base/bv.h"
#include "base/tuning.h"

enum { MAX_EAGER_GATES = THRESHOLD(1500, 10), MAX_EAGER_LINEAR_GATES = THRESHOLD(30000, 20) };
enum { MAX_EAGER_GATES_PER_BIT = THRESHOLD(24, 0) };

void boxes_free(boxes *s) {
  vec_free(&s->all);
  table_free(&s->index);
  vec_free(&s->values);
  vec_free(&s->reached);
  vec_free(&s->stack);
}

/* Lemmas say little about a product with a number, and cost as much as a few rows do. */
bool boxes_wanted(const datapath *d, bus a, bus b) {
  bool linear = !bus_open_bits(d->net, b) || (d->kind != KIND_BV_UDIV && !bus_open_bits(d->net, a));
  return d->gates > (linear ? MAX_EAGER_LINEAR_GATES : MAX_EAGER_GATES) &&
         d->gates > MAX_EAGER_GATES_PER_BIT * (uint64_t)d->width;
}

typedef struct {
  const boxes *owner;
  black_box box;
} box_key;

static bool box_matches(const void *key, uint32_t id) {
  const box_key *k = key;
  const black_box *box = &k->owner->all.at[id];
  return box->divides == k->box.divides && box->a.width == k->box.a.width &&
         bus_compare(k->owner->net, box->a, k->box.a) == 0 &&
         bus_compare(k->owner->net, box->b, k->box.b) == 0;
}

/* Appends a word whose bits from `low` to below `end` are new inputs, and the others zero. */
static void append_outputs(netlist *n, uint32_t width, uint32_t low, uint32_t end) {
  for (uint32_t i = 0; i < width; i++)
    bus_append(n, low <= i && i < end ? aig_input(&n->graph) : LIT_FALSE);
}

static void make_outputs(netlist *n, black_box *box) {
  uint32_t width = box->a.width, length = bus_length(n, box->a);
  box->first_node = n->graph.nodes.size;
  if (box->divides) {
    append_outputs(n, width, 0, width);
    append_outputs(n, width, 0, length);
  } else {
    append_outputs(n, width, bus_trailing_zeros(n, box->a) + bus_trailing_zeros(n, box->b),
                   length + bus_length(n, box->b));
  }
  box->end_node = n->graph.nodes.size;
  box->outputs = bus_last(n, box->divides ? 2 * width : width);
}

bus boxes_outputs(boxes *s, const datapath *d, bus a, bus b) {
  bool divides = d->kind == KIND_BV_UDIV, ordered = divides || bus_compare(s->net, a, b) < 0;
  black_box box = {
      .divides = divides, .a = ordered ? a : b, .b = ordered ? b : a, .gates = d->gates};
  uint32_t hash = divides;
  for (uint32_t i = 0; i < a.width; i++)
    hash = hash_mix(hash, (uint64_t)bus_bit(s->net, box.a, i) << 32 | bus_bit(s->net, box.b, i));
  uint32_t id = table_find(&s->index, hash, box_matches, &(box_key){s, box});
  if (id != NO_ID)
    return s->all.at[id].outputs;
  make_outputs(s->net, &box);
  vec_push(&s->all, box);
  table_insert(&s->index, hash, s->all.size - 1);
  return box.outputs;
}

static bool holds(const boxes *s, lit l) { return s->values.at[lit_var(l)] != lit_negated(l); }

/* Gives values to the nodes that have none. Without clauses, inputs are false. */
static void simulate(boxes *s, const cnf *clauses) {
  const aig *g = &s->net->graph;
  budget_spend(s->net->budget, g->nodes.size - s->values.size);
  for (uint32_t i = s->values.size; i < g->nodes.size; i++) {
    const aig_node *n = &g->nodes.at[i];
    bool value = n->kind == AIG_INPUT ? clauses && cnf_input_holds(clauses, lit_of(i))
                                      : aig_apply(n->kind, holds(s, n->in[0]), holds(s, n->in[1]),
                                                  holds(s, n->in[2]));
    vec_push(&s->values, value);
  }
}

bool boxes_hold(boxes *s, lit l) {
  simulate(s, NULL);
  return holds(s, l);
}

static void reach(boxes *s, lit l) {
  if (!s->reached.at[lit_var(l)]) {
    s->reached.at[lit_var(l)] = true;
    vec_push(&s->stack, l);
  }
}

/* The box that has this input for an output, or NULL. */
static black_box *box_of(boxes *s, uint32_t node) {
  uint32_t low = 0, high = s->all.size;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (s->all.at[middle].end_node <= node)
      low = middle + 1;
    else
      high = middle;
  }
  return low < s->all.size && s->all.at[low].first_node <= node ? &s->all.at[low] : NULL;
}

static void justify_input(boxes *s, uint32_t node) {
  black_box *box = box_of(s, node);
  if (!box || box->reached)
    return;
  box->reached = true;
  for (uint32_t i = 0; i < box->a.width; i++) {
    reach(s, bus_bit(s->net, box->a, i));
    reach(s, bus_bit(s->net, box->b, i));
  }
}

static void justify(boxes *s, uint32_t node) {
  const aig_node *n = &s->net->graph.nodes.at[node];
  bool value = s->values.at[node];
  if (n->kind == AIG_INPUT) {
    justify_input(s, node);
  } else if (n->kind == AIG_ITE) {
    reach(s, n->in[0]);
    reach(s, n->in[holds(s, n->in[0]) ? 1 : 2]);
  } else if (n->kind == AIG_AND && !value) {
    bool second = holds(s, n->in[0]) || (!holds(s, n->in[1]) && s->reached.at[lit_var(n->in[1])]);
    reach(s, n->in[second]);
  } else {
    for (uint32_t i = 0; i < aig_arity(n); i++)
      if (n->kind != AIG_MAJORITY || holds(s, n->in[i]) == value)
        reach(s, n->in[i]);
  }
}

static void boxes_value(fmpz *value, const boxes *s, bus b) {
  fmpz_zero(value);
  for (uint32_t i = b.width; i-- > 0;)
    if (holds(s, bus_bit(s->net, b, i)))
      fmpz_setbit(value, i);
  budget_spend(s->net->budget, b.width);
}

void boxes_true_value(fmpz *value, const boxes *s, const black_box *box) {
  uint32_t width = box->a.width;
  fmpz x = 0, y = 0;
  boxes_value(&x, s, box->a);
  boxes_value(&y, s, box->b);
  (box->divides ? bv_urem : bv_mul)(value, &x, &y, width);
  if (box->divides) {
    bv_udiv(&x, &x, &y, width);
    fmpz_mul_2exp(value, value, width);
    fmpz_add(value, value, &x);
  }
  fmpz_clear(&x);
  fmpz_clear(&y);
}

static bool is_wrong(const boxes *s, const black_box *box) {
  fmpz value = 0;
  boxes_true_value(&value, s, box);
  bool wrong = false;
  for (uint32_t i = 0; i < box->outputs.width && !wrong; i++) {
    lit bit = bus_bit(s->net, box->outputs, i);
    wrong = s->reached.at[lit_var(bit)] && holds(s, bit) != fmpz_tstbit(&value, i);
  }
  fmpz_clear(&value);
  return wrong;
}

void boxes_check(u32_vec *wrong, boxes *s, const cnf *clauses, const lit_vec *roots) {
  wrong->size = 0;
  if (!s->all.size)
    return;
  s->values.size = s->reached.size = 0;
  simulate(s, clauses);
  vec_extend(&s->reached, s->values.size);
  vec_each(box, &s->all)
    box->reached = false;
  vec_each(root, roots)
    reach(s, *root);
  while (s->stack.size)
    justify(s, lit_var(vec_pop(&s->stack)));
  for (uint32_t i = 0; i < s->all.size; i++)
    if (s->all.at[i].reached && is_wrong(s, &s->all.at[i]))
      vec_push(wrong, i);
}
