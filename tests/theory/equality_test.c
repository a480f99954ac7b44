/* The theory of equality against a closure that is computed anew each time. */
#include "theory/equality.h"
#include "unit.h"

enum { CONSTANTS = 5, UNKNOWNS = 14, LINKS = 30, STEPS = 60 };

typedef struct {
  atom_table atoms;
  call_graph calls;
  theory *th;
  lit_vec trail;
  u32_vec levels;
  truth values[2 * (LINKS + 1)];
} bench;

static unsigned conflicts_seen, implications_seen;

static void unite(uint32_t *classes, uint32_t x, uint32_t y) {
  for (uint32_t i = 0, lost = classes[x], kept = classes[y]; i < UNKNOWNS; i++)
    classes[i] = classes[i] == lost ? kept : classes[i];
}

static bool are_congruent(const call_graph *g, const uint32_t *classes, const call *a,
                          const call *b) {
  bool same = a->function == b->function;
  for (uint32_t i = 0; same && i < a->arity; i++)
    same = classes[call_args(g, a)[i]] == classes[call_args(g, b)[i]];
  return same;
}

static bool is_consistent(uint32_t *classes, const call_graph *g, const lit_vec *lits) {
  for (uint32_t i = 0; i < UNKNOWNS; i++)
    classes[i] = i;
  vec_each(l, lits) {
    if (!lit_negated(*l))
      unite(classes, g->links.at[lit_var(*l) - 1].x, g->links.at[lit_var(*l) - 1].y);
  }
  for (uint32_t round = 0; round < g->all.size; round++)
    vec_each(a, &g->all)
      vec_each(b, &g->all)
        if (classes[a->result] != classes[b->result] && are_congruent(g, classes, a, b))
          unite(classes, a->result, b->result);
  vec_each(l, lits) {
    const equality_link *link = &g->links.at[lit_var(*l) - 1];
    if (lit_negated(*l) && classes[link->x] == classes[link->y])
      return false;
  }
  return true;
}

static void make_graph(bench *b, rng *r) {
  u32_vec args = {0};
  for (b->atoms.unknowns = CONSTANTS; b->atoms.unknowns < UNKNOWNS;) {
    uint32_t arity = 1 + rng_below(r, 2);
    for (args.size = 0; args.size < arity;)
      vec_push(&args, rng_below(r, b->atoms.unknowns));
    b->atoms.unknowns +=
        call_graph_intern(&b->calls, arity, &args, b->atoms.unknowns) == b->atoms.unknowns;
  }
  vec_free(&args);
  for (uint32_t i = 0; i < LINKS; i++) {
    uint32_t x = rng_below(r, UNKNOWNS), y = (x + 1 + rng_below(r, UNKNOWNS - 1)) % UNKNOWNS;
    call_graph_link(&b->calls, lit_of(i + 1), x, y);
    b->th->methods->attach(b->th, i);
  }
}

static void assign(bench *b, lit l) {
  b->values[l] = IS_TRUE;
  b->values[lit_not(l)] = IS_FALSE;
  vec_push(&b->trail, l);
  b->th->methods->assume(b->th, l);
}

static void backtrack(bench *b, uint32_t level) {
  while (b->trail.size > b->levels.at[level]) {
    lit l = vec_pop(&b->trail);
    b->values[l] = b->values[lit_not(l)] = IS_OPEN;
  }
  b->levels.size = level;
  b->th->methods->backtrack(b->th, level);
}

static void expect_refutation(const bench *b, lit_vec *reasons, lit denied) {
  uint32_t classes[UNKNOWNS];
  vec_each(l, reasons)
    CU_ASSERT_EQUAL(b->values[*l], IS_TRUE);
  if (denied != NO_LIT)
    vec_push(reasons, denied);
  CU_ASSERT_FALSE(is_consistent(classes, &b->calls, reasons));
  vec_free(reasons);
}

static void expect_all_implications(bench *b, const uint32_t *classes) {
  lit_vec implied = {0};
  b->th->methods->propagate(b->th, &implied, b->values);
  vec_each(l, &implied) {
    lit_vec reasons = {0};
    b->th->methods->explain(b->th, &reasons, *l);
    expect_refutation(b, &reasons, lit_not(*l));
    implications_seen++;
  }
  vec_each(l, &implied) {
    if (b->values[*l] == IS_OPEN)
      assign(b, *l);
  }
  CU_ASSERT_EQUAL(b->th->methods->check(b->th, &implied), VERDICT_CONSISTENT);
  vec_free(&implied);
  vec_each(link, &b->calls.links) {
    bool is_equal = classes[link->x] == classes[link->y];
    CU_ASSERT_EQUAL(b->values[link->equal] == IS_TRUE, is_equal);
    CU_ASSERT_EQUAL(equality_class(b->th, link->x) == equality_class(b->th, link->y), is_equal);
  }
}

static void agrees_with_naive_closure(rng *r) {
  budget ticks = budget_start(0, 0);
  statistics stats = {0};
  bench b = {0};
  b.th = equality_new(&b.atoms, &b.calls, &ticks, &stats);
  make_graph(&b, r);
  for (int step = 0; step < STEPS; step++) {
    uint32_t classes[UNKNOWNS];
    lit_vec conflict = {0};
    bool consistent = b.th->methods->check(b.th, &conflict) == VERDICT_CONSISTENT;
    CU_ASSERT_EQUAL(consistent, is_consistent(classes, &b.calls, &b.trail));
    conflicts_seen += !consistent;
    if (consistent)
      expect_all_implications(&b, classes);
    else
      expect_refutation(&b, &conflict, NO_LIT);
    if (!consistent || b.trail.size == LINKS)
      backtrack(&b, rng_below(r, b.levels.size));
    vec_push(&b.levels, b.trail.size);
    b.th->methods->push(b.th);
    for (int i = 0; i < 2; i++) {
      lit l = 2 + rng_below(r, 2 * LINKS);
      if (b.values[l] == IS_OPEN)
        assign(&b, l);
    }
  }
  b.th->methods->release(b.th);
  call_graph_free(&b.calls);
  vec_free(&b.trail);
  vec_free(&b.levels);
}

TEST(classes_implications_and_conflicts_are_those_of_a_naive_closure) {
  for_seeds(150, agrees_with_naive_closure);
  CU_ASSERT(conflicts_seen > 100 && implications_seen > 1000);
}
