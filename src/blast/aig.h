/* The and-inverter graph: Boolean functions of inputs, with equal structure shared.
 *
 * Besides conjunctions it has nodes for xor, if-then-else and majority, which arithmetic is made
 * of and which have better clauses than their conjunctions would. Node 0 is the constant true.
 * Operands are older than their gates and never constant. The constructors look two levels down,
 * as in Brummayer and Biere, "Local Two-Level And-Inverter Graph Minimization without Blowup", and
 * add at most one node.
 */
#ifndef STALSAT_BLAST_AIG_H
#define STALSAT_BLAST_AIG_H

#include "base/literal.h"
#include "base/table.h"

typedef enum { AIG_INPUT, AIG_AND, AIG_XOR, AIG_ITE, AIG_MAJORITY } aig_kind;

typedef struct {
  lit in[3];    /* LIT_TRUE where the gate has no such operand */
  uint8_t kind; /* an aig_kind */
  uint8_t uses; /* 0, 1, or 2 for more */
} aig_node;

typedef struct {
  VEC(aig_node) nodes;
  table index;
} aig;

void aig_init(aig *g);
void aig_free(aig *g);

static inline const aig_node *aig_node_of(const aig *g, lit l) { return &g->nodes.at[lit_var(l)]; }
static inline bool aig_is_constant(lit l) { return l <= LIT_FALSE; }
static inline uint32_t aig_arity(const aig_node *n) {
  return n->kind == AIG_INPUT ? 0 : n->kind <= AIG_XOR ? 2 : 3;
}

/* Counts one more use of the literal's node. */
static inline void aig_use(aig *g, lit l) {
  aig_node *n = &g->nodes.at[lit_var(l)];
  n->uses += n->uses < 2;
}

lit aig_input(aig *g);
lit aig_and(aig *g, lit a, lit b);
lit aig_xor(aig *g, lit a, lit b);
lit aig_ite(aig *g, lit condition, lit then, lit otherwise);
lit aig_majority(aig *g, lit a, lit b, lit c);

static inline lit aig_or(aig *g, lit a, lit b) {
  return lit_not(aig_and(g, lit_not(a), lit_not(b)));
}
static inline lit aig_implies(aig *g, lit a, lit b) { return aig_or(g, lit_not(a), b); }

/* Returns the sum bit. */
static inline lit aig_full_adder(lit *carry_out, aig *g, lit a, lit b, lit carry) {
  *carry_out = aig_majority(g, a, b, carry);
  return aig_xor(g, aig_xor(g, a, b), carry);
}

/* A gate's values in an assignment for each bit, given those of its operand literals. It is a
 * macro so that it takes words of any size. */
#define AIG_APPLY(kind, a, b, c)                                                                   \
  ((kind) == AIG_AND   ? (a) & (b)                                                                 \
   : (kind) == AIG_XOR ? (a) ^ (b)                                                                 \
   : (kind) == AIG_ITE ? (c) ^ ((a) & ((b) ^ (c)))                                                 \
                       : ((a) & (b)) | ((c) & ((a) | (b))))

static inline uint64_t aig_apply(aig_kind kind, uint64_t a, uint64_t b, uint64_t c) {
  return AIG_APPLY(kind, a, b, c);
}

#endif
