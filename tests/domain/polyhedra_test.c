/* Polyhedra against the Parma Polyhedra Library, on random sequences of operations. */
#include "unit.h"

#include "domain/domain.h"
#include "domain/ppl_sum.h"

enum { MAX_DIMS = 64, VALUES = 3 };

static const domain *const poly = &polyhedra_domain;

/* One set, in both libraries. */
typedef struct {
  abstract *ours;
  ppl_Polyhedron_t theirs;
} twin;

typedef struct {
  rng *r;
  uint32_t dims, terms;
  int32_t coefficients, bounds;
  bool huge;
  budget work;
} setting;

static void start_ppl(void) {
  if (ppl_initialize() >= 0)
    ppl_restore_pre_PPL_rounding();
}

/* The constant goes to the other side of the relation. */
static void add_term(ppl_Linear_Expression_t sum, uint32_t var, const rat *value,
                     const fmpz *multiple) {
  rat scaled = RAT_ZERO;
  fmpq_mul_fmpz(&scaled, value, multiple);
  ppl_add_product(sum, var, scaled.num, var == NO_ID ? -1 : 1);
  rat_clear(&scaled);
}

static ppl_Constraint_t to_ppl(const constraint *c, uint32_t dims) {
  static const enum ppl_enum_Constraint_Type types[] = {[REL_LE] =
                                                            PPL_CONSTRAINT_TYPE_LESS_OR_EQUAL,
                                                        [REL_LT] = PPL_CONSTRAINT_TYPE_LESS_THAN,
                                                        [REL_EQ] = PPL_CONSTRAINT_TYPE_EQUAL};
  fmpz multiple = 0;
  fmpz_set(&multiple, &c->bound.den);
  vec_each(m, &c->sum)
    fmpz_lcm(&multiple, &multiple, &m->coeff.den);
  ppl_Linear_Expression_t sum;
  ppl_new_Linear_Expression_with_dimension(&sum, dims);
  vec_each(m, &c->sum)
    add_term(sum, m->var, &m->coeff, &multiple);
  add_term(sum, NO_ID, &c->bound, &multiple);
  ppl_Constraint_t result;
  ppl_new_Constraint(&result, sum, types[c->rel]);
  ppl_delete_Linear_Expression(sum);
  fmpz_clear(&multiple);
  return result;
}

static void ppl_assume(ppl_Polyhedron_t p, const constraint *c, uint32_t dims) {
  ppl_Constraint_t theirs = to_ppl(c, dims);
  ppl_Polyhedron_add_constraint(p, theirs);
  ppl_delete_Constraint(theirs);
}

static bool ppl_entails(ppl_Polyhedron_t p, const constraint *c, uint32_t dims) {
  ppl_Constraint_t theirs = to_ppl(c, dims);
  unsigned found = (unsigned)ppl_Polyhedron_relation_with_Constraint(p, theirs);
  ppl_delete_Constraint(theirs);
  return found & PPL_POLY_CON_RELATION_IS_INCLUDED;
}

/* The conjunction of all the constraints but number `omitted`. */
static ppl_Polyhedron_t ppl_conjunction(const constraint_vec *list, uint32_t omitted,
                                        uint32_t dims) {
  ppl_Polyhedron_t p;
  ppl_new_NNC_Polyhedron_from_space_dimension(&p, dims, 0);
  for (uint32_t i = 0; i < list->size; i++)
    if (i != omitted)
      ppl_assume(p, &list->at[i], dims);
  return p;
}

static twin twin_top(setting *s) {
  return (twin){poly->top(s->dims, NULL, &s->work),
                ppl_conjunction(&(constraint_vec){0}, 0, s->dims)};
}

static void twin_free(twin *t) {
  poly->release(t->ours);
  ppl_delete_Polyhedron(t->theirs);
}

static rat random_number(const setting *s, int32_t range) {
  rat n = rat_of(rng_between(s->r, -range, range));
  if (s->huge && rng_below(s->r, 4) == 0) {
    fmpz_mul_2exp(&n.num, &n.num, 28 + rng_below(s->r, 40));
    fmpz_add_ui(&n.num, &n.num, rng_below(s->r, 2));
  }
  if (rng_below(s->r, 16) == 0)
    rat_div(&n, &n, &(rat){rng_between(s->r, 2, 3), 1});
  return n;
}

static constraint random_constraint(const setting *s) {
  constraint c = {.bound = random_number(s, s->bounds)};
  c.rel = rng_below(s->r, 8) == 0 ? REL_EQ : rng_below(s->r, 2) ? REL_LT : REL_LE;
  if (c.rel != REL_EQ && rat_sign(&c.bound) < 0 && rng_below(s->r, 2))
    rat_neg(&c.bound, &c.bound);
  for (uint32_t terms = 1 + rng_below(s->r, s->terms); terms > 0; terms--)
    vec_push(&c.sum, (monomial){random_number(s, s->coefficients), rng_below(s->r, s->dims)});
  linear_normalize(&c.sum);
  return c;
}

static void twin_assume(twin *t, const constraint *c, uint32_t dims) {
  poly->assume(t->ours, c);
  ppl_assume(t->theirs, c, dims);
}

static void assume_some(twin *t, setting *s) {
  for (uint32_t count = 1 + rng_below(s->r, 3); count > 0; count--) {
    constraint c = random_constraint(s);
    twin_assume(t, &c, s->dims);
    if (c.rel == REL_LE && rng_below(s->r, 8) == 0) {
      constraint_negate(&c);
      c.rel = REL_LE;
      twin_assume(t, &c, s->dims);
    }
    constraint_free(&c);
  }
}

