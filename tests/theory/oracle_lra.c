#include "theory/oracle_lra.h"

#include "domain/ppl_sum.h"
#include "unit.h"

lit leaf_of(atom_table *at, constraint *c) {
  linear_normalize(&c->sum);
  lit l = atoms_intern(at, c, at->atoms.size + 1);
  constraint_free(c);
  return l;
}

/* Huge numbers have any length up to a few words, so that some sit at each overflow. */
static rat random_number(rng *r, int32_t low, int32_t high, bool huge) {
  rat n = rat_of(rng_between(r, low, high));
  if (huge && rng_below(r, 3) == 0) {
    fmpz_mul_2exp(&n.num, &n.num, rng_below(r, rng_below(r, 2) ? 33 : 130));
    fmpz_add_ui(&n.num, &n.num, rng_below(r, 3));
  }
  return n;
}

static void random_sum(linear *sum, uint32_t unknowns, rng *r, bool huge) {
  const rat minus = rat_of(-1);
  int32_t largest = rng_below(r, 2) ? 1 : 6;
  while (!sum->size) {
    for (uint32_t terms = 1 + rng_below(r, 4); terms > 0; terms--) {
      rat coeff = random_number(r, 1, largest, huge);
      if (rng_below(r, 2))
        rat_mul(&coeff, &coeff, &minus);
      vec_push(sum, (monomial){coeff, rng_below(r, unknowns)});
    }
    linear_normalize(sum);
  }
}

lit leaf_random(atom_table *at, rng *r, bool huge) {
  constraint c = {.rel = rng_below(r, 3) ? REL_LE : REL_LT, .bound = random_number(r, -3, 3, huge)};
  const rat divisor = rat_of(rng_below(r, 4) ? 1 : rng_between(r, 2, 5)), one = rat_of(1);
  rat_div(&c.bound, &c.bound, &divisor);
  if (at->atoms.size && rng_below(r, 2)) {
    const atom *other = &at->atoms.at[rng_below(r, at->atoms.size)];
    linear_push_scaled(&c.sum, &at->forms.at[other->form].sum, &one);
    if (rng_below(r, 2))
      rat_set(&c.bound, &other->bound);
  } else {
    random_sum(&c.sum, at->unknowns, r, huge);
  }
  return leaf_of(at, &c);
}

/* A strict inequality must hold with room for the extra variable `margin`. */
static void add_inequality(ppl_MIP_Problem_t problem, const constraint *c, uint32_t margin) {
  ppl_Linear_Expression_t sum;
  ppl_Constraint_t inequality;
  ppl_new_Linear_Expression_with_dimension(&sum, margin + 1);
  vec_each(m, &c->sum)
    ppl_add_product(sum, m->var, m->coeff.num, c->bound.den);
  ppl_add_product(sum, NO_ID, c->bound.num, -1);
  ppl_add_product(sum, margin, c->rel == REL_LT, 1);
  ppl_new_Constraint(&inequality, sum, PPL_CONSTRAINT_TYPE_LESS_OR_EQUAL);
  ppl_MIP_Problem_add_constraint(problem, inequality);
  ppl_delete_Constraint(inequality);
  ppl_delete_Linear_Expression(sum);
}

static bool optimum_is_positive(ppl_MIP_Problem_t problem) {
  ppl_Coefficient_t num, den;
  mpz_t integer;
  ppl_new_Coefficient(&num);
  ppl_new_Coefficient(&den);
  mpz_init(integer);
  ppl_MIP_Problem_optimal_value(problem, num, den);
  ppl_Coefficient_to_mpz_t(num, integer);
  bool positive = mpz_sgn(integer) > 0;
  mpz_clear(integer);
  ppl_delete_Coefficient(num);
  ppl_delete_Coefficient(den);
  return positive;
}

bool oracle_feasible(const atom_table *at, const lit_vec *leaves) {
  if (ppl_initialize() >= 0)
    ppl_restore_pre_PPL_rounding();
  ppl_MIP_Problem_t problem;
  ppl_new_MIP_Problem_from_space_dimension(&problem, at->unknowns + 1);
  constraint c = CONSTRAINT_EMPTY;
  vec_each(l, leaves) {
    atoms_constraint(&c, at, *l);
    add_inequality(problem, &c, at->unknowns);
  }
  constraint_free(&c);
  ppl_Linear_Expression_t objective;
  ppl_new_Linear_Expression_with_dimension(&objective, at->unknowns + 1);
  ppl_add_product(objective, at->unknowns, 1, 1);
  ppl_MIP_Problem_set_objective_function(problem, objective);
  ppl_MIP_Problem_set_optimization_mode(problem, PPL_OPTIMIZATION_MODE_MAXIMIZATION);
  int status = ppl_MIP_Problem_solve(problem);
  bool feasible = status == PPL_MIP_PROBLEM_STATUS_UNBOUNDED ||
                  (status == PPL_MIP_PROBLEM_STATUS_OPTIMIZED && optimum_is_positive(problem));
  ppl_delete_Linear_Expression(objective);
  ppl_delete_MIP_Problem(problem);
  return feasible;
}

bool oracle_satisfied(const atom_table *at, const lit_vec *leaves, const rat_vec *point) {
  constraint c = CONSTRAINT_EMPTY;
  bool hold = point->size >= at->unknowns;
  for (uint32_t i = 0; hold && i < leaves->size; i++) {
    atoms_constraint(&c, at, leaves->at[i]);
    hold = constraint_holds(&c, point->at);
  }
  constraint_free(&c);
  return hold;
}

bool lits_include(const lit_vec *all, const lit_vec *some) {
  u8_vec member = {0};
  vec_each(l, all) {
    vec_extend(&member, *l + 1);
    member.at[*l] = true;
  }
  bool included = true;
  vec_each(l, some)
    included &= *l < member.size && member.at[*l];
  vec_free(&member);
  return included;
}
