#include "abstract/herbrand_case.h"

typedef struct {
  world *world;
  const term_table *terms;
  model *model;
  const fanin *nodes;
  u8_vec matters; /* by position among the nodes */
  u32_vec images; /* the same: a node of the world, unless the sort is finite */
  bool has_integers;
  linear sum;
  u32_vec args;
} builder;

static const rat ONE = {1, 1}, MINUS_ONE = {-1, 1};

/* What the formulas depend on */

static void mark(builder *b, term t) { b->matters.at[fanin_position(b->nodes, t)] = true; }

static term chosen_arm(builder *b, term ite) {
  return term_arg(b->terms, ite, model_holds(b->model, term_arg(b->terms, ite, 0)) ? 1 : 2);
}

static void mark_arguments(builder *b, term t) {
  const term_table *tt = b->terms;
  if (term_kind_of(tt, t) == KIND_ITE) {
    mark(b, term_arg(tt, t, 0));
    mark(b, chosen_arm(b, t));
  } else if (term_kind_of(tt, t) == KIND_AND && !model_holds(b->model, t)) {
    uint32_t i = 0;
    while (i + 1 < term_arity(tt, t) && model_holds(b->model, term_arg(tt, t, i)))
      i++;
    mark(b, term_arg(tt, t, i));
  } else {
    for (uint32_t i = 0; i < term_arity(tt, t); i++)
      mark(b, term_arg(tt, t, i));
  }
}

/* Nodes */

static void push_value(builder *b, term t, const rat *factor) {
  bool is_formula = term_sort(b->terms, t) == SORT_BOOL;
  const rat truth_value = rat_of(is_formula && model_holds(b->model, t));
  linear_push(&b->sum, NODE_ONE, is_formula ? &truth_value : model_number(b->model, t));
  rat_mul(&vec_last(&b->sum).coeff, &vec_last(&b->sum).coeff, factor);
}

static uint32_t constant_of(builder *b, term t) {
  linear_reset(&b->sum);
  push_value(b, t, &ONE);
  return world_add_sum(b->world, term_sort(b->terms, t), &b->sum);
}

static uint32_t image_of_term(builder *b, term t) {
  return sort_is_finite(term_sort(b->terms, t)) ? constant_of(b, t)
                                                : b->images.at[fanin_position(b->nodes, t)];
}

/* Fixes x - factor y, where x has this image, at what it is in the model. */
static void pin(builder *b, term x, uint32_t image, const rat *factor, term y) {
  rat opposite = RAT_ZERO;
  rat_neg(&opposite, factor);
  linear_reset(&b->sum);
  linear_push(&b->sum, image, &ONE);
  linear_push(&b->sum, image_of_term(b, y), &opposite);
  push_value(b, x, &MINUS_ONE);
  push_value(b, y, factor);
  world_assume(b->world, &b->sum);
  rat_clear(&opposite);
}

/* Without integers there are models all around one that leaves an inequality some slack. */
static void add_comparison(builder *b, term t) {
  term left = term_arg(b->terms, t, 0), right = term_arg(b->terms, t, 1);
  if (sort_is_finite(term_sort(b->terms, left)))
    return;
  rat value = rat_copy(model_number(b->model, left));
  if (rat_equal(&value, model_number(b->model, right)) ||
      (term_kind_of(b->terms, t) == KIND_LE && b->has_integers))
    pin(b, left, image_of_term(b, left), &ONE, right);
  rat_clear(&value);
}

static uint32_t add_call(builder *b, term t, bool matters) {
  b->args.size = 0;
  for (uint32_t i = 0; i < term_arity(b->terms, t); i++) {
    uint32_t arg = image_of_term(b, term_arg(b->terms, t, i));
    vec_push(&b->args, arg);
  }
  sort s = term_sort(b->terms, t);
  uint32_t result = world_add_call(b->world, term_callee(b->terms, t), b->args.at, b->args.size, s);
  if (matters && sort_is_finite(s))
    world_equate(b->world, result, constant_of(b, t));
  return result;
}

static uint32_t add_sum(builder *b, term t) {
  const term_table *tt = b->terms;
  linear_reset(&b->sum);
  if (term_kind_of(tt, t) == KIND_SCALE)
    linear_push(&b->sum, image_of_term(b, term_arg(tt, t, 1)), term_value(tt, term_arg(tt, t, 0)));
  else
    for (uint32_t i = 0; i < term_arity(tt, t); i++)
      linear_push(&b->sum, image_of_term(b, term_arg(tt, t, i)), &ONE);
  return world_add_sum(b->world, term_sort(tt, t), &b->sum);
}

static uint32_t add_floor(builder *b, term t, bool matters) {
  const term_table *tt = b->terms;
  uint32_t quotient = world_add_free(b->world, SORT_INT);
  rat factor = rat_of(1);
  if (term_kind_of(tt, t) == KIND_DIV)
    rat_div(&factor, &ONE, term_value(tt, term_arg(tt, t, 1)));
  if (matters)
    pin(b, t, quotient, &factor, term_arg(tt, t, 0));
  rat_clear(&factor);
  return quotient;
}

static uint32_t add_node(builder *b, term t, bool matters) {
  term_kind kind = term_kind_of(b->terms, t);
  if (kind == KIND_CALL)
    return add_call(b, t, matters);
  if (matters && (kind == KIND_EQUAL || kind == KIND_LE))
    add_comparison(b, t);
  if (sort_is_finite(term_sort(b->terms, t)))
    return NO_ID;
  switch (kind) {
  case KIND_SYMBOL:
    return world_add_free(b->world, term_sort(b->terms, t));
  case KIND_ITE:
    return image_of_term(b, chosen_arm(b, t));
  case KIND_ADD:
  case KIND_SCALE:
  case KIND_TO_REAL:
    return add_sum(b, t);
  case KIND_DIV:
  case KIND_TO_INT:
    return add_floor(b, t, matters);
  default: /* a number or a remainder */
    return constant_of(b, t);
  }
}

void case_of_sample(world *w, sample *s, const fanin *nodes) {
  const vocabulary *v = s->vocabulary;
  budget *limits = v->setting->budget;
  builder b = {.world = w, .terms = nodes->terms, .model = s->model, .nodes = nodes};
  vec_extend(&b.matters, nodes->entries.size);
  world_init(w, 0, NULL, limits);
  vec_each(t, &v->terms) {
    w->dims = world_add_free(w, term_sort(b.terms, *t));
    mark(&b, *t);
  }
  vec_each(formula, s->formulas)
    mark(&b, *formula);
  for (uint32_t i = nodes->entries.size; i-- > 0;) {
    b.has_integers |= term_sort(b.terms, nodes->entries.at[i].node) == SORT_INT;
    if (b.matters.at[i])
      mark_arguments(&b, nodes->entries.at[i].node);
  }
  for (uint32_t i = 0; i < nodes->entries.size && budget_allows(limits, 10); i++) {
    uint32_t image = add_node(&b, nodes->entries.at[i].node, b.matters.at[i]);
    vec_push(&b.images, image);
  }
  for (uint32_t d = 0; d < w->dims && !budget_stopped(limits); d++)
    world_equate(w, d + 1, image_of_term(&b, v->terms.at[d]));
  vec_free(&b.matters);
  vec_free(&b.images);
  linear_free(&b.sum);
  vec_free(&b.args);
}
