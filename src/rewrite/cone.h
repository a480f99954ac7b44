/* Cones: the nodes below some roots, each after all that it depends on. */
#ifndef STALSAT_REWRITE_CONE_H
#define STALSAT_REWRITE_CONE_H

#include "base/numbering.h"
#include "term/term.h"

/* What a node depends on: itself for its arguments, another term in their place, or NO_TERM for
 * nothing. It is asked once for each node. */
typedef term cone_link(void *context, term node);

typedef struct {
  term node, link;
  uint32_t uses; /* as a root, an argument or a link; see cone_count_uses */
} cone_entry;

/* A zeroed cone with `terms` set is empty. */
typedef struct {
  const term_table *terms;
  VEC(cone_entry) entries;
  numbering positions; /* of the nodes among the entries */
  numbering entered;
  VEC(cone_entry) path; /* here `uses` counts the successors that were visited */
} cone;

void cone_clear(cone *c);
void cone_free(cone *c);

/* Appends the nodes below `root` that are new. An edge that closes a cycle is ignored. */
void cone_add(cone *c, term root, cone_link *link, void *context);

void cone_count_uses(cone *c, const term_vec *roots);

static inline uint32_t cone_position(const cone *c, term t) {
  return numbering_find(&c->positions, term_index(t));
}

static inline cone_entry *cone_find(const cone *c, term t) {
  return &c->entries.at[cone_position(c, t)];
}

static inline uint32_t cone_successors(const cone *c, const cone_entry *e) {
  return e->link == e->node ? term_arity(c->terms, e->node) : e->link != NO_TERM;
}

static inline term cone_successor(const cone *c, const cone_entry *e, uint32_t i) {
  return e->link == e->node ? term_arg(c->terms, e->node, i) : e->link;
}

#endif
