#include "blast/abstraction.h"

#include "base/bv.h"
#include "base/tuning.h"

void abstraction_init(abstraction *a, netlist *net, cnf *clauses) {
  *a = (abstraction){.net = net, .clauses = clauses, .path = {.net = net}};
}

void abstraction_free(abstraction *a) {
  vec_free(&a->boxes);
  table_free(&a->index);
  vec_free(&a->wrong);
  datapath_free(&a->path);
  vec_free(&a->values);
  vec_free(&a->reached);
  vec_free(&a->stack);
}

/* A circuit with a few rows costs no more than the words around it. */
bool abstraction_wanted(const datapath *d) {
  return d->gates > THRESHOLD(5000, 20) && d->gates > THRESHOLD(32, 0) * (uint64_t)d->width;
}

typedef struct {
  const abstraction *owner;
  black_box box;
} box_key;

static bool box_matches(const void *key, uint32_t id) {
  const box_key *k = key;
  const black_box *box = &k->owner->boxes.at[id];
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

static bus outputs_of(abstraction *a, black_box box) {
  uint32_t hash = box.divides;
  for (uint32_t i = 0; i < box.a.width; i++)
    hash = hash_mix(hash, (uint64_t)bus_bit(a->net, box.a, i) << 32 | bus_bit(a->net, box.b, i));
  uint32_t id = table_find(&a->index, hash, box_matches, &(box_key){a, box});
  if (id != NO_ID)
    return a->boxes.at[id].outputs;
  make_outputs(a->net, &box);
  vec_push(&a->boxes, box);
  table_insert(&a->index, hash, a->boxes.size - 1);
  return box.outputs;
}

bus abstraction_product(abstraction *a, bus x, bus y) {
  bool ordered = bus_compare(a->net, x, y) < 0;
  return outputs_of(a, (black_box){.a = ordered ? x : y, .b = ordered ? y : x});
}

bus abstraction_division(abstraction *a, bus dividend, bus divisor) {
  return outputs_of(a, (black_box){.divides = true, .a = dividend, .b = divisor});
}

static bool holds(const abstraction *a, lit l) {
  return a->values.at[lit_var(l)] != lit_negated(l);
}

static void simulate(abstraction *a) {
  const aig *g = &a->net->graph;
  vec_extend(&a->values, g->nodes.size);
  for (uint32_t i = 0; i < g->nodes.size; i++) {
    const aig_node *n = &g->nodes.at[i];
    a->values.at[i] = n->kind == AIG_INPUT ? cnf_input_holds(a->clauses, lit_of(i))
                                           : 1 & aig_apply(n->kind, holds(a, n->in[0]),
                                                           holds(a, n->in[1]), holds(a, n->in[2]));
  }
  budget_spend(a->net->budget, 2 * (uint64_t)g->nodes.size);
}

static void reach(abstraction *a, lit l) {
  if (!a->reached.at[lit_var(l)]) {
    a->reached.at[lit_var(l)] = true;
    vec_push(&a->stack, l);
  }
}

/* The box that has this input for an output, or NULL. */
static black_box *box_of(abstraction *a, uint32_t node) {
  uint32_t low = 0, high = a->boxes.size;
  while (low < high) {
    uint32_t middle = low + (high - low) / 2;
    if (a->boxes.at[middle].end_node <= node)
      low = middle + 1;
    else
      high = middle;
  }
  return low < a->boxes.size && a->boxes.at[low].first_node <= node ? &a->boxes.at[low] : NULL;
}

static void justify_input(abstraction *a, uint32_t node) {
  black_box *box = box_of(a, node);
  if (!box || box->reached)
    return;
  box->reached = true;
  for (uint32_t i = 0; i < box->a.width; i++) {
    reach(a, bus_bit(a->net, box->a, i));
    reach(a, bus_bit(a->net, box->b, i));
  }
}

static void justify(abstraction *a, uint32_t node) {
  const aig_node *n = &a->net->graph.nodes.at[node];
  bool value = a->values.at[node];
  if (n->kind == AIG_INPUT) {
    justify_input(a, node);
  } else if (n->kind == AIG_ITE) {
    reach(a, n->in[0]);
    reach(a, n->in[holds(a, n->in[0]) ? 1 : 2]);
  } else if (n->kind == AIG_AND && !value) {
    bool second = holds(a, n->in[0]) || (!holds(a, n->in[1]) && a->reached.at[lit_var(n->in[1])]);
    reach(a, n->in[second]);
  } else {
    for (uint32_t i = 0; i < aig_arity(n); i++)
      if (n->kind != AIG_MAJORITY || holds(a, n->in[i]) == value)
        reach(a, n->in[i]);
  }
}

static void read_value(fmpz *value, const abstraction *a, bus b) {
  fmpz_zero(value);
  for (uint32_t i = b.width; i-- > 0;)
    if (holds(a, bus_bit(a->net, b, i)))
      fmpz_setbit(value, i);
}

static bool is_wrong(const abstraction *a, const black_box *box) {
  uint32_t width = box->a.width;
  fmpz x = 0, y = 0, results[2] = {0, 0};
  read_value(&x, a, box->a);
  read_value(&y, a, box->b);
  (box->divides ? bv_udiv : bv_mul)(&results[0], &x, &y, width);
  if (box->divides)
    bv_urem(&results[1], &x, &y, width);
  bool wrong = false;
  for (uint32_t i = 0; i < box->outputs.width && !wrong; i++) {
    lit bit = bus_bit(a->net, box->outputs, i);
    wrong =
        a->reached.at[lit_var(bit)] && holds(a, bit) != fmpz_tstbit(&results[i / width], i % width);
  }
  fmpz_clear(&x);
  fmpz_clear(&y);
  fmpz_clear(&results[0]);
  fmpz_clear(&results[1]);
  budget_spend(a->net->budget, 4 * (uint64_t)width);
  return wrong;
}

bool abstraction_check(abstraction *a, const lit_vec *roots) {
  if (!a->boxes.size)
    return true;
  simulate(a);
  a->reached.size = 0;
  vec_extend(&a->reached, a->values.size);
  vec_each(box, &a->boxes)
    box->reached = false;
  vec_each(root, roots)
    reach(a, *root);
  while (a->stack.size)
    justify(a, lit_var(vec_pop(&a->stack)));
  for (uint32_t i = a->boxes.size; i-- > 0;)
    if (a->boxes.at[i].reached && is_wrong(a, &a->boxes.at[i]))
      vec_push(&a->wrong, i);
  return a->wrong.size == 0;
}

bool abstraction_refine(abstraction *a) {
  for (; a->wrong.size; a->wrong.size--, a->refinements++) {
    const black_box *box = &a->boxes.at[vec_last(&a->wrong)];
    if (!datapath_busy(&a->path))
      (box->divides ? datapath_start_division : datapath_start_product)(&a->path, box->a, box->b);
    if (!datapath_run(&a->path))
      return false;
    cnf_assert(a->clauses, bus_equal(a->net, box->outputs, datapath_result(&a->path)));
  }
  return true;
}
