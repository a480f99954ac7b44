/* The narrator: the events of the Dilemma engine, told as indented text or drawn for Graphviz.
 *
 * Both forms have the same lines. In the graph a split, a case and a join are one box each, and
 * all the checks of a run share one digraph. Nothing is kept but the open dilemmas.
 */
#ifndef STALSAT_SMTLIB_NARRATOR_H
#define STALSAT_SMTLIB_NARRATOR_H

#include "smtlib/infix.h"

#include <stdio.h>

typedef enum { NARRATE_NOTHING, NARRATE_TEXT, NARRATE_DOT } narration;

typedef struct {
  uint64_t split, join; /* its first and last boxes */
  bool in_case, joined;
} open_dilemma;

/* A zeroed narrator with `out` and `infix.ctx` set is silent. */
typedef struct {
  FILE *out;
  narration form;
  infix_writer infix;
  VEC(open_dilemma) dilemmas;
  uint64_t dilemma_count, box_count;
  uint64_t last_box; /* the one that the story goes on from, or 0 */
  bool box_open;     /* so its label takes more lines */
} narrator;

void narrator_free(narrator *n);

/* Ends the graph in hand, if the form changes. */
void narrator_set_form(narrator *n, narration form);

void narrator_tell(narrator *n, const stalsat_event *event);

/* Ends the story of one check. */
void narrator_conclude(narrator *n, const char *answer);

#endif
