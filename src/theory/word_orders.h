/* The orders and patterns among the facts.
 *
 * Each class of equal words that has an order or a pattern is a vertex with a range. A cycle of
 * orders makes its classes one, or is a conflict if it has a strict step. What remains is acyclic,
 * so one pass in each direction carries the bounds down a chain of any length.
 */
#ifndef STALSAT_THEORY_WORD_ORDERS_H
#define STALSAT_THEORY_WORD_ORDERS_H

#include "base/numbering.h"
#include "theory/word_graph.h"
#include "theory/word_range.h"

enum { READINGS = 2 };

/* Zeroed but for the facts, the orders are empty. */
typedef struct {
  word_facts *facts;
  numbering vertices;          /* the roots of the classes */
  word_graph graphs[READINGS]; /* unsigned, then signed */
  VEC(word_range) ranges;      /* by vertex */
} word_orders;

/* Fills empty orders, and derives the equalities, constants and low bits that they entail. They
 * are only fit to be freed if the facts are done afterwards. */
void word_orders_propagate(word_orders *o);

/* Leaves the orders empty. */
void word_orders_free(word_orders *o);

/* The vertex of a word, or NO_ID. */
static inline uint32_t word_orders_vertex(const word_orders *o, uint32_t var) {
  return numbering_find(&o->vertices, word_facts_root(o->facts, var));
}

#endif
