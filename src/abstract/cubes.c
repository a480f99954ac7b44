/* Predicate abstraction: any Boolean combination of the predicates, as a disjunction of cubes.
 *
 * A sample's cube may leave a predicate out if the implicant does not need it, and it shares no
 * symbol or function, directly or through others, with a literal of the implicant that is no
 * predicate.
 */
#include "abstract/lattice.h"
#include "abstract/minimal.h"
#include "base/memory.h"
#include "rewrite/term_map.h"

typedef struct {
  const vocabulary *vocabulary;
  numbering predicates;
  term cover; /* the cubes so far, each joined to the disjunction of the earlier ones */
} cubes;

static void release(void *value) {
  numbering_free(&((cubes *)value)->predicates);
  memory_free(value);
}

/* Sets of nodes that are connected through symbols, by their positions in a fan-in. */
typedef struct {
  fanin nodes;
  u32_vec parents;
  term_map first_calls; /* by function */
} components;

static uint32_t component_of(components *c, term t) {
  uint32_t *parents = c->parents.at, i = fanin_position(&c->nodes, t);
  while (parents[i] != i)
    i = parents[i] = parents[parents[i]];
  return i;
}

static void connect(components *c, const term_vec *roots) {
  const term_table *tt = c->nodes.terms;
  vec_each(root, roots)
    fanin_add(&c->nodes, *root, fanin_arguments, NULL);
  for (uint32_t i = c->parents.size; i < c->nodes.entries.size; i++) {
    term t = c->nodes.entries.at[i].node;
    vec_push(&c->parents, i);
    if (term_is_call(tt, t) && !term_map_has(&c->first_calls, term_callee(tt, t)))
      term_map_set(&c->first_calls, term_callee(tt, t), t);
    if (term_is_call(tt, t))
      c->parents.at[component_of(c, term_map_get(&c->first_calls, term_callee(tt, t)))] = i;
    for (uint32_t j = 0; j < term_arity(tt, t); j++)
      if (term_kind_of(tt, term_arg(tt, t, j)) != KIND_NUMBER)
        c->parents.at[component_of(c, term_arg(tt, t, j))] = i;
  }
}

static term cube_of(const cubes *all, sample *s) {
  const vocabulary *v = all->vocabulary;
  components c = {.nodes.terms = v->setting->terms};
  connect(&c, &v->predicates);
  connect(&c, sample_literals(s));
  numbering needed = {0}, tied = {0};
  vec_each(l, sample_literals(s)) {
    if (numbering_has(&all->predicates, term_index(*l)))
      numbering_add(&needed, term_index(*l));
    else
      numbering_add(&tied, component_of(&c, *l));
  }
  term_vec literals = {0};
  vec_each(p, &v->predicates) {
    if (numbering_has(&needed, term_index(*p)) || numbering_has(&tied, component_of(&c, *p)))
      vec_push(&literals, term_not_if(*p, !model_holds(s->model, *p)));
  }
  term cube = term_and(v->setting->terms, literals.at, literals.size);
  budget_spend(v->setting->budget, 10 * (uint64_t)c.parents.size);
  vec_free(&literals);
  numbering_free(&needed);
  numbering_free(&tied);
  vec_free(&c.parents);
  term_map_free(&c.first_calls);
  fanin_free(&c.nodes);
  return cube;
}

static bool absorb(void *value, sample *s, bool is_first) {
  cubes *all = value;
  if (is_first)
    all->cover = TERM_FALSE;
  if (model_holds(s->model, all->cover))
    return false;
  all->cover = term_or(all->vocabulary->setting->terms, (term[]){all->cover, cube_of(all, s)}, 2);
  return true;
}

static void conjecture(term_vec *out, void *value) { vec_push(out, ((cubes *)value)->cover); }

static void describe(term_vec *out, void *value) {
  const cubes *all = value;
  vec_push(out, minimal_cover(all->vocabulary, all->cover));
}

static const lattice CUBES = {.release = release,
                              .absorb = absorb,
                              .describe = describe,
                              .conjecture = conjecture,
                              .widens = true};

void predicate_factors(factor_vec *out, const vocabulary *v) {
  cubes *all = memory_new(1, sizeof *all);
  all->vocabulary = v;
  vec_each(p, &v->predicates)
    numbering_add(&all->predicates, term_index(*p));
  factors_add(out, &CUBES, all);
}
