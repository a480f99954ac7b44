#include "search/analysis.h"

enum { UNSEEN, IN_CLAUSE, REMOVABLE, ESSENTIAL };

void analysis_free(analysis *a) {
  vec_free(&a->learned);
  vec_free(&a->resolved);
  vec_free(&a->marks);
  vec_free(&a->marked);
  vec_free(&a->level_stamps);
  vec_free(&a->pending);
  vec_free(&a->frames);
}

static void mark(analysis *a, uint32_t var, uint8_t state) {
  a->marks.at[var] = state;
  vec_push(&a->marked, var);
}

/* Counts the levels of the literals, and leaves those levels stamped. */
static uint32_t count_levels(analysis *a, const trail *t, const lit *lits, uint32_t count) {
  uint32_t levels = 0;
  a->stamp++;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t *stamp = &a->level_stamps.at[trail_level_of(t, lits[i])];
    levels += *stamp != a->stamp;
    *stamp = a->stamp;
  }
  return levels;
}

static void reward_clause(analysis *a, const trail *t, clause_ref ref) {
  clause *c = trail_clause(t, ref);
  if (c->glue <= CORE_GLUE)
    return;
  uint32_t glue = count_levels(a, t, c->lits, c->size);
  if (glue < c->glue)
    c->glue = glue;
  c->credit = c->glue <= TIER_TWO_GLUE ? 2 : 1;
}

/* Takes the pending literals into the clause. Returns how many are on the current level. */
static uint32_t absorb_pending(analysis *a, const trail *t) {
  uint32_t current = 0;
  vec_each(l, &a->pending) {
    uint32_t level = trail_level_of(t, *l);
    if (a->marks.at[lit_var(*l)] != UNSEEN || level == 0)
      continue;
    mark(a, lit_var(*l), IN_CLAUSE);
    vec_push(&a->resolved, lit_var(*l));
    if (level == trail_level(t))
      current++;
    else
      vec_push(&a->learned, *l);
  }
  a->pending.size = 0;
  return current;
}

static void resolve_to_first_uip(analysis *a, const trail *t, const leaf_rules *rules) {
  vec_push(&a->learned, NO_LIT);
  vec_each(l, &t->conflict)
    vec_push(&a->pending, *l);
  if (t->conflict_ref != BINARY_CLAUSE)
    reward_clause(a, t, t->conflict_ref);
  uint32_t open = absorb_pending(a, t);
  a->has_resolved = open > 1;
  for (uint32_t i = t->lits.size;; open += absorb_pending(a, t)) {
    while (a->marks.at[lit_var(t->lits.at[--i])] == UNSEEN)
      continue;
    uint32_t var = lit_var(t->lits.at[i]);
    if (--open == 0) {
      a->learned.at[0] = lit_not(t->lits.at[i]);
      return;
    }
    if (t->vars.at[var].kind == BY_CLAUSE)
      reward_clause(a, t, t->vars.at[var].reason);
    leaves_antecedents(&a->pending, t, rules, var);
  }
}

/* Minimisation */

static bool may_be_implied(const analysis *a, const trail *t, uint32_t var) {
  const assignment *why = &t->vars.at[var];
  return why->kind != BY_FIAT && a->level_stamps.at[why->level] == a->stamp;
}

static void open_frame(analysis *a, const trail *t, const leaf_rules *rules, uint32_t var) {
  vec_push(&a->frames, (analysis_frame){var, a->pending.size});
  leaves_antecedents(&a->pending, t, rules, var);
}

/* Whether the clause's other literals imply this one, by a depth-first walk over its reasons. */
static bool is_redundant(analysis *a, const trail *t, const leaf_rules *rules, uint32_t root) {
  if (!may_be_implied(a, t, root))
    return false;
  open_frame(a, t, rules, root);
  while (a->frames.size) {
    if (a->pending.size == vec_last(&a->frames).start) {
      mark(a, vec_pop(&a->frames).var, REMOVABLE);
      continue;
    }
    uint32_t var = lit_var(vec_pop(&a->pending));
    uint8_t state = a->marks.at[var];
    if (state == IN_CLAUSE || state == REMOVABLE || t->vars.at[var].level == 0)
      continue;
    if (state == ESSENTIAL || !may_be_implied(a, t, var)) {
      while (a->frames.size > 1)
        mark(a, vec_pop(&a->frames).var, ESSENTIAL);
      a->frames.size = a->pending.size = 0;
      return false;
    }
    open_frame(a, t, rules, var);
  }
  return true;
}

static void minimise(analysis *a, const trail *t, const leaf_rules *rules) {
  count_levels(a, t, a->learned.at, a->learned.size);
  uint32_t kept = 1;
  for (uint32_t i = 1; i < a->learned.size; i++)
    if (!is_redundant(a, t, rules, lit_var(a->learned.at[i])))
      a->learned.at[kept++] = a->learned.at[i];
  a->learned.size = kept;
}

void analysis_run(analysis *a, trail *t, const leaf_rules *rules) {
  vec_extend(&a->marks, t->vars.size);
  vec_extend(&a->level_stamps, trail_level(t) + 1);
  a->learned.size = a->resolved.size = 0;
  resolve_to_first_uip(a, t, rules);
  minimise(a, t, rules);
  while (a->marked.size)
    a->marks.at[vec_pop(&a->marked)] = UNSEEN;

  a->glue = count_levels(a, t, a->learned.at, a->learned.size);
  a->backjump = 0;
  for (uint32_t i = 1; i < a->learned.size; i++)
    if (trail_level_of(t, a->learned.at[i]) > a->backjump)
      a->backjump = trail_level_of(t, a->learned.at[i]);
}
