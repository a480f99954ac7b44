#include "theory/word_orders.h"

#include "base/bv.h"

/* Only arcs that do not rise, and turns from one reading to the other, need more than one pass. */
enum { MAX_PASSES = 6 };

void word_orders_free(word_orders *o) {
  numbering_free(&o->vertices);
  for (unsigned g = 0; g < READINGS; g++)
    word_graph_free(&o->graphs[g]);
  vec_each(range, &o->ranges)
    word_range_free(range);
  vec_free(&o->ranges);
}

static uint32_t trace_vertex(uint32_t *reason, word_orders *o, uint32_t var) {
  return numbering_find(&o->vertices, word_facts_trace_root(reason, o->facts, var));
}

static bool is_order(const constraint *c) {
  return c->read == READ_UNSIGNED || c->read == READ_SIGNED;
}

/* The least value that an order leaves to the negation of its sum. */
static void gap_of(fmpz *gap, const constraint *c) {
  fmpz_neg(gap, &c->bound.num);
  fmpz_add_ui(gap, gap, c->rel == REL_LT);
}

/* Cycles */

static void add_arc(word_orders *o, const constraint *c, uint32_t reason) {
  bool first_is_lower = rat_sign(&c->sum.at[0].coeff) > 0;
  word_arc arc = {.reason = reason};
  arc.from = trace_vertex(&arc.reason, o, c->sum.at[!first_is_lower].var);
  arc.to = trace_vertex(&arc.reason, o, c->sum.at[first_is_lower].var);
  gap_of(&arc.gap, c);
  vec_push(&o->graphs[c->read == READ_SIGNED].arcs, arc);
}

static void build_graphs(word_orders *o) {
  word_facts *f = o->facts;
  for (uint32_t var = 0; var < f->members.size; var++)
    if (f->members.at[var].parent == var && f->members.at[var].ordered)
      numbering_add(&o->vertices, var);
  for (uint32_t i = 0; i < f->given->size; i++)
    if (is_order(&f->given->at[i]) && f->given->at[i].sum.size == 2)
      add_arc(o, &f->given->at[i], i);
  for (unsigned g = 0; g < READINGS; g++) {
    word_graph_sort(&o->graphs[g], o->vertices.members.size);
    budget_spend(f->budget, 8 * (uint64_t)o->graphs[g].arcs.size + 3 * o->vertices.members.size);
  }
  budget_spend(f->budget, (uint64_t)f->members.size + f->given->size);
}

static bool is_on_cycle(const word_graph *g, const word_arc *arc) {
  return fmpz_sgn(&arc->gap) >= 0 && g->leader.at[arc->from] == g->leader.at[arc->to];
}

static void merge_cycles(word_orders *o, const word_graph *g) {
  word_facts *f = o->facts;
  const u32_vec *roots = &o->vertices.members;
  u32_vec reasons = {0}; /* by leader */
  while (reasons.size < roots->size)
    vec_push(&reasons, NO_ID);
  vec_each(arc, &g->arcs) {
    uint32_t *reason = &reasons.at[g->leader.at[arc->from]];
    if (is_on_cycle(g, arc) && arc->from != arc->to)
      *reason = word_facts_both(f, *reason, arc->reason);
  }
  vec_each(arc, &g->arcs)
    if (is_on_cycle(g, arc) && !fmpz_is_zero(&arc->gap))
      word_facts_refute(f, word_facts_both(f, reasons.at[g->leader.at[arc->from]], arc->reason));
  constraint equality = CONSTRAINT_EMPTY;
  for (uint32_t v = 0; v < roots->size && !f->refuted; v++) {
    uint32_t leader = g->leader.at[v];
    if (leader == v)
      continue;
    word_make_equality(&equality, roots->at[v], roots->at[leader], f->widths->at[roots->at[v]]);
    word_facts_derive(f, &equality, reasons.at[leader]);
  }
  constraint_free(&equality);
  vec_free(&reasons);
}

/* Merging in one reading may close a cycle in the other. */
static void build_acyclic_graphs(word_orders *o) {
  build_graphs(o);
  for (int pass = 0; pass < MAX_PASSES; pass++) {
    uint32_t before = word_facts_count(o->facts);
    for (unsigned g = 0; g < READINGS; g++)
      merge_cycles(o, &o->graphs[g]);
    if (word_facts_count(o->facts) == before || word_facts_done(o->facts))
      return;
    word_orders_free(o);
    build_graphs(o);
  }
}

/* Ranges */

