#include "trail/agreement.h"

#include "term/word.h"
#include "trail/spread.h"

static bool is_numeric(const problem *p, uint32_t unknown) {
  return sort_is_numeric(term_sort(p->encoder.terms, p->circuit.unknown_names.at[unknown]));
}

/* Each class gets the element that it has, or else one that no class has. */
static void number_elements(problem *p, const theory *equal) {
  const term_table *tt = p->encoder.terms;
  u32_vec holder = {0}; /* by class: an unknown that has its value, plus one */
  vec_extend(&holder, equality_class_limit(equal));
  rat unused = RAT_ZERO;
  vec_each(unknown, &p->encoder.elements) {
    const rat *value = term_value(tt, p->circuit.unknown_names.at[*unknown]);
    rat_set(&p->point.at[*unknown], value);
    holder.at[equality_class(equal, *unknown)] = *unknown + 1;
    if (rat_compare(value, &unused) >= 0)
      rat_add(&unused, value, &(rat){1, 1});
  }
  for (uint32_t unknown = 0; unknown < p->circuit.atoms.unknowns; unknown++) {
    uint32_t *other = &holder.at[equality_class(equal, unknown)];
    if (is_numeric(p, unknown))
      continue;
    rat_set(&p->point.at[unknown], *other ? &p->point.at[*other - 1] : &unused);
    if (!*other)
      rat_add(&unused, &unused, &(rat){1, 1});
    *other = unknown + 1;
  }
  rat_clear(&unused);
  vec_free(&holder);
}

/* Clashes */

typedef struct {
  const problem *problem;
  const call *call;
} probe;

static bool same_place(const void *key, uint32_t id) {
  const probe *k = key;
  const call_graph *g = &k->problem->circuit.calls;
  const call *other = &g->all.at[id];
  const rat *point = k->problem->point.at;
  bool same = other->function == k->call->function;
  for (uint32_t i = 0; same && i < other->arity; i++)
    same = rat_equal(&point[call_args(g, other)[i]], &point[call_args(g, k->call)[i]]);
  return same;
}

static uint32_t hash_place(const problem *p, const call *c) {
  uint32_t hash = c->function;
  for (uint32_t i = 0; i < c->arity; i++)
    hash = hash_mix(hash, rat_hash(&p->point.at[call_args(&p->circuit.calls, c)[i]]));
  return hash;
}

static void add_pair(u32_vec *pairs, uint32_t x, uint32_t y) {
  vec_push(pairs, x);
  vec_push(pairs, y);
}

/* Returns whether there is a clash. That of congruent calls gives no pair. */
static bool pair_arguments(u32_vec *pairs, const problem *p, const theory *equal) {
  const call_graph *g = &p->circuit.calls;
  table places = {0};
  bool clashes = false;
  for (uint32_t id = 0; id < g->all.size; id++) {
    const call *c = &g->all.at[id];
    uint32_t hash = hash_place(p, c), first = table_find(&places, hash, same_place, &(probe){p, c});
    if (first == NO_ID)
      table_insert(&places, hash, id);
    if (first == NO_ID || rat_equal(&p->point.at[c->result], &p->point.at[g->all.at[first].result]))
      continue;
    clashes = true;
    for (uint32_t i = 0; i < c->arity; i++) {
      uint32_t x = call_args(g, &g->all.at[first])[i], y = call_args(g, c)[i];
      if (equality_class(equal, x) != equality_class(equal, y))
        add_pair(pairs, x, y);
    }
  }
  budget_spend(p->budget, 4 * ((uint64_t)g->all.size + g->args.size));
  table_free(&places);
  return clashes;
}

/* Arithmetic hears of all congruences at once, or a chain of them would take a round for each. */
static void pair_results(u32_vec *pairs, const problem *p, const theory *equal) {
  u32_vec first = {0}; /* by class: a result, plus one */
  vec_extend(&first, equality_class_limit(equal));
  vec_each(c, &p->circuit.calls.all) {
    uint32_t *other = &first.at[equality_class(equal, c->result)];
    if (!*other)
      *other = c->result + 1;
    else if (!rat_equal(&p->point.at[c->result], &p->point.at[*other - 1]))
      add_pair(pairs, *other - 1, c->result);
  }
  vec_free(&first);
}

void agreement_seek(u32_vec *pairs, problem *p, const theory *equal) {
  rat_vec_extend(&p->point, p->circuit.atoms.unknowns);
  number_elements(p, equal);
  bool clashes = pair_arguments(pairs, p, equal);
  if (pairs->size) {
    pairs->size = 0;
    spread_point(p, equal);
    clashes = pair_arguments(pairs, p, equal);
  }
  if (clashes)
    pair_results(pairs, p, equal);
}
