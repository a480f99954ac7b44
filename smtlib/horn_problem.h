/* Horn problems: clauses of the script as a system of the library.
 *
 * A declaration does not name the parameters of a predicate. They get the names of its arguments
 * in the clause that shows most of them, a premise before a head, where they tend to be primed.
 */
#ifndef STALSAT_SMTLIB_HORN_PROBLEM_H
#define STALSAT_SMTLIB_HORN_PROBLEM_H

#include "smtlib/clauses.h"

typedef struct {
  meaning function;
  stalsat_term pattern;
  stalsat_term example; /* the use that names the parameters, or STALSAT_NO_TERM */
  size_t merit;         /* of that */
} problem_predicate;

/* A zeroed problem is empty. */
typedef struct {
  stalsat_horn *system;
  VEC(problem_predicate) predicates;
  table index;
  operand_vec parameters;
  char_vec name;
} horn_problem;

/* It is empty afterwards. */
void horn_problem_free(horn_problem *p);

/* Both start again, and fail at the place of what the library refuses. The first takes every
 * declared predicate, every clause, and the candidates from one on. The second only finds out
 * whether the library takes a clause. */
void horn_problem_build(horn_problem *p, reader *r, const clause_list *cl,
                        uint32_t first_candidate);
void horn_problem_try_clause(horn_problem *p, reader *r, const clause_list *cl,
                             const script_clause *c);

/* Its index, or NO_ID. */
uint32_t horn_problem_find(const horn_problem *p, meaning function);

/* The predicate that a pattern, a use or a fact applies. */
meaning predicate_of(stalsat_context *ctx, stalsat_term call);

#endif
