#include "dilemma/tables.h"

#include "base/numbering.h"

enum { MAX_CONE = 512, MAX_CASES = 1 << MAX_SELECTORS };

/* Whose pins a variable depends on: an unknown's, or one of these. */
#define NOBODY NO_ID
#define SEVERAL (NO_ID - 1)

typedef uint64_t case_set;
#define ALL_CASES UINT64_MAX

static const case_set WHERE_TRUE[MAX_SELECTORS] = {0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc,
                                                   0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00,
                                                   0xffff0000ffff0000, 0xffffffff00000000};

typedef struct {
  const circuit *circuit;
  budget *budget;
  u32_vec owners;      /* by variable */
  numbering cone;      /* the variables below the definition in hand */
  u32_vec gates, pins; /* among them; the gates in increasing order */
  VEC(case_set) cases; /* by variable: where it is true */
} finder;

static const lit *inputs_of(const circuit *c, uint32_t var) {
  return &c->inputs.at[c->vars.at[var].first_input];
}

/* The bound that has the pin's form and number, or NULL if the variable is no pin. */
static const atom *pin_of(const circuit *c, uint32_t var) {
  if (c->vars.at[var].kind != VAR_AND || c->vars.at[var].arity != 2)
    return NULL;
  const atom_table *at = &c->atoms;
  const lit *in = inputs_of(c, var);
  if (atoms_find(at, in[0]) == NO_ID || atoms_find(at, in[1]) == NO_ID ||
      !(atoms_pin_form(at, in[0], in[1]) || atoms_pin_form(at, in[1], in[0])))
    return NULL;
  const atom *a = &at->atoms.at[atoms_find(at, in[0])];
  return at->forms.at[a->form].sum.size == 1 ? a : NULL;
}

static uint32_t common_owner(const finder *f, const lit *lits, uint32_t count) {
  uint32_t common = NOBODY;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t owner = f->owners.at[lit_var(lits[i])];
    if (owner != NOBODY)
      common = common == NOBODY || common == owner ? owner : SEVERAL;
  }
  return common;
}

static void find_owners(finder *f) {
  const circuit *c = f->circuit;
  for (uint32_t var = 0; var < c->vars.size; var++) {
    const atom *pin = pin_of(c, var);
    uint32_t arity = c->vars.at[var].arity, owner = NOBODY;
    if (pin)
      owner = c->atoms.forms.at[pin->form].sum.at[0].var;
    else if (arity)
      owner = common_owner(f, inputs_of(c, var), arity);
    vec_push(&f->owners, owner);
  }
  budget_spend(f->budget, c->vars.size + c->inputs.size);
}

/* One definition */

static void add_to_cone(finder *f, const lit *lits, uint32_t count) {
  for (uint32_t i = 0; i < count && f->cone.members.size <= MAX_CONE; i++)
    numbering_add(&f->cone, lit_var(lits[i]));
}

/* Sets the selectors. Returns false if there are too many, or too many gates. */
static bool explore_cone(finder *f, case_table *t) {
  const circuit *c = f->circuit;
  numbering_clear(&f->cone);
  f->gates.size = f->pins.size = 0;
  vec_each(id, &t->clauses)
    add_to_cone(f, circuit_literals(c, &c->clauses.at[*id]), c->clauses.at[*id].size);
  for (uint32_t i = 0; i < f->cone.members.size && f->cone.members.size <= MAX_CONE; i++) {
    uint32_t var = f->cone.members.at[i];
    budget_spend(f->budget, 4);
    if (pin_of(c, var)) {
      vec_push(&f->pins, var);
    } else if (c->vars.at[var].arity) {
      vec_push(&f->gates, var);
      add_to_cone(f, inputs_of(c, var), c->vars.at[var].arity);
    } else if (t->count == MAX_SELECTORS) {
      return false;
    } else {
      f->cases.at[var] = WHERE_TRUE[t->count];
      t->selectors[t->count++] = var;
    }
  }
  vec_sort(&f->gates, u32_compare);
  return f->cone.members.size <= MAX_CONE && f->pins.size <= MAX_CASES;
}

static case_set cases_of(const finder *f, lit l) {
  return lit_negated(l) ? ~f->cases.at[lit_var(l)] : f->cases.at[lit_var(l)];
}

