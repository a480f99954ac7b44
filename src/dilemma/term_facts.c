#include "dilemma/term_facts.h"

#include "term/function.h"

abstract *term_facts_top(const window *w) {
  const problem *p = w->region.problem;
  abstract *value = herbrand_domain.top(w->dims.members.size, w->sorts, p->budget);
  world *known = herbrand_world(value);
  u32_vec args = {0};
  vec_each(dim, &w->calls) {
    const call *c = window_call(w, *dim);
    args.size = 0;
    for (uint32_t i = 0; i < c->arity; i++)
      vec_push(&args, numbering_find(&w->dims, call_args(&p->circuit.calls, c)[i]) + 1);
    uint32_t result = world_add_call(known, c->function, args.at, c->arity, w->sorts[*dim]);
    world_equate(known, result, *dim + 1);
  }
  vec_free(&args);
  return value;
}

/* The encoder replaces symbols by their definitions, but an unknown keeps its first name. */
static void cite_name(reporter *rep, uint32_t unknown, term t) {
  if (reporter_is_heard(rep))
    reporter_cite(
        rep, term_equal(rep->decoder.terms, rep->decoder.circuit->unknown_names.at[unknown], t));
}

void term_facts_cite_call(reporter *rep, const call *c) {
  if (!reporter_is_heard(rep))
    return;
  const circuit *gates = rep->decoder.circuit;
  term_vec args = {0};
  for (uint32_t i = 0; i < c->arity; i++)
    vec_push(&args, gates->unknown_names.at[call_args(&gates->calls, c)[i]]);
  cite_name(rep, c->result, term_call(rep->decoder.terms, c->function, args.at));
  vec_free(&args);
}

/* Renames nodes to unknowns. Returns false if the budget stops first. */
static bool export_equality(constraint *c, problem *p, reporter *rep, const window *w,
                            const term *names) {
  vec_each(m, &c->sum) {
    uint32_t node = m->var;
    bool is_dimension = node <= w->dims.members.size;
    m->var =
        is_dimension ? w->dims.members.at[node - 1] : encoder_unknown(&p->encoder, names[node]);
    if (m->var == NO_ID)
      return false;
    cite_name(rep, m->var, names[node]);
  }
  linear_normalize(&c->sum);
  return true;
}

void term_facts_news(constraint_vec *news, problem *p, reporter *rep, const window *w,
                     abstract *join, abstract *known) {
  u32_vec nodes = {0};
  herbrand_news(&nodes, join, known);
  if (!nodes.size)
    return;
  term_vec names = {0};
  vec_push(&names, NO_TERM);
  vec_each(unknown, &w->dims.members)
    vec_push(&names, p->circuit.unknown_names.at[*unknown]);
  world_name_nodes(&names, p->encoder.terms, herbrand_world(join));
  constraint c = CONSTRAINT_EMPTY;
  vec_each(node, &nodes) {
    world_equality(&c, herbrand_world(join), *node);
    if (export_equality(&c, p, rep, w, names.at) && c.sum.size) {
      vec_push(news, c);
      c = CONSTRAINT_EMPTY;
    }
  }
  constraint_free(&c);
  vec_free(&names);
  vec_free(&nodes);
}
