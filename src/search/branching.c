#include "search/branching.h"

branch_result branching_step(branching *b, problem *p, const leaf_rules *rules) {
  (void)rules;
  const atom_table *atoms = &p->circuit.atoms;
  for (uint32_t i = 0; i < atoms->integers.size; i++) {
    uint32_t unknown = b->next = (b->next + 1) % atoms->integers.size;
    if (!atoms_is_integer(atoms, unknown) || rat_is_integer(&p->point.at[unknown]))
      continue;
    constraint c = {.rel = REL_LE, .bound = rat_copy(&p->point.at[unknown])};
    linear_push(&c.sum, unknown, &(rat){1, 1});
    b->split = lit_not_if(circuit_constraint(&p->circuit, &c), rat_sign(&c.bound) < 0);
    constraint_free(&c);
    return BRANCH_SPLIT;
  }
  return BRANCH_WHOLE;
}