/* The key of x or of -x is the gap's distance from the key of zero. */
static void add_bound(word_range *range, word_facts *f, const constraint *c, uint32_t reason) {
  unsigned view = (c->read == READ_SIGNED ? VIEW_SIGNED : 0) |
                  (rat_sign(&c->sum.at[0].coeff) > 0 ? VIEW_DOWN : 0);
  fmpz key = 0, gap = 0;
  word_flip(&key, &key, view, c->width);
  gap_of(&gap, c);
  fmpz_add(&key, &key, &gap);
  word_range_raise(range, f, view, &key, reason);
  fmpz_clear(&key);
  fmpz_clear(&gap);
}

static void add_pattern(word_range *range, word_facts *f, const constraint *c, uint32_t reason) {
  const fmpz *coeff = &c->sum.at[0].coeff.num;
  word_pattern p = {.reason = reason};
  if (c->read == READ_MASKED) {
    fmpz_set(&p.mask, coeff);
    fmpz_set(&p.bits, &c->bound.num);
  } else {
    bv_ones(&p.mask, c->width);
    fmpz_mul(&p.bits, &c->bound.num, coeff);
    bv_reduce(&p.bits, &p.bits, c->width);
  }
  if (c->rel == REL_EQ)
    word_range_match(range, f, &p);
  else
    word_range_exclude(range, f, &p);
  fmpz_clear(&p.mask);
  fmpz_clear(&p.bits);
}

static void build_ranges(word_orders *o) {
  word_facts *f = o->facts;
  vec_each(root, &o->vertices.members)
    vec_push(&o->ranges, (word_range){.width = f->widths->at[*root], .reason = NO_ID});
  for (uint32_t i = 0; i < word_facts_count(f) && !word_facts_done(f); i++) {
    const constraint *c = word_fact(f, i);
    if (c->sum.size != 1 || word_orders_vertex(o, c->sum.at[0].var) == NO_ID)
      continue;
    uint32_t reason = word_fact_reason(f, i);
    word_range *range = &o->ranges.at[trace_vertex(&reason, o, c->sum.at[0].var)];
    if (is_order(c))
      add_bound(range, f, c, reason);
    else if (c->read == READ_MASKED || word_facts_compares_bits(c))
      add_pattern(range, f, c, reason);
    budget_spend(f->budget, 3 * word_ticks(c->width));
  }
}

/* Lower bounds go along an arc, and upper bounds against it. */
static bool carry_bound(word_orders *o, const word_arc *arc, unsigned view) {
  const word_range *source = &o->ranges.at[view & VIEW_DOWN ? arc->to : arc->from];
  word_range *target = &o->ranges.at[view & VIEW_DOWN ? arc->from : arc->to];
  fmpz key = 0;
  fmpz_add(&key, &source->least[view], &arc->gap);
  bool raised = fmpz_cmp(&key, &target->least[view]) > 0;
  if (raised)
    word_range_raise(target, o->facts, view, &key,
                     word_facts_both(o->facts, source->reason, arc->reason));
  fmpz_clear(&key);
  budget_spend(o->facts->budget, word_ticks(source->width));
  return raised;
}

static bool carry_bounds(word_orders *o, unsigned view) {
  const word_graph *g = &o->graphs[view / VIEW_SIGNED];
  bool raised = false;
  for (uint32_t i = 0; i < g->sorted.size && !word_facts_done(o->facts); i++) {
    uint32_t v = g->sorted.at[view & VIEW_DOWN ? i : g->sorted.size - 1 - i];
    word_range_tighten(&o->ranges.at[v], o->facts);
    for (uint32_t arc = g->first.at[v]; arc != NO_ID; arc = g->arcs.at[arc].next)
      raised |= carry_bound(o, &g->arcs.at[arc], view);
    word_range_tighten(&o->ranges.at[v], o->facts);
  }
  return raised;
}

static void derive_low_bits(word_orders *o) {
  constraint c = CONSTRAINT_EMPTY;
  fmpz value = 0;
  for (uint32_t v = 0; v < o->ranges.size && !word_facts_done(o->facts); v++) {
    word_range *range = &o->ranges.at[v];
    word_range_tighten(range, o->facts);
    uint32_t bits = word_range_low_bits(&value, range);
    if (!bits)
      continue;
    word_make_low_bits(&c, o->vertices.members.at[v], &value, bits);
    word_facts_derive(o->facts, &c, range->reason);
  }
  constraint_free(&c);
  fmpz_clear(&value);
}

void word_orders_propagate(word_orders *o) {
  build_acyclic_graphs(o);
  build_ranges(o);
  bool raised = true;
  for (int pass = 0; pass < MAX_PASSES && raised; pass++) {
    raised = false;
    for (unsigned view = 0; view < VIEWS; view++)
      raised |= carry_bounds(o, view);
  }
  derive_low_bits(o);
}
