/* Small linear programs with any mix of rows, dormant forms and goals, some checked cautiously. */
#include "unit.h"

#include "theory/lp.h"
#include "theory/oracle_lra.h"

/* The variables are the unknowns, and then the forms. */
static void load_forms(lp *p, const atom_table *at, rng *r) {
  for (uint32_t i = 0; i < at->unknowns; i++)
    lp_add_var(p);
  uint32_t odds = 1 + rng_below(r, 6);
  vec_each(f, &at->forms) {
    bool goal = rng_below(r, odds) == 0;
    if (goal || rng_below(r, 2))
      lp_add_derived(p, lp_add_var(p), &f->sum, goal);
    else
      lp_add_row(p, lp_add_var(p), &f->sum);
  }
}

static void check_assignment(const lp *p, const atom_table *at, const lit_vec *leaves) {
  rat_vec point = {0};
  rat delta = RAT_ZERO;
  lp_choose_delta(&delta, p);
  for (uint32_t i = 0; i < at->unknowns; i++) {
    perturbed value = PERTURBED_ZERO;
    tableau_value(&value, &p->tableau, i);
    rat_addmul(&value.real, &value.tiny, &delta);
    vec_push(&point, rat_copy(&value.real));
    perturbed_clear(&value);
  }
  CU_ASSERT(oracle_satisfied(at, leaves, &point));
  rat_clear(&delta);
  rat_vec_free(&point);
}

static verdict check_in_turns(lit_vec *conflict, lp *p, rng *r) {
  verdict v;
  p->cautious = rng_below(r, 4) == 0;
  do {
    p->budget->turn_end = p->budget->ticks + rng_below(r, 300);
    v = lp_check(conflict, p);
  } while (v == VERDICT_UNFINISHED);
  return v;
}

static void random_program(rng *r) {
  atom_table at = {.unknowns = 2 + rng_below(r, 8)};
  budget work = budget_start(0, 0);
  statistics stats = {0};
  bool huge = rng_below(r, 4) == 0;
  for (uint32_t i = 0; i < 5 * at.unknowns; i++)
    leaf_random(&at, r, huge);
  lp p = lp_start(&work, &stats);
  load_forms(&p, &at, r);
  lit_vec leaves = {0}, conflict = {0};
  vec_each(a, &at.atoms) {
    uint32_t before = p.bounds.size;
    vec_push(&leaves, lit_not_if(a->leaf, rng_below(r, 2)));
    conflict.size = 0;
    if (lp_assert(&conflict, &p, at.unknowns + a->form, a, vec_last(&leaves)) &&
        check_in_turns(&conflict, &p, r) == VERDICT_CONSISTENT) {
      check_assignment(&p, &at, &leaves);
      continue;
    }
    CU_ASSERT(lits_include(&leaves, &conflict) && !oracle_feasible(&at, &conflict));
    lp_retract(&p, before);
    leaves.size--;
  }
  lp_free(&p);
  atoms_free(&at);
  vec_free(&leaves);
  vec_free(&conflict);
}

TEST(goals_and_rows_give_certified_verdicts) { for_seeds(500, random_program); }
