/* The join of two products of blocks.
 *
 * The dimensions fall into groups that split no block of either operand. A group on which the
 * operands agree is a factor of the result, and one that an operand leaves free is free in it. The
 * other groups are joined as one, since the hull relates them. If that is too large, they are
 * joined one by one; and a group that is too large by itself gets the weak join.
 */
#include "domain/polyhedron.h"

#include "base/memory.h"

/* What is known of a group, for the left operand; shifted by one bit for the right operand. */
enum { CONSTRAINS = 1, BOTH_CONSTRAIN = 3, SAYS_MORE = 4, BOTH_SAY_MORE = 12 };

typedef struct {
  uint32_t leader; /* a lower dimension of the same group, or this one */
  uint32_t traits; /* of the group, at its leader */
} member;

typedef struct {
  polyhedron *a;
  const polyhedron *b;
  member *members; /* by dimension */
} grouping;

/* Stands for all groups on which the operands differ. */
#define ALL_DIFFERING NO_ID

static uint32_t leader_of(const grouping *g, uint32_t d) {
  while (g->members[d].leader != d)
    d = g->members[d].leader = g->members[g->members[d].leader].leader;
  return d;
}

static uint32_t traits_of(const grouping *g, uint32_t d) {
  return g->members[leader_of(g, d)].traits;
}

static void unite(const grouping *g, uint32_t d, const block *b) {
  if (!b)
    return;
  uint32_t x = leader_of(g, d), y = leader_of(g, b->vars.at[0]);
  g->members[x > y ? x : y].leader = x > y ? y : x;
}

static void note_traits(const grouping *g, const polyhedron *p, const polyhedron *other,
                        uint32_t side, allowance limit) {
  for (uint32_t d = 0; d < p->dims; d++) {
    const block *b = polyhedron_block_at(p, d);
    if (!b)
      continue;
    uint32_t *traits = &g->members[leader_of(g, d)].traits;
    *traits |= CONSTRAINS << side;
    if (!(*traits & SAYS_MORE << side) && !polyhedron_entails_block(other, b, limit))
      *traits |= SAYS_MORE << side;
  }
}

static grouping find_groups(polyhedron *a, const polyhedron *b, allowance limit) {
  grouping g = {a, b, memory_new(a->dims, sizeof(member))};
  for (uint32_t d = 0; d < a->dims; d++) {
    g.members[d].leader = d;
    unite(&g, d, a->block_of[d]);
    unite(&g, d, b->block_of[d]);
  }
  note_traits(&g, a, b, 0, limit);
  note_traits(&g, b, a, 1, limit);
  budget_spend(a->budget, 5 + 2 * (uint64_t)a->dims);
  return g;
}

static bool differs(const grouping *g, uint32_t d) {
  uint32_t traits = traits_of(g, d);
  return (traits & BOTH_CONSTRAIN) == BOTH_CONSTRAIN && (traits & BOTH_SAY_MORE);
}

static bool belongs(const grouping *g, uint32_t d, uint32_t group) {
  return group == ALL_DIFFERING ? differs(g, d) : leader_of(g, d) == group;
}

static bool join_exactly(const grouping *g, uint32_t group, allowance limit) {
  if (allowance_spent(limit))
    return false;
  var_set vars;
  vars.size = 0;
  budget_spend(limit.budget, g->a->dims / 2);
  for (uint32_t d = 0; d < g->a->dims; d++)
    if (belongs(g, d, group) && !var_set_add(&vars, d))
      return false;
  block *left = polyhedron_gather(g->a, &vars);
  block *right = left ? polyhedron_gather(g->b, &vars) : NULL;
  block *hull = right ? block_hull(left, right, limit) : NULL;
  block_release(left);
  block_release(right);
  g->a->relaxed |= hull && hull->lacks_cuts;
  if (hull)
    polyhedron_replace(g->a, hull);
  return hull != NULL;
}

