#include "trail/trail.h"

#include <assert.h>
#include <string.h>

void trail_reset(trail *t, budget *b) {
  for (lit l = 0; l < t->values.size; l++)
    t->watches.at[l].size = 0;
  t->values.size = t->vars.size = t->lits.size = t->levels.size = 0;
  t->arena.size = t->units.size = t->propagated = t->violated_level = 0;
  t->refuted = false;
  t->budget = b;
  trail_extend(t, 1);
  trail_assign(t, LIT_TRUE, BY_FIAT, 0);
}

void trail_free(trail *t) {
  vec_each(list, &t->watches)
    vec_free(list);
  vec_free(&t->values);
  vec_free(&t->watches);
  vec_free(&t->vars);
  vec_free(&t->lits);
  vec_free(&t->levels);
  vec_free(&t->arena);
  vec_free(&t->units);
  vec_free(&t->conflict);
  vec_free(&t->violated);
}

void trail_extend(trail *t, uint32_t count) {
  vec_extend(&t->watches, lit_of(count));
  vec_extend(&t->values, lit_of(count));
  vec_extend(&t->vars, count);
  vec_reserve(&t->lits, count);
}

void trail_decide(trail *t, lit l) {
  assert(trail_value(t, l) == IS_OPEN);
  vec_push(&t->levels, t->lits.size);
  trail_assign(t, l, BY_FIAT, 0);
}

static void restore_units(trail *t) {
  vec_each(unit, &t->units) {
    if (trail_value(t, *unit) == IS_OPEN)
      trail_assign(t, *unit, BY_FIAT, 0);
    else if (trail_value(t, *unit) == IS_FALSE && trail_level(t) == 0)
      t->refuted = true;
  }
  if (trail_level(t) == 0)
    t->units.size = 0;
}

void trail_backtrack(trail *t, uint32_t level) {
  if (level >= trail_level(t))
    return;
  uint32_t kept = t->levels.at[level];
  while (t->lits.size > kept) {
    lit l = vec_pop(&t->lits);
    t->values.at[l] = t->values.at[lit_not(l)] = IS_OPEN;
  }
  t->levels.size = level;
  if (t->propagated > kept)
    t->propagated = kept;
  if (t->violated_level > level)
    t->violated_level = 0;
  restore_units(t);
}

/* Propagation */

static bool fail(trail *t, const lit *lits, uint32_t count, clause_ref ref) {
  t->conflict.size = 0;
  for (uint32_t i = 0; i < count; i++)
    vec_push(&t->conflict, lits[i]);
  t->conflict_ref = ref;
  t->refuted |= trail_level(t) == 0;
  return false;
}

/* The position of an unwatched literal that is not false, or 0. Resuming where the last search
 * ended keeps long clauses from costing their length squared. */
static inline uint32_t find_watch(const clause *c, const truth *values) {
  for (uint32_t i = c->resume; i < c->size; i++)
    if (values[c->lits[i]] != IS_FALSE)
      return i;
  for (uint32_t i = 2; i < c->resume; i++)
    if (values[c->lits[i]] != IS_FALSE)
      return i;
  return 0;
}

static bool visit_watches(trail *t, lit falsified) {
  const truth *values = t->values.at;
  watch_vec *list = &t->watches.at[falsified];
  if (!list->size)
    return true;
  watch *next = list->at, *kept = next, *end = next + list->size;
  uint64_t ticks = list->size / 2;
  bool consistent = true;
  while (next != end) {
    watch w = *kept++ = *next++;
    if (values[w.blocker] == IS_TRUE)
      continue;
    if (w.ref == BINARY_CLAUSE) {
      if (values[w.blocker] == IS_FALSE) {
        consistent = fail(t, (lit[]){falsified, w.blocker}, 2, BINARY_CLAUSE);
        break;
      }
      trail_assign(t, w.blocker, BY_BINARY, falsified);
      continue;
    }
    ticks += 2;
    clause *c = trail_clause(t, w.ref);
    lit other = c->lits[0] ^ c->lits[1] ^ falsified;
    kept[-1].blocker = other;
    if (values[other] == IS_TRUE)
      continue;
    uint32_t i = find_watch(c, values);
    if (i) {
      c->lits[0] = other;
      c->lits[1] = c->lits[i];
      c->lits[i] = falsified;
      c->resume = i;
      vec_push(&t->watches.at[c->lits[1]], (watch){other, w.ref});
      kept--;
    } else if (values[other] == IS_OPEN) {
      trail_assign(t, other, BY_CLAUSE, w.ref);
    } else {
      consistent = fail(t, c->lits, c->size, w.ref);
      break;
    }
  }
  while (next != end)
    *kept++ = *next++;
  list->size = (uint32_t)(kept - list->at);
  budget_spend(t->budget, ticks);
  return consistent;
}

bool trail_propagate(trail *t) {
  if (t->violated_level)
    return fail(t, t->violated.at, t->violated.size, BINARY_CLAUSE);
  uint32_t start = t->propagated;
  bool consistent = !t->refuted;
  while (consistent && t->propagated < t->lits.size)
    consistent = visit_watches(t, lit_not(t->lits.at[t->propagated++]));
  t->propagations += t->propagated - start;
  budget_spend(t->budget, (uint64_t)2 * (t->propagated - start));
  return consistent;
}

