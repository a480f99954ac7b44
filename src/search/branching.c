#include "search/branching.h"

#include "base/tuning.h"
#include "theory/integer.h"

enum {
  FIRST_ALLOWANCE = THRESHOLD(50000, 50),
  TICKS_PER_LEAF = THRESHOLD(200, 1),
  /* Checks that refute may take this many times as long as all other work. */
  SUCCESS_SHARE = 8,
  /* A conflict may take this many times as long to shrink as it took to find. */
  SHRINK_EFFORT = 32
};

/* A bound on one unknown that the assertions do not need is a split or a fact. */
static lit_vec collect_leaves(const problem *p, const leaf_rules *rules) {
  const atom_table *atoms = &p->circuit.atoms;
  lit_vec leaves = {0};
  vec_each(l, &p->trail.lits) {
    if (leaves_owner(rules, *l) != rules->theories[FOR_ARITHMETIC])
      continue;
    const form *f = &atoms->forms.at[atoms->atoms.at[atoms_find(atoms, *l)].form];
    if (f->sum.size > 1 || circuit_needs_either(&p->circuit, *l))
      vec_push(&leaves, *l);
  }
  budget_spend(p->budget, p->trail.lits.size);
  return leaves;
}

static verdict check_integers(branching *b, problem *p, const leaf_rules *rules) {
  budget *work = p->budget;
  const uint64_t start = work->ticks, turn_end = work->turn_end;
  lit_vec leaves = collect_leaves(p, rules), *conflict = &p->trail.conflict;
  const integer_query q = {&p->circuit.atoms, &leaves, work, p->stats};
  work->turn_end = start + FIRST_ALLOWANCE + b->allowance + (uint64_t)TICKS_PER_LEAF * leaves.size;
  conflict->size = 0;
  verdict v = integer_check(conflict, &p->point, &q);
  const uint64_t spent = work->ticks - start;
  if (v == VERDICT_CONFLICT) {
    work->turn_end = work->ticks + SHRINK_EFFORT * spent;
    integer_shrink(conflict, &p->point, &q, 4 * spent);
    vec_each(l, conflict)
      *l = lit_not(*l);
    p->trail.conflict_ref = BINARY_CLAUSE;
    p->stats->theory_conflicts++;
    b->debt = (work->ticks - start) / SUCCESS_SHARE;
  } else if (v == VERDICT_UNFINISHED) {
    b->allowance += spent;
    b->debt = spent;
  }
  work->turn_end = turn_end;
  vec_free(&leaves);
  return v;
}

static void choose_split(branching *b, problem *p) {
  const atom_table *atoms = &p->circuit.atoms;
  do
    b->unknown = (b->unknown + 1) % atoms->integers.size;
  while (!atoms_is_integer(atoms, b->unknown) || rat_is_integer(&p->point.at[b->unknown]));
  constraint c = {.rel = REL_LE, .bound = rat_copy(&p->point.at[b->unknown])};
  linear_push(&c.sum, b->unknown, &(rat){1, 1});
  b->split = lit_not_if(circuit_constraint(&p->circuit, &c), rat_sign(&c.bound) < 0);
  constraint_free(&c);
  p->stats->branches++;
}

branch_result branching_step(branching *b, problem *p, const leaf_rules *rules) {
  if (problem_point_is_whole(p))
    return BRANCH_WHOLE;
  budget_spend(p->budget, 2 * (uint64_t)p->point.size);
  uint64_t paid = p->budget->ticks - b->seen;
  b->debt -= paid < b->debt ? paid : b->debt;
  verdict v = b->debt ? VERDICT_UNFINISHED : check_integers(b, p, rules);
  b->seen = p->budget->ticks;
  if (v != VERDICT_UNFINISHED)
    return v == VERDICT_CONFLICT ? BRANCH_CONFLICT : BRANCH_WHOLE;
  choose_split(b, p);
  return BRANCH_SPLIT;
}
