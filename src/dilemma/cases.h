/* Cases: what k-assume knows of a problem, as a formula without the problem's own structure.
 *
 * The formula is a tree of splits, with the leaves and inputs that hold at each of its nodes. Any
 * word or real that is neither a symbol nor pinned in the encoder appears as a new symbol.
 */
#ifndef STALSAT_DILEMMA_CASES_H
#define STALSAT_DILEMMA_CASES_H

#include "dilemma/dilemma.h"

typedef struct {
  term formula;  /* every model of the assertions extends to one of it */
  bool is_exact; /* and on the pinned terms it has no other models */
} case_tree;

/* For an encoded problem without assumptions. After `rounds` sweeps it makes at most `splits`
 * splits in a row, and none once the budget is stopped. */
case_tree cases_of(dilemma *d, unsigned rounds, uint64_t splits);

#endif
