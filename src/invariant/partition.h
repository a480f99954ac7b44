/* Partitions: the states of a predicate are told apart by a few formulas, its *splits*.
 *
 * Each combination of their values that is met, a *key*, gets an abstract value of its own. So a
 * program counter in Booleans, or a loop with phases, loses nothing in a join.
 */
#ifndef STALSAT_INVARIANT_PARTITION_H
#define STALSAT_INVARIANT_PARTITION_H

#include "invariant/mining.h"
#include "term/model.h"

typedef struct {
  uint32_t booleans; /* at most this many Boolean parameters are splits, */
  uint32_t atoms;    /* and this many formulas */
  unsigned sources;  /* that are mined from these */
} partition_style;

formula_lists partition_splits(const horn_system *s, partition_style style, budget *b);

static inline bool has_splits(const formula_lists *splits) {
  vec_each(list, splits) {
    if (list->size)
      return true;
  }
  return false;
}

/* The conjunction of the splits or their negations that holds in the model. */
term partition_key(term_table *tt, const term_vec *splits, model *m);

#endif
