/* The integrity constraints: a Boolean variable for each subformula, tied to its parts.
 *
 * A variable is an input, a leaf (an atom on numbers, elements or words) or a gate over older
 * variables. Each gate rule is a clause, so unit propagation is the Boolean half of 0-assume. Equal
 * gates are shared.
 *
 * A literal is *needed* if making it true can help to satisfy the assertions. The *obligations*
 * are the asserted clauses and the rules that a needed literal triggers. An assignment that
 * meets every obligation, with its true needed leaves consistent, gives a model; the other rules
 * only help propagation.
 *
 * A call of a declared function is an unknown, and so is each of its arguments. The clauses do not
 * say that equal arguments give equal results: that is left to the graph of calls.
 */
#ifndef STALSAT_INTEGRITY_CIRCUIT_H
#define STALSAT_INTEGRITY_CIRCUIT_H

#include "base/statistics.h"
#include "term/term.h"
#include "theory/atoms.h"
#include "theory/calls.h"

typedef enum { VAR_TRUE, VAR_INPUT, VAR_LEAF, VAR_AND, VAR_XOR, VAR_ITE } variable_kind;

typedef struct {
  uint8_t kind; /* a variable_kind */
  bool is_link; /* it is listed among the equalities of the graph of calls */
  uint32_t arity, first_input, first_rule;
  term name; /* a Boolean symbol, perhaps negated, that stands for it; or NO_TERM */
} variable;

typedef struct {
  uint32_t start, size;
  lit trigger; /* a gate's rule holds the negation of this literal; LIT_TRUE if asserted */
} circuit_clause;

/* The trigger of a lemma. */
#define NEVER_OBLIGES LIT_FALSE

typedef struct {
  VEC(variable) vars;
  lit_vec inputs;
  VEC(circuit_clause) clauses;
  lit_vec literals;
  u8_vec needed; /* by literal */
  u8_vec idle;   /* by literal: it holds when all inputs and equalities are false */
  atom_table atoms;
  call_graph calls;
  term_vec unknown_names; /* by unknown: the term that it stands for */
  u32_vec widths;         /* by unknown: 0 unless it is a word */
  table gate_index;
  lit_vec work;
  statistics *stats;
} circuit;

void circuit_init(circuit *c, statistics *stats);
void circuit_free(circuit *c);

static inline const lit *circuit_literals(const circuit *c, const circuit_clause *clause) {
  return &c->literals.at[clause->start];
}

static inline bool circuit_obliges(const circuit *c, const circuit_clause *clause) {
  return clause->trigger != NEVER_OBLIGES && c->needed.at[clause->trigger];
}

static inline bool circuit_clause_holds(const circuit *c, const circuit_clause *clause,
                                        const truth *values) {
  for (uint32_t i = 0; i < clause->size; i++)
    if (values[circuit_literals(c, clause)[i]] == IS_TRUE)
      return true;
  return false;
}

/* Whether the assertions depend on the variable with one of its values, or with both. */
static inline bool circuit_needs_either(const circuit *c, lit l) {
  return c->needed.at[l] || c->needed.at[lit_not(l)];
}

static inline bool circuit_needs_both(const circuit *c, lit l) {
  return c->needed.at[l] && c->needed.at[lit_not(l)];
}

/* The unknowns are all words, or none is. */
static inline bool circuit_has_words(const circuit *c) { return c->widths.size && c->widths.at[0]; }

uint32_t circuit_unknown(circuit *c, term name, sort s);
lit circuit_input(circuit *c, term name);

/* The literal for a constraint: a constant, a leaf, or for an equality of numbers a gate over two
 * leaves. The constraint is rescaled on the way. */
lit circuit_constraint(circuit *c, constraint *wanted);

/* The literal for the equality of two unknowns that are no words. */
lit circuit_equality(circuit *c, uint32_t x, uint32_t y, reading read);

/* `inputs` is reordered. */
lit circuit_and(circuit *c, lit *inputs, uint32_t count);
lit circuit_xor(circuit *c, lit a, lit b);
lit circuit_ite(circuit *c, lit condition, lit then, lit otherwise);

/* Asserts a disjunction; `lits` is reordered. */
void circuit_assert(circuit *c, lit *lits, uint32_t count);

/* Prepares a literal for being assumed. */
void circuit_need(circuit *c, lit l);

/* Adds a disjunction that follows from the others; `lits` is reordered. */
void circuit_add_lemma(circuit *c, lit *lits, uint32_t count);

/* The value of every variable, by literal, given those of the inputs and of the unknowns.
 * Open inputs become false. */
void circuit_evaluate(truth *values, const circuit *c, const rat *point);

#endif
