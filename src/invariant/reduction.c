#include "invariant/reduction.h"

#include "base/tuning.h"

#include <string.h>

/* The nodes that one inlining may copy, in the first rounds and at most, and the longest body. */
enum { FIRST_GROWTH = 64, MOST_GROWTH = THRESHOLD(20000, 300), MAX_BODY = 16 };

typedef struct {
  reduction *reduction;
  const numbering *spared;
  u32_vec live;
  eliminator eliminator;
  substitution sub;
} reducer;

void reduction_free(reduction *r) {
  vec_each(c, &r->history)
    horn_clause_free(c);
  vec_each(step, &r->inlined) {
    vec_free(&step->into);
    vec_free(&step->out);
  }
  vec_free(&r->history);
  vec_free(&r->stems);
  vec_free(&r->inlined);
  vec_free(&r->is_relevant);
  horn_system_free(&r->result);
}

void clause_simplify(horn_clause *c, eliminator *e) {
  eliminator_keep(e, &c->inputs);
  c->guard = eliminate(e, c->guard, &c->args);
}

static horn_clause *clause_at(const reducer *x, uint32_t id) {
  return &x->reduction->history.at[id];
}
static uint64_t weight_of(const reducer *x, uint32_t id) {
  return x->reduction->stems.at[id].weight;
}

static uint32_t record(reducer *x, horn_clause c, stem from) {
  vec_push(&x->reduction->history, c);
  vec_push(&x->reduction->stems, from);
  return x->reduction->history.size - 1;
}

static horn_clause shell_of(const horn_clause *c) {
  horn_clause shell = {.head = c->head, .guard = c->guard};
  terms_append(&shell.args, c->args.at, c->args.size);
  terms_append(&shell.body, c->body.at, c->body.size);
  terms_append(&shell.inputs, c->inputs.at, c->inputs.size);
  return shell;
}

/* The start */

static void find_relevant(reduction *r) {
  const horn_system *s = r->given;
  vec_extend(&r->is_relevant, s->predicates.size);
  clause_index index = clause_index_of(s);
  u32_vec pending = {0};
  terms_append(&pending, index.queries.at, index.queries.size);
  while (pending.size) {
    const horn_clause *c = &s->clauses.at[vec_pop(&pending)];
    vec_each(p, &c->body) {
      if (!r->is_relevant.at[*p])
        terms_append(&pending, index.into.at[*p].at, index.into.at[*p].size);
      r->is_relevant.at[*p] = true;
    }
  }
  vec_free(&pending);
  clause_index_free(&index);
}

static void take_given(reducer *x) {
  const reduction *r = x->reduction;
  for (uint32_t i = 0; i < r->given->clauses.size && !budget_stopped(r->budget); i++) {
    const horn_clause *given = &r->given->clauses.at[i];
    if (given->head != QUERY && !r->is_relevant.at[given->head])
      continue;
    horn_clause c = shell_of(given);
    clause_simplify(&c, &x->eliminator);
    uint64_t weight = 1 + x->eliminator.nodes.entries.size;
    uint32_t id = record(x, c, (stem){STEM_GIVEN, i, .weight = weight});
    if (c.guard != TERM_FALSE)
      vec_push(&x->live, id);
  }
}

/* Merging */

/* Returns a formula that tells the cases apart. The guard becomes their disjunction. */
static term merge_guards(term *guard, term_table *tt, term other) {
  term_vec own = {0}, others = {0}, shared = {0};
  numbering is_other = {0}, is_shared = {0};
  split_conjunction(&own, tt, *guard);
  split_conjunction(&others, tt, other);
  vec_each(t, &others)
    numbering_add(&is_other, *t);
  term condition = NO_TERM;
  vec_each(t, &own) {
    if (condition == NO_TERM && numbering_has(&is_other, term_not(*t)))
      condition = *t;
    if (numbering_has(&is_other, *t))
      numbering_add(&is_shared, *t);
  }
  condition = condition == NO_TERM ? term_symbol(tt, "", SORT_BOOL) : condition;
  vec_each(t, &own)
    *t = *t == condition || numbering_has(&is_shared, *t) ? TERM_TRUE : *t;
  vec_each(t, &others)
    *t = *t == term_not(condition) || numbering_has(&is_shared, *t) ? TERM_TRUE : *t;
  terms_append(&shared, is_shared.members.at, is_shared.members.size);
  term then = term_and(tt, own.at, own.size);
  vec_push(&shared, term_ite(tt, condition, then, term_and(tt, others.at, others.size)));
  *guard = term_and(tt, shared.at, shared.size);
  vec_free(&own);
  vec_free(&others);
  vec_free(&shared);
  numbering_free(&is_other);
  numbering_free(&is_shared);
  return condition;
}

