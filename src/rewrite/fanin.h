/* Fan-ins: the nodes below some roots, each after all that it depends on. */
#ifndef STALSAT_REWRITE_FANIN_H
#define STALSAT_REWRITE_FANIN_H

#include "base/numbering.h"
#include "term/term.h"

/* What a node depends on: itself for its arguments, another term in their place, or NO_TERM for
 * nothing. It is asked once for each node. */
typedef term fanin_link(void *context, term node);

/* The plain link. */
term fanin_arguments(void *context, term node);

typedef struct {
  term node, link;
  uint32_t uses; /* as a root, an argument or a link; see fanin_count_uses */
} fanin_entry;

/* A zeroed fan-in with `terms` set is empty. */
typedef struct {
  const term_table *terms;
  VEC(fanin_entry) entries;
  numbering positions; /* of the nodes among the entries */
  numbering entered;
  VEC(fanin_entry) path; /* here `uses` counts the successors that were visited */
} fanin;

void fanin_clear(fanin *c);
void fanin_free(fanin *c);

/* Appends the nodes below `root` that are new. An edge that closes a cycle is ignored. */
void fanin_add(fanin *c, term root, fanin_link *link, void *context);

void fanin_count_uses(fanin *c, const term_vec *roots);

static inline uint32_t fanin_position(const fanin *c, term t) {
  return numbering_find(&c->positions, term_index(t));
}

static inline fanin_entry *fanin_find(const fanin *c, term t) {
  return &c->entries.at[fanin_position(c, t)];
}

static inline uint32_t fanin_successors(const fanin *c, const fanin_entry *e) {
  return e->link == e->node ? term_arity(c->terms, e->node) : e->link != NO_TERM;
}

static inline term fanin_successor(const fanin *c, const fanin_entry *e, uint32_t i) {
  return e->link == e->node ? term_arg(c->terms, e->node, i) : e->link;
}

/* Appends the formulas, with conjunctions taken apart, and each only once. */
void conjuncts_of(term_vec *out, const term_table *tt, const term_vec *formulas);

#endif
