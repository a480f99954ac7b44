/* The simplifier: assertions on words become smaller ones that have a model just if they do.
 *
 * It rewrites terms, replaces defined symbols by their definitions, and replaces terms that can
 * take any value by new symbols.
 */
#ifndef STALSAT_REWRITE_SIMPLIFIER_H
#define STALSAT_REWRITE_SIMPLIFIER_H

#include "base/budget.h"
#include "base/statistics.h"
#include "term/model.h"

typedef struct simplifier simplifier;

/* It borrows all three. */
simplifier *simplifier_new(term_table *terms, budget *b, statistics *stats);
void simplifier_free(simplifier *s);

/* Appends to `out` what stands for the formulas, beside all that earlier calls gave. It ignores
 * the end of a turn. Once the budget is stopped it soon gives up, appends nothing and returns
 * false; the same formulas may then be added again. */
bool simplifier_add(term_vec *out, simplifier *s, const term *formulas, uint32_t count);

/* A new Boolean symbol that is never removed, so that the output may be solved under it. */
term simplifier_switch(simplifier *s);

/* For a formula that the added ones imply: one that the output implies, or NO_TERM. */
term simplifier_translate(simplifier *s, term fact);

/* Given a model of the output, sets every symbol of the added formulas in the reset `original`.
 * Returns false if the budget stops first. */
bool simplifier_extend_model(model *original, simplifier *s, model *simplified);

#endif
