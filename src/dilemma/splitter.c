#include "dilemma/splitter.h"

void splitter_free(splitter *s) {
  vec_free(&s->listed);
  vec_free(&s->parts);
  vec_free(&s->leaders);
  vec_free(&s->heads);
  vec_free(&s->links);
}

scope splitter_start(splitter *s) {
  const region *r = &s->window->region;
  s->listed.size = s->parts.size = 0;
  for (uint32_t i = 0; i < r->clauses.size; i++)
    vec_push(&s->listed, i);
  vec_extend(&s->leaders, r->vars.members.size);
  vec_extend(&s->heads, r->vars.members.size);
  return (scope){0, s->listed.size};
}

/* Choice */

/* A disequality, or another gap on one form. The hull of its two sides says nothing. */
static bool is_gap(const region *r, const region_clause *c) {
  const form *only = NULL;
  for (uint32_t i = 0; i < c->size; i++) {
    lit l = r->literals.at[c->start + i];
    if (trail_value(&r->trail, l) != IS_OPEN)
      continue;
    const form *f = region_form(r, lit_var(l));
    if (!f || (only && f != only))
      return false;
    only = f;
  }
  return true;
}

/* First a clause that has lost literals, then one that leaving things false would not satisfy,
 * then a short one. Gaps come last. */
static uint32_t urgency(const region *r, const region_clause *c) {
  if (is_gap(r, c))
    return 1;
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
  return (2 * reduced + !idle + 1) * (MAX_CLAUSE_SIZE + 2) - open;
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
    while (i < within.end && !region_is_pending(r, splitter_clause(s, i)))
      i++;
    seen = (lookahead){i == within.end, region_satisfies(r, c)};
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
    uint32_t its_urgency = region_is_pending(r, c) ? urgency(r, c) : 0;
    if (its_urgency > best_urgency) {
      best = c;
      best_urgency = its_urgency;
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

/* Sorts the unsatisfied clauses into lists by leader. */
static void group_clauses(splitter *s, scope whole) {
  const region *r = &s->window->region;
  for (uint32_t var = 0; var < r->vars.members.size; var++)
    s->leaders.at[var] = var;
  s->links.size = 0;
  for (uint32_t i = whole.start; i < whole.end; i++)
    if (!region_satisfies(r, splitter_clause(s, i)))
      vec_push(&s->links, (part_link){i, link_variables(s, splitter_clause(s, i)), 0});
  for (uint32_t i = s->links.size; i-- > 0;) {
    part_link *link = &s->links.at[i];
    link->leader = leader_of(s, link->leader);
    link->next = s->heads.at[link->leader];
    s->heads.at[link->leader] = i + 1;
  }
  budget_spend(r->trail.budget, whole.end - whole.start + (uint64_t)2 * s->links.size);
}

void splitter_divide(splitter *s, scope whole) {
  const region *r = &s->window->region;
  uint32_t first = whole.start;
  while (first < whole.end && !region_is_pending(r, splitter_clause(s, first)))
    first++;
  if (first == whole.end)
    return;
  group_clauses(s, whole);
  vec_each(link, &s->links) {
    uint32_t *head = &s->heads.at[link->leader];
    if (!*head || trail_value(&r->trail, splitter_clause(s, link->position)->trigger) != IS_TRUE)
      continue;
    uint32_t start = s->listed.size;
    for (; *head; *head = s->links.at[*head - 1].next) {
      uint32_t member = s->listed.at[s->links.at[*head - 1].position];
      vec_push(&s->listed, member);
    }
    vec_push(&s->parts, (scope){start, s->listed.size});
  }
  vec_each(link, &s->links)
    s->heads.at[link->leader] = 0;
}
