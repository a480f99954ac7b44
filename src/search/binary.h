/* Binary programs: inequalities on integers that have two values each.
 *
 * The simplex is quick to refute those that count, and slow on those that are clauses in disguise;
 * unit propagation is the other way round. So if the first turns of the search fail, the
 * inequalities get clauses too, and every other turn then goes without the simplex.
 */
#ifndef STALSAT_SEARCH_BINARY_H
#define STALSAT_SEARCH_BINARY_H

#include "trail/problem.h"

/* A zeroed one is ready. */
typedef struct {
  u8_vec has_clauses; /* by variable: a leaf that clauses imply; empty if there is none */
  bool is_examined;
  bool is_clausal; /* this turn leaves those leaves out */
} binary_program;

static inline void binary_free(binary_program *b) { vec_free(&b->has_clauses); }

/* At the root, before a turn, given the ticks of the earlier ones. Returns whether the theories
 * must start afresh. */
bool binary_begin_turn(binary_program *b, problem *p, uint64_t ticks);

static inline bool binary_omits(const binary_program *b, lit leaf) {
  return b->is_clausal && lit_var(leaf) < b->has_clauses.size && b->has_clauses.at[lit_var(leaf)];
}

#endif
