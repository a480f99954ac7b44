/* The terms of a join so far, each as the pair of its values in the two operands.
 *
 * Terms with equal pairs are equal in the join, and form a *class*. With sums, each linear
 * dependency between the pairs of numbers is an equality too (Gulwani and Tiwari: Combining
 * Abstract Interpreters).
 */
#ifndef STALSAT_DOMAIN_WORLD_PAIRS_H
#define STALSAT_DOMAIN_WORLD_PAIRS_H

#include "domain/world.h"

typedef struct {
  uint32_t in[2]; /* a node of each operand */
} pair;

typedef struct {
  pair values;
  uint32_t node;    /* of the join */
  uint32_t depth;   /* the nesting of the calls in it that only one operand knows */
  uint32_t next[2]; /* by side: another class with the same value there, or NO_ID */
} term_class;

typedef struct {
  world *out, *side[2];
  bool is_affine;
  uint32_t end; /* the join's nodes stay below this */
  VEC(term_class) classes;
  table by_value[2];
  bool merges[2]; /* by side: two classes have the same value there */
  world span; /* the join's nodes, then the operands' in turn; says that each term is its pair */
  linear sum;
} pairing;

/* `out` has only its dimensions, and none of them is a term yet. */
void pairing_init(pairing *p, world *out, world *a, world *b, join_terms terms);
void pairing_free(pairing *p);

/* The first class that has the value of an operand's node on that side, or NO_ID. */
uint32_t pairing_first(pairing *p, int side, uint32_t node, sort s);

/* Makes a free node of the join a term, and binds it if the older terms can express its pair. */
void pairing_add(pairing *p, uint32_t node, pair values, uint32_t depth);

/* The class of a pair, which is a new one for a new constant or sum. NO_ID if no term has the pair,
 * or there is no room. */
uint32_t pairing_express(pairing *p, pair values, sort s);

/* With sums: a hash that two numbers of different sides share if their pair is a sum of terms. */
uint32_t pairing_residue(pairing *p, int side, uint32_t node);

/* If there is none, the join is marked as relaxed. */
bool pairing_has_room(pairing *p);

#endif
