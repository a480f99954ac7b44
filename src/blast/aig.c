#include "blast/aig.h"

#include <string.h>

void aig_init(aig *g) {
  *g = (aig){0};
  aig_input(g);
}

void aig_free(aig *g) {
  vec_free(&g->nodes);
  table_free(&g->index);
}

lit aig_input(aig *g) {
  vec_push(&g->nodes, (aig_node){.kind = AIG_INPUT});
  return lit_of(g->nodes.size - 1);
}

typedef struct {
  const aig *graph;
  aig_node node;
} node_key;

static bool node_matches(const void *key, uint32_t id) {
  const node_key *k = key;
  const aig_node *n = &k->graph->nodes.at[id];
  return n->kind == k->node.kind && memcmp(n->in, k->node.in, sizeof n->in) == 0;
}

static lit intern(aig *g, aig_kind kind, lit a, lit b, lit c) {
  node_key key = {g, {.in = {a, b, c}, .kind = kind}};
  uint32_t hash = hash_mix(c * 8 + kind, (uint64_t)a << 32 | b);
  uint32_t id = table_find(&g->index, hash, node_matches, &key);
  if (id == NO_ID) {
    id = g->nodes.size;
    vec_push(&g->nodes, key.node);
    table_insert(&g->index, hash, id);
    aig_use(g, a);
    aig_use(g, b);
    aig_use(g, c);
  }
  return lit_of(id);
}

static void order(lit *a, lit *b) {
  lit low = *a < *b ? *a : *b;
  *b ^= *a ^ low;
  *a = low;
}

static bool is_gate(const aig *g, lit l, aig_kind kind) { return aig_node_of(g, l)->kind == kind; }

static bool is_disjunction(const aig *g, lit l) { return lit_negated(l) && is_gate(g, l, AIG_AND); }

/* Whether `b` is `a` or one of its two conjuncts. */
static bool entails(const aig *g, lit a, lit b) {
  const aig_node *n = aig_node_of(g, a);
  return a == b || (!lit_negated(a) && n->kind == AIG_AND && (n->in[0] == b || n->in[1] == b));
}

/* An older literal that equals `a` wherever `given` holds, or else `a`. */
static lit restricted(const aig *g, lit a, lit given) {
  if (entails(g, given, a))
    return LIT_TRUE;
  if (entails(g, given, lit_not(a)))
    return LIT_FALSE;
  const aig_node *n = aig_node_of(g, a);
  for (uint32_t i = 0; i < 2 && n->kind == AIG_AND; i++) {
    if (entails(g, given, lit_not(n->in[i])))
      return lit_not_if(LIT_FALSE, lit_negated(a));
    if (entails(g, given, n->in[i]))
      return lit_not_if(n->in[1 - i], lit_negated(a));
  }
  if (n->kind == AIG_ITE && lit_var(n->in[0]) == lit_var(given))
    return lit_not_if(n->in[n->in[0] == given ? 1 : 2], lit_negated(a));
  return a;
}

static lit plain_and(aig *g, lit a, lit b) {
  order(&a, &b);
  if (a == LIT_FALSE || a == lit_not(b))
    return LIT_FALSE;
  return a == LIT_TRUE || a == b ? b : intern(g, AIG_AND, a, b, LIT_TRUE);
}

/* If two disjunctions clash in a literal, their conjunction is a choice by it. Otherwise NO_LIT. */
static lit as_choice(aig *g, lit a, lit b) {
  if (!is_disjunction(g, a) || !is_disjunction(g, b))
    return NO_LIT;
  const lit *x = aig_node_of(g, a)->in, *y = aig_node_of(g, b)->in;
  for (uint32_t i = 0; i < 2; i++)
    for (uint32_t j = 0; j < 2; j++)
      if (x[i] == lit_not(y[j]))
        return lit_not(aig_ite(g, x[i], x[1 - i], y[1 - j]));
  return NO_LIT;
}

lit aig_and(aig *g, lit a, lit b) {
  order(&a, &b);
  if (aig_is_constant(a))
    return a == LIT_TRUE ? b : LIT_FALSE;
  if (entails(g, b, a))
    return b;
  b = restricted(g, b, a);
  a = restricted(g, a, b);
  lit choice = as_choice(g, a, b);
  return choice != NO_LIT ? choice : plain_and(g, a, b);
}

/* The xor of two nodes if a shared operand cancels and leaves one literal. Otherwise NO_LIT. */
static lit cancelled(const aig *g, lit older, lit newer) {
  const aig_node *n = aig_node_of(g, newer);
  for (uint32_t i = 0; i < 2 && n->kind == AIG_XOR; i++)
    if (n->in[i] == older)
      return n->in[1 - i];
  return NO_LIT;
}

lit aig_xor(aig *g, lit a, lit b) {
  bool negated = lit_negated(a) != lit_negated(b);
  a = lit_of(lit_var(a));
  b = lit_of(lit_var(b));
  order(&a, &b);
  lit result = a == b ? LIT_FALSE : a == LIT_TRUE ? lit_not(b) : cancelled(g, a, b);
  if (result == NO_LIT)
    result = intern(g, AIG_XOR, a, b, LIT_TRUE);
  return lit_not_if(result, negated);
}

lit aig_ite(aig *g, lit condition, lit then, lit otherwise) {
  if (lit_negated(condition))
    return aig_ite(g, lit_not(condition), otherwise, then);
  if (condition == LIT_TRUE || then == otherwise)
    return then;
  then = restricted(g, then, condition);
  otherwise = restricted(g, otherwise, lit_not(condition));
  if (then == otherwise)
    return then;
  if (then == lit_not(otherwise))
    return aig_xor(g, condition, otherwise);
  if (aig_is_constant(otherwise))
    return lit_not_if(plain_and(g, condition, lit_not_if(then, otherwise == LIT_TRUE)),
                      otherwise == LIT_TRUE);
  if (aig_is_constant(then))
    return lit_not_if(plain_and(g, lit_not(condition), lit_not_if(otherwise, then == LIT_TRUE)),
                      then == LIT_TRUE);
  bool negated = lit_negated(then);
  return lit_not_if(
      intern(g, AIG_ITE, condition, lit_not_if(then, negated), lit_not_if(otherwise, negated)),
      negated);
}

lit aig_majority(aig *g, lit a, lit b, lit c) {
  order(&a, &b);
  order(&b, &c);
  order(&a, &b);
  if (lit_var(a) == lit_var(b))
    return a == b ? a : c;
  if (lit_var(b) == lit_var(c))
    return b == c ? b : a;
  if (aig_is_constant(a))
    return a == LIT_TRUE ? aig_or(g, b, c) : aig_and(g, b, c);
  bool negated = lit_negated(a);
  return lit_not_if(intern(g, AIG_MAJORITY, lit_not_if(a, negated), lit_not_if(b, negated),
                           lit_not_if(c, negated)),
                    negated);
}
