/* Branch and bound, depth first. A branch that a conflict does not name has no second side. */
#include "theory/integer_program.h"

typedef struct {
  uint32_t var;
  rat floor;       /* the sides are var <= floor and var >= floor + 1 */
  side side;       /* of the bound in force */
  uint32_t bounds; /* of the program, before that one */
  bool is_forced;  /* the other side is refuted */
  u32_vec because; /* then: the depths of the branches that this took */
} branch;

typedef struct {
  integer_program *program;
  uint32_t first_reason; /* that of the branch at depth 0; the lower ones are limits of rows */
  VEC(branch) path;
  numbering limits; /* that some conflict has named */
  numbering depths; /* that the conflict in hand names */
} tree;

/* Chooses the side that is closer. Returns false if every integer is whole. */
static bool find_branch(branch *b, const integer_program *p) {
  perturbed value = PERTURBED_ZERO;
  uint32_t var = p->part->vars.size;
  bool found = false;
  while (!found && var-- > 0) {
    if (!p->system->vars.at[p->part->vars.at[var]].is_integer)
      continue;
    tableau_value(&value, &p->lp.tableau, var);
    budget_spend(p->lp.budget, perturbed_ticks(&value));
    found = !rat_is_integer(&value.real) || !rat_is_zero(&value.tiny);
  }
  if (found) {
    *b = (branch){.var = var, .floor = RAT_ZERO, .bounds = p->lp.bounds.size};
    rat_round_down(&b->floor, &value.real, rat_sign(&value.tiny) < 0);
    round_to_nearest(&value.real, &value.real);
    b->side = rat_equal(&value.real, &b->floor) ? SIDE_UPPER : SIDE_LOWER;
  }
  perturbed_clear(&value);
  return found;
}

static verdict enter_branch(tree *t) {
  integer_program *p = t->program;
  const branch *b = &vec_last(&t->path);
  perturbed bound = {rat_of(b->side == SIDE_LOWER), RAT_ZERO};
  rat_add(&bound.real, &bound.real, &b->floor);
  p->reasons.size = 0;
  bool consistent =
      lp_restrict(&p->reasons, &p->lp, b->var, b->side, &bound, t->first_reason + t->path.size - 1);
  perturbed_clear(&bound);
  budget_spend(p->lp.budget, 20);
  return consistent ? lp_check(&p->reasons, &p->lp) : VERDICT_CONFLICT;
}

static void leave_branch(tree *t) {
  branch *b = &vec_pop(&t->path);
  rat_clear(&b->floor);
  vec_free(&b->because);
}

static void force_other_side(tree *t) {
  branch *b = &vec_last(&t->path);
  vec_each(depth, &t->depths.members) {
    if (*depth < t->path.size - 1)
      vec_push(&b->because, *depth);
  }
  b->is_forced = true;
  b->side = side_flip(b->side);
  lp_retract(&t->program->lp, b->bounds);
}

/* Goes back to the last branch that can mend the conflict. Returns false if there is none. */
static bool backjump(tree *t) {
  numbering_clear(&t->depths);
  vec_each(id, &t->program->reasons) {
    if (*id < t->first_reason)
      numbering_add(&t->limits, *id);
    else
      numbering_add(&t->depths, *id - t->first_reason);
  }
  for (; t->path.size; leave_branch(t)) {
    const branch *b = &vec_last(&t->path);
    if (!numbering_has(&t->depths, t->path.size - 1))
      continue;
    if (!b->is_forced) {
      force_other_side(t);
      return true;
    }
    vec_each(depth, &b->because)
      numbering_add(&t->depths, *depth);
  }
  return false;
}

static verdict explore(tree *t, uint64_t branches) {
  integer_program *p = t->program;
  for (branch b; find_branch(&b, p); branches--) {
    vec_push(&t->path, b);
    if (!branches || budget_exhausted(p->lp.budget))
      return VERDICT_UNFINISHED;
    p->lp.stats->branches++;
    verdict v = enter_branch(t);
    while (v == VERDICT_CONFLICT && backjump(t))
      v = enter_branch(t);
    if (v != VERDICT_CONSISTENT)
      return v;
  }
  return VERDICT_CONSISTENT;
}

verdict program_branch(integer_program *p, uint64_t branches) {
  verdict v = program_relax(p);
  if (v != VERDICT_CONSISTENT)
    return v;
  tree t = {.program = p, .first_reason = 2 * p->part->rows.size};
  v = explore(&t, branches);
  if (v == VERDICT_CONSISTENT)
    program_adopt(p);
  for (uint32_t i = 0; v == VERDICT_CONFLICT && i < t.limits.members.size; i++) {
    uint32_t id = t.limits.members.at[i];
    vec_push(&p->system->conflict, program_row(p, id / 2)->limits[id % 2].reason);
  }
  while (t.path.size)
    leave_branch(&t);
  vec_free(&t.path);
  numbering_free(&t.limits);
  numbering_free(&t.depths);
  return v;
}
