#include "dilemma/candidates.h"

typedef struct {
  uint64_t merit;
  lit l;
} candidate;

static int by_merit(const void *a, const void *b) {
  const candidate *x = a, *y = b;
  return x->merit != y->merit ? (x->merit > y->merit) - (x->merit < y->merit)
                              : u32_compare(&x->l, &y->l);
}

/* The clause's busiest open literal. In order of weight, its merits are: it is a hub; no join
 * has summarised the clause; the clause forces something; the last solution violates it. */
static candidate assess(const sweep *s, uint32_t id, rng *r) {
  const problem *p = s->problem;
  const circuit_clause *c = &p->circuit.clauses.at[id];
  lit best = NO_LIT;
  uint32_t most = 0;
  bool idle = false, violated = true, hub = false;
  for (uint32_t i = 0; i < c->size; i++) {
    lit l = circuit_literals(&p->circuit, c)[i];
    occurrence_list list = s->occurrences.of_var.at[lit_var(l)];
    if (trail_value(&p->trail, l) != IS_OPEN)
      continue;
    idle |= p->circuit.idle.at[l];
    violated &= !problem_suggests(p, l);
    if (list.count > most) {
      most = list.count;
      hub = list.is_hub;
      best = l;
    }
  }
  uint64_t rank = 8 * hub + 4 * !s->work.status.at[id].summarised + 2 * !idle + violated;
  return (candidate){rank << 32 | (hub ? most : rng_below(r, UINT32_MAX)), best};
}

void candidates_rank(lit_vec *ranked, const sweep *s, rng *r) {
  const problem *p = s->problem;
  VEC(candidate) found = {0};
  numbering vars = {0};
  for (uint32_t id = 0; id < p->circuit.clauses.size; id++) {
    const circuit_clause *c = &p->circuit.clauses.at[id];
    if (!problem_is_pending(p, c))
      continue;
    candidate next = assess(s, id, r);
    if (next.l == NO_LIT)
      continue;
    uint32_t i = numbering_add(&vars, lit_var(next.l));
    if (i == found.size)
      vec_push(&found, next);
    else if (next.merit > found.at[i].merit)
      found.at[i] = next;
  }
  budget_spend(p->budget, p->circuit.clauses.size + (uint64_t)16 * found.size);
  vec_sort(&found, by_merit);
  ranked->size = 0;
  vec_each(a, &p->circuit.atoms.atoms) {
    if (leaf_is_live(p, a->leaf) && !numbering_has(&vars, lit_var(a->leaf)))
      vec_push(ranked, a->leaf);
  }
  vec_each(next, &found)
    vec_push(ranked, next->l);
  vec_free(&found);
  numbering_free(&vars);
}
