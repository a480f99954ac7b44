/* Reduction: a smaller system that is safe just if the given one is.
 *
 * Clauses between the same predicates are merged, and predicates that do not depend on themselves
 * are inlined, so that a clause comes to span a whole loop body. Then the parameters that no guard
 * depends on are sliced away. The history of all this leads answers back to the given system.
 */
#ifndef STALSAT_INVARIANT_REDUCTION_H
#define STALSAT_INVARIANT_REDUCTION_H

#include "invariant/elimination.h"

typedef enum {
  STEM_GIVEN,   /* it is the given clause `first` */
  STEM_MERGED,  /* either of two with one head and one body */
  STEM_RESOLVED /* `first`, with the body of `second` at a position of its own body */
} stem_kind;

typedef struct {
  stem_kind kind;
  uint32_t first, second, position;
  uint64_t weight; /* the nodes of the given clauses that it is made of, with repeats */
} stem;

/* A predicate, and the clauses that gave and used it when it was inlined. */
typedef struct {
  uint32_t predicate;
  u32_vec into, out;
} inlining;

/* Zeroed but for the system and the budget, a reduction is empty. */
typedef struct {
  horn_system *given;
  budget *budget;
  horn_clauses history; /* every clause so far, with all parameters */
  VEC(stem) stems;      /* by those */
  VEC(inlining) inlined;
  u8_vec is_relevant; /* by predicate: a query depends on it */
  horn_system
      result; /* its predicates have the given indices, and its clauses are from `history` */
} reduction;

/* The predicates in `spared` are not inlined. Returns false, with a result that means nothing, if
 * the budget stops. */
bool reduce(reduction *r, const numbering *spared);
void reduction_free(reduction *r);

/* Makes the result from these clauses of the history, unless the budget stops. */
void reduction_slice(reduction *r, const u32_vec *live);

/* Eliminates what locals it can. */
void clause_simplify(horn_clause *c, eliminator *e);

#endif
