/* Worlds: conjunctions of linear equalities between values, some of which are calls.
 *
 * They are the values of the Herbrand domain, and of its logical product with the affine one
 * (Tiwari and Gulwani: Logical Interpretation). A *node* is free, or a sum of older nodes. Node 0
 * is the number one, and the dimensions come next. Outside the numbers a sum is another node or a
 * constant. A call that a world does not know has a value that is independent of all others.
 *
 * In a *solved* world, such as a join, each node past the dimensions is a call on older nodes or
 * names a sum of them. So each node is a term, and each that is not free gives one equality.
 */
#ifndef STALSAT_DOMAIN_WORLD_H
#define STALSAT_DOMAIN_WORLD_H

#include "base/budget.h"
#include "base/constraint.h"
#include "term/term.h"

enum { NODE_ONE };

typedef struct {
  linear value;
  sort sort;
  bool is_bound; /* not free */
  bool is_alias; /* it is only a name for its sum */
} world_node;

typedef struct {
  term function;
  uint32_t result, first, arity; /* `first` in `args` */
  uint32_t hash;
} world_call;

typedef struct {
  budget *budget;
  uint32_t dims;
  VEC(world_node) nodes;
  VEC(world_call) calls; /* by increasing result */
  u32_vec args;
  table index;
  linear scratch;
  bool is_stale; /* there are equalities that world_close has not seen */
  bool is_bottom;
  bool is_relaxed; /* it says less than the join that it came from */
} world;

/* Dimension d is node d + 1. */
void world_init(world *w, uint32_t dims, const sort *sorts, budget *b);
void world_copy(world *w, const world *other); /* initialises `w` */
void world_free(world *w);

/* They return a new node. The sums of this header need not be normal, and are overwritten. */
uint32_t world_add_free(world *w, sort s);
uint32_t world_add_sum(world *w, sort s, linear *sum);

static inline const uint32_t *world_args(const world *w, const world_call *c) {
  return &w->args.at[c->first];
}

/* The result of a known call, or NO_ID. A stale world may overlook it. */
uint32_t world_find_call(world *w, term function, const uint32_t *args, uint32_t arity);

/* The same, but makes the call known if it is not. `args` must not point into the world. */
uint32_t world_add_call(world *w, term function, const uint32_t *args, uint32_t arity, sort result);

/* Rewrites a sum over the free nodes. */
void world_reduce(linear *sum, const world *w);

/* The node as such a sum. It is valid until the world gets a node or an equality. */
const linear *world_value(world *w, uint32_t node);

static inline bool world_agree(world *w, uint32_t a, uint32_t b) {
  return linear_equal(world_value(w, a), world_value(w, b));
}

static inline bool sum_is_constant(const linear *sum) {
  return !sum->size || vec_last(sum).var == NODE_ONE;
}

/* They assume that the sum is zero, or that two nodes are equal, and return the node that this
 * binds, or NO_ID. */
uint32_t world_assume(world *w, linear *sum);
uint32_t world_equate(world *w, uint32_t a, uint32_t b);

/* Congruence closure: merges the calls whose arguments are equal, unless the budget stops. If there
 * is a list, it gets the two results of each merge that was news, in order. */
void world_close(world *w, u32_vec *merges);

/* Joins (world_join.c) */

typedef struct {
  const uint8_t *drop; /* by dimension, or NULL: those that the result must not speak of */
  uint32_t room;       /* for nodes past the dimensions */
  bool is_affine;      /* terms have sums, and not only calls and constants */
  bool is_thorough;    /* also try the calls that only one operand knows */
} join_terms;

/* Initialises `out` as the solved world of the equalities that hold in both operands, which are not
 * bottom. They keep their meaning. The join of a world with itself is its projection. */
void world_join(world *out, world *a, world *b, join_terms terms);

/* Reading a solved world (world_terms.c) */

static inline bool world_has_equality(const world *w, uint32_t node) {
  return w->nodes.at[node].is_bound && !w->nodes.at[node].is_alias;
}

/* Appends, for each node, one of `other` for the same term. The two have the same dimensions. */
void world_translate(u32_vec *images, const world *w, world *other);

/* Overwrites `sum` with a node minus its value, in those images. */
void world_difference(linear *sum, const world *w, uint32_t node, const u32_vec *images);

/* Overwrites `c` with a node's equality, over the nodes. Outside the numbers its value must not be
 * a constant. */
void world_equality(constraint *c, const world *w, uint32_t node);

/* Extends a list of any term for node 0 and those of the dimensions to a term for each node. */
void world_name_nodes(term_vec *names, term_table *tt, const world *w);

/* The value of a node, over those terms. */
term world_value_term(term_table *tt, const world *w, uint32_t node, const term *names);

#endif
