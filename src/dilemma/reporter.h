/* The reporter: turns the engine's steps into the events of a trace.
 *
 * Events wait in a draft, so that an attempt that leads nowhere can be withdrawn. Without a
 * listener every call returns at once. Literals are global.
 */
#ifndef STALSAT_DILEMMA_REPORTER_H
#define STALSAT_DILEMMA_REPORTER_H

#include "integrity/decoder.h"
#include "term/trace.h"
#include "trail/problem.h"

typedef struct {
  const tracer *tracer;
  budget *budget;
  decoder decoder;
  VEC(trace_event) draft;
  term_vec premises; /* of the next lemmas or conflict */
  uint32_t symbols;  /* how many of the encoder's report_definitions has seen */
} reporter;

void reporter_free(reporter *rep);

static inline bool reporter_is_heard(const reporter *rep) { return rep->tracer->event != NULL; }

/* `l` is NO_LIT for a kind without a subject. */
void report(reporter *rep, trace_kind kind, lit l);
void report_constraint(reporter *rep, trace_kind kind, const constraint *c);
void report_clause(reporter *rep, trace_kind kind, const lit *lits, uint32_t count);
void report_equivalence(reporter *rep, trace_kind kind, lit a, lit b);

void report_hint(reporter *rep, term tautology);

/* Reports a constraint of the drafted dilemma's join, and also within each of its cases. */
void report_join(reporter *rep, const constraint *c);

void reporter_withdraw(reporter *rep);

/* Sends the draft, with the premises on its lemmas and conflicts, and forgets both. */
void reporter_publish(reporter *rep);

/* Publishes the equalities by which the encoder has replaced symbols since the last call, so that
 * a reader can follow what is said without them. */
void report_definitions(reporter *rep, const problem *p);

/* Publishes a lemma that has one premise. */
void report_implication(reporter *rep, term premise, term conclusion);

/* Reports, then publishes. */
void report_now(reporter *rep, trace_kind kind, lit l);

void reporter_cite(reporter *rep, term premise);
void reporter_cite_literals(reporter *rep, const lit *lits, uint32_t count);
void reporter_cite_disjunction(reporter *rep, const lit *lits, uint32_t count);
void reporter_cite_clause(reporter *rep, uint32_t clause);

#endif