/* Clauses */

static void watch_pair(trail *t, const lit *lits, clause_ref ref) {
  vec_push(&t->watches.at[lits[0]], (watch){lits[1], ref});
  vec_push(&t->watches.at[lits[1]], (watch){lits[0], ref});
}

/* Drops the literals that are false at the root. Returns how many remain, or NO_ID if the root
 * satisfies the clause. */
static uint32_t strip_root(const trail *t, lit *lits, uint32_t count) {
  uint32_t kept = 0;
  for (uint32_t i = 0; i < count; i++) {
    if (trail_value(t, lits[i]) == IS_OPEN || trail_level_of(t, lits[i]) > 0)
      lits[kept++] = lits[i];
    else if (trail_value(t, lits[i]) == IS_TRUE)
      return NO_ID;
  }
  return kept;
}

/* Moves to the front a literal that is not false, or else the one that became false last. */
static void choose_watch(const trail *t, lit *lits, uint32_t count) {
  uint32_t best = 0;
  for (uint32_t i = 1; i < count && trail_value(t, lits[best]) == IS_FALSE; i++)
    if (trail_value(t, lits[i]) != IS_FALSE ||
        trail_level_of(t, lits[i]) > trail_level_of(t, lits[best]))
      best = i;
  lit first = lits[0];
  lits[0] = lits[best];
  lits[best] = first;
}

static clause_ref store(trail *t, const lit *lits, uint32_t count, uint32_t glue) {
  clause_ref ref = t->arena.size;
  vec_extend(&t->arena, ref + sizeof(clause) / sizeof(lit) + count);
  clause *c = trail_clause(t, ref);
  *c = (clause){.size = count, .resume = 2, .glue = glue, .credit = 1};
  memcpy(c->lits, lits, count * sizeof(lit));
  return ref;
}

/* The first literal is the latest. Of two such clauses, the one that stays false longer is kept. */
static bool add_violated(trail *t, const lit *lits, uint32_t count, clause_ref ref) {
  uint32_t level = trail_level_of(t, lits[0]);
  if (!t->violated_level || level < t->violated_level) {
    t->violated_level = level;
    t->violated.size = 0;
    for (uint32_t i = 0; i < count; i++)
      vec_push(&t->violated, lits[i]);
  }
  return fail(t, lits, count, ref);
}

static bool add_unit(trail *t, lit unit) {
  if (trail_level(t) > 0)
    vec_push(&t->units, unit);
  if (trail_value(t, unit) == IS_OPEN)
    trail_assign(t, unit, BY_FIAT, 0);
  return trail_value(t, unit) == IS_TRUE || add_violated(t, &unit, 1, BINARY_CLAUSE);
}

bool trail_add_clause(trail *t, lit *lits, uint32_t count, uint32_t glue) {
  budget_spend(t->budget, 4 + count);
  count = strip_root(t, lits, count);
  if (count == NO_ID)
    return true;
  if (count == 0) {
    t->refuted = true;
    return fail(t, lits, 0, BINARY_CLAUSE);
  }
  if (count == 1)
    return add_unit(t, lits[0]);

  choose_watch(t, lits, count);
  choose_watch(t, lits + 1, count - 1);
  clause_ref ref = count == 2 ? BINARY_CLAUSE : store(t, lits, count, glue);
  watch_pair(t, lits, ref);
  if (trail_value(t, lits[0]) == IS_FALSE)
    return add_violated(t, lits, count, ref);
  if (trail_value(t, lits[0]) == IS_OPEN && trail_value(t, lits[1]) == IS_FALSE)
    trail_assign(t, lits[0], count == 2 ? BY_BINARY : BY_CLAUSE, count == 2 ? lits[1] : ref);
  return true;
}

static void keep_open_binaries(trail *t) {
  for (lit l = 0; l < t->values.size; l++) {
    watch_vec *list = &t->watches.at[l];
    uint32_t kept = 0;
    vec_each(w, list) {
      if (w->ref == BINARY_CLAUSE && trail_value(t, l) == IS_OPEN &&
          trail_value(t, w->blocker) == IS_OPEN)
        list->at[kept++] = *w;
    }
    list->size = kept;
  }
}

void trail_collect(trail *t) {
  assert(trail_level(t) == 0 && t->propagated == t->lits.size);
  budget_spend(t->budget, t->values.size + t->arena.size / 2);
  keep_open_binaries(t);
  clause_ref end = 0;
  for (clause_ref ref = 0, next; ref < t->arena.size; ref = next) {
    next = trail_next_clause(t, ref);
    clause *c = trail_clause(t, ref);
    uint32_t size = c->garbage ? NO_ID : strip_root(t, c->lits, c->size);
    if (size == NO_ID)
      continue;
    assert(size >= 2);
    watch_pair(t, c->lits, size == 2 ? BINARY_CLAUSE : end);
    if (size == 2)
      continue;
    c->size = size;
    c->resume = 2;
    memmove(trail_clause(t, end), c, sizeof(clause) + size * sizeof(lit));
    end = trail_next_clause(t, end);
  }
  t->arena.size = end;
}
