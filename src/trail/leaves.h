/* The leaf rules, with theories in the place of an abstract value.
 *
 * Assigned leaves flow from the trail to the theories, and leaves that those imply flow back. The
 * theories follow the trail lazily: they hear nothing of levels that are opened and undone between
 * two calls, so the Dilemma engine can use the trail without them.
 */
#ifndef STALSAT_TRAIL_LEAVES_H
#define STALSAT_TRAIL_LEAVES_H

#include "theory/theory.h"
#include "trail/trail.h"

/* The cheaper one is asked first. No variable is attached to both. */
typedef enum { FOR_EQUALITY, FOR_ARITHMETIC, THEORY_SLOTS } theory_slot;

typedef struct {
  theory *theories[THEORY_SLOTS]; /* each may be NULL */
  u8_vec attached;                /* by variable: its slot plus one, or 0 */
  uint32_t sent;                  /* the theories have seen this much of the trail */
  uint32_t level;                 /* their own level */
  lit_vec implied;
} leaf_rules;

/* Frees the theories, and leaves the rules as a zeroed one is. */
void leaves_free(leaf_rules *rules);

/* The theory that has the literal's variable, or NULL. */
static inline theory *leaves_owner(const leaf_rules *rules, lit l) {
  uint8_t mark = lit_var(l) < rules->attached.size ? rules->attached.at[lit_var(l)] : 0;
  return mark ? rules->theories[mark - 1] : NULL;
}

/* `index` is that of an atom or of a link. Above the root, its literal `l` must be open. */
void leaves_attach(leaf_rules *rules, const trail *t, theory_slot slot, uint32_t index, lit l);

/* 0-assume: applies clauses and leaf rules until nothing changes.
 * After VERDICT_CONFLICT the trail holds the conflict clause. */
verdict leaves_propagate(leaf_rules *rules, trail *t);

/* Appends the false literals that forced the variable, by a clause or by a theory. */
void leaves_antecedents(lit_vec *out, const trail *t, const leaf_rules *rules, uint32_t var);

/* Backtracks the trail and the theories. */
void leaves_backtrack(leaf_rules *rules, trail *t, uint32_t level);

#endif