/* Assumes the least upper bound on the sum that holds in both operands. */
static void bound_direction(polyhedron *result, const polyhedron *const *operands,
                            const linear *sum, allowance limit) {
  rat supremum[2] = {RAT_ZERO, RAT_ZERO};
  bool attained[2] = {true, true};
  if (polyhedron_supremum(&supremum[0], &attained[0], operands[0], sum) &&
      polyhedron_supremum(&supremum[1], &attained[1], operands[1], sum)) {
    int order = rat_compare(&supremum[0], &supremum[1]);
    bool closed = (order >= 0 && attained[0]) || (order <= 0 && attained[1]);
    constraint bound = {.sum = *sum, .rel = closed ? REL_LE : REL_LT, .bound = supremum[order < 0]};
    polyhedron_assume(result, &bound, limit);
  }
  rat_clear(&supremum[0]);
  rat_clear(&supremum[1]);
}

static void bound_directions(polyhedron *result, const polyhedron *const *operands, const block *b,
                             allowance limit) {
  constraint_view view;
  for (uint32_t i = 0; !allowance_spent(limit) && block_view(&view, b, i); i++) {
    bound_direction(result, operands, &view.c.sum, limit);
    if (view.c.rel != REL_EQ)
      continue;
    linear opposite = {0};
    rat minus_one = rat_of(-1);
    linear_push_scaled(&opposite, &view.c.sum, &minus_one);
    bound_direction(result, operands, &opposite, limit);
    linear_free(&opposite);
  }
}

/* Each direction of an operand's constraints gets the bound that holds in both. */
static void join_weakly(const grouping *g) {
  polyhedron *before = polyhedron_copy(g->a);
  const polyhedron *operands[] = {before, g->b};
  allowance limit = allowance_of(g->a->budget);
  for (uint32_t d = 0; d < g->a->dims; d++)
    if (differs(g, d))
      polyhedron_detach(g->a, d);
  for (uint32_t d = 0; d < g->a->dims; d++)
    for (int side = 0; side < 2; side++)
      if (polyhedron_block_at(operands[side], d) && differs(g, d))
        bound_directions(g->a, operands, operands[side]->block_of[d], limit);
  polyhedron_release(before);
}

static void join_separately(const grouping *g, allowance limit) {
  uint32_t differing = 0;
  g->a->relaxed = true;
  for (uint32_t d = 0; d < g->a->dims; d++)
    differing += leader_of(g, d) == d && differs(g, d);
  for (uint32_t d = 0; differing > 1 && d < g->a->dims; d++)
    if (leader_of(g, d) == d && differs(g, d) && join_exactly(g, d, limit))
      g->members[d].traits = BOTH_CONSTRAIN;
  join_weakly(g);
}

static void adopt_right(const grouping *g) {
  for (uint32_t d = 0; d < g->a->dims; d++)
    if (differs(g, d))
      polyhedron_detach(g->a, d);
  for (uint32_t d = 0; d < g->a->dims; d++)
    if (differs(g, d) && polyhedron_block_at(g->b, d))
      polyhedron_share(g->a, g->b->block_of[d]);
}

void polyhedron_join(polyhedron *a, const polyhedron *b) {
  allowance limit = allowance_of(a->budget);
  grouping g = find_groups(a, b, limit);
  uint32_t stronger = 0;
  for (uint32_t d = 0; d < a->dims; d++)
    if (differs(&g, d))
      stronger |= traits_of(&g, d) & BOTH_SAY_MORE;
    else if ((traits_of(&g, d) & BOTH_CONSTRAIN) != BOTH_CONSTRAIN)
      polyhedron_detach(a, d);
  if (stronger == SAYS_MORE)
    adopt_right(&g);
  else if (stronger == BOTH_SAY_MORE && !join_exactly(&g, ALL_DIFFERING, limit))
    join_separately(&g, limit);
  memory_free(g.members);
}
