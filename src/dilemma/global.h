/* The leaf rules over all unknowns at once.
 *
 * Windows see a few unknowns each. What they learn meets here, in one system of every leaf on
 * the trail. Its solution may happen to be a model.
 */
#ifndef STALSAT_DILEMMA_GLOBAL_H
#define STALSAT_DILEMMA_GLOBAL_H

#include "dilemma/lemmas.h"
#include "theory/conjunction.h"

typedef enum { CASE_OPEN, CASE_BOTTOM, CASE_MODEL, CASE_INTERRUPTED } case_result;

typedef struct {
  lemma_writer *writer;
  conjunction known;
  lit_vec conflict;
} global_rules;

void global_rules_free(global_rules *g);

/* From the trail to the domain: checks that its leaves are consistent. If not, the trail gets the
 * conflict. */
case_result global_check(global_rules *g);

/* The same without a report, and with one more leaf unless that is NO_LIT. */
case_result global_check_with(global_rules *g, lit extra);

/* From the domain to the trail: if the known leaves decide this open one, learns it. Call it
 * after a global_check that left the case open. */
case_result global_decide_leaf(global_rules *g, lit leaf);

/* The same for many leaves on words at once: appends the negations of needed literals that the
 * known leaves refute. */
void global_decide_words(lit_vec *implied, global_rules *g);

/* After that, cites the leaves that imply one of them. */
void global_cite_reasons(global_rules *g, lit leaf);

/* Whether the trail's conflict is the one that the latest check found. */
bool global_has_conflict(const global_rules *g);

/* If so, reports as a lemma what the facts in it say about its other leaves. */
void global_report_summary(global_rules *g);

#endif
