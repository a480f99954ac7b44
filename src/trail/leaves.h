/* The leaf rules, with a theory in the place of an abstract value.
 *
 * Assigned leaves flow from the trail to the theory, and leaves that the theory implies flow back.
 * The theory follows the trail lazily: it hears nothing of levels that are opened and undone
 * between two calls, so the Dilemma engine can use the trail without it.
 */
#ifndef STALSAT_TRAIL_LEAVES_H
#define STALSAT_TRAIL_LEAVES_H

#include "theory/theory.h"
#include "trail/trail.h"

typedef struct {
  theory *theory;
  u8_vec attached; /* by variable */
  uint32_t sent;   /* the theory has seen this much of the trail */
  uint32_t level;  /* the theory's own level */
  lit_vec implied;
} leaf_rules;

/* Frees the present theory, if any, and takes over `th`, which may be NULL. */
void leaves_set_theory(leaf_rules *rules, theory *th);

static inline bool leaves_attached(const leaf_rules *rules, lit l) {
  return lit_var(l) < rules->attached.size && rules->attached.at[lit_var(l)];
}

/* Only at the root. */
void leaves_attach(leaf_rules *rules, const trail *t, uint32_t atom);

/* 0-assume: applies clauses and leaf rules until nothing changes.
 * After VERDICT_CONFLICT the trail holds the conflict clause. */
verdict leaves_propagate(leaf_rules *rules, trail *t);

/* Appends the false literals that forced the variable, by a clause or by the theory. */
void leaves_antecedents(lit_vec *out, const trail *t, theory *th, uint32_t var);

/* Backtracks the trail and the theory. */
void leaves_backtrack(leaf_rules *rules, trail *t, uint32_t level);

#endif
