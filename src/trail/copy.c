#include "trail/copy.h"

#include <assert.h>

static void copy_circuit(circuit *c, const circuit *other) {
  vec_copy(&c->vars, &other->vars);
  vec_copy(&c->inputs, &other->inputs);
  vec_copy(&c->clauses, &other->clauses);
  vec_copy(&c->literals, &other->literals);
  vec_copy(&c->needed, &other->needed);
  vec_copy(&c->idle, &other->idle);
  atoms_copy(&c->atoms, &other->atoms);
  call_graph_copy(&c->calls, &other->calls);
  vec_copy(&c->unknown_names, &other->unknown_names);
  vec_copy(&c->widths, &other->widths);
  table_copy(&c->gate_index, &other->gate_index);
}

/* Only what a model is read through. */
static void copy_encoder(encoder *e, const encoder *other) {
  vec_copy(&e->nodes, &other->nodes);
  vec_each(a, &other->sums)
    vec_push(&e->sums, (affine){linear_copy(&a->sum), rat_copy(&a->constant)});
  vec_copy(&e->symbols, &other->symbols);
  vec_copy(&e->calls, &other->calls);
  vec_copy(&e->elements, &other->elements);
}

static void copy_trail(trail *t, const trail *other) {
  assert(trail_level(other) == 0);
  trail_extend(t, other->vars.size);
  vec_copy(&t->values, &other->values);
  vec_copy(&t->vars, &other->vars);
  vec_copy(&t->lits, &other->lits);
  vec_copy(&t->arena, &other->arena);
  for (lit l = 0; l < t->values.size; l++)
    vec_copy(&t->watches.at[l], &other->watches.at[l]);
  t->propagated = other->propagated;
  t->refuted = other->refuted;
}

void problem_copy(problem *p, const problem *other, term_table *terms, budget *b,
                  statistics *stats) {
  problem_init(p, terms, b, stats);
  vec_copy(&p->assertions, &other->assertions);
  vec_copy(&p->assumptions, &other->assumptions);
  vec_copy(&p->assumed, &other->assumed);
  vec_copy(&p->is_fact, &other->is_fact);
  vec_copy(&p->indicators, &other->indicators);
  p->encoded = other->encoded;
  p->theories = other->theories;
  p->loaded = other->loaded;
  copy_encoder(&p->encoder, &other->encoder);
  copy_circuit(&p->circuit, &other->circuit);
  copy_trail(&p->trail, &other->trail);
}
