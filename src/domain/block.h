/* Blocks: non-empty polyhedra over a few variables, not necessarily closed.
 *
 * A block is its closure without some of its faces. The closure is a cone with one more column:
 * a constraint row (b, a) says a . x <= b, and a ray (t, v) is the point -v / t if t > 0, or the
 * direction -v if t = 0. Each cut is a constraint that holds on the closure and must hold
 * strictly, so it removes the face on which it is tight. There is no epsilon dimension, and a
 * closed block pays nothing for strictness.
 *
 * A face is given by the set of its rays. A convex set that the cuts cover lies within one of
 * them, so a face has a point of the block unless a single cut removes it, or it has directions
 * only. Blocks are shared, so only the sole owner may change the set that one describes.
 */
#ifndef STALSAT_DOMAIN_BLOCK_H
#define STALSAT_DOMAIN_BLOCK_H

#include "base/constraint.h"
#include "domain/cone.h"

enum { MAX_BLOCK_VARS = MAX_WIDTH - 1 };

/* Increasing variables. The one at index i has column i + 1. */
typedef struct {
  uint32_t size;
  uint32_t at[MAX_BLOCK_VARS];
} var_set;

typedef struct {
  uint32_t owners;
  cone closure;
  matrix cuts; /* at most BITSET_SIZE */
  var_set vars;
  bool lacks_cuts; /* as a hull or a projection, it keeps faces that might go */
} block;

typedef enum { MEET_DONE, MEET_EMPTY, MEET_TOO_LARGE } meet_result;

/* Returns false if the set is full. */
bool var_set_add(var_set *s, uint32_t var);

/* A block without rows, to be filled in. */
block *block_blank(const var_set *vars);
void block_release(block *b);

/* The rays that are points. */
bitset block_points(const block *b);

/* The constraint has variables of the block only. After MEET_EMPTY, release the block. */
meet_result block_meet(block *b, const constraint *c, allowance limit);

/* Adds to `total` the supremum of the monomials that have variables of the block, or returns false
 * if it is infinite. If no point attains it, clears `*attained`, which may be absent. */
bool block_supremum(rat *total, bool *attained, const block *b, const linear *sum, budget *work);

/* A constraint that borrows its numbers from a row of a block. */
typedef struct {
  constraint c;
  monomial room[MAX_BLOCK_VARS];
} constraint_view;

/* Shows the constraint number `i`: equalities, cuts, then inequalities. False past the last. */
bool block_view(constraint_view *view, const block *b, uint32_t i);

/* product.c */

/* The product of blocks with disjoint variables among `vars`, or NULL if it is too large. */
block *block_product(const var_set *vars, block *const *factors, uint32_t count, budget *work);

/* Stores the finest factors of a canonical block, without the free variables, and returns their
 * number. They take the block's place; it may be one of them. */
uint32_t block_factorize(block **factors, block *b, budget *work);

/* canonical.c */

/* Brings the constraints into the one form that depends on the set alone: equalities in reduced
 * echelon form, facets reduced by them, and for each maximal missing face the sum of the facets
 * around it. */
void block_canonicalize(block *b, budget *work);

/* Appends the constraints of a canonical block, without those that say nothing new. */
void block_constraints(constraint_vec *out, const block *b);

/* Appends the cut that is the sum of the given inequalities. */
void block_push_cut(block *b, bitset facets, budget *work);

/* hull.c: both return a new canonical block, or NULL if it is too large. */

/* The least block above two with the same variables. */
block *block_hull(block *a, const block *b, allowance limit);

/* Frees each variable v with `drop[v]` set. */
block *block_forget(block *b, const uint8_t *drop, allowance limit);

#endif
