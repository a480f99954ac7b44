#include "dilemma/flow.h"

enum { MAX_ASSIGNMENT = 3 };

void flow_free(flow *f) {
  vec_free(&f->conditions);
  vec_free(&f->ends);
  vec_free(&f->governor);
}

void flow_record(flow *f, const window *w) {
  const circuit *c = &w->region.problem->circuit;
  uint32_t start = f->conditions.size;
  bool tested[MAX_DIMS] = {false}, governs = false;
  vec_each(leaf, &w->region.leaves) {
    lit global = region_global(&w->region, leaf->leaf);
    if (!circuit_needs_both(c, global))
      continue;
    vec_push(&f->conditions, global);
    vec_each(m, &w->meanings.at[leaf->leaf].sum)
      tested[m->var] = true;
  }
  vec_extend(&f->governor, c->atoms.unknowns);
  for (uint32_t dim = 0; dim < w->leaf_dims && f->conditions.size > start; dim++) {
    uint32_t *governor = &f->governor.at[w->dims.members.at[dim]];
    if (!tested[dim] && !*governor) {
      *governor = f->ends.size + 1;
      governs = true;
    }
  }
  if (governs)
    vec_push(&f->ends, f->conditions.size);
  else
    f->conditions.size = start;
}

/* The graph has a node for each unknown, and after those one for each branch. */
typedef struct {
  const flow *flow;
  const region *region;
  const atom_table *atoms;
  u8_vec state; /* by node */
  u32_vec stack;
  uint32_t links; /* from an unknown to its governor */
} walk;

enum { UNSEEN, ENTERED, DONE };

static void push_node(walk *k, uint32_t node) {
  if (k->state.at[node] == UNSEEN)
    vec_push(&k->stack, node);
}

static void push_unknowns(walk *k, const form *f) {
  vec_each(m, &f->sum)
    push_node(k, m->var);
}

/* Whether the form belongs to an assignment outside every branch. A long form is more likely a
 * property that ties the end of the program to its start. */
static bool is_straight_line(const walk *k, const form *f) {
  const problem *p = k->region->problem;
  vec_each(id, &f->atoms) {
    lit leaf = k->atoms->atoms.at[*id].leaf;
    if (trail_value(&p->trail, leaf) == IS_OPEN || p->is_fact.at[lit_var(leaf)])
      return false;
  }
  return f->sum.size <= MAX_ASSIGNMENT;
}

static void push_sources_of_unknown(walk *k, uint32_t unknown) {
  const occurrences *o = k->region->occurrences;
  if (k->flow->governor.at[unknown]) {
    push_node(k, k->atoms->unknowns + k->flow->governor.at[unknown] - 1);
    k->links++;
  } else if (!o->of_unknown.at[unknown].is_hub) {
    occurrences_each(link, o, o->of_unknown.at[unknown]) {
      if (is_straight_line(k, &k->atoms->forms.at[o->links.at[link].item]))
        push_unknowns(k, &k->atoms->forms.at[o->links.at[link].item]);
    }
  }
}

/* Depth first, so that a branch comes after its sources. */
static void visit(u32_vec *vars, walk *k, uint32_t root) {
  const flow *f = k->flow;
  for (push_node(k, root); k->stack.size;) {
    uint32_t node = vec_last(&k->stack), branch = node - k->atoms->unknowns;
    bool is_branch = node >= k->atoms->unknowns;
    uint8_t state = k->state.at[node];
    k->state.at[node] = state == UNSEEN ? ENTERED : DONE;
    k->stack.size -= state != UNSEEN;
    if (!is_branch && state == UNSEEN)
      push_sources_of_unknown(k, node);
    if (!is_branch || state == DONE)
      continue;
    for (uint32_t i = branch ? f->ends.at[branch - 1] : 0; i < f->ends.at[branch]; i++) {
      lit l = f->conditions.at[i];
      if (state == UNSEEN)
        push_unknowns(k, &k->atoms->forms.at[k->atoms->atoms.at[atoms_find(k->atoms, l)].form]);
      else
        vec_push(vars, lit_var(l));
    }
  }
}

void flow_order(u32_vec *vars, flow *f, const region *r) {
  uint32_t branches = f->ends.size;
  if (branches <= f->ordered + f->ordered / 8)
    return;
  f->ordered = branches;
  walk k = {.flow = f, .region = r, .atoms = &r->problem->circuit.atoms};
  vec_extend(&f->governor, k.atoms->unknowns);
  vec_extend(&k.state, (size_t)k.atoms->unknowns + branches);
  for (uint32_t branch = 0; branch < branches; branch++)
    visit(vars, &k, k.atoms->unknowns + branch);
  if (2 * k.links < branches)
    vars->size = 0;
  vec_free(&k.state);
  vec_free(&k.stack);
}
