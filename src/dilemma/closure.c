#include "dilemma/closure.h"

#include "base/random.h"
#include "dilemma/term_facts.h"

/* The literals say that an atom's form is its bound. The second may be LIT_TRUE. */
typedef struct {
  uint32_t atom;
  lit because[2];
} equation;

typedef struct {
  problem *problem;
  lemma_writer *writer;
  bool is_for_search;
  VEC(equation) equations;
  linear sum;

  /* For premises: a world without calls in which each equation is off by a node of its own. Those
   * come first, so a difference that the equations cancel is left as a sum of the ones it needs. */
  world errors;
  uint32_t first_unknown; /* its node; 0 at the root, where only a listener needs premises */
} closure;

static sort sort_of(const problem *p, uint32_t unknown) {
  return term_sort(p->encoder.terms, p->circuit.unknown_names.at[unknown]);
}

static bool has_calls_on_numbers(const problem *p) {
  const call_graph *g = &p->circuit.calls;
  budget_spend(p->budget, g->all.size);
  vec_each(c, &g->all) {
    if (sort_is_numeric(sort_of(p, c->result)))
      return true;
  }
  vec_each(arg, &g->args) {
    if (sort_is_numeric(sort_of(p, *arg)))
      return true;
  }
  return false;
}

static void list_equations(closure *c) {
  const atom_table *at = &c->problem->circuit.atoms;
  const trail *t = &c->problem->trail;
  budget_spend(c->problem->budget, at->atoms.size);
  vec_each(f, &at->forms) {
    lit below = NO_LIT;
    vec_each(id, &f->atoms) {
      lit leaf = at->atoms.at[*id].leaf;
      bool holds = trail_value(t, leaf) == IS_TRUE;
      if (holds && f->read == READ_IDENTITY)
        vec_push(&c->equations, (equation){*id, {leaf, LIT_TRUE}});
      else if (holds && below != NO_LIT && atoms_pin_form(at, leaf, below))
        vec_push(&c->equations, (equation){*id, {leaf, below}});
      below = trail_value(t, leaf) == IS_FALSE ? lit_not(leaf) : NO_LIT;
    }
  }
}

static void load_form(closure *c, const form *f, const rat *value, uint32_t first_unknown) {
  linear_reset(&c->sum);
  linear_push(&c->sum, NODE_ONE, value);
  rat_neg(&c->sum.at[0].coeff, value);
  vec_each(m, &f->sum)
    linear_push(&c->sum, first_unknown + m->var, &m->coeff);
}

static void load_equation(closure *c, uint32_t index, uint32_t first_unknown) {
  const atom_table *at = &c->problem->circuit.atoms;
  const atom *a = &at->atoms.at[c->equations.at[index].atom];
  load_form(c, &at->forms.at[a->form], &a->bound, first_unknown);
}

/* An unknown's node is its number plus one, and the calls follow in order. */
static void build_world(world *all, closure *c) {
  const problem *p = c->problem;
  const call_graph *g = &p->circuit.calls;
  list_equations(c);
  world_init(all, 0, NULL, p->budget);
  for (uint32_t unknown = 0; unknown < p->circuit.atoms.unknowns; unknown++)
    world_add_free(all, sort_of(p, unknown));
  u32_vec args = {0};
  vec_each(made, &g->all) {
    args.size = 0;
    for (uint32_t i = 0; i < made->arity; i++)
      vec_push(&args, call_args(g, made)[i] + 1);
    world_equate(all, made->result + 1,
                 world_add_call(all, made->function, args.at, args.size, sort_of(p, made->result)));
  }
  for (uint32_t i = 0; i < c->equations.size && !budget_stopped(p->budget); i++) {
    load_equation(c, i, 1);
    world_assume(all, &c->sum);
  }
  vec_free(&args);
}

/* Premises */

static void add_error(closure *c, uint32_t index) {
  load_equation(c, index, c->first_unknown);
  linear_push(&c->sum, index + 1, &(rat){1, 1});
  world_assume(&c->errors, &c->sum);
}

