/* Polyhedra as products of blocks over disjoint variables.
 *
 * A box in n dimensions is thus 2n points, not 2^n, and a copy shares every block with its
 * original. Blocks merge when a constraint or a join relates them, and fall apart again after a
 * join or a projection.
 */
#ifndef STALSAT_DOMAIN_POLYHEDRON_H
#define STALSAT_DOMAIN_POLYHEDRON_H

#include "domain/block.h"

typedef struct {
  budget *budget;
  uint32_t dims;
  bool empty;        /* then there are no blocks */
  bool relaxed;      /* some operation on the way to it was not exact */
  block *block_of[]; /* by dimension; NULL for a free one */
} polyhedron;

/* The block whose first variable is `d`, or NULL: a loop over `d` meets each block once. */
static inline block *polyhedron_block_at(const polyhedron *p, uint32_t d) {
  return p->block_of[d] && p->block_of[d]->vars.at[0] == d ? p->block_of[d] : NULL;
}

polyhedron *polyhedron_top(uint32_t dims, budget *b);
polyhedron *polyhedron_copy(const polyhedron *p);
void polyhedron_release(polyhedron *p);
void polyhedron_set_empty(polyhedron *p);

/* Releases the blocks of the given dimension, or of all in the set, and frees their variables. */
void polyhedron_detach(polyhedron *p, uint32_t d);
void polyhedron_detach_all(polyhedron *p, const var_set *vars);

/* Becomes an owner of a block whose variables were free. */
void polyhedron_share(polyhedron *p, block *b);

/* Takes over a canonical block, factor by factor, in place of the blocks of its variables. */
void polyhedron_replace(polyhedron *p, block *b);

/* A new block for the given variables, which split no block; or NULL if it is too large. */
block *polyhedron_gather(const polyhedron *p, const var_set *vars);

/* As block_supremum, for all of a sum and a polyhedron that is not empty. */
bool polyhedron_supremum(rat *total, bool *attained, const polyhedron *p, const linear *sum);

bool polyhedron_entails(const polyhedron *p, const constraint *c);
bool polyhedron_entails_block(const polyhedron *p, const block *b, allowance limit);

void polyhedron_assume(polyhedron *p, const constraint *c, allowance limit);

/* join.c: neither operand is empty. */
void polyhedron_join(polyhedron *a, const polyhedron *b);

#endif
