#include "dilemma/splitter.h"

void splitter_free(splitter *s) {
  vec_free(&s->listed);
  vec_free(&s->parts);
  vec_free(&s->leaders);
  vec_free(&s->keys);
}

scope splitter_start(splitter *s) {
  const region *r = &s->window->region;
  s->listed.size = s->parts.size = 0;
  for (uint32_t i = 0; i < r->clauses.size; i++)
    vec_push(&s->listed, i);
  vec_extend(&s->leaders, r->vars.members.size);
  return (scope){0, s->listed.size};
}

static bool is_satisfied(const region *r, const region_clause *c) {
  for (uint32_t i = 0; i < c->size; i++)
    if (trail_value(&r->trail, r->literals.at[c->start + i]) == IS_TRUE)
      return true;
  return false;
}

static bool is_pending(const region *r, const region_clause *c) {
  return trail_value(&r->trail, c->trigger) == IS_TRUE && !is_satisfied(r, c);
}

/* Choice */

/* First a clause that has lost literals, then one that leaving things false would not satisfy,
 * then a short one. */
static uint32_t urgency(const region *r, const region_clause *c) {
  uint32_t open = 0;
  bool idle = false;
  for (uint32_t i = 0; i < c->size; i++) {
    lit l = r->literals.at[c->start + i];
    if (trail_value(&r->trail, l) == IS_OPEN) {
      open++;
      idle |= r->problem->circuit.idle.at[region_global(r, l)];
    }
  }
  bool reduced = c->reduced || open < c->size;
  return (2 * reduced + !idle + 1) * (HUB_CLAUSES + 1) - open;
}

/* A variable that obligations mention with both signs, such as the condition of an ite, has
 * consequences in both cases. */
static uint32_t promise(const region *r, lit l) {
  uint32_t with = r->weights.at[l], against = r->weights.at[lit_not(l)];
  return 4 * with * against + 2 * (with + against) + !region_form(r, lit_var(l));
}

static lit best_literal(const region *r, const region_clause *c) {
  lit best = NO_LIT;
  for (uint32_t i = 0; i < c->size; i++) {
    lit l = r->literals.at[c->start + i];
    if (trail_value(&r->trail, l) == IS_OPEN &&
        (best == NO_LIT || promise(r, l) > promise(r, best)))
      best = l;
  }
  return best;
}

typedef struct {
  bool finishes;  /* no clause stays pending */
  bool satisfies; /* the clause that is being split */
} lookahead;

static lookahead look_ahead(splitter *s, scope within, const region_clause *c, lit l) {
  region *r = &s->window->region;
  uint32_t level = trail_level(&r->trail), i = within.start;
  trail_decide(&r->trail, l);
  lookahead seen = {true, true};
  if (trail_propagate(&r->trail)) {
    while (i < within.end && !is_pending(r, splitter_clause(s, i)))
      i++;
    seen = (lookahead){i == within.end, is_satisfied(r, c)};
  }
  trail_backtrack(&r->trail, level);
  budget_spend(r->trail.budget, i - within.start);
  return seen;
}

split splitter_choose(splitter *s, scope within) {
  const region *r = &s->window->region;
  const region_clause *best = NULL;
  uint32_t best_urgency = 0;
  budget_spend(r->trail.budget, within.end - within.start);
  for (uint32_t i = within.start; i < within.end; i++) {
    const region_clause *c = splitter_clause(s, i);
    if (is_pending(r, c) && urgency(r, c) > best_urgency) {
      best = c;
      best_urgency = urgency(r, c);
    }
  }
  if (!best)
    return (split){NO_LIT, false};
  lit l = best_literal(r, best);
  if (look_ahead(s, within, best, l).finishes)
    return (split){l, true};
  lookahead otherwise = look_ahead(s, within, best, lit_not(l));
  return otherwise.finishes ? (split){lit_not(l), true} : (split){l, !otherwise.satisfies};
}

/* Division */

static uint32_t leader_of(splitter *s, uint32_t var) {
  uint32_t *leaders = s->leaders.at;
  while (leaders[var] != var)
    var = leaders[var] = leaders[leaders[var]];
  return var;
}

/* Links the clause's open variables, and returns their leader. */
static uint32_t link_variables(splitter *s, const region_clause *c) {
  const region *r = &s->window->region;
  uint32_t leader = NO_ID;
  for (uint32_t i = 0; i < c->size; i++) {
    lit l = r->literals.at[c->start + i];
    if (trail_value(&r->trail, l) != IS_OPEN)
      continue;
    uint32_t other = leader_of(s, lit_var(l));
    if (leader == NO_ID || other == leader)
      leader = other;
    else if (other < leader)
      leader = s->leaders.at[leader] = other;
    else
      s->leaders.at[other] = leader;
  }
  return leader;
}

static int by_key(const void *a, const void *b) {
  uint64_t x = *(const uint64_t *)a, y = *(const uint64_t *)b;
  return (x > y) - (x < y);
}

/* Fills `keys` with a leader and a clause in each word, sorted. */
static void sort_by_leader(splitter *s, scope whole) {
  const region *r = &s->window->region;
  for (uint32_t var = 0; var < r->vars.members.size; var++)
    s->leaders.at[var] = var;
  s->keys.size = 0;
  for (uint32_t i = whole.start; i < whole.end; i++)
    if (!is_satisfied(r, splitter_clause(s, i)))
      vec_push(&s->keys,
               (uint64_t)link_variables(s, splitter_clause(s, i)) << 32 | s->listed.at[i]);
  vec_each(key, &s->keys)
    *key = (uint64_t)leader_of(s, (uint32_t)(*key >> 32)) << 32 | (uint32_t)*key;
  vec_sort(&s->keys, by_key);
  budget_spend(r->trail.budget, whole.end - whole.start + (uint64_t)6 * s->keys.size);
}

void splitter_divide(splitter *s, scope whole) {
  const region *r = &s->window->region;
  uint32_t first = whole.start;
  while (first < whole.end && !is_pending(r, splitter_clause(s, first)))
    first++;
  if (first == whole.end)
    return;
  sort_by_leader(s, whole);
  for (uint32_t i = 0; i < s->keys.size;) {
    scope part = {.start = s->listed.size};
    bool pending = false;
    for (uint64_t leader = s->keys.at[i] >> 32; i < s->keys.size && s->keys.at[i] >> 32 == leader;
         i++) {
      vec_push(&s->listed, (uint32_t)s->keys.at[i]);
      const region_clause *c = splitter_clause(s, s->listed.size - 1);
      pending |= trail_value(&r->trail, c->trigger) == IS_TRUE;
    }
    part.end = s->listed.size;
    if (pending)
      vec_push(&s->parts, part);
  }
}
