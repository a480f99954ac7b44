/* Regions: the Boolean part of a window.
 *
 * A region grows from one clause through open variables, and copies the unsatisfied clauses that
 * it meets to a small trail of its own. Propagation there cannot run down a chain, so it costs
 * the same in a formula of any size. Leaving a clause out loses precision, never soundness.
 */
#ifndef STALSAT_DILEMMA_REGION_H
#define STALSAT_DILEMMA_REGION_H

#include "base/numbering.h"
#include "dilemma/occurrences.h"
#include "trail/problem.h"

/* Longer clauses stay out of regions. */
enum { MAX_CLAUSE_SIZE = 256 };

typedef struct {
  uint32_t start, size;
  lit trigger;  /* it is an obligation when this is true: so never, for LIT_FALSE */
  bool reduced; /* the problem's trail has falsified some of its literals */
} region_clause;

typedef struct {
  const atom *atom;
  lit leaf;
} region_leaf;

/* Literals are the region's own unless they are called global. */
typedef struct {
  const problem *problem;
  const occurrences *occurrences;

  trail trail;
  numbering vars;    /* global variables; the constant is number 0 */
  numbering sources; /* the circuit's clauses that were copied, in order */
  numbering skipped; /* those that are satisfied */
  VEC(region_clause) clauses;
  lit_vec literals;
  lit_vec premises; /* global: the true literals that reduced a clause, with repeats */
  u32_vec weights;  /* by literal: its occurrences in obligations, other than as the trigger */
  uint32_t core;    /* this many sources were reached without passing through an unknown */
  uint32_t room;
  bool complete; /* the core was not cut short */

  VEC(region_leaf) leaves;
  lit_vec scratch;
} region;

void region_free(region *r);

/* Builds the region of a clause, then `radius` times adds those of the leaves that share an
 * unknown with it. It copies at most `room` clauses. */
void region_build(region *r, uint32_t seed, unsigned radius, uint32_t room);

static inline lit region_global(const region *r, lit l) {
  return lit_not_if(lit_of(r->vars.members.at[lit_var(l)]), lit_negated(l));
}

static inline bool region_satisfies(const region *r, const region_clause *c) {
  for (uint32_t i = 0; i < c->size; i++)
    if (trail_value(&r->trail, r->literals.at[c->start + i]) == IS_TRUE)
      return true;
  return false;
}

/* Whether the clause is an obligation that the trail has triggered and not yet satisfied. */
static inline bool region_is_pending(const region *r, const region_clause *c) {
  return trail_value(&r->trail, c->trigger) == IS_TRUE && !region_satisfies(r, c);
}

/* The form of a variable that is a leaf, or NULL. */
const form *region_form(const region *r, uint32_t var);

/* Whether the leaf is undecided and the assertions depend on it. */
bool leaf_is_live(const problem *p, lit leaf);

#endif
