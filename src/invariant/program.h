/* Programs: Horn clauses as the user states them.
 *
 * Each formula is taken apart into *rules*, and nothing else is done to it. So answers can be
 * checked against these, whatever the engines have made of them.
 */
#ifndef STALSAT_INVARIANT_PROGRAM_H
#define STALSAT_INVARIANT_PROGRAM_H

#include "base/budget.h"
#include "invariant/system.h"

typedef struct {
  term formula;
  term_vec variables;
} statement;

/* guard and body => head. The body and the head are calls of predicates. */
typedef struct {
  uint32_t statement;
  term head; /* false for a query */
  term_vec body;
  term guard;
} horn_rule;

typedef struct {
  uint32_t predicate;
  term formula;
} candidate;

/* A zeroed program with `terms` set is empty. */
typedef struct {
  term_table *terms;
  term_vec patterns; /* by predicate */
  numbering names;   /* their functions or Boolean symbols */
  numbering mentioned;
  VEC(statement) statements;
  VEC(horn_rule) rules;
  VEC(candidate) candidates;
} horn_program;

void horn_program_free(horn_program *p);

/* The predicate that the node applies, or NO_ID. */
uint32_t program_predicate(const horn_program *p, term t);

/* Whether a statement or a candidate has the pattern's function or symbol. */
bool program_mentions(const horn_program *p, term pattern);

/* Returns false if the formula has a predicate. */
bool program_add_candidate(horn_program *p, uint32_t predicate, term formula);

void program_add_predicate(horn_program *p, term pattern);

/* Returns why not, or NULL. */
const char *program_add_statement(horn_program *p, const term *variables, uint32_t count,
                                  term formula);

/* Fills an empty system with a predicate for each of the program's, and a clause for each rule,
 * which is its origin. Returns false, with clauses missing, if the budget stops. */
bool program_translate(horn_system *s, const horn_program *p, budget *b);

/* A formula over the system's parameters in terms of the pattern's, and the other way round. */
term program_export(const horn_program *p, const horn_system *s, uint32_t predicate, term formula);
term program_import(const horn_program *p, const horn_system *s, uint32_t predicate, term formula);

/* A formula over the statement's variables, with a definition over the system's parameters for each
 * predicate. Returns NO_TERM if the budget stops. */
term program_define(const horn_program *p, const horn_system *s, uint32_t statement, term formula,
                    const term *definitions, budget *b);

#endif
