/* A solved world, as terms and as equalities between them. */
#include "domain/world.h"
#include "term/integer.h"
#include "term/interpretation.h"

static void push_images(linear *sum, const linear *value, const u32_vec *images) {
  vec_each(m, value)
    linear_push(sum, images->at[m->var], &m->coeff);
}

void world_translate(u32_vec *images, const world *w, world *other) {
  u32_vec args = {0};
  linear sum = {0};
  for (uint32_t node = 0, next = 0; node < w->nodes.size; node++) {
    const world_node *n = &w->nodes.at[node];
    uint32_t image = node;
    if (n->is_alias) {
      linear_reset(&sum);
      push_images(&sum, &n->value, images);
      image = world_add_sum(other, n->sort, &sum);
    } else if (node > w->dims) {
      const world_call *c = &w->calls.at[next++];
      args.size = 0;
      for (uint32_t i = 0; i < c->arity; i++)
        vec_push(&args, images->at[world_args(w, c)[i]]);
      image = world_add_call(other, c->function, args.at, c->arity, n->sort);
    }
    vec_push(images, image);
  }
  vec_free(&args);
  linear_free(&sum);
}

void world_difference(linear *sum, const world *w, uint32_t node, const u32_vec *images) {
  linear_reset(sum);
  push_images(sum, &w->nodes.at[node].value, images);
  linear_push(sum, images->at[node], &(rat){-1, 1});
}

void world_equality(constraint *c, const world *w, uint32_t node) {
  const world_node *n = &w->nodes.at[node];
  constraint_free(c);
  *c = (constraint){.rel = REL_EQ,
                    .bound = RAT_ZERO,
                    .read = sort_is_numeric(n->sort) ? READ_REAL : READ_IDENTITY};
  vec_each(m, &n->value) {
    if (m->var == NODE_ONE)
      rat_neg(&c->bound, &m->coeff);
    else
      linear_push(&c->sum, m->var, &m->coeff);
  }
  linear_push(&c->sum, node, &(rat){-1, 1});
  rat scale = RAT_ZERO;
  linear_make_primitive(&scale, &c->sum);
  rat_mul(&c->bound, &c->bound, &scale);
  rat_clear(&scale);
}

static term scaled_sum(term_table *tt, const linear *sum, const rat *scale, sort s,
                       const term *names) {
  term_vec parts = {0};
  rat factor = RAT_ZERO;
  for (uint32_t i = sum->size; i-- > 0;) {
    const monomial *m = &sum->at[i];
    rat_mul(&factor, &m->coeff, scale);
    if (m->var == NODE_ONE)
      vec_push(&parts, term_constant(tt, &factor, s));
    else
      vec_push(&parts,
               term_scale(tt, &factor,
                          s == SORT_REAL ? term_to_real(tt, names[m->var]) : names[m->var]));
  }
  term result = term_add(tt, parts.at, parts.size);
  rat_clear(&factor);
  vec_free(&parts);
  return result;
}

/* The sum is whole wherever the world came from, so rounding it changes nothing there. */
static term whole_sum(term_table *tt, const linear *sum, const term *names) {
  vec_each(m, sum) {
    if (m->var != NODE_ONE && !term_is_integer(tt, names[m->var]))
      return term_to_int(tt, scaled_sum(tt, sum, &(rat){1, 1}, SORT_REAL, names));
  }
  rat scale = rat_of(1);
  vec_each(m, sum)
    fmpz_lcm(&scale.num, &scale.num, &m->coeff.den);
  term result = scaled_sum(tt, sum, &scale, SORT_INT, names);
  if (!rat_is_one(&scale))
    result = term_div(tt, result, term_constant(tt, &scale, SORT_INT));
  rat_clear(&scale);
  return result;
}

term world_value_term(term_table *tt, const world *w, uint32_t node, const term *names) {
  const world_node *n = &w->nodes.at[node];
  if (sum_is_constant(&n->value))
    return term_of_value(tt, n->value.size ? &n->value.at[0].coeff : &RAT_ZERO, n->sort);
  if (!sort_is_numeric(n->sort))
    return names[n->value.at[0].var];
  return n->sort == SORT_INT ? whole_sum(tt, &n->value, names)
                             : scaled_sum(tt, &n->value, &(rat){1, 1}, SORT_REAL, names);
}

void world_name_nodes(term_vec *names, term_table *tt, const world *w) {
  term_vec args = {0};
  for (uint32_t node = w->dims + 1, next = 0; node < w->nodes.size; node++) {
    term name;
    if (w->nodes.at[node].is_alias) {
      name = world_value_term(tt, w, node, names->at);
    } else {
      const world_call *c = &w->calls.at[next++];
      args.size = 0;
      for (uint32_t i = 0; i < c->arity; i++)
        vec_push(&args, names->at[world_args(w, c)[i]]);
      name = term_call(tt, c->function, args.at);
    }
    vec_push(names, name);
  }
  budget_spend(w->budget, 20 * (uint64_t)w->nodes.size);
  vec_free(&args);
}
