#include "blast/simulator.h"

enum { TICKS_PER_NODE = 20 };

/* Copying */

static lit image(const lit_vec *images, lit l) {
  return lit_not_if(images->at[lit_var(l)], lit_negated(l));
}

static void split_goals(lit_vec *parts, const aig *g, const lit_vec *goals) {
  u8_vec seen = {0};
  lit_vec stack = {0};
  vec_extend(&seen, 2 * (size_t)g->nodes.size);
  vec_copy(&stack, goals);
  while (stack.size) {
    lit l = vec_pop(&stack);
    const aig_node *n = aig_node_of(g, l);
    if (seen.at[l] || l == LIT_TRUE)
      continue;
    seen.at[l] = true;
    if (n->kind == AIG_AND && !lit_negated(l)) {
      vec_push(&stack, n->in[0]);
      vec_push(&stack, n->in[1]);
    } else {
      vec_push(parts, l);
    }
  }
  vec_free(&seen);
  vec_free(&stack);
}

static lit rebuild(aig *copy, const aig_node *n, const lit_vec *images) {
  lit a = image(images, n->in[0]), b = image(images, n->in[1]), c = image(images, n->in[2]);
  switch (n->kind) {
  case AIG_INPUT:
    return aig_input(copy);
  case AIG_AND:
    return aig_and(copy, a, b);
  case AIG_XOR:
    return aig_xor(copy, a, b);
  case AIG_ITE:
    return aig_ite(copy, a, b, c);
  default:
    return aig_majority(copy, a, b, c);
  }
}

/* Builds the graph again, with constants for the inputs that are goals. */
static void fold(simulator *s, aig *copy, const aig *g, const lit_vec *goals, budget *b) {
  lit_vec parts = {0};
  split_goals(&parts, g, goals);
  vec_push(&s->copies, LIT_TRUE);
  while (s->copies.size < g->nodes.size)
    vec_push(&s->copies, NO_LIT);
  vec_each(part, &parts)
    if (!aig_is_constant(*part) && aig_node_of(g, *part)->kind == AIG_INPUT)
      s->copies.at[lit_var(*part)] = lit_not_if(LIT_TRUE, lit_negated(*part));
  for (uint32_t i = 1; i < g->nodes.size; i++)
    if (s->copies.at[i] == NO_LIT)
      s->copies.at[i] =
          budget_allows(b, TICKS_PER_NODE) ? rebuild(copy, &g->nodes.at[i], &s->copies) : LIT_FALSE;
  vec_each(part, &parts)
    *part = image(&s->copies, *part);
  split_goals(&s->goals, copy, &parts);
  vec_free(&parts);
}

/* Ordering */

typedef struct {
  uint32_t depth, shape, node;
} place;

typedef VEC(place) place_vec;

static uint32_t shape_of(const aig_node *n) {
  return 8 * n->kind + 4 * lit_negated(n->in[0]) + 2 * lit_negated(n->in[1]) +
         lit_negated(n->in[2]);
}

static int compare_places(const void *left, const void *right) {
  const place *a = left, *b = right;
  return a->depth != b->depth   ? u32_compare(&a->depth, &b->depth)
         : a->shape != b->shape ? u32_compare(&a->shape, &b->shape)
                                : u32_compare(&a->node, &b->node);
}

/* The nodes that the goals need, in their new order. */
static void list_places(place_vec *places, const aig *g, const lit_vec *goals) {
  u8_vec is_needed = {0};
  u32_vec depths = {0};
  vec_extend(&is_needed, g->nodes.size);
  vec_extend(&depths, g->nodes.size);
  is_needed.at[0] = true;
  vec_each(goal, goals)
    is_needed.at[lit_var(*goal)] = true;
  for (uint32_t i = g->nodes.size; i-- > 0;)
    for (uint32_t k = 0; is_needed.at[i] && k < aig_arity(&g->nodes.at[i]); k++)
      is_needed.at[lit_var(g->nodes.at[i].in[k])] = true;
  for (uint32_t i = 0; i < g->nodes.size; i++) {
    const aig_node *n = &g->nodes.at[i];
    for (uint32_t k = 0; k < aig_arity(n); k++)
      if (depths.at[i] <= depths.at[lit_var(n->in[k])])
        depths.at[i] = depths.at[lit_var(n->in[k])] + 1;
    if (is_needed.at[i])
      vec_push(places, (place){depths.at[i], shape_of(n), i});
  }
  vec_sort(places, compare_places);
  vec_free(&is_needed);
  vec_free(&depths);
}

static void arrange(simulator *s, const aig *g) {
  place_vec places = {0};
  lit_vec images = {0};
  list_places(&places, g, &s->goals);
  vec_push(&images, LIT_TRUE);
  while (images.size < g->nodes.size)
    vec_push(&images, LIT_FALSE);
  for (uint32_t i = 0; i < places.size; i++) {
    aig_node n = g->nodes.at[places.at[i].node];
    for (uint32_t k = 0; k < aig_arity(&n); k++)
      n.in[k] = image(&images, n.in[k]);
    images.at[places.at[i].node] = lit_of(i);
    vec_push(&s->nodes, n);
    if (n.kind == AIG_INPUT)
      s->first_gate = i + 1;
    else if (i + 1 == places.size || places.at[i + 1].shape != places.at[i].shape)
      vec_push(&s->run_ends, i + 1);
  }
  vec_each(goal, &s->goals)
    *goal = image(&images, *goal);
  vec_each(copy, &s->copies)
    *copy = image(&images, *copy);
  vec_free(&places);
  vec_free(&images);
}

bool simulator_init(simulator *s, const aig *g, const lit_vec *goals, budget *b) {
  *s = (simulator){0};
  aig copy;
  aig_init(&copy);
  fold(s, &copy, g, goals, b);
  bool is_whole = !budget_stopped(b);
  if (is_whole) {
    arrange(s, &copy);
    vec_extend(&s->values, s->nodes.size);
    s->values.at[0] = lanes_all(true);
  }
  aig_free(&copy);
  return is_whole;
}

void simulator_free(simulator *s) {
  vec_free(&s->nodes);
  vec_free(&s->run_ends);
  vec_free(&s->goals);
  vec_free(&s->copies);
  vec_free(&s->values);
}

/* Evaluation */

/* It is inlined, so that each kind gets a loop of its own. */
static inline void evaluate_run(simulator *s, aig_kind kind, uint32_t first, uint32_t end) {
  const aig_node *nodes = s->nodes.at;
  lanes *values = s->values.at, signs[3];
  for (uint32_t k = 0; k < 3; k++)
    signs[k] = lanes_all(lit_negated(nodes[first].in[k]));
  for (uint32_t i = first; i < end; i++) {
    const lit *in = nodes[i].in;
    lanes a = values[lit_var(in[0])] ^ signs[0], b = values[lit_var(in[1])] ^ signs[1];
    lanes c = values[lit_var(in[2])] ^ signs[2];
    values[i] = AIG_APPLY(kind, a, b, c);
  }
}

void simulator_run(simulator *s) {
  uint32_t first = s->first_gate;
  vec_each(end, &s->run_ends) {
    aig_kind kind = s->nodes.at[first].kind;
    if (kind == AIG_AND)
      evaluate_run(s, AIG_AND, first, *end);
    else if (kind == AIG_XOR)
      evaluate_run(s, AIG_XOR, first, *end);
    else if (kind == AIG_ITE)
      evaluate_run(s, AIG_ITE, first, *end);
    else
      evaluate_run(s, AIG_MAJORITY, first, *end);
    first = *end;
  }
}
