/* Systems of Horn clauses, each clause a guarded assignment.
 *
 * A clause takes its *inputs* from the predicates of its body, tests a guard, and gives the head's
 * arguments as terms. The inputs are distinct symbols: where a predicate first occurs in a body,
 * its own parameters. *Globals* are the same in all clauses, and every other symbol is *local*.
 */
#ifndef STALSAT_INVARIANT_SYSTEM_H
#define STALSAT_INVARIANT_SYSTEM_H

#include "rewrite/substitution.h"

/* The head of a clause that must never fire. */
#define QUERY NO_ID

typedef struct {
  term_vec params;
  term_vec spares; /* the inputs for its further occurrences in one body */
} predicate;

typedef struct {
  uint32_t head;
  term_vec args;
  u32_vec body;
  term_vec inputs; /* of all the body's predicates in turn */
  term guard;
  uint32_t origin; /* for whoever made the clause */
} horn_clause;

typedef VEC(horn_clause) horn_clauses;

/* A zeroed system with `terms` set is empty. */
typedef struct {
  term_table *terms;
  VEC(predicate) predicates;
  horn_clauses clauses;
  numbering globals; /* terms */
} horn_system;

void horn_clause_free(horn_clause *c);
void horn_system_free(horn_system *s);

/* Fills an empty system in the substitution's table, which must be another one. */
void horn_system_copy(horn_system *copy, const horn_system *s, substitution *import);

static inline const term_vec *params_of(const horn_system *s, uint32_t p) {
  return &s->predicates.at[p].params;
}

static inline bool is_global(const horn_system *s, term t) { return numbering_has(&s->globals, t); }

/* Appends what an invariant may speak of: the parameters and the globals. */
void list_vocabulary(term_vec *out, const horn_system *s, uint32_t p);

bool horn_system_is_linear(const horn_system *s);
bool horn_system_has_calls(const horn_system *s);

/* Whether it has globals or functions, so that two steps have more in common than a fact. */
static inline bool horn_system_shares_symbols(const horn_system *s) {
  return s->globals.members.size || horn_system_has_calls(s);
}

/* How often the predicate is in the body. */
uint32_t clause_uses(const horn_clause *c, uint32_t p);

/* By predicate: the clauses that have it as their head, and those that have it in their body. */
typedef struct {
  VEC(u32_vec) into, out;
  u32_vec queries;
} clause_index;

clause_index clause_index_of(const horn_system *s);
clause_index clause_index_among(const horn_system *s, const horn_clauses *all, const u32_vec *ids);
void clause_index_free(clause_index *index);

/* Appends a predicate to the clause's body, and its inputs. Returns where those start. */
uint32_t clause_add_premise(horn_clause *c, horn_system *s, uint32_t p);

/* Like substitute, but each local without an image becomes a new symbol. */
term instantiate(substitution *sub, const horn_system *s, term t);

/* A formula over a predicate's parameters, at other terms. It clears the substitution. */
term apply_formula(substitution *sub, const horn_system *s, uint32_t p, term formula,
                   const term *args);

/* With a formula for each predicate: the guard, and the formulas of the body at the inputs. */
term clause_premise(substitution *sub, const horn_system *s, const horn_clause *c,
                    const term *formulas);

/* The same, with the denial of the head's formula. It has no model if the clause is valid. */
term clause_violation(substitution *sub, const horn_system *s, const horn_clause *c,
                      const term *formulas);

/* What the clause gives its head, over the head's parameters and new symbols. */
term clause_image(substitution *sub, const horn_system *s, const horn_clause *c,
                  const term *formulas);

/* Helpers for terms */

static inline term copy_symbol(term_table *tt, term symbol) {
  return term_symbol(tt, "", term_sort(tt, symbol));
}

static inline void terms_append(term_vec *out, const term *terms, uint32_t count) {
  for (uint32_t i = 0; i < count; i++)
    vec_push(out, terms[i]);
}

/* Appends the equalities of two lists. */
void terms_equate(term_vec *out, term_table *tt, const term *a, const term *b, uint32_t count);

/* Appends the conjuncts of one formula. */
static inline void split_conjunction(term_vec *out, const term_table *tt, term formula) {
  conjuncts_of(out, tt, &(term_vec){&formula, 1, 1});
}

#endif
