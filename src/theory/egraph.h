/* The E-graph: congruence closure that can be undone and explained.
 *
 * Its nodes are the unknowns, the links between them, and false. A link counts as a commutative
 * call, so all links between two classes are in one class, which joins that of false once any of
 * them is false. Every node points at its root, and a merge relabels the lighter class.
 *
 * The table of signatures only grows until a merge is undone. A node is entered again whenever its
 * signature changes, unless it then meets its double, which from then on stands for both.
 *
 * Explanations follow Nieuwenhuis and Oliveras, "Proof-Producing Congruence Closure".
 */
#ifndef STALSAT_THEORY_EGRAPH_H
#define STALSAT_THEORY_EGRAPH_H

#include "base/budget.h"
#include "theory/calls.h"

enum { FALSE_NODE };

/* The function of a link. */
#define EQUALITY NO_ID

/* Why two nodes were merged, unless it was for a literal. */
#define BY_CONGRUENCE (NO_LIT - 1)
#define BY_CROSSED_CONGRUENCE (NO_LIT - 2)

typedef struct {
  uint32_t root, next;             /* the members of a class form a ring */
  uint32_t weight;                 /* of a root: the members and their users */
  uint32_t function, first, arity; /* the arguments are in `args` */
  lit equal;                       /* of a link; else NO_LIT */
  bool has_double;
  u32_vec users;
} enode;

/* The forest of proofs has a tree for each class. */
typedef struct {
  uint32_t parent; /* or NO_ID */
  uint32_t reason;
  uint32_t visited, cited; /* stamps */
} proof_edge;

typedef struct {
  uint32_t a, b, reason;
} merger;

typedef struct {
  uint32_t node, hash, next;
} signature_entry;

/* The sizes of the stacks that are undone. */
typedef struct {
  uint32_t merged, entries, doubled;
} egraph_mark;

typedef struct {
  VEC(enode) nodes;
  VEC(proof_edge) proofs;
  u32_vec args;
  VEC(signature_entry) entries;
  u32_vec buckets; /* the latest entry, or NO_ID */
  VEC(merger) pending;
  VEC(merger) merged; /* here `reason` is the root that was lost */
  u32_vec doubled;
  lit_vec implied;   /* the owner takes them away */
  uint32_t violated; /* a false link between equal nodes, or NO_ID */
  uint32_t visit, citation;
  u32_vec pairs;
  budget *budget;
} egraph;

void egraph_init(egraph *g, budget *b);
void egraph_free(egraph *g);

/* Nothing before this may be undone later. A node without arguments has no function. */
uint32_t egraph_add(egraph *g, uint32_t function, const uint32_t *args, uint32_t arity, lit equal);

static inline uint32_t egraph_root(const egraph *g, uint32_t node) {
  return g->nodes.at[node].root;
}

static inline uint32_t egraph_arg(const egraph *g, uint32_t node, uint32_t i) {
  return g->args.at[g->nodes.at[node].first + i];
}

/* Notes that a link holds or fails, for egraph_close. */
void egraph_assume(egraph *g, uint32_t link, bool holds);

/* Returns false if a link is violated. */
bool egraph_close(egraph *g);

static inline egraph_mark egraph_now(const egraph *g) {
  return (egraph_mark){g->merged.size, g->entries.size, g->doubled.size};
}

void egraph_undo(egraph *g, egraph_mark mark);

/* Appends the assumed literals that make the link hold, or fail, or both. */
void egraph_explain(lit_vec *reasons, egraph *g, uint32_t link, bool holds, bool fails);

#endif
