/* Backward rewriting of a polynomial over gates.
 *
 * A variable is *ready* once all that are defined by it are gone. Whether the polynomial stays
 * small depends on the order, so the ready ones are tried, and that which adds the least goes
 * first.
 */
#include "base/bv.h"
#include "rewrite/gates.h"

enum { MAX_SIZE = THRESHOLD(200000, 100) };

typedef struct {
  fmpz coeff;
  bool is_listed;
} slot;

typedef struct {
  u32_vec powers; /* that hold the variable; their coefficients may be zero by now */
  uint32_t users; /* its occurrences in the definitions that are still to come */
} occurrences;

typedef struct {
  gate_algebra *algebra;
  VEC(slot) slots; /* by power */
  uint32_t size;   /* the coefficients other than zero */
  VEC(occurrences) variables;
  u32_vec ready;
  linear change;
} residue;

static slot *slot_of(residue *r, uint32_t power) {
  vec_extend(&r->slots, (size_t)power + 1);
  return &r->slots.at[power];
}

static void add(residue *r, const linear *sum) {
  const polynomial_store *p = &r->algebra->powers;
  vec_each(m, sum) {
    slot *s = slot_of(r, m->var);
    r->size -= !fmpz_is_zero(&s->coeff);
    fmpz_add(&s->coeff, &s->coeff, &m->coeff.num);
    bv_signed(&s->coeff, &s->coeff, r->algebra->width);
    r->size += !fmpz_is_zero(&s->coeff);
    for (uint32_t i = 0; !s->is_listed && i < polynomial_degree(p, m->var); i++)
      vec_push(&r->variables.at[polynomial_atom(p, m->var, i)].powers, m->var);
    s->is_listed = true;
  }
}

/* Sets the change to what replacing the variable adds. */
static void plan(residue *r, uint32_t variable) {
  gate_algebra *g = r->algebra;
  linear_reset(&r->change);
  vec_each(power, &r->variables.at[variable].powers) {
    const fmpz *coeff = &r->slots.at[*power].coeff;
    budget_spend(g->budget, 1);
    if (fmpz_is_zero(coeff) || gates_exhausted(g))
      continue;
    polynomial_push_product(&r->change, *power, coeff, &(fmpz){-1});
    vec_each(m, &g->gates.at[variable].definition) {
      uint32_t product = gates_power_product(g, *power, m->var, variable);
      if (product != NO_POWER)
        polynomial_push_product(&r->change, product, coeff, &m->coeff.num);
    }
  }
  polynomial_reduce(&r->change, g->width);
}

static int64_t planned_growth(residue *r) {
  int64_t growth = 0;
  fmpz total = 0;
  vec_each(m, &r->change) {
    const fmpz *coeff = &slot_of(r, m->var)->coeff;
    fmpz_add(&total, coeff, &m->coeff.num);
    bv_reduce(&total, &total, r->algebra->width);
    growth += fmpz_is_zero(coeff) - fmpz_is_zero(&total);
  }
  fmpz_clear(&total);
  return growth;
}

static bool is_in_no_product(residue *r, uint32_t variable) {
  vec_each(power, &r->variables.at[variable].powers) {
    budget_spend(r->algebra->budget, 1);
    if (!fmpz_is_zero(&r->slots.at[*power].coeff) &&
        polynomial_degree(&r->algebra->powers, *power) > 1)
      return false;
  }
  return true;
}

static uint32_t *choose(residue *r) {
  vec_each(variable, &r->ready)
    if (is_in_no_product(r, *variable))
      return variable;
  uint32_t *best = r->ready.at;
  int64_t least = INT64_MAX;
  vec_each(variable, &r->ready) {
    plan(r, *variable);
    int64_t growth = planned_growth(r);
    if (growth < least) {
      least = growth;
      best = variable;
    }
  }
  return best;
}

static void count_users(residue *r, const linear *definition, int step) {
  const gate_algebra *g = r->algebra;
  vec_each(m, definition) {
    for (uint32_t i = 0; i < polynomial_degree(&g->powers, m->var); i++) {
      uint32_t variable = polynomial_atom(&g->powers, m->var, i);
      r->variables.at[variable].users += step;
      if (!r->variables.at[variable].users && g->gates.at[variable].is_defined)
        vec_push(&r->ready, variable);
    }
  }
}

static void replace_next(residue *r) {
  uint32_t *chosen = choose(r), variable = *chosen;
  *chosen = vec_pop(&r->ready);
  plan(r, variable);
  add(r, &r->change);
  count_users(r, &r->algebra->gates.at[variable].definition, -1);
}

bool gates_cancel(gate_algebra *g, const linear *sum) {
  residue r = {.algebra = g};
  vec_extend(&r.variables, g->gates.size);
  vec_each(each, &g->gates)
    count_users(&r, &each->definition, 1);
  for (uint32_t i = 0; i < g->gates.size; i++)
    if (g->gates.at[i].is_defined && !r.variables.at[i].users)
      vec_push(&r.ready, i);
  add(&r, sum);
  while (r.size && r.size <= MAX_SIZE && r.ready.size && !gates_exhausted(g))
    replace_next(&r);
  vec_each(s, &r.slots)
    fmpz_clear(&s->coeff);
  vec_each(variable, &r.variables)
    vec_free(&variable->powers);
  vec_free(&r.slots);
  vec_free(&r.variables);
  vec_free(&r.ready);
  linear_free(&r.change);
  return !r.size;
}
