/* Clauses: what a script in the logic HORN has stated.
 *
 * Every Boolean function, and every Boolean constant that no quantifier binds, is a predicate.
 * The library's systems have no scopes, so the clauses wait here until a command asks about them.
 */
#ifndef STALSAT_SMTLIB_CLAUSES_H
#define STALSAT_SMTLIB_CLAUSES_H

#include "smtlib/reader.h"

/* A predicate on its arguments, in a clause. */
typedef struct {
  stalsat_term call;
  bool is_premise;
} predicate_use;

typedef struct {
  stalsat_term formula;
  position at;
  uint32_t first_variable, variable_count;
  uint32_t first_use, use_count;
} script_clause;

/* A formula that an invariant may be made of. */
typedef struct {
  meaning predicate;
  meaning formula; /* a macro with the predicate's parameters, or a term if that has none */
  position at;
} script_candidate;

/* A zeroed list is empty. */
typedef struct {
  VEC(script_clause) all;
  u32_vec variables;
  VEC(predicate_use) uses;
  VEC(script_candidate) candidates;

  u8_vec signs; /* by term; 0 unless it is in `visited` */
  u32_vec visited, stack, names;
} clause_list;

void clauses_free(clause_list *cl);

/* Makes a clause of the formula that the reader has just read, or fails on a quantifier in the
 * wrong place. The caller may append it to `all`, and else the next call writes over it. */
script_clause clauses_prepare(clause_list *cl, reader *r, stalsat_term formula, position at);

/* Whether a meaning is that of a function or a constant that could be a predicate. */
bool is_predicate(stalsat_context *ctx, meaning function);

/* Its formula on these arguments, or else it fails. */
stalsat_term apply_candidate(reader *r, const script_candidate *c, const operand_vec *args);

/* Reads "(name parameter...) formula..." up to the parenthesis after that, into `candidates`. */
void read_candidates(clause_list *cl, reader *r);

#endif
