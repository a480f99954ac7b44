#include "domain/polyhedron.h"

#include "base/memory.h"

polyhedron *polyhedron_top(uint32_t dims, budget *b) {
  polyhedron *p = memory_resize(NULL, 1, sizeof *p + dims * sizeof(block *));
  *p = (polyhedron){.budget = b, .dims = dims};
  for (uint32_t d = 0; d < dims; d++)
    p->block_of[d] = NULL;
  budget_spend(b, 4 + dims / 4);
  return p;
}

polyhedron *polyhedron_copy(const polyhedron *p) {
  polyhedron *copy = polyhedron_top(p->dims, p->budget);
  copy->empty = p->empty;
  copy->relaxed = p->relaxed;
  for (uint32_t d = 0; d < p->dims; d++)
    if (polyhedron_block_at(p, d))
      polyhedron_share(copy, p->block_of[d]);
  return copy;
}

void polyhedron_set_empty(polyhedron *p) {
  for (uint32_t d = 0; d < p->dims; d++)
    polyhedron_detach(p, d);
  p->empty = true;
}

void polyhedron_release(polyhedron *p) {
  polyhedron_set_empty(p);
  memory_free(p);
}

void polyhedron_detach(polyhedron *p, uint32_t d) {
  block *b = p->block_of[d];
  if (!b)
    return;
  vec_each(var, &b->vars)
    p->block_of[*var] = NULL;
  block_release(b);
}

void polyhedron_detach_all(polyhedron *p, const var_set *vars) {
  vec_each(var, vars)
    polyhedron_detach(p, *var);
}

static void attach(polyhedron *p, block *b) {
  vec_each(var, &b->vars)
    p->block_of[*var] = b;
}

void polyhedron_share(polyhedron *p, block *b) {
  b->owners++;
  attach(p, b);
}

void polyhedron_replace(polyhedron *p, block *b) {
  polyhedron_detach_all(p, &b->vars);
  block *factors[MAX_BLOCK_VARS];
  uint32_t count = block_factorize(factors, b, p->budget);
  for (uint32_t i = 0; i < count; i++)
    attach(p, factors[i]);
}

block *polyhedron_gather(const polyhedron *p, const var_set *vars) {
  block *factors[MAX_BLOCK_VARS];
  uint32_t count = 0;
  vec_each(var, vars)
    if (polyhedron_block_at(p, *var))
      factors[count++] = p->block_of[*var];
  return block_product(vars, factors, count, p->budget);
}

/* Whether `m` is the first monomial of its block. */
static bool opens_block(const polyhedron *p, const linear *sum, const monomial *m) {
  const block *b = p->block_of[m->var];
  for (; m != sum->at && m[-1].var >= b->vars.at[0]; m--)
    if (p->block_of[m[-1].var] == b)
      return false;
  return true;
}

static bool has_free_variable(const polyhedron *p, const linear *sum) {
  vec_each(m, sum)
    if (!p->block_of[m->var])
      return true;
  return false;
}

bool polyhedron_supremum(rat *total, bool *attained, const polyhedron *p, const linear *sum) {
  budget_spend(p->budget, 1 + sum->size);
  if (has_free_variable(p, sum))
    return false;
  vec_each(m, sum)
    if (opens_block(p, sum, m) &&
        !block_supremum(total, attained, p->block_of[m->var], sum, p->budget))
      return false;
  return true;
}

static bool entails_inequality(const polyhedron *p, const constraint *c) {
  rat supremum = RAT_ZERO;
  int order = 1;
  if (polyhedron_supremum(&supremum, NULL, p, &c->sum))
    order = rat_compare(&supremum, &c->bound);
  bool entailed = order <= 0;
  if (order == 0 && c->rel == REL_LT) {
    bool attained = true;
    polyhedron_supremum(&supremum, &attained, p, &c->sum);
    entailed = !attained;
  }
  rat_clear(&supremum);
  return entailed;
}

/* Whether the sum is at least the bound, or above it. */
static bool entails_reverse(const polyhedron *p, const constraint *c, bool strictly) {
  rat minus_one = rat_of(-1);
  constraint reverse = {.rel = strictly ? REL_LT : REL_LE, .bound = RAT_ZERO};
  linear_push_scaled(&reverse.sum, &c->sum, &minus_one);
  rat_neg(&reverse.bound, &c->bound);
  bool entailed = entails_inequality(p, &reverse);
  constraint_free(&reverse);
  return entailed;
}

bool polyhedron_entails(const polyhedron *p, const constraint *c) {
  return p->empty ||
         (entails_inequality(p, c) && (c->rel != REL_EQ || entails_reverse(p, c, false)));
}

bool polyhedron_entails_block(const polyhedron *p, const block *b, allowance limit) {
  if (p->block_of[b->vars.at[0]] == b)
    return true;
  constraint_view view;
  for (uint32_t i = 0; block_view(&view, b, i); i++)
    if (allowance_spent(limit) || !polyhedron_entails(p, &view.c))
      return false;
  return true;
}

static bool related_variables(var_set *vars, const polyhedron *p, const linear *sum) {
  vars->size = 0;
  vec_each(m, sum) {
    const block *b = p->block_of[m->var];
    if (!b && !var_set_add(vars, m->var))
      return false;
    if (!b || !opens_block(p, sum, m))
      continue;
    vec_each(var, &b->vars)
      if (!var_set_add(vars, *var))
        return false;
  }
  return true;
}

/* The block with all of the sum's variables, if there is one and nobody else owns it. */
static block *private_block(const polyhedron *p, const linear *sum) {
  block *b = p->block_of[sum->at[0].var];
  vec_each(m, sum)
    if (p->block_of[m->var] != b)
      return NULL;
  return b && b->owners == 1 ? b : NULL;
}

static meet_result meet_blocks(polyhedron *p, const constraint *c, allowance limit) {
  block *b = private_block(p, &c->sum);
  if (b)
    return block_meet(b, c, limit);
  var_set vars;
  b = related_variables(&vars, p, &c->sum) ? polyhedron_gather(p, &vars) : NULL;
  meet_result result = b ? block_meet(b, c, limit) : MEET_TOO_LARGE;
  if (result == MEET_DONE) {
    polyhedron_detach_all(p, &vars);
    attach(p, b);
  } else {
    block_release(b);
  }
  return result;
}

static bool contradicts(const polyhedron *p, const constraint *c) {
  constraint below = {.sum = c->sum, .rel = REL_LT, .bound = c->bound};
  return entails_reverse(p, c, c->rel != REL_LT) ||
         (c->rel == REL_EQ && entails_inequality(p, &below));
}

void polyhedron_assume(polyhedron *p, const constraint *c, allowance limit) {
  if (polyhedron_entails(p, c))
    return;
  meet_result result = c->sum.size ? meet_blocks(p, c, limit) : MEET_EMPTY;
  p->relaxed |= result == MEET_TOO_LARGE;
  if (result == MEET_EMPTY || (result == MEET_TOO_LARGE && contradicts(p, c)))
    polyhedron_set_empty(p);
}
