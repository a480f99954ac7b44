/* Convex polyhedra behind the interface of a domain. */
#include "domain/domain.h"
#include "domain/polyhedron.h"

static polyhedron *value_of(abstract *a) { return (polyhedron *)a; }

static abstract *top(uint32_t dims, const uint32_t *widths, budget *b) {
  (void)widths;
  return (abstract *)polyhedron_top(dims, b);
}

static abstract *bottom(uint32_t dims, const uint32_t *widths, budget *b) {
  polyhedron *p = value_of(top(dims, widths, b));
  p->empty = true;
  return (abstract *)p;
}

static abstract *copy(abstract *a) { return (abstract *)polyhedron_copy(value_of(a)); }
static void release(abstract *a) { polyhedron_release(value_of(a)); }
static bool is_relaxed(abstract *a) { return value_of(a)->relaxed; }
static bool is_bottom(abstract *a) { return value_of(a)->empty; }
static bool entails(abstract *a, const constraint *c) {
  return c->read == READ_REAL && polyhedron_entails(value_of(a), c);
}

static void assume(abstract *a, const constraint *c) {
  if (c->read == READ_REAL)
    polyhedron_assume(value_of(a), c, allowance_of(value_of(a)->budget));
}

static bool leq(abstract *a, abstract *b) {
  const polyhedron *p = value_of(a), *q = value_of(b);
  if (p->empty || q->empty)
    return p->empty;
  allowance limit = allowance_of(p->budget);
  for (uint32_t d = 0; d < q->dims; d++)
    if (polyhedron_block_at(q, d) && !polyhedron_entails_block(p, q->block_of[d], limit))
      return false;
  return true;
}

static void meet(abstract *a, abstract *b) {
  polyhedron *p = value_of(a);
  const polyhedron *q = value_of(b);
  if (q->empty)
    polyhedron_set_empty(p);
  allowance limit = allowance_of(p->budget);
  for (uint32_t d = 0; d < q->dims; d++) {
    const block *other = polyhedron_block_at(q, d);
    if (!other || other == p->block_of[d])
      continue;
    constraint_view view;
    for (uint32_t i = 0; !allowance_spent(limit) && block_view(&view, other, i); i++)
      polyhedron_assume(p, &view.c, limit);
  }
  p->relaxed |= q->relaxed || allowance_spent(limit);
}

static void join(abstract *a, abstract *b) {
  polyhedron *p = value_of(a);
  const polyhedron *q = value_of(b);
  if (q->empty)
    return;
  p->relaxed |= q->relaxed;
  if (!p->empty) {
    polyhedron_join(p, q);
    return;
  }
  p->empty = false;
  for (uint32_t d = 0; d < q->dims; d++)
    if (polyhedron_block_at(q, d))
      polyhedron_share(p, q->block_of[d]);
}

static bool mentions(const linear *sum, const uint8_t *drop) {
  vec_each(m, sum)
    if (drop[m->var])
      return true;
  return false;
}

/* Keeps only those constraints of the block that have no dropped variable. */
static void project_weakly(polyhedron *p, block *b, const uint8_t *drop, allowance limit) {
  p->relaxed = true;
  b->owners++;
  polyhedron_detach(p, b->vars.at[0]);
  constraint_view view;
  for (uint32_t i = 0; !allowance_spent(limit) && block_view(&view, b, i); i++)
    if (!mentions(&view.c.sum, drop))
      polyhedron_assume(p, &view.c, limit);
  block_release(b);
}

static bool keeps_any(const block *b, const uint8_t *drop) {
  vec_each(var, &b->vars)
    if (!drop[*var])
      return true;
  return false;
}

static void project(abstract *a, const uint8_t *drop) {
  polyhedron *p = value_of(a);
  allowance exact = allowance_of(p->budget), weak = {p->budget, exact.end + TICKS_PER_ALLOWANCE};
  for (uint32_t d = 0; d < p->dims; d++) {
    block *b = p->block_of[d];
    if (!b || !drop[d])
      continue;
    if (!keeps_any(b, drop)) {
      polyhedron_detach(p, d);
      continue;
    }
    block *projection = block_forget(b, drop, exact);
    p->relaxed |= projection && projection->lacks_cuts;
    if (projection)
      polyhedron_replace(p, projection);
    else
      project_weakly(p, b, drop, weak);
  }
}

/* Equalities first, then short before long. No two in a minimal system have the same sum. */
static int compare_constraints(const void *left, const void *right) {
  const constraint *a = left, *b = right;
  int order = (b->rel == REL_EQ) - (a->rel == REL_EQ);
  if (!order)
    order = u32_compare(&a->sum.size, &b->sum.size);
  for (uint32_t i = 0; !order && i < a->sum.size; i++)
    order = u32_compare(&a->sum.at[i].var, &b->sum.at[i].var);
  for (uint32_t i = 0; !order && i < a->sum.size; i++)
    order = rat_compare(&a->sum.at[i].coeff, &b->sum.at[i].coeff);
  return order;
}

static void constraints(constraint_vec *out, abstract *a) {
  const polyhedron *p = value_of(a);
  uint32_t first = out->size;
  for (uint32_t d = 0; d < p->dims; d++)
    if (polyhedron_block_at(p, d)) {
      block_canonicalize(p->block_of[d], p->budget);
      block_constraints(out, p->block_of[d]);
    }
  budget_spend(p->budget, 15 * (uint64_t)(out->size - first));
  if (out->size > first)
    qsort(out->at + first, out->size - first, sizeof *out->at, compare_constraints);
}

const domain polyhedra_domain = {.name = "polyhedra",
                                 .top = top,
                                 .bottom = bottom,
                                 .copy = copy,
                                 .release = release,
                                 .assume = assume,
                                 .meet = meet,
                                 .join = join,
                                 .project = project,
                                 .is_relaxed = is_relaxed,
                                 .is_bottom = is_bottom,
                                 .entails = entails,
                                 .leq = leq,
                                 .constraints = constraints};
