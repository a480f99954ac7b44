/* Theories: backtrackable procedures that decide conjunctions of leaves and explain conflicts.
 *
 * The trail hands a theory each leaf as it is assigned, and asks for a check when Boolean
 * propagation is at rest. Implications between the atoms of one form are clauses on the trail,
 * so a theory need not find them. Conflicts and explanations may leave out literals of level 0.
 */
#ifndef STALSAT_THEORY_THEORY_H
#define STALSAT_THEORY_THEORY_H

#include "base/budget.h"
#include "base/statistics.h"
#include "theory/atoms.h"

typedef enum { VERDICT_CONSISTENT, VERDICT_CONFLICT, VERDICT_UNFINISHED } verdict;

typedef struct theory theory;

typedef struct {
  void (*release)(theory *th);

  /* Makes an atom known. At any time between checks, but in difference logic only at level 0.
   * Does little work: set-up that looks at all atoms belongs to `check`, under the budget. */
  void (*attach)(theory *th, uint32_t atom);

  /* Opens a level; or undoes every level above `level`. */
  void (*push)(theory *th);
  void (*backtrack)(theory *th, uint32_t level);

  /* Records a literal of an attached atom. Any conflict waits for `check`. */
  void (*assume)(theory *th, lit l);

  /* On a conflict, appends assumed literals that cannot all hold. When the turn is over it may
   * return VERDICT_UNFINISHED; a later call then goes on, also after a backtrack. */
  verdict (*check)(theory *th, lit_vec *conflict);

  /* After a consistent check: appends open literals that the assumed ones imply, as many as are
   * cheap to find. `values` is indexed by literal. Each is then assumed on the current level,
   * unless a conflict comes first. */
  void (*propagate)(theory *th, lit_vec *implied, const truth *values);

  /* Appends literals that imply `l` and were assumed before `propagate` returned it. */
  void (*explain)(theory *th, lit_vec *reasons, lit l);

  /* After a consistent check: whether the current solution satisfies an attached atom. */
  bool (*satisfies)(theory *th, uint32_t atom);

  /* After a consistent check: a value for every unknown that satisfies the assumed literals. */
  void (*solution)(theory *th, rat_vec *point);
} theory_methods;

/* The first member of each procedure's state. */
struct theory {
  const theory_methods *methods;
  const atom_table *atoms;
  budget *budget;
  statistics *stats;
};

/* Linear real arithmetic, by a sparse simplex. */
theory *simplex_new(const atom_table *atoms, budget *b, statistics *stats);

/* Difference logic, by negative cycles. It takes only atoms that `difference_accepts`. */
theory *difference_new(const atom_table *atoms, budget *b, statistics *stats);
bool difference_accepts(const atom_table *atoms, uint32_t atom);

#endif
