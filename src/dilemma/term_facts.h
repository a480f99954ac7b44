/* Equalities between terms in a window: its calls go into the Herbrand domain, and the calls that a
 * join invents come back as unknowns. */
#ifndef STALSAT_DILEMMA_TERM_FACTS_H
#define STALSAT_DILEMMA_TERM_FACTS_H

#include "dilemma/reporter.h"
#include "dilemma/window.h"
#include "domain/herbrand.h"

/* A new value that knows only the window's calls. */
abstract *term_facts_top(const window *w);

/* Cites what a call takes for granted: the definitions that have replaced its arguments. */
void term_facts_cite_call(reporter *rep, const call *c);

/* Appends the equalities of a join that `known` lacks, over the circuit's unknowns. Their terms are
 * encoded on the way. */
void term_facts_news(constraint_vec *news, problem *p, reporter *rep, const window *w,
                     abstract *join, abstract *known);

#endif