static uint32_t merge(reducer *x, uint32_t first, uint32_t second) {
  term_table *tt = x->sub.terms;
  const horn_clause *other = clause_at(x, second);
  horn_clause c = shell_of(clause_at(x, first));
  term condition = merge_guards(&c.guard, tt, other->guard);
  for (uint32_t i = 0; i < c.args.size; i++)
    c.args.at[i] = term_ite(tt, condition, c.args.at[i], other->args.at[i]);
  uint64_t weight = weight_of(x, first) + weight_of(x, second);
  return record(x, c, (stem){STEM_MERGED, first, second, .weight = weight});
}

typedef struct {
  const reducer *reducer;
  const horn_clause *clause;
} probe;

static bool is_parallel(const void *key, uint32_t position) {
  const probe *k = key;
  const horn_clause *a = k->clause, *b = clause_at(k->reducer, k->reducer->live.at[position]);
  return a->head == b->head && a->body.size == b->body.size &&
         (!a->body.size || memcmp(a->body.at, b->body.at, a->body.size * sizeof(uint32_t)) == 0);
}

static void merge_parallel(reducer *x) {
  table seen = {0};
  uint32_t kept = 0;
  for (uint32_t i = 0; i < x->live.size && budget_allows(x->reduction->budget, 50); i++) {
    const horn_clause *c = clause_at(x, x->live.at[i]);
    uint32_t hash = c->head;
    vec_each(p, &c->body)
      hash = hash_mix(hash, *p);
    uint32_t twin = table_find(&seen, hash_mix(hash, 0), is_parallel, &(probe){x, c});
    if (twin != NO_ID) {
      x->live.at[twin] = merge(x, x->live.at[twin], x->live.at[i]);
      continue;
    }
    table_insert(&seen, hash_mix(hash, 0), kept);
    x->live.at[kept++] = x->live.at[i];
  }
  x->live.size = kept;
  table_free(&seen);
}

/* Inlining */

/* Appends the premises from `first` up to `end`, and maps their inputs to the new ones. */
static void take_premises(horn_clause *c, substitution *sub, horn_system *s,
                          const horn_clause *from, uint32_t first, uint32_t end) {
  for (uint32_t i = 0, input = 0; i < end; input += params_of(s, from->body.at[i++])->size) {
    uint32_t start = i < first ? NO_ID : clause_add_premise(c, s, from->body.at[i]);
    for (uint32_t j = 0; start != NO_ID && j < params_of(s, from->body.at[i])->size; j++)
      substitution_set(sub, from->inputs.at[input + j], c->inputs.at[start + j]);
  }
}

static uint32_t resolve(reducer *x, uint32_t user, uint32_t position, uint32_t giver) {
  horn_system *s = x->reduction->given;
  const horn_clause *outer = clause_at(x, user), *inner = clause_at(x, giver);
  substitution within = {.terms = s->terms};
  horn_clause c = {.head = outer->head};
  substitution_clear(&x->sub);
  take_premises(&c, &x->sub, s, outer, 0, position);
  uint32_t input = c.inputs.size;
  take_premises(&c, &within, s, inner, 0, inner->body.size);
  take_premises(&c, &x->sub, s, outer, position + 1, outer->body.size);
  vec_each(arg, &inner->args)
    substitution_set(&x->sub, outer->inputs.at[input++], instantiate(&within, s, *arg));
  term before = instantiate(&within, s, inner->guard);
  c.guard = term_both(s->terms, before, instantiate(&x->sub, s, outer->guard));
  vec_each(arg, &outer->args)
    vec_push(&c.args, instantiate(&x->sub, s, *arg));
  substitution_free(&within);
  clause_simplify(&c, &x->eliminator);
  uint64_t weight = weight_of(x, user) + weight_of(x, giver);
  return record(x, c, (stem){STEM_RESOLVED, user, giver, position, weight});
}