static void project_some(twin *t, setting *s) {
  uint8_t drop[MAX_DIMS];
  for (uint32_t d = 0; d < s->dims; d++) {
    drop[d] = rng_below(s->r, 4) == 0;
    if (drop[d])
      ppl_Polyhedron_unconstrain_space_dimension(t->theirs, d);
  }
  poly->project(t->ours, drop);
}

static void operate(twin *t, twin *other, setting *s) {
  uint32_t choice = rng_below(s->r, 12);
  if (choice < 5) {
    assume_some(t, s);
  } else if (choice < 8) {
    poly->join(t->ours, other->ours);
    ppl_Polyhedron_poly_hull_assign(t->theirs, other->theirs);
  } else if (choice == 8) {
    poly->meet(t->ours, other->ours);
    ppl_Polyhedron_intersection_assign(t->theirs, other->theirs);
  } else if (choice == 9) {
    project_some(t, s);
  } else {
    abstract *copy = poly->copy(other->ours);
    poly->release(t->ours);
    t->ours = copy;
    ppl_assign_NNC_Polyhedron_from_NNC_Polyhedron(t->theirs, other->theirs);
    assume_some(t, s);
  }
}

static void check_minimal(const constraint_vec *list, uint32_t dims) {
  for (uint32_t i = 0; i < list->size; i++) {
    ppl_Polyhedron_t rest = ppl_conjunction(list, i, dims);
    CU_ASSERT_FALSE(ppl_entails(rest, &list->at[i], dims));
    ppl_delete_Polyhedron(rest);
  }
}

/* The same set, reached by another way, has the same constraints. */
static void check_canonical(const constraint_vec *list, setting *s) {
  abstract *again = poly->top(s->dims, NULL, &s->work);
  for (uint32_t i = list->size; i-- > 0;)
    poly->assume(again, &list->at[i]);
  constraint_vec second = {0};
  poly->constraints(&second, again);
  CU_ASSERT_EQUAL(second.size, list->size);
  for (uint32_t i = 0; i < list->size && i < second.size; i++)
    CU_ASSERT(linear_equal(&list->at[i].sum, &second.at[i].sum) &&
              rat_equal(&list->at[i].bound, &second.at[i].bound) &&
              list->at[i].rel == second.at[i].rel);
  constraint_vec_free(&second);
  poly->release(again);
}

/* Returns the number of constraints. */
static uint32_t check_equal(twin *t, setting *s) {
  constraint_vec list = {0};
  poly->constraints(&list, t->ours);
  ppl_Polyhedron_t described = ppl_conjunction(&list, NO_ID, s->dims);
  CU_ASSERT(ppl_Polyhedron_equals_Polyhedron(described, t->theirs) > 0);
  ppl_delete_Polyhedron(described);
  if (list.size < 12)
    check_minimal(&list, s->dims);
  check_canonical(&list, s);
  vec_each(c, &list) {
    c->rel = (relation)rng_below(s->r, 3);
    CU_ASSERT_EQUAL(poly->entails(t->ours, c), ppl_entails(t->theirs, c, s->dims));
  }
  uint32_t size = list.size;
  constraint_vec_free(&list);
  return size;
}

static void check_queries(twin *t, twin *other, setting *s) {
  CU_ASSERT_EQUAL(poly->is_bottom(t->ours), ppl_Polyhedron_is_empty(t->theirs) > 0);
  CU_ASSERT_EQUAL(poly->leq(t->ours, other->ours),
                  ppl_Polyhedron_contains_Polyhedron(other->theirs, t->theirs) > 0);
  for (int i = 0; i < 3; i++) {
    constraint c = random_constraint(s);
    CU_ASSERT_EQUAL(poly->entails(t->ours, &c), ppl_entails(t->theirs, &c, s->dims));
    constraint_free(&c);
  }
}

static void assume_range(twin *t, uint32_t var, int32_t low, int32_t high, setting *s) {
  for (int32_t sign = -1; sign <= 1; sign += 2) {
    constraint c = {.rel = rng_below(s->r, 3) ? REL_LE : REL_LT,
                    .bound = rat_of(sign > 0 ? high : -low)};
    vec_push(&c.sum, (monomial){rat_of(sign), var});
    twin_assume(t, &c, s->dims);
    constraint_free(&c);
  }
}

/* A value is dropped before it can come near the size limit. */
static void agrees_with_ppl(rng *r) {
  setting s = {.r = r, .dims = 1 + rng_below(r, 6), .terms = 1 + rng_below(r, 4)};
  s.coefficients = rng_between(r, 1, 3);
  s.bounds = rng_between(r, 0, 4);
  s.huge = rng_below(r, 6) == 0;
  s.work = budget_start(0, 0);
  twin values[VALUES];
  for (int i = 0; i < VALUES; i++) {
    values[i] = twin_top(&s);
    for (uint32_t d = 0; d < s.dims && d < 3; d++)
      if (rng_below(r, 2))
        assume_range(&values[i], d, rng_between(r, -2, 0), rng_between(r, 1, 2), &s);
  }
  for (int step = 0; step < 30; step++) {
    twin *t = &values[rng_below(r, VALUES)], *other = &values[rng_below(r, VALUES)];
    operate(t, other, &s);
    check_queries(t, other, &s);
    if (step % 2 && rng_below(r, 2)) { /* asking for constraints would tidy the value up */
      assume_some(t, &s);
      project_some(t, &s);
    }
    bool empty = poly->is_bottom(t->ours);
    if (empty ? rng_below(r, 2) : check_equal(t, &s) > 12) {
      twin_free(t);
      *t = twin_top(&s);
    }
  }
  for (int i = 0; i < VALUES; i++)
    twin_free(&values[i]);
}

TEST(operations_are_exact_and_constraints_minimal) {
  start_ppl();
  for_seeds(250, agrees_with_ppl);
}
