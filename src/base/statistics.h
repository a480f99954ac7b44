/* The counters. One row gives a counter its field, its name and its place in the output. */
#ifndef STALSAT_BASE_STATISTICS_H
#define STALSAT_BASE_STATISTICS_H

#include <stdint.h>

#define STATISTICS(ROW)                                                                            \
  ROW(gates, "gates")                                                                              \
  ROW(leaves, "leaves")                                                                            \
  ROW(solved_equalities, "solved-equalities")                                                      \
  ROW(dilemmas, "dilemmas")                                                                        \
  ROW(joins, "joins")                                                                              \
  ROW(facts, "facts")                                                                              \
  ROW(equivalences, "equivalences")                                                                \
  ROW(global_checks, "global-checks")                                                              \
  ROW(decisions, "decisions")                                                                      \
  ROW(propagations, "propagations")                                                                \
  ROW(conflicts, "conflicts")                                                                      \
  ROW(restarts, "restarts")                                                                        \
  ROW(theory_conflicts, "theory-conflicts")                                                        \
  ROW(theory_propagations, "theory-propagations")                                                  \
  ROW(pivots, "pivots")                                                                            \
  ROW(integer_checks, "integer-checks")                                                            \
  ROW(branches, "branches")                                                                        \
  ROW(dilemma_ticks, "dilemma-ticks")                                                              \
  ROW(search_ticks, "search-ticks")                                                                \
  ROW(abstracted_literals, "abstracted-literals")                                                  \
  ROW(unconstrained_terms, "unconstrained-terms")                                                  \
  ROW(blasted_gates, "blasted-gates")                                                              \
  ROW(blasted_clauses, "blasted-clauses")                                                          \
  ROW(refinements, "refinements")                                                                  \
  ROW(moves, "moves")                                                                              \
  ROW(questions, "questions")                                                                      \
  ROW(congruence_lemmas, "congruence-lemmas")                                                      \
  ROW(shared_clauses, "shared-clauses")

typedef struct {
#define FIELD(field, name) uint64_t field;
  STATISTICS(FIELD)
#undef FIELD
} statistics;

static inline void statistics_add(statistics *sum, const statistics *more) {
#define ADD(field, name) sum->field += more->field;
  STATISTICS(ADD)
#undef ADD
}

#endif