static case_set evaluate_gate(const finder *f, uint32_t var) {
  const variable *gate = &f->circuit->vars.at[var];
  const lit *in = inputs_of(f->circuit, var);
  case_set first = cases_of(f, in[0]);
  if (gate->kind == VAR_XOR)
    return first ^ cases_of(f, in[1]);
  if (gate->kind == VAR_ITE)
    return (first & cases_of(f, in[1])) | (~first & cases_of(f, in[2]));
  for (uint32_t i = 1; i < gate->arity; i++)
    first &= cases_of(f, in[i]);
  return first;
}

/* The cases in which the definition lets this pin hold, or with NO_ID none of them. */
static case_set cases_that_allow(finder *f, const case_table *t, uint32_t pin) {
  const circuit *c = f->circuit;
  vec_each(var, &f->pins)
    f->cases.at[*var] = *var == pin ? ALL_CASES : 0;
  vec_each(var, &f->gates)
    f->cases.at[*var] = evaluate_gate(f, *var);
  case_set allowed = ALL_CASES;
  vec_each(id, &t->clauses) {
    case_set satisfied = 0;
    for (uint32_t i = 0; i < c->clauses.at[*id].size; i++)
      satisfied |= cases_of(f, circuit_literals(c, &c->clauses.at[*id])[i]);
    allowed &= satisfied;
  }
  budget_spend(f->budget, f->cone.members.size + t->clauses.size);
  return allowed;
}

/* Returns false unless each case has exactly one value. */
static bool list_values(const rat **values, finder *f, const case_table *t) {
  if (cases_that_allow(f, t, NO_ID))
    return false;
  case_set covered = 0;
  vec_each(pin, &f->pins) {
    case_set allowed = cases_that_allow(f, t, *pin);
    if (allowed & covered)
      return false;
    covered |= allowed;
    for (; allowed; allowed &= allowed - 1)
      values[__builtin_ctzll(allowed)] = &pin_of(f->circuit, *pin)->bound;
  }
  return covered == ALL_CASES;
}

/* Sets the base and the weights, and returns whether they give every value. */
static bool fit_weights(case_table *t, const rat *const *values) {
  rat_set(&t->base, values[0]);
  for (uint32_t i = 0; i < t->count; i++)
    rat_sub(&t->weights[i], values[1 << i], values[0]);
  rat sum = RAT_ZERO;
  bool fits = true;
  for (uint32_t row = 1; fits && row < 1U << t->count; row++) {
    rat_add(&sum, values[row & (row - 1)], &t->weights[__builtin_ctz(row)]);
    fits = rat_equal(&sum, values[row]);
  }
  rat_clear(&sum);
  return fits;
}

/* All definitions */

static void table_clear(case_table *t) {
  rat_clear(&t->base);
  for (uint32_t i = 0; i < MAX_SELECTORS; i++)
    rat_clear(&t->weights[i]);
  vec_free(&t->clauses);
}

void tables_free(case_tables *tables) {
  vec_each(t, tables)
    table_clear(t);
  vec_free(tables);
}

static void try_definition(case_tables *found, finder *f, uint32_t unknown, u32_vec clauses) {
  case_table t = {.unknown = unknown, .base = RAT_ZERO, .clauses = clauses};
  for (uint32_t i = 0; i < MAX_SELECTORS; i++)
    t.weights[i] = RAT_ZERO;
  const rat *values[MAX_CASES];
  if (!budget_stopped(f->budget) && explore_cone(f, &t) && t.count && list_values(values, f, &t) &&
      fit_weights(&t, values))
    vec_push(found, t);
  else
    table_clear(&t);
}

void tables_find(case_tables *found, const circuit *c, uint32_t first, budget *b) {
  finder f = {.circuit = c, .budget = b};
  find_owners(&f);
  vec_extend(&f.cases, c->vars.size);
  u32_vec *definitions = memory_new(c->atoms.unknowns, sizeof *definitions);
  for (uint32_t id = first; id < c->clauses.size; id++) {
    const circuit_clause *clause = &c->clauses.at[id];
    if (clause->trigger != LIT_TRUE)
      continue;
    uint32_t owner = common_owner(&f, circuit_literals(c, clause), clause->size);
    if (owner < SEVERAL)
      vec_push(&definitions[owner], id);
  }
  for (uint32_t unknown = 0; unknown < c->atoms.unknowns; unknown++)
    if (definitions[unknown].size)
      try_definition(found, &f, unknown, definitions[unknown]);
  memory_free(definitions);
  vec_free(&f.owners);
  numbering_free(&f.cone);
  vec_free(&f.gates);
  vec_free(&f.pins);
  vec_free(&f.cases);
}
