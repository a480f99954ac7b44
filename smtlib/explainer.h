/* The explainer: the events of the Dilemma engine, told as indented text or drawn for Graphviz.
 *
 * Both forms have the same lines. In the graph a split, a case and a join are one box each, and
 * all the checks of a run share one digraph. Nothing is kept but the open dilemmas.
 */
#ifndef STALSAT_SMTLIB_EXPLAINER_H
#define STALSAT_SMTLIB_EXPLAINER_H

#include "smtlib/infix.h"

#include <stdio.h>

typedef enum { EXPLAIN_NOTHING, EXPLAIN_TEXT, EXPLAIN_DOT } explain_form;

typedef struct {
  uint64_t split, join; /* its first and last boxes */
  bool in_case, joined;
} open_dilemma;

/* A zeroed explainer with `out` and `infix.ctx` set is silent. */
typedef struct {
  FILE *out;
  explain_form form;
  infix_writer infix;
  VEC(open_dilemma) dilemmas;
  uint64_t dilemma_count, box_count;
  uint64_t last_box; /* the one that the story goes on from, or 0 */
  bool box_open;     /* so its label takes more lines */
} explainer;

void explainer_free(explainer *ex);

/* Ends the graph in hand, if the form changes. */
void explainer_set_form(explainer *ex, explain_form form);

void explainer_tell(explainer *ex, const stalsat_event *event);

/* Ends the story of one check. */
void explainer_conclude(explainer *ex, const char *answer);

#endif