static void start_errors(closure *c, uint32_t merges) {
  c->first_unknown = 1 + c->equations.size + merges;
  world_init(&c->errors, 0, NULL, c->problem->budget);
  while (c->errors.nodes.size < c->first_unknown + c->problem->circuit.atoms.unknowns)
    world_add_free(&c->errors, SORT_REAL);
  for (uint32_t i = 0; i < c->equations.size && !budget_stopped(c->problem->budget); i++)
    add_error(c, i);
}

/* For the loaded sum being zero. Returns false if it is not, as when the equations are at odds. */
static bool add_premises(closure *c) {
  world_reduce(&c->sum, &c->errors);
  vec_each(m, &c->sum) {
    if (m->var == NODE_ONE || m->var >= c->first_unknown)
      return false;
    for (int i = 0; i < 2; i++)
      vec_push(&c->writer->premises, c->equations.at[m->var - 1].because[i]);
  }
  return true;
}

static bool find_premises(closure *c, const call *a, const call *b) {
  const call_graph *g = &c->problem->circuit.calls;
  c->writer->premises.size = 0;
  for (uint32_t i = 0; i < a->arity && c->first_unknown; i++) {
    linear_reset(&c->sum);
    linear_push(&c->sum, c->first_unknown + call_args(g, a)[i], &(rat){1, 1});
    linear_push(&c->sum, c->first_unknown + call_args(g, b)[i], &(rat){-1, 1});
    if (!add_premises(c))
      return false;
  }
  return true;
}

/* Lemmas */

/* Returns false at a conflict. */
static bool learn_merge(closure *c, const call *a, const call *b) {
  circuit *gates = &c->problem->circuit;
  lemma_writer *lw = c->writer;
  bool is_numeric = sort_is_numeric(sort_of(c->problem, a->result));
  lit equal = circuit_equality(gates, a->result, b->result, is_numeric ? READ_REAL : READ_IDENTITY);
  equation learned = {0, {equal, LIT_TRUE}};
  if (is_numeric) {
    const lit *halves = &gates->inputs.at[gates->vars.at[lit_var(equal)].first_input];
    bool is_swapped = lit_negated(halves[0]);
    learned = (equation){0, {halves[is_swapped], halves[!is_swapped]}};
  }
  learned.atom = atoms_find(&gates->atoms, learned.because[0]);
  vec_push(&c->equations, learned);
  if (c->first_unknown)
    add_error(c, c->equations.size - 1);
  lemmas_add(lw, equal);
  reporter_cite_literals(lw->reporter, lw->premises.at, lw->premises.size);
  term_facts_cite_call(lw->reporter, a);
  term_facts_cite_call(lw->reporter, b);
  constraint fact = atoms_view(&gates->atoms, &gates->atoms.atoms.at[learned.atom]);
  fact.rel = REL_EQ; /* not as the gate, which may go by the name of a symbol */
  report_constraint(lw->reporter, TRACE_LEMMA, &fact);
  reporter_publish(lw->reporter);
  bool consistent = problem_load(c->problem);
  for (int i = 0; i < 2 && is_numeric && c->is_for_search; i++)
    problem_mark_fact(c->problem, learned.because[i]);
  return consistent && trail_propagate(&c->problem->trail);
}

/* A linear program would not see that the merges break a disequality. */
static void learn_leaf(closure *c, world *all, const atom *a) {
  lemma_writer *lw = c->writer;
  const form *f = &c->problem->circuit.atoms.forms.at[a->form];
  load_form(c, f, &a->bound, 1);
  world_reduce(&c->sum, all);
  if (!sum_is_constant(&c->sum))
    return;
  rat value = c->sum.size ? rat_copy(&c->sum.at[0].coeff) : RAT_ZERO;
  bool holds = rat_is_zero(&value) ? !a->strict : f->read == READ_REAL && rat_sign(&value) < 0;
  rat_add(&value, &value, &a->bound);
  load_form(c, f, &value, c->first_unknown);
  rat_clear(&value);
  lw->premises.size = 0;
  if (c->first_unknown && !add_premises(c))
    return;
  lemmas_add(lw, lit_not_if(a->leaf, !holds));
  reporter_cite_literals(lw->reporter, lw->premises.at, lw->premises.size);
  report_now(lw->reporter, TRACE_LEMMA, lit_not_if(a->leaf, !holds));
}

