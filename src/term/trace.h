/* Traces: what the Dilemma engine does, told in terms, for whoever listens.
 *
 *   steps   = (dilemma | IMPLIED | JOIN | HINT | LEMMA | CONFLICT | REFUTED)*
 *   dilemma = SPLIT KNOWN* case [case] (JOIN | HINT | LEMMA)* END
 *   case    = CASE steps [COVERED] END
 *
 * A CONFLICT outside every dilemma refutes the assertions.
 */
#ifndef STALSAT_TERM_TRACE_H
#define STALSAT_TERM_TRACE_H

#include "term/term.h"

typedef enum {
  TRACE_SPLIT,    /* a dilemma on `subject` begins */
  TRACE_KNOWN,    /* `subject` is context that holds in both cases */
  TRACE_CASE,     /* the case that assumes `subject` begins */
  TRACE_IMPLIED,  /* propagation derived `subject` */
  TRACE_REFUTED,  /* the case is bottom */
  TRACE_COVERED,  /* the case lies within the join of those before it */
  TRACE_CONFLICT, /* the premises contradict each other; none are given for a Boolean conflict */
  TRACE_JOIN,     /* `subject` holds in both cases and is new; it is false if both are bottom */
  TRACE_LEMMA,    /* `subject` is learned; that the premises imply it is valid by itself */
  TRACE_END,      /* the innermost case or dilemma ends */
  TRACE_HINT      /* `subject` is a tautology that helps to confirm the LEMMA that follows */
} trace_kind;

typedef struct {
  trace_kind kind;
  term subject; /* NO_TERM where the kind has none */
  const term *premises;
  uint32_t premise_count;
} trace_event;

/* Either function may be NULL. They may read terms, but not make them. */
typedef struct {
  void (*event)(void *listener, const trace_event *event);
  void (*progress)(void *listener); /* about once a second during a check */
  void *listener;
} tracer;

#endif
