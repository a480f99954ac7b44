/* Clauses for the part of a graph that the assertions depend on.
 *
 * A node gets a literal of the SAT solver when it is first needed, and clauses that make the two
 * equal. That literal need not be new: an asserted gate gets the constant, which leaves plain
 * clauses, and one side of an asserted equivalence gets the other side's. A conjunction or an xor
 * that has one use becomes part of its user, and needs no literal.
 */
#ifndef STALSAT_BLAST_CNF_H
#define STALSAT_BLAST_CNF_H

#include "blast/aig.h"
#include "blast/sat.h"

/* A literal of the graph to encode, and one that it must equal, or NO_LIT. */
typedef struct {
  lit subject, equal;
} cnf_goal;

/* A zeroed one with its graph and its solver set is empty. */
typedef struct {
  aig *graph;
  sat *solver;
  lit_vec literals; /* by node: the solver's literal plus one, or 0 */
  lit_vec asserted; /* in the order of arrival */
  uint32_t started; /* of these */
  VEC(cnf_goal) goals;
  lit_vec assumptions; /* for every search until they are changed */
  lit_vec assumed;     /* the solver's literals for them, as far as they are encoded */
  lit guess;           /* for the next search */
  lit_vec operands, stack;
} cnf;

void cnf_free(cnf *c);

/* Both only take note. A guess is assumed in the next search alone. */
void cnf_assert(cnf *c, lit l);
void cnf_guess(cnf *c, lit l);

/* Adds clauses until the turn ends, and tells whether all are there. */
bool cnf_run(cnf *c);

/* One slice of the search, once all clauses are there. `core` is that of sat_search. */
outcome cnf_search(u32_vec *core, cnf *c);

/* The value of an input in the solver's model. One that no clause needs is false. */
bool cnf_input_holds(const cnf *c, lit input);

#endif
