/* Substitutions: terms with some of their nodes replaced, all at once.
 *
 * The terms may come from another table. Each symbol or function without an image is then copied.
 */
#ifndef STALSAT_REWRITE_SUBSTITUTION_H
#define STALSAT_REWRITE_SUBSTITUTION_H

#include "rewrite/fanin.h"
#include "rewrite/term_map.h"

/* A zeroed substitution with `terms` set changes nothing. */
typedef struct {
  term_table *terms;
  const term_table *source; /* NULL for the same */
  term_map images;          /* the caller's, and those of the nodes that were met since */
  fanin fanin;
  term_vec args;
} substitution;

void substitution_free(substitution *s);

/* Only for a node that no term so far has had. */
static inline void substitution_set(substitution *s, term node, term image) {
  term_map_set(&s->images, node, image);
}

static inline void substitution_set_all(substitution *s, const term *nodes, const term *images,
                                        uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    substitution_set(s, nodes[i], images[i]);
}

static inline void substitution_clear(substitution *s) { term_map_clear(&s->images); }

term substitute(substitution *s, term t);

/* The same, but `finish` gives the image of each new node, once its arguments are replaced. */
typedef term node_finisher(void *context, term node, term rebuilt);
term substitute_with(substitution *s, term t, node_finisher *finish, void *context);

#endif