/* `merges` has pairs of the calls' nodes. */
static bool learn_all(closure *c, world *all, const u32_vec *merges) {
  problem *p = c->problem;
  const call *calls = p->circuit.calls.all.at;
  uint32_t first_call = 1 + p->circuit.atoms.unknowns, atoms = p->circuit.atoms.atoms.size;
  if (trail_level(&p->trail) > 0 || reporter_is_heard(c->writer->reporter))
    start_errors(c, merges->size / 2);
  for (uint32_t i = 0; i < merges->size; i += 2) {
    const call *a = &calls[merges->at[i] - first_call], *b = &calls[merges->at[i + 1] - first_call];
    if (!budget_allows(p->budget, 100) || !find_premises(c, a, b))
      return true;
    if (!learn_merge(c, a, b))
      return false;
  }
  for (uint32_t id = 0; id < atoms && budget_allows(p->budget, 1); id++)
    if (leaf_is_live(p, p->circuit.atoms.atoms.at[id].leaf))
      learn_leaf(c, all, &p->circuit.atoms.atoms.at[id]);
  return problem_load(p) && trail_propagate(&p->trail);
}

bool closure_learn(lemma_writer *lw, bool is_for_search) {
  if (!has_calls_on_numbers(lw->problem))
    return true;
  closure c = {.problem = lw->problem, .writer = lw, .is_for_search = is_for_search};
  world all;
  u32_vec merges = {0};
  build_world(&all, &c);
  world_close(&all, &merges);
  bool consistent = !merges.size || learn_all(&c, &all, &merges);
  vec_free(&merges);
  vec_free(&c.equations);
  linear_free(&c.sum);
  world_free(&c.errors);
  world_free(&all);
  return consistent;
}

/* Points */

static void pin_inequalities(world *all, closure *c) {
  const problem *p = c->problem;
  const atom_table *at = &p->circuit.atoms;
  rat value = RAT_ZERO;
  for (uint32_t i = 0; i < p->trail.lits.size && budget_allows(p->budget, 1); i++) {
    uint32_t id = atoms_find(at, p->trail.lits.at[i]);
    const form *f = id == NO_ID ? NULL : &at->forms.at[at->atoms.at[id].form];
    if (!f || f->read != READ_REAL)
      continue;
    linear_evaluate(&value, &f->sum, p->point.at);
    load_form(c, f, &value, 1);
    world_assume(all, &c->sum);
  }
  rat_clear(&value);
}

/* The free numbers take long steps, which small divisors leave whole. */
static void move_point(problem *p, world *all) {
  const rat step = rat_of(720);
  uint32_t count = p->circuit.atoms.unknowns;
  rng dice = {count};
  rat_vec values = {0};
  vec_push(&values, rat_of(1));
  for (uint32_t unknown = 0; unknown < count; unknown++) {
    rat *value = &p->point.at[unknown];
    const world_node *n = &all->nodes.at[unknown + 1];
    if (n->is_bound)
      linear_evaluate(value, &n->value, values.at);
    else if (sort_is_numeric(n->sort))
      rat_addmul(value, &step, &(rat){rng_below(&dice, INT32_MAX), 1});
    vec_push(&values, rat_copy(value));
  }
  rat_vec_free(&values);
}

bool closure_try_point(problem *p) {
  if (!has_calls_on_numbers(p))
    return false;
  closure c = {.problem = p};
  rat_vec_extend(&p->point, p->circuit.atoms.unknowns);
  world all;
  build_world(&all, &c);
  world_close(&all, NULL);
  pin_inequalities(&all, &c);
  world_close(&all, NULL);
  bool is_model = !budget_stopped(p->budget);
  if (is_model) {
    move_point(p, &all);
    is_model = problem_try_point(p);
  }
  world_free(&all);
  vec_free(&c.equations);
  linear_free(&c.sum);
  return is_model;
}
