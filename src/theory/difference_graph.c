#include "theory/difference_graph.h"

void graph_free(difference_graph *g) {
  vec_each(e, &g->edges)
    fmpz_clear(&e->weight);
  for (int direction = FORWARD; direction <= BACKWARD; direction++) {
    vec_each(v, &g->vertices[direction]) {
      fmpz_clear(&v->potential);
      vec_free(&v->arcs);
    }
    vec_free(&g->vertices[direction]);
  }
  vec_free(&g->edges);
  vec_free(&g->assumed);
  vec_free(&g->links);
  vec_free(&g->tightest);
  vec_free(&g->atoms);
  fmpz_clear(&g->denominator);
}

void graph_attach(difference_graph *g, const atom_table *atoms, uint32_t index) {
  const atom *a = &atoms->atoms.at[index];
  const linear *sum = &atoms->forms.at[a->form].sum;
  uint32_t x = sum->at[0].var + 1, y = sum->size > 1 ? sum->at[1].var + 1 : 0;
  vec_extend(&g->edges, 2 * (size_t)index + 2);
  g->edges.at[2 * index] = (edge){.from = {y, x}, .literal = a->leaf, .bundle = 2 * a->form};
  g->edges.at[2 * index + 1] =
      (edge){.from = {x, y}, .literal = lit_not(a->leaf), .bundle = 2 * a->form + 1};
  while (g->tightest.size < 2 * a->form + 2)
    vec_push(&g->tightest, NO_ID);
  for (int direction = FORWARD; direction <= BACKWARD; direction++)
    vec_extend(&g->vertices[direction], (size_t)(x > y ? x : y) + 1);
  vec_push(&g->atoms, index);
}

/* A strict edge only gains slack when the scale grows, so a solution stays one. */
static void grow_scale(difference_graph *g, const fmpz *denominator, uint32_t shift) {
  fmpz factor = 0;
  fmpz_divexact(&factor, denominator, &g->denominator);
  fmpz_mul_2exp(&factor, &factor, shift - g->shift);
  for (int direction = FORWARD; direction <= BACKWARD; direction++)
    vec_each(v, &g->vertices[direction])
      fmpz_mul(&v->potential, &v->potential, &factor);
  fmpz_clear(&factor);
  fmpz_set(&g->denominator, denominator);
  g->shift = shift;
  g->weighed = 0;
  graph_spend(g, 2 * (uint64_t)g->vertices[FORWARD].size);
}

/* A propagation sums two paths and an edge, hence the two spare bits. */
static bool fit_scale(difference_graph *g, const atom_table *atoms) {
  uint32_t shift = FLINT_BIT_COUNT(g->vertices[FORWARD].size) + 2;
  fmpz denominator = 0;
  fmpz_set(&denominator, &g->denominator);
  uint32_t i = g->weighed;
  for (; i < g->atoms.size && !budget_stopped(g->budget); i++) {
    const rat *bound = &atoms->atoms.at[g->atoms.at[i]].bound;
    if (bound->den != 1)
      fmpz_lcm(&denominator, &denominator, &bound->den);
    budget_spend(g->budget, fmpz_size(&denominator));
  }
  if (shift != g->shift || !fmpz_equal(&denominator, &g->denominator))
    grow_scale(g, &denominator, shift);
  fmpz_clear(&denominator);
  return i == g->atoms.size;
}

static void weigh_atom(difference_graph *g, const atom *a, edge *pair) {
  fmpz *weight = &pair[0].weight;
  fmpz_divexact(weight, &g->denominator, &a->bound.den);
  fmpz_mul(weight, weight, &a->bound.num);
  fmpz_mul_2exp(weight, weight, g->shift);
  fmpz_sub_ui(weight, weight, a->strict);
  fmpz step = 1;
  if (a->integral)
    fmpz_mul_2exp(&step, &g->denominator, g->shift);
  weight_offset(&pair[1].weight, 0, 0, *weight);
  fmpz_sub(&pair[1].weight, &pair[1].weight, &step);
  fmpz_clear(&step);
  graph_spend(g, 4);
}

static void refresh_arcs(difference_graph *g) {
  for (int direction = FORWARD; direction <= BACKWARD; direction++)
    vec_each(v, &g->vertices[direction])
      vec_each(a, &v->arcs)
        a->weight = graph_assumed(g, a->position)->weight;
  budget_spend(g->budget, 2 * ((uint64_t)g->links.size + g->vertices[FORWARD].size));
}

bool graph_weigh(difference_graph *g, const atom_table *atoms) {
  if (!fit_scale(g, atoms))
    return false;
  uint32_t first = g->weighed;
  for (uint32_t i = first; i < g->atoms.size; i++) {
    if (budget_stopped(g->budget))
      return false;
    weigh_atom(g, &atoms->atoms.at[g->atoms.at[i]], &g->edges.at[2 * g->atoms.at[i]]);
  }
  if (first == 0)
    refresh_arcs(g);
  g->weighed = g->atoms.size;
  return true;
}

void graph_link_edge(difference_graph *g, uint32_t position) {
  const edge *e = graph_assumed(g, position);
  vec_push(&g->links, (graph_link){position, g->tightest.at[e->bundle]});
  g->tightest.at[e->bundle] = g->assumed.at[position];
  for (int direction = FORWARD; direction <= BACKWARD; direction++)
    vec_push(&g->vertices[direction].at[e->from[direction]].arcs,
             (arc){e->weight, e->from[!direction], position});
}

void graph_unlink_from(difference_graph *g, uint32_t position) {
  while (g->links.size && vec_last(&g->links).position >= position) {
    graph_link last = vec_pop(&g->links);
    const edge *e = graph_assumed(g, last.position);
    g->tightest.at[e->bundle] = last.displaced;
    for (int direction = FORWARD; direction <= BACKWARD; direction++)
      g->vertices[direction].at[e->from[direction]].arcs.size--;
  }
}

void graph_set_potential(difference_graph *g, int direction, uint32_t v, fmpz potential) {
  weight_set(&g->vertices[direction].at[v].potential, potential);
  weight_offset(&g->vertices[!direction].at[v].potential, 0, 0, potential);
}

void graph_solution(rat_vec *point, const difference_graph *g) {
  const vertex *vertices = g->vertices[FORWARD].at;
  fmpz scale = 0, value = 0;
  fmpz_mul_2exp(&scale, &g->denominator, g->shift);
  for (uint32_t v = 1; v < g->vertices[FORWARD].size; v++) {
    weight_offset(&value, vertices[v].potential, 0, vertices[0].potential);
    fmpq_set_fmpz_frac(&point->at[v - 1], &value, &scale);
  }
  fmpz_clear(&scale);
  fmpz_clear(&value);
  graph_spend(g, 4 * (uint64_t)point->size);
}
