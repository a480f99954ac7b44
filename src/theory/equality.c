#include "theory/equality.h"

#include "theory/egraph.h"

typedef struct {
  theory base;
  const call_graph *calls;
  egraph graph;
  u32_vec node_of_unknown, node_of_var;
  u32_vec fresh_links; /* attached, and not yet in the graph */
  u32_vec args;
  lit_vec assumed;
  VEC(egraph_mark) before; /* for each assumed literal that the graph has taken */
  u32_vec levels;          /* the number of assumed literals when each was opened */
} equality;

static void release(theory *th) {
  equality *e = (equality *)th;
  egraph_free(&e->graph);
  vec_free(&e->node_of_unknown);
  vec_free(&e->node_of_var);
  vec_free(&e->fresh_links);
  vec_free(&e->args);
  vec_free(&e->assumed);
  vec_free(&e->before);
  vec_free(&e->levels);
  memory_free(e);
}

static void attach(theory *th, uint32_t link) { vec_push(&((equality *)th)->fresh_links, link); }
static void assume(theory *th, lit l) { vec_push(&((equality *)th)->assumed, l); }

static void push(theory *th) {
  equality *e = (equality *)th;
  vec_push(&e->levels, e->assumed.size);
}

static void backtrack(theory *th, uint32_t level) {
  equality *e = (equality *)th;
  if (level >= e->levels.size)
    return;
  e->assumed.size = e->levels.at[level];
  e->levels.size = level;
  if (e->before.size > e->assumed.size) {
    egraph_undo(&e->graph, e->before.at[e->assumed.size]);
    e->before.size = e->assumed.size;
  }
}

static void add_unknown(equality *e) {
  const call *c = call_of(e->calls, e->node_of_unknown.size);
  e->args.size = 0;
  for (uint32_t i = 0; c && i < c->arity; i++)
    vec_push(&e->args, e->node_of_unknown.at[call_args(e->calls, c)[i]]);
  uint32_t node = egraph_add(&e->graph, c ? c->function : 0, e->args.at, e->args.size, NO_LIT);
  vec_push(&e->node_of_unknown, node);
}

static void add_link(equality *e, const equality_link *link) {
  const uint32_t sides[] = {e->node_of_unknown.at[link->x], e->node_of_unknown.at[link->y]};
  vec_extend(&e->node_of_var, lit_var(link->equal) + 1);
  e->node_of_var.at[lit_var(link->equal)] = egraph_add(&e->graph, EQUALITY, sides, 2, link->equal);
}

static void catch_up(equality *e) {
  while (e->node_of_unknown.size < e->base.atoms->unknowns)
    add_unknown(e);
  vec_each(id, &e->fresh_links)
    add_link(e, &e->calls->links.at[*id]);
  e->fresh_links.size = 0;
}

static uint32_t link_of(const equality *e, lit l) { return e->node_of_var.at[lit_var(l)]; }

/* After a conflict the graph is of no use until the next backtrack. */
static verdict check(theory *th, lit_vec *conflict) {
  equality *e = (equality *)th;
  egraph *g = &e->graph;
  if (!e->levels.size)
    catch_up(e);
  while (egraph_close(g)) {
    if (e->before.size == e->assumed.size)
      return VERDICT_CONSISTENT;
    lit l = e->assumed.at[e->before.size];
    vec_push(&e->before, egraph_now(g));
    egraph_assume(g, link_of(e, l), l == g->nodes.at[link_of(e, l)].equal);
  }
  egraph_explain(conflict, g, g->violated, true, true);
  return VERDICT_CONFLICT;
}

static void propagate(theory *th, lit_vec *implied, const truth *values) {
  egraph *g = &((equality *)th)->graph;
  vec_each(l, &g->implied) {
    if (values[*l] == IS_OPEN)
      vec_push(implied, *l);
  }
  g->implied.size = 0;
}

static void explain(theory *th, lit_vec *reasons, lit l) {
  equality *e = (equality *)th;
  bool holds = l == e->graph.nodes.at[link_of(e, l)].equal;
  egraph_explain(reasons, &e->graph, link_of(e, l), holds, !holds);
}

static const theory_methods methods = {.release = release,
                                       .attach = attach,
                                       .push = push,
                                       .backtrack = backtrack,
                                       .assume = assume,
                                       .check = check,
                                       .propagate = propagate,
                                       .explain = explain};

theory *equality_new(const atom_table *atoms, const call_graph *calls, budget *b,
                     statistics *stats) {
  equality *e = memory_new(1, sizeof *e);
  e->base = (theory){&methods, atoms, b, stats};
  e->calls = calls;
  egraph_init(&e->graph, b);
  return &e->base;
}

uint32_t equality_class(const theory *th, uint32_t unknown) {
  const equality *e = (const equality *)th;
  return egraph_root(&e->graph, e->node_of_unknown.at[unknown]);
}

uint32_t equality_class_limit(const theory *th) { return ((const equality *)th)->graph.nodes.size; }