static void inline_predicate(reducer *x, const inlining *step) {
  u32_vec pending = {0};
  terms_append(&pending, step->out.at, step->out.size);
  while (pending.size) {
    uint32_t user = vec_pop(&pending), position = 0;
    const u32_vec body = clause_at(x, user)->body;
    while (position < body.size && body.at[position] != step->predicate)
      position++;
    if (clause_at(x, user)->guard == TERM_FALSE)
      continue;
    if (position == body.size)
      vec_push(&x->live, user);
    for (uint32_t i = 0; position < body.size && i < step->into.size; i++)
      vec_push(&pending, resolve(x, user, position, step->into.at[i]));
  }
  vec_free(&pending);
}

/* The weight that inlining would add, or UINT64_MAX if it must not be done. */
static uint64_t growth_of(const reducer *x, const inlining *step) {
  uint64_t given = 0, added = 0, longest = 0, ways = step->into.size, uses = 0;
  vec_each(id, &step->into) {
    if (clause_uses(clause_at(x, *id), step->predicate))
      return UINT64_MAX;
    given += weight_of(x, *id);
    longest = FLINT_MAX(longest, clause_at(x, *id)->body.size);
  }
  vec_each(id, &step->out) {
    const horn_clause *c = clause_at(x, *id);
    uint64_t count = clause_uses(c, step->predicate);
    if ((count > 1 && ways > 1) ||
        c->body.size - count + count * longest > FLINT_MAX(MAX_BODY, c->body.size))
      return UINT64_MAX;
    uses += count;
    added += ways ? (ways - 1) * weight_of(x, *id) : 0;
  }
  if (ways * step->out.size > ways + step->out.size + 2)
    return UINT64_MAX;
  return added + (uses ? (uses - 1) * given : 0);
}

static bool take_clauses(numbering *taken, const inlining *step) {
  for (int pass = 0; pass < 2; pass++) {
    for (uint32_t i = 0; i < step->into.size + step->out.size; i++) {
      uint32_t id = i < step->into.size ? step->into.at[i] : step->out.at[i - step->into.size];
      if (pass == 0 && numbering_has(taken, id))
        return false;
      if (pass == 1)
        numbering_add(taken, id);
    }
  }
  return true;
}

/* No clause takes part twice, so a chain is halved, and costs its length times its logarithm.
 * Returns whether any predicate was inlined. */
static bool inline_round(reducer *x, uint64_t max_growth) {
  reduction *r = x->reduction;
  clause_index index = clause_index_among(r->given, &r->history, &x->live);
  numbering taken = {0};
  u32_vec before = x->live;
  x->live = (u32_vec){0};
  for (uint32_t p = 0; p < r->given->predicates.size && !budget_stopped(r->budget); p++) {
    inlining step = {p, index.into.at[p], index.out.at[p]};
    if (step.into.size + step.out.size == 0 || numbering_has(x->spared, p) ||
        growth_of(x, &step) > max_growth || !take_clauses(&taken, &step))
      continue;
    index.into.at[p] = index.out.at[p] = (u32_vec){0};
    vec_push(&r->inlined, step);
    inline_predicate(x, &step);
  }
  vec_each(id, &before) {
    if (!numbering_has(&taken, *id))
      vec_push(&x->live, *id);
  }
  budget_spend(r->budget, 50 * (uint64_t)before.size);
  bool any = taken.members.size > 0;
  vec_free(&before);
  numbering_free(&taken);
  clause_index_free(&index);
  return any;
}

bool reduce(reduction *r, const numbering *spared) {
  reducer x = {r, spared, .eliminator = {.system = r->given, .budget = r->budget},
               .sub.terms = r->given->terms};
  find_relevant(r);
  take_given(&x);
  merge_parallel(&x);
  for (uint64_t growth = 0; growth <= MOST_GROWTH && !budget_stopped(r->budget);) {
    bool any = inline_round(&x, growth);
    merge_parallel(&x);
    growth = any ? 0 : growth ? 4 * growth : FIRST_GROWTH;
  }
  reduction_slice(r, &x.live);
  vec_free(&x.live);
  eliminator_free(&x.eliminator);
  substitution_free(&x.sub);
  return !budget_stopped(r->budget);
}
